# Strimzi makes the brokers' budget. A pod that is moved takes up its work from Kafka.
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
