apiVersion: lightsplit.dev/v1alpha1
kind: TrafficDemand
metadata:
  name: lisbon-berlin
spec:
  currentGbps: 180
