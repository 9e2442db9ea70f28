apiVersion: rbac.authorization.k8s.io/v1
kind: Role
metadata:
  name: lightsplit-leader-election
rules:
- apiGroups: [coordination.k8s.io]
  resources: [leases]
  verbs: [create, get, update]
# client-go still records a change of leader as a core Event.
- apiGroups: [""]
  resources: [events]
  verbs: [create, patch]
