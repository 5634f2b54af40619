# yaml-language-server: $schema=study.schema.json
name: rockfish
title: Age-selective surveys and stock synthesis, for widow rockfish
notes: >-
  The 18 cases of Bence, Gordoa and Hightower 1993 (Can. J. Fish. Aquat. Sci. 50). The paper does not
  print its weights at age, so those are a stand-in. All other inputs are from its text and its Table 1,
  whose rows of survey selectivity are printed one line too high.

replicates: 200
seed: 1993

operating_model:
  years: {first: 1, last: 15}
  ages: {first: 5, last: 13, plus_group: true}
  natural_mortality: 0.15
  weight: [0.4345, 0.5769, 0.7143, 0.8418, 0.9568, 1.0585, 1.1469, 1.2228, 1.2874]  # kg; a stand-in
  maturity: 1  # The paper reports the biomass of ages 5 and over.
  initial_numbers: unfished
  # Thousands of fish. A variance of 110.3 million squared is a CV of 0.59002.
  recruitment: {mean: 17800, cv: 0.59002}
  fishing: {mean: $fishing, cv: 0.3}
  selectivity: &dome
    type: double-logistic
    rising: {intercept: -9, slope: 1.46}
    falling: {intercept: 13.28, slope: -1.14}
    reference_age: 10
  kill: {cv: 0.01, centre: mean, total: weight, sample_size: 400}
  survey:
    catchability: 1
    selectivity: $survey
    cv: $survey_cv
    centre: mean
    total: weight
    sample_size: 400
    extra_year: false
  fbar_ages: {first: 10, last: 10}
  report_extra_year: false

estimators: [synthesis]
headline: [biomass, recruitment]

factors:
  survey:
    recruit:
      type: double-logistic
      rising: {intercept: -1, slope: 0.1}
      falling: {intercept: 14, slope: -2.655}
      reference_age: 10
    dome: *dome
    asymptotic:
      type: double-logistic
      rising: {intercept: -11.39, slope: 2}
      falling: {intercept: 13.28, slope: -0.001}
      reference_age: 10
  # Mean fishing mortality at age 10.
  fishing:
    low: 0.075
    high: 0.3
  survey_cv: [0.1, 0.25, 0.5]
