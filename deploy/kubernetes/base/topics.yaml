# The topics as the services would create them. They take their replicas from the brokers' defaults.
# Deleting one of these resources deletes the topic, and all that it holds. Partitions may be added to those that have 24.
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: otolith.runs, labels: {strimzi.io/cluster: otolith}}
spec:
  partitions: 1
  config: {cleanup.policy: compact, segment.bytes: 33554432, segment.ms: 3600000}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: otolith.progress, labels: {strimzi.io/cluster: otolith}}
spec:
  partitions: 1
  config: {cleanup.policy: compact, segment.bytes: 33554432, segment.ms: 3600000}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: otolith.plans, labels: {strimzi.io/cluster: otolith}}
spec:
  partitions: 24
  config: {segment.bytes: 16777216, retention.bytes: -1, retention.ms: -1}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: otolith.data-sets, labels: {strimzi.io/cluster: otolith}}
spec:
  partitions: 24
  config: {segment.bytes: 16777216, retention.bytes: -1, retention.ms: -1}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: otolith.slow-data-sets, labels: {strimzi.io/cluster: otolith}}
spec:
  partitions: 24
  config: {segment.bytes: 16777216, retention.bytes: -1, retention.ms: -1}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: otolith.fits, labels: {strimzi.io/cluster: otolith}}
spec:
  partitions: 24
  config: {cleanup.policy: compact, segment.bytes: 33554432, segment.ms: 3600000, max.compaction.lag.ms: 3600000}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: otolith.receipts, labels: {strimzi.io/cluster: otolith}}
spec:
  partitions: 1
  config: {cleanup.policy: compact, segment.bytes: 33554432, segment.ms: 3600000}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: otolith.dead-letters, labels: {strimzi.io/cluster: otolith}}
spec:
  partitions: 1
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: otolith.observations, labels: {strimzi.io/cluster: otolith}}
spec:
  partitions: 1
  config: {cleanup.policy: delete, retention.ms: -1, retention.bytes: -1}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: otolith.stocks, labels: {strimzi.io/cluster: otolith}}
spec:
  partitions: 1
  config: {cleanup.policy: delete, retention.ms: -1, retention.bytes: -1}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: otolith.assessments, labels: {strimzi.io/cluster: otolith}}
spec:
  partitions: 1
  config: {cleanup.policy: delete, retention.ms: -1, retention.bytes: -1}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: otolith.assessment-files, labels: {strimzi.io/cluster: otolith}}
spec:
  partitions: 1
  config: {cleanup.policy: delete, retention.ms: -1, retention.bytes: -1}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: otolith.rejects, labels: {strimzi.io/cluster: otolith}}
spec:
  partitions: 1
  config: {segment.bytes: 16777216, retention.bytes: 67108864, retention.ms: 2592000000}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: otolith.assessment-jobs, labels: {strimzi.io/cluster: otolith}}
spec:
  partitions: 24
  config: {segment.bytes: 16777216, retention.bytes: -1, retention.ms: -1}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: otolith.assessment-results, labels: {strimzi.io/cluster: otolith}}
spec:
  partitions: 1
  config: {segment.bytes: 16777216, retention.bytes: -1, retention.ms: -1}
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaTopic
metadata: {name: otolith.claims, labels: {strimzi.io/cluster: otolith}}
spec:
  partitions: 1
  config: {segment.bytes: 4194304, retention.bytes: 8388608, retention.ms: 86400000}
