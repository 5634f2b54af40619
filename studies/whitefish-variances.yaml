# yaml-language-server: $schema=study.schema.json
name: whitefish-variances
title: Telling process error from observation error, for lake whitefish
notes: >-
  The six scenarios of Linton 2007, chapter 2 (PhD dissertation, Michigan State University). The inputs are from
  its Table 2.4. That chapter gives no weights at age and does not say whether age 8 is a plus group, so both
  are as in chapter 3.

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
    effort: [0.1, 2.0, 3.0, 3.1, 3.3, 3.7, 4.4, 5.3, 6.5, 8.0, 8.0, 6.5, 5.3, 4.4, 3.7, 3.3, 3.1, 3.0, 2.0, 0.1]
    catchability: 0.15
    # Each replicate draws its own standard deviations, and the estimators are told of them with error.
    catchability_sd: {median: $catchability_sd, spread: 0.2, stated_spread: 0.2}
  selectivity: {type: constant, at_age: [0.04, 0.15, 0.43, 0.85, 1.00, 0.82, 0.57, 0.37]}
  kill:
    cv: {median: $catch_sd, spread: 0.2, stated_spread: 0.2}
    sample_size: 100
  report_extra_year: false

estimators: [scaa-adhoc, scaa-informative, scaa-objective]
headline: [abundance, catchability_sd]

factors:
  catchability_sd: [0.2, 0.5, 0.8]
  catch_sd: [0.25, 0.75]
