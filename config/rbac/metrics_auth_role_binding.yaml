apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRoleBinding
metadata:
  name: lightsplit-metrics-auth
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: ClusterRole, name: lightsplit-metrics-auth}
subjects:
- {kind: ServiceAccount, name: lightsplit}
