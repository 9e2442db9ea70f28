apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
- ../baseline
patches:
- path: demands.yaml
