# The base with a Gateway API route in place of its ingress.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: otolith

resources: [../base, route.yaml]

patches:
  - patch: |
      $patch: delete
      apiVersion: networking.k8s.io/v1
      kind: Ingress
      metadata: {name: otolith}
