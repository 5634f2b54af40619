# promtool test rules deploy/prometheus/alerts.test.yml
# Series have a value each minute: "1x9" is ten ones, "0+5x2" is 0 5 10, and "_x3" is three gaps.
rule_files: [alerts.yml]
evaluation_interval: 1m

tests:
  - name: One service stops answering, one leaves discovery, and one loses a process of two
    interval: 1m
    input_series:
      - series: up{job="otolith", instance="a", service="scenario"}
        values: '1x9 0x20'
      - series: up{job="otolith", instance="b", service="simulator"}
        values: '1x9 stale'
      - series: up{job="otolith", instance="c", service="estimator"}
        values: '1x30'
      - series: up{job="otolith", instance="d", service="estimator"}
        values: '1x9 0x20'
      - series: up{job="otolith", instance="e", service="aggregator"}
        values: '1x9 0 1x20'
    alert_rule_test:
      - {alertname: OtolithServiceDown, eval_time: 11m, exp_alerts: []}
      - alertname: OtolithServiceDown
        eval_time: 13m
        exp_alerts:
          - exp_labels: {severity: critical, job: otolith, service: scenario}
            exp_annotations:
              summary: No scenario process answers.
              description: &serviceDown >-
                Read its log and start it again; runs go on by themselves. If it is running, check Kafka, and that
                Prometheus has the read token.
          - exp_labels: {severity: critical, job: otolith, service: simulator}
            exp_annotations:
              summary: No simulator process answers.
              description: *serviceDown
      - {alertname: OtolithProcessDown, eval_time: 13m, exp_alerts: []}
      - alertname: OtolithProcessDown
        eval_time: 16m
        exp_alerts:
          - exp_labels: {severity: warning, job: otolith, service: estimator, instance: d}
            exp_annotations:
              summary: The estimator process at d does not answer.
              description: >-
                Others of its kind are still at work. Read its log, check its memory limit, and start it again.

  - name: The broker is silent to one scenario process, and then to both
    interval: 1m
    input_series:
      - series: otolith_consumer_lag{job="otolith", instance="a", group="otolith-estimator"}
        values: '0 NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN'
      - series: otolith_consumer_lag{job="otolith", instance="b", group="otolith-estimator"}
        values: '0x6 NaN NaN NaN NaN NaN'
    alert_rule_test:
      - {alertname: OtolithBrokerSilent, eval_time: 6m, exp_alerts: []}
      - alertname: OtolithBrokerSilent
        eval_time: 10m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: Kafka does not answer the scenario service.
              description: >-
                Check the brokers, their disks and the services' Kafka login. Work goes on by itself when Kafka is back.

  - name: A run stores fits for 20 minutes, stands still, and is cancelled
    interval: 1m
    input_series:
      - series: otolith_runs{job="otolith", instance="a", state="running"}
        values: '1x49 0x30'
      - series: otolith_runs{job="otolith", instance="b", state="running"}
        values: '1x49 0x30'
      - series: otolith_running_fits{job="otolith", instance="a", part="stored"}
        values: '0+100x20 2000x28 0x30'
      - series: otolith_running_fits{job="otolith", instance="b", part="stored"}
        values: '0+100x20 2000x28 0x30'
      - series: otolith_slow_batches{job="otolith", instance="c"}
        values: '0x80'
    alert_rule_test:
      - {alertname: OtolithRunStalled, eval_time: 19m, exp_alerts: []}
      - {alertname: OtolithRunStalled, eval_time: 35m, exp_alerts: []}
      - alertname: OtolithRunStalled
        eval_time: 45m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: A run is going, but no fit has been stored for 15 minutes.
              description: >-
                Read the log of the service whose group has lag on the runs dashboard, or the scenario service's if none has. To
                plan the missing batches again, cancel the run and send the same study.
      - {alertname: OtolithRunStalled, eval_time: 79m, exp_alerts: []}

  - name: A run waits for a slow batch on one of two estimators
    interval: 1m
    input_series:
      - series: otolith_runs{job="otolith", instance="a", state="running"}
        values: '1x60'
      - series: otolith_running_fits{job="otolith", instance="a", part="stored"}
        values: '0x60'
      - series: otolith_slow_batches{job="otolith", instance="c"}
        values: '0x60'
      - series: otolith_slow_batches{job="otolith", instance="d"}
        values: '1x60'
    alert_rule_test:
      - {alertname: OtolithRunStalled, eval_time: 59m, exp_alerts: []}

  - name: One queue grows, one is long but steady, and one is short, though two processes report it
    interval: 1m
    input_series:
      - series: otolith_consumer_lag{job="otolith", instance="a", group="otolith-estimator"}
        values: '600+10x60'
      - series: otolith_consumer_lag{job="otolith", instance="a", group="otolith-slow-estimator"}
        values: '900x60'
      - series: otolith_consumer_lag{job="otolith", instance="a", group="otolith-simulator"}
        values: '300+2x60'
      - series: otolith_consumer_lag{job="otolith", instance="b", group="otolith-simulator"}
        values: '300+2x60'
    alert_rule_test:
      - {alertname: OtolithLagGrowing, eval_time: 40m, exp_alerts: []}
      - alertname: OtolithLagGrowing
        eval_time: 50m
        exp_alerts:
          - exp_labels: {severity: warning, group: otolith-estimator}
            exp_annotations:
              summary: The queue of otolith-estimator has been growing for 30 minutes.
              description: >-
                Add processes to that group, up to the number of partitions, or cancel runs that can wait.

  - name: A restart forgets old dead letters, and then two processes see a new one
    interval: 1m
    input_series:
      - series: otolith_dead_letters_total{job="otolith", instance="a", topic="otolith.plans"}
        values: '3x24 0x14 1x30'
      - series: otolith_dead_letters_total{job="otolith", instance="b", topic="otolith.plans"}
        values: '3x39 4x30'
    alert_rule_test:
      - {alertname: OtolithDeadLetters, eval_time: 29m, exp_alerts: []}
      - alertname: OtolithDeadLetters
        eval_time: 43m
        exp_alerts:
          - exp_labels: {severity: warning, topic: otolith.plans}
            exp_annotations:
              summary: Messages from otolith.plans went to the dead letters.
              description: >-
                Read the header dead-letter-reason on otolith.dead-letters, and the run's set-aside.csv. Check that all
                services are of one release, and run the study again if work was set aside.
      - {alertname: OtolithDeadLetters, eval_time: 60m, exp_alerts: []}

  - name: Fits fail often, seldom over two workers, with an answer, and too few to judge
    interval: 1m
    input_series:
      - series: otolith_fits_total{job="otolith", instance="a", estimator="kaa-blocks", status="converged"}
        values: '0+70x30'
      - series: otolith_fits_total{job="otolith", instance="a", estimator="kaa-blocks", status="singular"}
        values: '0+15x30'
      - series: otolith_fits_total{job="otolith", instance="b", estimator="kaa-blocks", status="error"}
        values: '0+15x30'
      - series: otolith_fits_total{job="otolith", instance="a", estimator="kaa-constant", status="error"}
        values: '0+10x30'
      - series: otolith_fits_total{job="otolith", instance="b", estimator="kaa-constant", status="converged"}
        values: '0+90x30'
      - series: otolith_fits_total{job="otolith", instance="a", estimator="forward-vpa", status="unstable"}
        values: '0+50x30'
      - series: otolith_fits_total{job="otolith", instance="a", estimator="external", status="error"}
        values: '0+1x30'
    alert_rule_test:
      - {alertname: OtolithManyFailedFits, eval_time: 5m, exp_alerts: []}
      - alertname: OtolithManyFailedFits
        eval_time: 29m
        exp_alerts:
          - exp_labels: {severity: warning, estimator: kaa-blocks}
            exp_annotations:
              summary: Over a fifth of the fits of kaa-blocks fail.
              description: >-
                Find their status on the runs dashboard. For error or timed-out, read the run's set-aside.csv. Any other is
                the method's own failure on these data, so tell the study's author.

  - name: One abandoned fit ends by itself, and one does not
    interval: 1m
    input_series:
      - series: otolith_abandoned_fits{job="otolith", instance="a"}
        values: '0 1x4 0x20'
      - series: otolith_abandoned_fits{job="otolith", instance="b"}
        values: '0 1x25'
    alert_rule_test:
      - {alertname: OtolithAbandonedFits, eval_time: 8m, exp_alerts: []}
      - alertname: OtolithAbandonedFits
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: warning, job: otolith, instance: b}
            exp_annotations:
              summary: The estimator at b has fits that will not stop.
              description: >-
                Restart that process to free their cores. Its batches are fitted again, and no result is lost.

  - name: Rows are rejected on a counter that was at zero, and on a new one
    interval: 1m
    input_series:
      - series: otolith_observations_rejected_total{job="otolith", instance="a", source="kafka", reason="bad-age"}
        values: '0x29 1x30'
      - series: otolith_observations_rejected_total{job="otolith", instance="a", source="kafka", reason="bad-year"}
        values: '0x60'
      - series: otolith_observations_rejected_total{job="otolith", instance="a", source="rest", reason="bad-value"}
        values: '_x30 1x30'
    alert_rule_test:
      - {alertname: OtolithRejectedObservations, eval_time: 10m, exp_alerts: []}
      - alertname: OtolithRejectedObservations
        eval_time: 32m
        exp_alerts:
          - exp_labels: {severity: warning, source: kafka, reason: bad-age}
            exp_annotations:
              summary: Rows sent by kafka were rejected as bad-age.
              description: &rejectedObservations >-
                Have the sender correct the rows and send them again. 'otolith stock rejects' lists those from Kafka. Over
                REST the answer named them, and the whole request was refused.
          - exp_labels: {severity: warning, source: rest, reason: bad-value}
            exp_annotations:
              summary: Rows sent by rest were rejected as bad-value.
              description: *rejectedObservations
      - {alertname: OtolithRejectedObservations, eval_time: 50m, exp_alerts: []}

  - name: An assessment fails for the first time, and later another does
    interval: 1m
    input_series:
      - series: otolith_assessments_total{job="otolith", instance="a", status="converged"}
        values: '1+1x70'
      - series: otolith_assessments_total{job="otolith", instance="a", status="on-bound"}
        values: '1+1x70'
      - series: otolith_assessments_total{job="otolith", instance="a", status="ran-away"}
        values: '_x20 1x29 2x20'
    alert_rule_test:
      - {alertname: OtolithAssessmentFailed, eval_time: 19m, exp_alerts: []}
      - alertname: OtolithAssessmentFailed
        eval_time: 22m
        exp_alerts:
          - exp_labels: {severity: warning, status: ran-away}
            exp_annotations:
              summary: A live stock's assessment ended as ran-away.
              description: &assessmentFailed >-
                Find the stock with 'otolith stock list', and check its newest rows. The last good assessment is served
                meanwhile, marked as out of date.
      - {alertname: OtolithAssessmentFailed, eval_time: 45m, exp_alerts: []}
      - alertname: OtolithAssessmentFailed
        eval_time: 52m
        exp_alerts:
          - exp_labels: {severity: warning, status: ran-away}
            exp_annotations:
              summary: A live stock's assessment ended as ran-away.
              description: *assessmentFailed

  - name: Stocks are left behind, never assessed, fed steadily, and old but current
    interval: 1m
    input_series:
      - series: otolith_stock_versions_behind{job="otolith", instance="a", stock="cod"}
        values: '1x30'
      - series: otolith_stock_assessment_age_seconds{job="otolith", instance="a", stock="cod"}
        values: '9000+60x30'
      - series: otolith_stock_versions_behind{job="otolith", instance="b", stock="cod"}
        values: '1x30'
      - series: otolith_stock_assessment_age_seconds{job="otolith", instance="b", stock="cod"}
        values: '9000+60x30'
      - series: otolith_stock_versions_behind{job="otolith", instance="a", stock="ling"}
        values: '1x30'
      - series: otolith_stock_assessment_age_seconds{job="otolith", instance="a", stock="ling"}
        values: 'NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN'
      - series: otolith_stock_versions_behind{job="otolith", instance="a", stock="sole"}
        values: '2x30'
      - series: otolith_stock_assessment_age_seconds{job="otolith", instance="a", stock="sole"}
        values: '8x30'
      - series: otolith_stock_versions_behind{job="otolith", instance="a", stock="hake"}
        values: '0x30'
      - series: otolith_stock_assessment_age_seconds{job="otolith", instance="a", stock="hake"}
        values: '9000+60x30'
    alert_rule_test:
      - {alertname: OtolithAssessmentOutOfDate, eval_time: 10m, exp_alerts: []}
      - alertname: OtolithAssessmentOutOfDate
        eval_time: 17m
        exp_alerts:
          - exp_labels: {severity: critical, stock: cod}
            exp_annotations:
              summary: The newest data of cod have no good assessment.
              description: &assessmentOutOfDate >-
                Give no advice from it yet. See 'otolith stock history'. If the fit failed, correct the data or the
                settings; if it is still assessing, check the estimators.
          - exp_labels: {severity: critical, stock: ling}
            exp_annotations:
              summary: The newest data of ling have no good assessment.
              description: *assessmentOutOfDate

  - name: Rho passes each limit, rests on each, and is unknown
    interval: 1m
    input_series:
      - series: otolith_stock_mohn_rho{job="otolith", instance="a", stock="cod"}
        values: '0.1x4 0.21x10'
      - series: otolith_stock_mohn_rho{job="otolith", instance="a", stock="ling"}
        values: '0.1x4 -0.16x10'
      - series: otolith_stock_mohn_rho{job="otolith", instance="a", stock="sole"}
        values: '0.2x15'
      - series: otolith_stock_mohn_rho{job="otolith", instance="b", stock="sole"}
        values: '0.2x15'
      - series: otolith_stock_mohn_rho{job="otolith", instance="a", stock="hake"}
        values: '-0.15x15'
      - series: otolith_stock_mohn_rho{job="otolith", instance="a", stock="dab"}
        values: 'NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN'
    alert_rule_test:
      - {alertname: OtolithRetrospectiveBias, eval_time: 7m, exp_alerts: []}
      - alertname: OtolithRetrospectiveBias
        eval_time: 12m
        exp_alerts:
          - exp_labels: {severity: info, stock: cod}
            exp_annotations:
              summary: Mohn's rho of cod is 0.21, outside -0.15 to 0.20.
              description: &retrospectiveBias >-
                New data keep revising this stock one way. Have its assessor read the retrospective from 'otolith stock
                show' before advice is given.
          - exp_labels: {severity: info, stock: ling}
            exp_annotations:
              summary: Mohn's rho of ling is -0.16, outside -0.15 to 0.20.
              description: *retrospectiveBias
