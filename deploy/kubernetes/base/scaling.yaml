apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: estimator
spec:
  scaleTargetRef: {name: estimator}
  minReplicaCount: 1
  # A worker beyond the number of partitions would get no work.
  maxReplicaCount: 24
  advanced:
    horizontalPodAutoscalerConfig:
      behavior:
        # The pod that is stopped may be a busy one, whose batch then starts again elsewhere.
        scaleDown: {stabilizationWindowSeconds: 600}
  triggers:
    - type: kafka
      authenticationRef: {name: kafka}
      metadata:
        bootstrapServers: otolith-kafka-bootstrap.otolith.svc:9093
        topic: otolith.data-sets
        consumerGroup: otolith-estimator
        lagThreshold: "10"
        offsetResetPolicy: earliest
    - type: kafka
      authenticationRef: {name: kafka}
      metadata:
        bootstrapServers: otolith-kafka-bootstrap.otolith.svc:9093
        topic: otolith.slow-data-sets
        consumerGroup: otolith-slow-estimator
        lagThreshold: "2"
        offsetResetPolicy: earliest
    - type: kafka
      authenticationRef: {name: kafka}
      metadata:
        bootstrapServers: otolith-kafka-bootstrap.otolith.svc:9093
        topic: otolith.assessment-jobs
        consumerGroup: otolith-assessor
        lagThreshold: "5"
        offsetResetPolicy: earliest
---
# Work is acknowledged twice a second, so a busy process of these two shows a lag of some tens of batches.
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: simulator
spec:
  scaleTargetRef: {name: simulator}
  minReplicaCount: 2
  maxReplicaCount: 6
  triggers:
    - type: kafka
      authenticationRef: {name: kafka}
      metadata:
        bootstrapServers: otolith-kafka-bootstrap.otolith.svc:9093
        topic: otolith.plans
        consumerGroup: otolith-simulator
        lagThreshold: "100"
        offsetResetPolicy: earliest
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: aggregator
spec:
  scaleTargetRef: {name: aggregator}
  minReplicaCount: 2
  maxReplicaCount: 6
  triggers:
    - type: kafka
      authenticationRef: {name: kafka}
      metadata:
        bootstrapServers: otolith-kafka-bootstrap.otolith.svc:9093
        topic: otolith.fits
        consumerGroup: otolith-aggregator
        lagThreshold: "100"
        offsetResetPolicy: earliest
---
apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  name: kafka
spec:
  secretTargetRef:
    - {parameter: sasl, name: keda-kafka, key: sasl}
    - {parameter: tls, name: keda-kafka, key: tls}
    - {parameter: username, name: keda-kafka, key: username}
    - {parameter: password, name: otolith-keda, key: password}
    - {parameter: ca, name: otolith-cluster-ca-cert, key: ca.crt}
---
# Nothing here is secret, but this is where KEDA looks.
apiVersion: v1
kind: Secret
metadata:
  name: keda-kafka
stringData: {sasl: scram_sha512, tls: enable, username: otolith-keda}
