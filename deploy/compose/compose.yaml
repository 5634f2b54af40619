# Otolith on one machine, with Prometheus and Grafana. docs/deploying.md says how to start it.
name: otolith

x-build: &build
  context: ../..
  dockerfile: deploy/images/Dockerfile

x-settings: &settings
  KAFKA_BOOTSTRAP_SERVERS: kafka:9092
  OTOLITH_ACCESS_READ_TOKEN: ${OTOLITH_READ_TOKEN:?Set it in deploy/compose/.env}
  OTOLITH_ACCESS_WRITE_TOKEN: ${OTOLITH_WRITE_TOKEN:?Set it in deploy/compose/.env}
  OTOLITH_ACCESS_PUBLIC_URL: ${OTOLITH_PUBLIC_URL:-http://localhost:8080}

x-service: &service
  environment: *settings
  depends_on:
    kafka: {condition: service_healthy}
  restart: unless-stopped
  mem_limit: 1g
  read_only: true
  # The compression libraries unpack native code here.
  tmpfs: ["/tmp:exec,mode=1777"]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  # One broker with no login, which only the other containers can reach.
  kafka:
    image: apache/kafka:4.1.2
    restart: unless-stopped
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_LOG_DIRS: /var/lib/kafka/data
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck:
      test: [CMD, bash, -c, "exec 3<>/dev/tcp/localhost/9092"]
      interval: 5s
      retries: 24

  scenario:
    <<: *service
    image: otolith-scenario:0.2.0
    build: {<<: *build, args: {SERVICE: scenario}}

  simulator:
    <<: *service
    image: otolith-simulator:0.2.0
    build: {<<: *build, args: {SERVICE: simulator}}

  estimator:
    <<: *service
    image: otolith-estimator:0.2.0
    build: {<<: *build, args: {SERVICE: estimator}}
    deploy: {replicas: 2}

  aggregator:
    <<: *service
    image: otolith-aggregator:0.2.0
    build: {<<: *build, args: {SERVICE: aggregator}}
    mem_limit: 2g

  proxy:
    image: nginx:1.28-alpine
    restart: unless-stopped
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["./proxy.conf:/etc/nginx/conf.d/default.conf:ro"]

  prometheus:
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    secrets: [read-token]
    volumes: ["../prometheus:/etc/prometheus:ro", "prometheus:/prometheus"]

  grafana:
    image: grafana/grafana:12.1.0
    restart: unless-stopped
    ports: ["127.0.0.1:3000:3000"]
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?Set it in deploy/compose/.env}
      GF_ANALYTICS_REPORTING_ENABLED: "false"
    volumes:
      - ../grafana/provisioning:/etc/grafana/provisioning:ro
      - ../grafana/dashboards:/etc/otolith/dashboards:ro
      - grafana:/var/lib/grafana

secrets:
  read-token: {environment: OTOLITH_READ_TOKEN}

volumes: {kafka: {}, prometheus: {}, grafana: {}}
