# For the service account of whatever scrapes the operator.
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: lightsplit-metrics-reader
rules:
- nonResourceURLs: [/metrics]
  verbs: [get]
