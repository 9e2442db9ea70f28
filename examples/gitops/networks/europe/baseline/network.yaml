apiVersion: lightsplit.dev/v1alpha1
kind: OpticalNetwork
metadata:
  name: europe
spec:
  grid: {slots: 8}
  nodes:
  - {name: Lisbon, latitude: 38.72, longitude: -9.14}
  - {name: Madrid, latitude: 40.42, longitude: -3.7}
  - {name: Paris, latitude: 48.86, longitude: 2.35}
  - {name: Berlin, latitude: 52.52, longitude: 13.4}
  links:
  - {nodes: [Lisbon, Madrid], lengthKm: 650}
  - {nodes: [Madrid, Paris], lengthKm: 1150}
  - {nodes: [Paris, Berlin], lengthKm: 1050}
