# Scrapes the services of deploy/compose. Every process is in the job 'otolith', with its kind in the label 'service'.
global:
  # Its timeout, of the same length, must outlast the 6 seconds for which a scrape of the scenario service waits on a silent Kafka.
  scrape_interval: 10s
  evaluation_interval: 15s

rule_files:
  - alerts.yml

scrape_configs:
  - job_name: otolith
    metrics_path: /q/metrics
    authorization:
      credentials_file: /run/secrets/read-token
    # A name has an address for each replica.
    dns_sd_configs:
      - {names: [scenario], type: A, port: 8081}
      - {names: [simulator], type: A, port: 8082}
      - {names: [estimator], type: A, port: 8083}
      - {names: [aggregator], type: A, port: 8084}
    relabel_configs:
      - source_labels: [__meta_dns_name]
        target_label: service
