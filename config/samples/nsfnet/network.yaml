# NSFNET as Zhong et al. (2019) set it up, with random traffic by their model.
# Made by: lightsplit generate nsfnet --only OpticalNetwork
apiVersion: lightsplit.dev/v1alpha1
kind: OpticalNetwork
metadata: {name: nsfnet}
spec:
  grid: {slots: 30}
  nodes:
  - {name: n01}
  - {name: n02}
  - {name: n03}
  - {name: n04}
  - {name: n05}
  - {name: n06}
  - {name: n07}
  - {name: n08}
  - {name: n09}
  - {name: n10}
  - {name: n11}
  - {name: n12}
  - {name: n13}
  - {name: n14}
  links:
  - {nodes: [n01, n02], lengthKm: 1050}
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
