# For kind or minikube: one broker, small requests, and plain HTTP at otolith.localhost.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: otolith

resources: [../base]

replicas:
  - {name: scenario, count: 1}

configMapGenerator:
  - name: otolith-settings
    behavior: merge
    literals: ["OTOLITH_ACCESS_PUBLIC_URL=http://otolith.localhost"]

patches:
  - target: {kind: KafkaNodePool}
    patch: |
      - {op: replace, path: /spec/replicas, value: 1}
      - {op: replace, path: /spec/storage/size, value: 5Gi}
      - {op: replace, path: /spec/resources/requests, value: {cpu: 100m, memory: 768Mi}}
  - target: {kind: Kafka}
    patch: |
      - {op: replace, path: /spec/kafka/config/default.replication.factor, value: 1}
      - {op: replace, path: /spec/kafka/config/offsets.topic.replication.factor, value: 1}
      - {op: replace, path: /spec/kafka/config/transaction.state.log.replication.factor, value: 1}
      - {op: replace, path: /spec/kafka/config/transaction.state.log.min.isr, value: 1}
      - {op: replace, path: /spec/kafka/config/min.insync.replicas, value: 1}
  - target: {kind: Deployment}
    patch: |
      - {op: replace, path: /spec/template/spec/containers/0/resources/requests, value: {cpu: 100m, memory: 384Mi}}
  - target: {kind: ScaledObject}
    patch: |
      - {op: replace, path: /spec/minReplicaCount, value: 1}
      - {op: replace, path: /spec/maxReplicaCount, value: 2}
  - target: {kind: Ingress}
    patch: |
      - {op: remove, path: /spec/tls}
      - {op: replace, path: /spec/rules/0/host, value: otolith.localhost}
