apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: lightsplit-device-agent
rules:
- apiGroups: [lightsplit.dev]
  resources: [opticalnetworks, lightpaths, postsplitlightpaths]
  verbs: [get, list, watch]
# An agent confirms set-up with a condition and tear-down by removing a finalizer. The schema keeps
# it from changing the spec.
- apiGroups: [lightsplit.dev]
  resources: [postsplitlightpaths, postsplitlightpaths/status]
  verbs: [update, patch]
