apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: otolith

resources:
  - kafka.yaml
  - topics.yaml
  - users.yaml
  - services.yaml
  - scaling.yaml
  - ingress.yaml
  - network-policies.yaml
  - disruption-budgets.yaml

patches:
  - path: pod-defaults.yaml
    target: {kind: Deployment}

configMapGenerator:
  - name: otolith-settings
    literals:
      - OTOLITH_ACCESS_PUBLIC_URL=https://otolith.example.org
      - KAFKA_BOOTSTRAP_SERVERS=otolith-kafka-bootstrap.otolith.svc:9093
      - KAFKA_SECURITY_PROTOCOL=SASL_SSL
      - KAFKA_SASL_MECHANISM=SCRAM-SHA-512
      - KAFKA_SSL_TRUSTSTORE_TYPE=PEM
      - KAFKA_SSL_TRUSTSTORE_LOCATION=/etc/kafka-ca/ca.crt
      - OTOLITH_TOPICS_PARTITIONS=24
