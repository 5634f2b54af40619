# pod-defaults.yaml adds the settings, probes and restrictions that these share. scaling.yaml sets the replicas that are not given.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: scenario
spec:
  # They elect one to plan. Both take requests.
  replicas: 2
  selector:
    matchLabels: {app: otolith, service: scenario}
  template:
    metadata:
      labels: {app: otolith, service: scenario}
    spec:
      containers:
        - name: service
          image: otolith-scenario:0.2.0
          ports: [{name: http, containerPort: 8081}]
          env:
            - name: KAFKA_SASL_JAAS_CONFIG
              valueFrom: {secretKeyRef: {name: otolith-scenario, key: sasl.jaas.config}}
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
  selector:
    matchLabels: {app: otolith, service: simulator}
  template:
    metadata:
      labels: {app: otolith, service: simulator}
    spec:
      containers:
        - name: service
          image: otolith-simulator:0.2.0
          ports: [{name: http, containerPort: 8082}]
          env:
            - name: KAFKA_SASL_JAAS_CONFIG
              valueFrom: {secretKeyRef: {name: otolith-simulator, key: sasl.jaas.config}}
          resources:
            requests: {cpu: 250m, memory: 768Mi}
            limits: {cpu: "1", memory: 768Mi}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: estimator
spec:
  selector:
    matchLabels: {app: otolith, service: estimator}
  template:
    metadata:
      labels: {app: otolith, service: estimator}
    spec:
      containers:
        - name: service
          image: otolith-estimator:0.2.0
          ports: [{name: http, containerPort: 8083}]
          env:
            - name: KAFKA_SASL_JAAS_CONFIG
              valueFrom: {secretKeyRef: {name: otolith-estimator, key: sasl.jaas.config}}
          resources:
            requests: {cpu: "1", memory: 1Gi}
            limits: {cpu: "2", memory: 1Gi}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: aggregator
spec:
  selector:
    matchLabels: {app: otolith, service: aggregator}
  template:
    metadata:
      labels: {app: otolith, service: aggregator}
    spec:
      containers:
        - name: service
          image: otolith-aggregator:0.2.0
          ports: [{name: http, containerPort: 8084}]
          env:
            - name: KAFKA_SASL_JAAS_CONFIG
              valueFrom: {secretKeyRef: {name: otolith-aggregator, key: sasl.jaas.config}}
          resources:
            requests: {cpu: 500m, memory: 2Gi}
            limits: {cpu: "2", memory: 2Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: aggregator
spec:
  selector: {app: otolith, service: aggregator}
  ports: [{name: http, port: 8084, targetPort: http}]
