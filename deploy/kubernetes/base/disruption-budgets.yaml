# Strimzi makes the brokers' budget. A service of one pod may still be moved: it takes up its work from Kafka.
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: scenario
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app: otolith, service: scenario}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: simulator
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app: otolith, service: simulator}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: estimator
spec:
  maxUnavailable: 25%
  selector:
    matchLabels: {app: otolith, service: estimator}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: aggregator
spec:
  maxUnavailable: 1
  selector:
    matchLabels: {app: otolith, service: aggregator}
