# For MonitoringTest. Two processes each serve every series, with a value a minute in promtool's notation.
series:
  up{service="estimator"}: "1x10"
  up{service="scenario"}: "1x10"
  process_cpu_usage{service="estimator"}: "0.25x10"
  jvm_memory_used_bytes{service="estimator", area="heap"}: "100x10"
  jvm_memory_used_bytes{service="estimator", area="nonheap"}: "7x10"
  otolith_runs{state="running"}: "3x10"
  otolith_runs{state="finished"}: "9x10"
  otolith_running_fits{part="wanted"}: "1000x10"
  otolith_running_fits{part="stored"}: "400x10"
  otolith_running_fits{part="failed"}: "40x10"
  otolith_consumer_lag{group="otolith-estimator"}: "17x10"
  otolith_dead_letters_total{topic="otolith.plans"}: "5x10"
  otolith_planner{}: "1x10"
  otolith_run_keeper{}: "0x10"
  otolith_slow_batches{}: "2x10"
  otolith_abandoned_fits{}: "1x10"
  otolith_fits_total{estimator="kaa-blocks", status="converged"}: "0+540x10"
  otolith_fits_total{estimator="kaa-blocks", status="singular"}: "0+60x10"
  otolith_fit_duration_seconds_count{estimator="kaa-blocks"}: "0+600x10"
  otolith_fit_duration_seconds_sum{estimator="kaa-blocks"}: "0+30x10"
  otolith_fit_duration_seconds_bucket{estimator="kaa-blocks", le="0.1"}: "0+540x10"
  otolith_fit_duration_seconds_bucket{estimator="kaa-blocks", le="1.0"}: "0+600x10"
  otolith_fit_duration_seconds_bucket{estimator="kaa-blocks", le="+Inf"}: "0+600x10"
  otolith_stock_versions_behind{stock="cod"}: "3x10"
  otolith_stock_versions_behind{stock="ling"}: "0x10"
  otolith_stock_assessment_age_seconds{stock="cod"}: "700x10"
  otolith_stock_assessment_age_seconds{stock="ling"}: "50x10"
  otolith_stock_mohn_rho{stock="cod"}: "0.3x10"
  otolith_stock_mohn_rho{stock="ling"}: "-0.1x10"
  otolith_observations_accepted_total{source="rest"}: "0+120x10"
  otolith_observations_rejected_total{source="rest", reason="bad-age"}: "4x10"
  otolith_assessments_total{status="converged"}: "6x10"

# The sum of what each panel shows after ten minutes.
panels:
  # Every process reports on the whole deployment, so two show what one would.
  Running runs: 3
  Progress: 0.4
  Failed share: 0.1
  Fits of running runs: 1440
  Consumer lag: 17
  Dead letters: 5
  Stocks: 2
  Out of date: 1
  Rho past its limits: 1
  Oldest assessment: 700
  Last good assessments A: 3
  Last good assessments B: 750
  Last good assessments C: 0.2
  Mohn's rho: 0.2
  Age of the assessment: 750
  Versions behind: 3
  # Every process reports its own work, so two show twice as much.
  Estimators: 2
  Slow batches: 4
  Planner and run keeper A: 2
  Planner and run keeper B: 0
  Abandoned fits: 2
  Fits a second, by estimator: 20
  Fits a second, by status: 20
  Failed fits: 1200
  Processes that answer: 4
  CPU: 0.5
  Heap in use: 200
  Rows accepted: 4
  Rows rejected: 8
  Assessments made: 12
  # 30 s for 600 fits. Nine tenths take under 0.1 s, so the 95th percentile is half way from there to 1 s.
  Mean time of a fit: 0.05
  95th percentile of the time of a fit: 0.55
