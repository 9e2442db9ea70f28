apiVersion: lightsplit.dev/v1alpha1
kind: SplitPolicy
metadata:
  name: europe
spec:
  network: europe
  maxSplitPoints: 4
  # Short, so that you can watch. The default waits 10 minutes.
  recovery: {hold: 3s, interval: 1s}
