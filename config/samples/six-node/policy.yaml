# The six-node network of Zhong et al. (2019), with the baseline of their Table II.
# Made by: lightsplit generate six-node --policy Flow --only SplitPolicy
apiVersion: lightsplit.dev/v1alpha1
kind: SplitPolicy
metadata: {name: six-node}
spec:
  network: six-node
  algorithm: Flow
