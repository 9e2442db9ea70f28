# Illustrative fixed-rate carriers: the figures describe no real product or network.
# Made by: lightsplit generate fixed-rate --only OpticalNetwork
apiVersion: lightsplit.dev/v1alpha1
kind: OpticalNetwork
metadata:
  name: fixed-rate
  annotations:
    kubernetes.io/description: "Illustrative: the rates, reaches and transceiver counts describe no real product or network."
spec:
  grid: {slots: 96, guardSlots: 1}
  modulations:
  - {name: 100G, gbps: 100, reachKm: 6000, slots: 6, maxCarriers: 1}
  - {name: 200G, gbps: 200, reachKm: 3200, slots: 6, maxCarriers: 1}
  - {name: 300G, gbps: 300, reachKm: 1600, slots: 6, maxCarriers: 1}
  - {name: 400G, gbps: 400, reachKm: 800, slots: 6, maxCarriers: 1}
  nodes:
  - {name: n01, transceivers: 24}
  - {name: n02, transceivers: 24}
  - {name: n03, transceivers: 24}
  - {name: n04, transceivers: 24}
  - {name: n05, transceivers: 24}
  - {name: n06, transceivers: 24}
  - {name: n07, transceivers: 24}
  - {name: n08, transceivers: 24}
  - {name: n09, transceivers: 24}
  - {name: n10, transceivers: 24}
  - {name: n11, transceivers: 24}
  - {name: n12, transceivers: 24}
  - {name: n13, transceivers: 24}
  - {name: n14, transceivers: 24}
  links:
  - nodes: [n01, n02]
    lengthKm: 1050
    reserved:
    - {firstSlot: 84, slots: 12}
  - {nodes: [n01, n03], lengthKm: 1500}
  - {nodes: [n01, n08], lengthKm: 2400}
  - {nodes: [n02, n03], lengthKm: 600}
  - {nodes: [n03, n04], lengthKm: 900}
  - {nodes: [n03, n06], lengthKm: 1800}
  - {nodes: [n04, n05], lengthKm: 600}
  - {nodes: [n05, n06], lengthKm: 1200}
  - {nodes: [n05, n07], lengthKm: 600}
  - {nodes: [n06, n10], lengthKm: 1050}
  - {nodes: [n07, n08], lengthKm: 650}
  - {nodes: [n07, n10], lengthKm: 1350}
  - {nodes: [n08, n09], lengthKm: 750}
  - {nodes: [n08, n11], lengthKm: 900}
  - {nodes: [n09, n10], lengthKm: 750}
  - {nodes: [n09, n13], lengthKm: 300}
  - {nodes: [n10, n14], lengthKm: 700}
  - {nodes: [n11, n12], lengthKm: 600}
  - {nodes: [n12, n13], lengthKm: 400}
  - {nodes: [n13, n14], lengthKm: 150}
