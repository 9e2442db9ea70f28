# Illustrative fixed-rate carriers: the figures describe no real product or network.
# Made by: lightsplit generate fixed-rate --policy Flow --only SplitPolicy
apiVersion: lightsplit.dev/v1alpha1
kind: SplitPolicy
metadata: {name: fixed-rate}
spec:
  network: fixed-rate
  algorithm: Flow
