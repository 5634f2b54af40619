# docs/monitoring.md describes these alerts. Each needs a case that fires and one that does not in alerts.test.yml.
# Every scenario or aggregator process reports on the whole deployment, so take max over them. Counts of observations and
# the estimators' metrics are each process's own, so take sum.
groups:
  - name: otolith-services
    rules:
      # Discovery forgets a container that has stopped, so a service may have no series at all.
      - alert: OtolithServiceDown
        expr: |
          max by (job, service) (up{job="otolith"}) == 0
          or absent(up{job="otolith", service="scenario"})
          or absent(up{job="otolith", service="simulator"})
          or absent(up{job="otolith", service="estimator"})
          or absent(up{job="otolith", service="aggregator"})
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: No {{ $labels.service }} process answers.
          description: >-
            Read its log and start it again; runs go on by themselves. If it is running, check Kafka, and that Prometheus
            has the read token.

      - alert: OtolithProcessDown
        expr: |
          up{job="otolith"} == 0
          and on (service) max by (service) (up{job="otolith"}) == 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: The {{ $labels.service }} process at {{ $labels.instance }} does not answer.
          description: >-
            Others of its kind are still at work. Read its log, check its memory limit, and start it again.

      # The lag is NaN when the broker does not answer, and only NaN differs from itself.
      - alert: OtolithBrokerSilent
        expr: |
          max(otolith_consumer_lag{job="otolith"}) != max(otolith_consumer_lag{job="otolith"})
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: Kafka does not answer the scenario service.
          description: >-
            Check the brokers, their disks and the services' Kafka login. Work goes on by itself when Kafka is back.

  - name: otolith-runs
    rules:
      # A slow batch may rightly take hours, and has a time limit of its own.
      - alert: OtolithRunStalled
        expr: |
          max(otolith_runs{job="otolith", state="running"}) > 0
          and max(changes(otolith_running_fits{job="otolith", part="stored"}[5m])) == 0
          unless sum(otolith_slow_batches{job="otolith"}) > 0
        for: 15m
        labels: {severity: critical}
        annotations:
          summary: A run is going, but no fit has been stored for 15 minutes.
          description: >-
            Read the log of the service whose group has lag on the runs dashboard, or the scenario service's if none has. To plan
            the missing batches again, cancel the run and send the same study.

      # The runs share 256 batches in flight. Raise the 500 with otolith.scenario.batches-in-flight.
      - alert: OtolithLagGrowing
        expr: |
          max by (group) (otolith_consumer_lag{job="otolith"}) > 500
          and max by (group) (otolith_consumer_lag{job="otolith"}) > max by (group) (otolith_consumer_lag{job="otolith"} offset 15m)
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: The queue of {{ $labels.group }} has been growing for 30 minutes.
          description: >-
            Add processes to that group, up to the number of partitions, or cancel runs that can wait.

      - alert: OtolithDeadLetters
        expr: |
          max by (topic) (increase(otolith_dead_letters_total{job="otolith"}[15m])) > 0
        labels: {severity: warning}
        annotations:
          summary: Messages from {{ $labels.topic }} went to the dead letters.
          description: >-
            Read the header dead-letter-reason on otolith.dead-letters, and the run's set-aside.csv. Check that all services
            are of one release, and run the study again if work was set aside.

      # The statuses left out are those of fits that have an answer.
      - alert: OtolithManyFailedFits
        expr: |
          sum by (estimator) (increase(otolith_fits_total{job="otolith", status!~"converged|ran-away|on-bound|unstable"}[15m]))
          / (sum by (estimator) (increase(otolith_fits_total{job="otolith"}[15m])) >= 20)
          > 0.2
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Over a fifth of the fits of {{ $labels.estimator }} fail.
          description: >-
            Find their status on the runs dashboard. For error or timed-out, read the run's set-aside.csv. Any other is the
            method's own failure on these data, so tell the study's author.

      - alert: OtolithAbandonedFits
        expr: |
          otolith_abandoned_fits{job="otolith"} > 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: The estimator at {{ $labels.instance }} has fits that will not stop.
          description: >-
            Restart that process to free their cores. Its batches are fitted again, and no result is lost.

  - name: otolith-live-stocks
    rules:
      # A counter may be above zero when it is first scraped, which increase() alone would miss.
      - alert: OtolithRejectedObservations
        expr: |
          sum by (source, reason) (
            increase(otolith_observations_rejected_total{job="otolith"}[15m]) > 0
            or (otolith_observations_rejected_total{job="otolith"} > 0
              unless last_over_time(otolith_observations_rejected_total{job="otolith"}[10m] offset 15m))
          )
        labels: {severity: warning}
        annotations:
          summary: Rows sent by {{ $labels.source }} were rejected as {{ $labels.reason }}.
          description: >-
            Have the sender correct the rows and send them again. 'otolith stock rejects' lists those from Kafka. Over REST
            the answer named them, and the whole request was refused.

      # The statuses left out are those that can be shown as an assessment. The first failure makes a new counter.
      - alert: OtolithAssessmentFailed
        expr: |
          sum by (status) (
            increase(otolith_assessments_total{job="otolith", status!~"converged|on-bound|unstable"}[15m]) > 0
            or (otolith_assessments_total{job="otolith", status!~"converged|on-bound|unstable"} > 0
              unless last_over_time(otolith_assessments_total{job="otolith", status!~"converged|on-bound|unstable"}[10m] offset 15m))
          )
        labels: {severity: warning}
        annotations:
          summary: A live stock's assessment ended as {{ $labels.status }}.
          description: >-
            Find the stock with 'otolith stock list', and check its newest rows. The last good assessment is served
            meanwhile, marked as out of date.

      # A stock with a steady stream of rows is always a little behind, but has a recent assessment.
      - alert: OtolithAssessmentOutOfDate
        expr: |
          max by (stock) (otolith_stock_versions_behind{job="otolith"}) > 0
          unless max by (stock) (otolith_stock_assessment_age_seconds{job="otolith"}) < 300
        for: 15m
        labels: {severity: critical}
        annotations:
          summary: The newest data of {{ $labels.stock }} have no good assessment.
          description: >-
            Give no advice from it yet. See 'otolith stock history'. If the fit failed, correct the data or the settings; if
            it is still assessing, check the estimators.

      # The limits are those of an assessment's own flag.
      - alert: OtolithRetrospectiveBias
        expr: |
          max by (stock) (otolith_stock_mohn_rho{job="otolith"}) > 0.2
          or min by (stock) (otolith_stock_mohn_rho{job="otolith"}) < -0.15
        for: 5m
        labels: {severity: info}
        annotations:
          summary: Mohn's rho of {{ $labels.stock }} is {{ $value | printf "%.2f" }}, outside -0.15 to 0.20.
          description: >-
            New data keep revising this stock one way. Have its assessor read the retrospective from 'otolith stock show'
            before advice is given.
