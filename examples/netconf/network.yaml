# A made-up ring with room for two carriers on each fibre. Only Paris has spares for a split.
apiVersion: lightsplit.dev/v1alpha1
kind: OpticalNetwork
metadata: {name: ring}
spec:
  grid: {slots: 12}
  direction: Bidirectional
  modulations:
  - {name: 200G-QPSK, gbps: 200, reachKm: 3000, slots: 6, maxCarriers: 1}
  - {name: 400G-16QAM, gbps: 400, reachKm: 1200, slots: 6, maxCarriers: 1}
  nodes:
  - {name: Madrid, transceivers: 2}
  - {name: Paris, transceivers: 4}
  - {name: Berlin, transceivers: 2}
  - {name: Milan, transceivers: 0}
  links:
  - {nodes: [Madrid, Paris], lengthKm: 1150}
  - {nodes: [Paris, Berlin], lengthKm: 1050}
  - {nodes: [Madrid, Milan], lengthKm: 1500}
  - {nodes: [Milan, Berlin], lengthKm: 1100}
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: ring-1}
spec: {network: ring, path: [Madrid, Paris, Berlin], modulation: 200G-QPSK, firstSlot: 0, slots: 6}
---
apiVersion: lightsplit.dev/v1alpha1
kind: Lightpath
metadata: {name: ring-2}
spec: {network: ring, path: [Madrid, Paris, Berlin], modulation: 200G-QPSK, firstSlot: 6, slots: 6}
---
# The baseline fits on one Lightpath, so the other can be drained and split.
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata: {name: madrid-berlin}
spec: {network: ring, source: Madrid, destination: Berlin, baselineGbps: 200}
---
apiVersion: lightsplit.dev/v1alpha1
kind: SplitPolicy
metadata: {name: ring}
spec:
  network: ring
  actuation: External
  transition: Hitless
  # Short, so that you can watch. The default waits 10 minutes.
  recovery: {hold: 1s, interval: 0s}
