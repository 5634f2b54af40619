# yaml-language-server: $schema=study.schema.json
name: whitefish-selectivity
title: Time-varying selectivity, and choosing a model for it, for lake whitefish
notes: >-
  The two scenarios of Linton 2007, chapter 3 (PhD dissertation, Michigan State University). The inputs are from
  its Tables 3.4 and 3.5.

replicates: 100
seed: 2007

operating_model:
  years: {first: 1, last: 20}
  ages: {first: 1, last: 8, plus_group: true}
  natural_mortality: 0.24
  weight: [0.20, 0.48, 0.73, 0.91, 1.32, 1.52, 1.76, 2.15]
  maturity: [0, 0, 1, 1, 1, 1, 1, 1]
  initial_numbers: fished
  recruitment: {curve: ricker, alpha: 10.1, beta: 5.1e-6, sd: 0.4, earlier: 355000, spawners: numbers, female_share: 0.5}
  fishing:
    effort: [0.8, 1.6, 2.4, 3.2, 4.0, 4.8, 5.6, 6.4, 7.2, 8.0, 8.0, 7.2, 6.4, 5.6, 4.8, 4.0, 3.2, 2.4, 1.6, 0.8]
    catchability: 0.15
    catchability_sd: {median: 0.4, spread: 0.1}
  selectivity: $true_selectivity
  kill:
    cv: {median: 0.05, spread: 0.1}
    sample_size: 400
  report_extra_year: false

estimators:
  - scaa-dl1
  - scaa-dl2
  - scaa-dl4
  - scaa-asp
  # Each rule picks, for every replicate, one of the estimators above.
  - select-rmse
  - select-dic
  - select-retrospective
headline: [biomass, exploitation]

factors:
  true_selectivity:
    # A double logistic whose first inflection wanders.
    dl1:
      type: shifting-logistic
      inflections: [4.01, 3.49]
      slopes: [1.40, 0.50]
      correlation: 0.9
      sd: {median: 0.2, spread: 0.1}
    # Each age wanders by itself.
    asp:
      type: autoregressive
      at_age: [0.04, 0.15, 0.43, 0.85, 1.00, 0.82, 0.57, 0.37]
      correlation: 0.9
      sd: {median: 0.15, spread: 0.1}
