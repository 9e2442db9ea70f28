---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: lightsplit-operator
rules:
- apiGroups:
  - events.k8s.io
  resources:
  - events
  verbs:
  - create
  - patch
- apiGroups:
  - lightsplit.dev
  resources:
  - lightpaths
  - opticalnetworks
  - splitpolicies
  - trafficdemands
  verbs:
  - get
  - list
  - watch
- apiGroups:
  - lightsplit.dev
  resources:
  - lightpaths/status
  - opticalnetworks/status
  - postsplitlightpaths/status
  - splitpolicies/status
  - trafficdemands/status
  verbs:
  - update
- apiGroups:
  - lightsplit.dev
  resources:
  - postsplitlightpaths
  verbs:
  - create
  - delete
  - get
  - list
  - update
  - watch
