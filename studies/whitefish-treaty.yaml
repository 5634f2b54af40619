# yaml-language-server: $schema=study.schema.json
name: whitefish-treaty
title: The treaty-waters model on a two-fleet stock of lake whitefish
notes: >-
  A stock of the kind that Linton 2007, chapter 1, assessed: gill nets and trap nets, under-reported catches, and
  mortality from sea lamprey. The Lake Huron data are not printed, so the population is that of its chapter 3, and
  the fleets and the lamprey are made up.

replicates: 100
seed: 2007

operating_model:
  years: {first: 2001, last: 2020}
  ages: {first: 1, last: 8, plus_group: true}
  natural_mortality: 0.24
  extra_mortality:
    - &early [0, 0, 0.02, 0.05, 0.08, 0.12, 0.15, 0.15]
    - *early
    - *early
    - *early
    - *early
    - *early
    - *early
    - *early
    - *early
    - *early
    - &late [0, 0, 0.01, 0.02, 0.03, 0.05, 0.06, 0.06]
    - *late
    - *late
    - *late
    - *late
    - *late
    - *late
    - *late
    - *late
    - *late
  weight: [0.20, 0.48, 0.73, 0.91, 1.32, 1.52, 1.76, 2.15]
  maturity: [0, 0, 1, 1, 1, 1, 1, 1]
  initial_numbers: fished
  recruitment: {curve: ricker, alpha: 10.1, beta: 5.1e-6, sd: 0.4, earlier: 355000, spawners: numbers, female_share: 0.5}
  fleets:
    gill net:
      fishing:
        effort: [2.0, 2.4, 2.9, 3.5, 4.0, 4.6, 5.0, 5.2, 5.0, 4.6, 4.0, 3.4, 2.9, 2.5, 2.2, 2.0, 1.8, 1.7, 1.6, 1.6]
        catchability: 0.1
        catchability_sd: 0.2
      selectivity: {type: shifting-logistic, inflections: [4.01, 3.49], slopes: [1.40, 0.50], correlation: 0.9, sd: 0.03}
      kill: {cv: 0.1, sample_size: 200, reported_share: 0.8}
    trap net:
      fishing:
        effort: [300, 320, 360, 400, 450, 520, 600, 680, 750, 800, 820, 800, 780, 740, 700, 680, 660, 650, 640, 640]
        catchability: 0.0004
        catchability_sd: 0.2
      selectivity: {type: constant, at_age: [0.01, 0.06, 0.28, 0.70, 0.95, 1, 0.99, 0.96]}
      kill: {cv: 0.1, sample_size: 200, reported_share: 0.9}
  report_extra_year: false

estimators:
  - name: scaa-treaty
    fleets:
      gill net: {reported_share: 0.8}
      trap net: {reported_share: 0.9}
  - {name: scaa-treaty, label: unaware of under-reporting}
headline: [biomass, exploitation]
