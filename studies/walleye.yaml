# yaml-language-server: $schema=study.schema.json
name: walleye
title: Kill-at-age analysis against forward VPA, for Lake Mille Lacs walleye
notes: >-
  The five experiments of Radomski, Bence and Quinn 2005 (Can. J. Fish. Aquat. Sci. 62,
  doi:10.1139/F04-228). The paper does not print its selectivity, weight or maturity at age,
  so those inputs are reconstructed from its results. All others are from its Table 1.

replicates: 100
peels: 4
seed: 2005

# The true stock. A value written $name takes each level of that factor in turn.
operating_model:
  years: {first: 1, last: 20}
  ages: {first: 1, last: 10, plus_group: true}
  natural_mortality: [0.80, 0.45, 0.24, 0.24, 0.24, 0.24, 0.24, 0.24, 0.24, 0.24]
  weight: [0.06, 0.22, 0.45, 0.70, 0.93, 1.15, 1.35, 1.52, 1.67, 1.90]  # kg; reconstructed
  maturity: [0, 0.05, 0.40, 0.75, 0.95, 1, 1, 1, 1, 1]                  # reconstructed
  # Ages 2 to 10+ in year 1.
  initial_numbers: [1080982, 127276, 165449, 1119917, 148893, 143264, 50421, 33191, 44814]
  # Age 1 in years 1 to 21.
  recruitment: [565088, 5914862, 273807, 460370, 2093396, 8863597, 956742,
                799512, 3424054, 2402837, 2062625, 1596742, 1284108, 1402466,
                478640, 627093, 1890010, 1726248, 5283640, 313023, 1474974]
  fishing: $fishing
  selectivity: $true_selectivity
  kill:
    cv: $kill_cv
  survey:
    catchability: [2.817e-7, 1.735e-6, 4.374e-6, 6.751e-6, 8.493e-6,
                   1.222e-5, 1.277e-5, 1.513e-5, 1.589e-5, 1.589e-5]
    cv: $survey_cv
  exploitation_ages: {first: 2}

estimators:
  - name: kaa-constant
    survey_weight: $weighting
    fully_selected_ages: [4, 5]
  - name: kaa-blocks
    survey_weight: $weighting
    fully_selected_ages: [4, 5]
    block_years: 5
  - name: kaa-nonadditive
    survey_weight: $weighting
  - name: forward-vpa

factors:
  # Fishing mortality on fully selected ages, years 1 to 20.
  fishing:
    status-quo: [0.25, 0.13, 0.28, 0.26, 0.44, 0.23, 0.36, 0.31, 0.55, 0.41,
                 0.13, 0.24, 0.29, 0.17, 0.21, 0.36, 0.19, 0.26, 0.29, 0.38]
    high: [0.25, 0.13, 0.28, 0.26, 0.44, 0.23, 0.36, 0.31, 0.55, 0.41,
           0.13, 0.24, 0.29, 0.34, 0.39, 0.44, 0.49, 0.54, 0.59, 0.64]
    low: [0.12, 0.06, 0.14, 0.13, 0.22, 0.11, 0.18, 0.15, 0.28, 0.20,
          0.06, 0.12, 0.14, 0.08, 0.10, 0.18, 0.09, 0.13, 0.14, 0.19]
  # Every curve here is reconstructed. &base names the first, and *base repeats it.
  true_selectivity:
    constant:
      type: constant
      at_age: &base [0.0005, 0.28, 0.62, 1, 1, 0.80, 0.63, 0.50, 0.40, 0.32]
    blocks:
      type: blocks
      blocks:
        - {from: 1, at_age: *base}
        - {from: 6, at_age: [0.00068, 0.23, 0.42, 1, 1, 0.90, 0.83, 0.76, 0.71, 0.66]}
        - {from: 11, at_age: [0.00049, 0.38, 0.81, 1, 1, 0.92, 0.85, 0.78, 0.70, 0.61]}
        - {from: 16, at_age: [0.0003, 0.28, 0.83, 1, 1, 1, 1, 1, 1, 0.97]}
    nonadditive:
      type: nonadditive
      at_age: *base
      gamma: $gamma
    random:
      type: random
      at_age: *base
      variance: [0.1, 0.1, 0.01, 0.01, 0.01, 0.01, 0.01, 0.01, 0.01, 0.01]
  gamma: [-0.1, -0.3, 0.3]
  kill_cv: [0, 0.05, 0.25, 0.5]
  survey_cv: [0, 0.05, 0.25, 0.5]
  # The weight of the survey against the kill: the ratio of their variances, or 1.
  weighting:
    ratio: ratio
    equal: 1

# A factor that an experiment does not name keeps its first level.
# A scenario that several experiments share is run once.
experiments:
  - name: 1. Measurement error
    cross:
      kill_cv: [0, 0.05, 0.25, 0.5]
      survey_cv: [0, 0.05, 0.25, 0.5]
    estimators: [kaa-constant, forward-vpa]

  - name: 2. Fishing mortality
    cross:
      fishing: [low, status-quo, high]
      kill_cv: [0.05, 0.25]
      survey_cv: [0.25, 0.5]
    estimators: [kaa-constant, forward-vpa]

  - name: 3. Changing selectivity
    cross:
      fishing: [status-quo, high]
      kill_cv: [0.05, 0.25]
      true_selectivity: [constant, blocks, nonadditive, random]
      gamma: -0.1
      survey_cv: 0.25

  - name: 4. Strong nonadditivity
    cross:
      fishing: [status-quo, high]
      true_selectivity: nonadditive
      gamma: [-0.3, -0.1, 0.3]
      kill_cv: 0.25
      survey_cv: 0.25

  - name: 5. Survey weight
    cross:
      true_selectivity: blocks
      weighting: [ratio, equal]
    list:
      - {kill_cv: 0.05, survey_cv: 0.25}
      - {kill_cv: 0.25, survey_cv: 0.5}
    estimators: [kaa-constant, kaa-blocks, kaa-nonadditive]
