apiVersion: argoproj.io/v1alpha1
kind: Application
metadata:
  name: europe
  namespace: argocd
spec:
  project: default
  source:
    repoURL: https://git.example.com/optical/networks.git # your repository
    targetRevision: main
    path: networks/europe
  destination:
    name: in-cluster
    namespace: optical
  syncPolicy:
    automated: {prune: true, selfHeal: true}
    syncOptions:
    - CreateNamespace=true
    # Spares each object the annotation of a client-side apply, which limits a network's size.
    - ServerSideApply=true
