apiVersion: rbac.authorization.k8s.io/v1
kind: RoleBinding
metadata:
  name: lightsplit-leader-election
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: Role, name: lightsplit-leader-election}
subjects:
- {kind: ServiceAccount, name: lightsplit}
