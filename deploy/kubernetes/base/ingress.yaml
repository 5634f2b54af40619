apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: otolith
spec:
  tls:
    - hosts: [otolith.example.org]
      secretName: otolith-tls
  rules:
    - host: otolith.example.org
      http:
        paths:
          - path: /api/studies
            pathType: Prefix
            backend: {service: {name: scenario, port: {name: http}}}
          - path: /api/stocks
            pathType: Prefix
            backend: {service: {name: scenario, port: {name: http}}}
          - path: /
            pathType: Prefix
            backend: {service: {name: aggregator, port: {name: http}}}
