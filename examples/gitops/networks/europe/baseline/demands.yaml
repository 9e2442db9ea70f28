apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata:
  name: lisbon-berlin
spec:
  network: europe
  source: Lisbon
  destination: Berlin
  baselineGbps: 90
  baselineRoutes:
  - {lightpaths: [lisbon-berlin], gbps: 90}
---
apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata:
  name: madrid-berlin
spec:
  network: europe
  source: Madrid
  destination: Berlin
  baselineGbps: 150
  baselineRoutes:
  - {lightpaths: [madrid-berlin], gbps: 150}
