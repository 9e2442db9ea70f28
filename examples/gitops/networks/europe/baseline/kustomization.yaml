apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
- network.yaml
- lightpaths.yaml
- demands.yaml
- policy.yaml
