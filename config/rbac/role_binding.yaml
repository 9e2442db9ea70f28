apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRoleBinding
metadata:
  name: lightsplit-operator
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: ClusterRole, name: lightsplit-operator}
subjects:
- {kind: ServiceAccount, name: lightsplit}
