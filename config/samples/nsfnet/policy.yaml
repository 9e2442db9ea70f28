# NSFNET as Zhong et al. (2019) set it up, with random traffic by their model.
# Made by: lightsplit generate nsfnet --policy Flow --only SplitPolicy
apiVersion: lightsplit.dev/v1alpha1
kind: SplitPolicy
metadata: {name: nsfnet}
spec:
  network: nsfnet
  algorithm: Flow
