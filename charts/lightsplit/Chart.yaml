apiVersion: v2
name: lightsplit
description: An operator that serves traffic spikes in elastic optical networks by splitting lightpaths
type: application
version: 0.1.0
appVersion: v0.1.0
# The CRDs' validation rules use two-variable comprehensions.
kubeVersion: ">=1.33.0-0"
keywords: [optical, networking, operator]
annotations:
  artifacthub.io/license: Apache-2.0
