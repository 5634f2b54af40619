# The services never call each other. Strimzi makes the brokers' own policy, from kafka.yaml.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: all-services
spec:
  podSelector:
    matchLabels: {app: otolith}
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: {otolith/monitoring: "true"}
      ports: [{port: http}]
  egress:
    - to:
        - podSelector:
            matchLabels: {strimzi.io/name: otolith-kafka}
      ports: [{port: 9093}]
    # DNS, at any address: a node's own cache is no pod, and OpenShift's servers listen on 5353.
    - ports:
        - {port: 53, protocol: UDP}
        - {port: 53, protocol: TCP}
        - {port: 5353, protocol: UDP}
        - {port: 5353, protocol: TCP}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: public-services
spec:
  podSelector:
    matchLabels: {app: otolith}
    matchExpressions:
      - {key: service, operator: In, values: [scenario, aggregator]}
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: {otolith/ingress: "true"}
      ports: [{port: http}]
  egress:
    # For the identity provider. Narrow this to its addresses, or remove it if you use tokens alone.
    - ports: [{port: 443}]
