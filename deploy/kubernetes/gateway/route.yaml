apiVersion: gateway.networking.k8s.io/v1
kind: HTTPRoute
metadata:
  name: otolith
spec:
  # Name your gateway here. Its listener holds the certificate, and must allow routes from this namespace.
  parentRefs: [{name: gateway, namespace: gateway}]
  hostnames: [otolith.example.org]
  rules:
    - matches:
        - path: {type: PathPrefix, value: /api/studies}
        - path: {type: PathPrefix, value: /api/stocks}
      backendRefs: [{name: scenario, port: 8081}]
      timeouts: {request: 15m}
    - matches:
        - path: {type: PathPrefix, value: /}
      backendRefs: [{name: aggregator, port: 8084}]
      # No limit: a stream of events stays open, and the largest summaries take minutes.
      timeouts: {request: 0s}
