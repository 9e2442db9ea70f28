---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: lightsplit-operator
rules:
- apiGroups: [events.k8s.io]
  resources: [events]
  verbs: [create, patch]
- apiGroups: [lightsplit.dev]
  resources: [lightpaths, opticalnetworks, splitpolicies, trafficdemands, postsplitlightpaths]
  verbs: [get, list, watch]
