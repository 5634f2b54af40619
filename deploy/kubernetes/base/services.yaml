# pod-defaults.yaml adds the settings, probes and restrictions that these share.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: scenario
spec:
  # One process plans all runs, so an old one stops before a new one starts.
  replicas: 1
  strategy: {type: Recreate}
  selector:
    matchLabels: {app: otolith, service: scenario}
  template:
    metadata:
      labels: {app: otolith, service: scenario}
    spec:
      containers:
        - name: service
          image: otolith-scenario:0.1.0
          ports: [{name: http, containerPort: 8081}]
          env:
            # Sixteen for each of the most estimators.
            - {name: OTOLITH_SCENARIO_BATCHES_IN_FLIGHT, value: "384"}
          resources:
            requests: {cpu: 250m, memory: 1Gi}
            limits: {cpu: "1", memory: 1Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: scenario
spec:
  selector: {app: otolith, service: scenario}
  ports: [{name: http, port: 8081, targetPort: http}]
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: simulator
spec:
  replicas: 2
  selector:
    matchLabels: {app: otolith, service: simulator}
  template:
    metadata:
      labels: {app: otolith, service: simulator}
    spec:
      containers:
        - name: service
          image: otolith-simulator:0.1.0
          ports: [{name: http, containerPort: 8082}]
          resources:
            requests: {cpu: 250m, memory: 768Mi}
            limits: {cpu: "1", memory: 768Mi}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: estimator
spec:
  # scaling.yaml sets the replicas.
  selector:
    matchLabels: {app: otolith, service: estimator}
  template:
    metadata:
      labels: {app: otolith, service: estimator}
    spec:
      containers:
        - name: service
          image: otolith-estimator:0.1.0
          ports: [{name: http, containerPort: 8083}]
          resources:
            requests: {cpu: "1", memory: 1Gi}
            limits: {cpu: "2", memory: 1Gi}
---
# The volume only spares a restart from reading all fits again. It can be deleted.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: aggregator
spec:
  replicas: 1
  serviceName: aggregator
  selector:
    matchLabels: {app: otolith, service: aggregator}
  template:
    metadata:
      labels: {app: otolith, service: aggregator}
    spec:
      containers:
        - name: service
          image: otolith-aggregator:0.1.0
          ports: [{name: http, containerPort: 8084}]
          env:
            - {name: OTOLITH_AGGREGATOR_STATE_DIR, value: /var/lib/otolith/state}
          volumeMounts: [{name: state, mountPath: /var/lib/otolith}]
          resources:
            requests: {cpu: 500m, memory: 2Gi}
            limits: {cpu: "2", memory: 2Gi}
  volumeClaimTemplates:
    - metadata:
        name: state
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 50Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: aggregator
spec:
  selector: {app: otolith, service: aggregator}
  ports: [{name: http, port: 8084, targetPort: http}]
