# What the cluster runs. A pull request changes `baseline` to `spike`, and its revert ends the spike.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: optical
resources:
- baseline
