# Strimzi puts each user's password in a secret of the same name. Every right includes the right to describe.
# Delete lets the scenario service trim the queues.
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata: {name: otolith-scenario, labels: {strimzi.io/cluster: otolith}}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - {resource: {type: topic, name: otolith.runs}, operations: [Read, Write]}
      - {resource: {type: topic, name: otolith.progress}, operations: [Read]}
      - {resource: {type: topic, name: otolith.dead-letters}, operations: [Read]}
      - {resource: {type: topic, name: otolith.plans}, operations: [Write, Delete]}
      - {resource: {type: topic, name: otolith.data-sets}, operations: [Delete]}
      - {resource: {type: topic, name: otolith.slow-data-sets}, operations: [Delete]}
      - {resource: {type: topic, name: otolith.fits}, operations: [Write]}
      - {resource: {type: topic, name: otolith.observations}, operations: [Read]}
      - {resource: {type: topic, name: otolith.rejects}, operations: [Write]}
      - {resource: {type: topic, name: otolith.stocks}, operations: [Read, Write]}
      - {resource: {type: topic, name: otolith.assessments}, operations: [Read]}
      - {resource: {type: topic, name: otolith.assessment-jobs}, operations: [Write, Delete]}
      - {resource: {type: topic, name: otolith.assessment-results}, operations: [Delete]}
      - {resource: {type: group, name: otolith-planner}, operations: [Read]}
      - {resource: {type: group, name: otolith-observations}, operations: [Read]}
      - {resource: {type: group, name: otolith-simulator}, operations: [Describe]}
      - {resource: {type: group, name: otolith-estimator}, operations: [Describe]}
      - {resource: {type: group, name: otolith-slow-estimator}, operations: [Describe]}
      - {resource: {type: group, name: otolith-aggregator}, operations: [Describe]}
      - {resource: {type: group, name: otolith-assessor}, operations: [Describe]}
      - {resource: {type: group, name: otolith-publisher}, operations: [Describe]}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata: {name: otolith-simulator, labels: {strimzi.io/cluster: otolith}}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - {resource: {type: topic, name: otolith.runs}, operations: [Read]}
      - {resource: {type: topic, name: otolith.plans}, operations: [Read]}
      - {resource: {type: topic, name: otolith.data-sets}, operations: [Write]}
      - {resource: {type: topic, name: otolith.slow-data-sets}, operations: [Write]}
      - {resource: {type: topic, name: otolith.dead-letters}, operations: [Write]}
      - {resource: {type: group, name: otolith-simulator}, operations: [Read]}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata: {name: otolith-estimator, labels: {strimzi.io/cluster: otolith}}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - {resource: {type: topic, name: otolith.runs}, operations: [Read]}
      - {resource: {type: topic, name: otolith.data-sets}, operations: [Read]}
      - {resource: {type: topic, name: otolith.slow-data-sets}, operations: [Read, Write]}
      - {resource: {type: topic, name: otolith.claims}, operations: [Read, Write]}
      - {resource: {type: topic, name: otolith.fits}, operations: [Write]}
      - {resource: {type: topic, name: otolith.dead-letters}, operations: [Write]}
      - {resource: {type: topic, name: otolith.assessment-jobs}, operations: [Read]}
      - {resource: {type: topic, name: otolith.assessment-results}, operations: [Write]}
      - {resource: {type: group, name: otolith-estimator}, operations: [Read]}
      - {resource: {type: group, name: otolith-slow-estimator}, operations: [Read]}
      - {resource: {type: group, name: otolith-assessor}, operations: [Read]}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata: {name: otolith-aggregator, labels: {strimzi.io/cluster: otolith}}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - {resource: {type: topic, name: otolith.runs}, operations: [Read]}
      - {resource: {type: topic, name: otolith.fits}, operations: [Read, Write]}
      - {resource: {type: topic, name: otolith.receipts}, operations: [Read, Write]}
      - {resource: {type: topic, name: otolith.progress}, operations: [Write]}
      - {resource: {type: topic, name: otolith.dead-letters}, operations: [Write]}
      - {resource: {type: topic, name: otolith.stocks}, operations: [Read]}
      - {resource: {type: topic, name: otolith.rejects}, operations: [Read]}
      - {resource: {type: topic, name: otolith.assessment-results}, operations: [Read]}
      - {resource: {type: topic, name: otolith.assessments}, operations: [Read, Write]}
      - {resource: {type: topic, name: otolith.assessment-files}, operations: [Read, Write]}
      - {resource: {type: group, name: otolith-aggregator}, operations: [Read]}
      - {resource: {type: group, name: otolith-publisher}, operations: [Read]}
---
# KEDA sees how long the queues are, and no message.
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata: {name: otolith-keda, labels: {strimzi.io/cluster: otolith}}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - {resource: {type: topic, name: otolith.plans}, operations: [Describe]}
      - {resource: {type: topic, name: otolith.data-sets}, operations: [Describe]}
      - {resource: {type: topic, name: otolith.slow-data-sets}, operations: [Describe]}
      - {resource: {type: topic, name: otolith.assessment-jobs}, operations: [Describe]}
      - {resource: {type: topic, name: otolith.fits}, operations: [Describe]}
      - {resource: {type: group, name: otolith-simulator}, operations: [Describe]}
      - {resource: {type: group, name: otolith-estimator}, operations: [Describe]}
      - {resource: {type: group, name: otolith-slow-estimator}, operations: [Describe]}
      - {resource: {type: group, name: otolith-assessor}, operations: [Describe]}
      - {resource: {type: group, name: otolith-aggregator}, operations: [Describe]}
---
# For programs of your own that send observations.
apiVersion: kafka.strimzi.io/v1
kind: KafkaUser
metadata: {name: otolith-producer, labels: {strimzi.io/cluster: otolith}}
spec:
  authentication: {type: scram-sha-512}
  authorization:
    type: simple
    acls:
      - {resource: {type: topic, name: otolith.observations}, operations: [Write]}
      - {resource: {type: transactionalId, name: otolith-producer, patternType: prefix}, operations: [Write]}
