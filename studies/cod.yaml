# yaml-language-server: $schema=study.schema.json
name: cod
title: Stepwise against simultaneous tuning of a VPA, for northern cod
notes: >-
  The simulation of Chen, Jiao, Sun and Chen 2008 (Aquat. Living Resour. 21). The paper does not print its
  true stock, so that is reconstructed from northern cod catches and its Table 3. The simultaneous method is
  biased here because it takes the index as proportional to a collapsing stock, and it is not: with powers
  estimated (adapt-powers) the bias goes.

replicates: 200
seed: 2008
headline: biomass

operating_model:
  years: {first: 1978, last: 1995}
  ages: {first: 3, last: 13, plus_group: false}
  natural_mortality: 0.2
  weight: [0.20, 0.42, 0.75, 1.17, 1.71, 2.41, 3.25, 4.23, 5.31, 6.50, 7.80]  # kg
  maturity: 1  # The paper reports total biomass alone.
  # Thousands of fish: ages 4 to 13 in 1978, and age 3 in each year.
  initial_numbers: [272850, 207940, 63254, 19665, 7663.8, 4106.7, 3006.3, 1013.3, 601.23, 271.81]
  recruitment: [300500, 151950, 160630, 359790, 320660, 349970, 432340, 338480, 157710,
                129590, 158640, 175400, 87737, 21260, 10565, 4154.7, 1431.8, 1500.1]
  fishing:
    at_age:
      - [0.0049, 0.0738, 0.2337, 0.4385, 0.568, 0.5868, 0.5306, 0.5077, 0.6474, 0.5151, 0.5568]  # 1978
      - [0.0084, 0.0574, 0.2228, 0.2737, 0.4515, 0.5432, 0.5306, 0.5499, 0.5409, 0.6269, 0.5726]  # 1979
      - [0.0177, 0.114, 0.1842, 0.2797, 0.2709, 0.3661, 0.3711, 0.4185, 0.3208, 0.4438, 0.3943]  # 1980
      - [0.0067, 0.0633, 0.1765, 0.2391, 0.3412, 0.2875, 0.4385, 0.4327, 0.4734, 0.4914, 0.4659]  # 1981
      - [0.0059, 0.1258, 0.2376, 0.2974, 0.413, 0.4812, 0.5274, 0.5228, 0.3382, 0.4674, 0.4428]  # 1982
      - [0.0082, 0.0594, 0.2522, 0.3976, 0.4368, 0.4478, 0.508, 0.5991, 0.5871, 0.4472, 0.5445]  # 1983
      - [0.002, 0.0596, 0.1915, 0.3821, 0.4973, 0.5151, 0.5416, 0.4822, 0.5121, 0.566, 0.5201]  # 1984
      - [0.0021, 0.0475, 0.2041, 0.3221, 0.5313, 0.5865, 0.5721, 0.7105, 0.7342, 0.7798, 0.7415]  # 1985
      - [0.0058, 0.0628, 0.1948, 0.4252, 0.4403, 0.5982, 0.5603, 0.6764, 0.662, 0.6967, 0.6784]  # 1986
      - [0.0201, 0.0827, 0.184, 0.3449, 0.5137, 0.706, 0.5029, 0.5073, 0.5094, 0.7058, 0.5741]  # 1987
      - [0.0195, 0.1693, 0.2621, 0.4551, 0.6328, 0.768, 0.8672, 0.904, 0.6238, 0.7061, 0.7446]  # 1988
      - [0.0107, 0.1661, 0.3933, 0.6108, 0.841, 1.1151, 1.0775, 1.1389, 1.2087, 1.522, 1.2899]  # 1989
      - [0.1019, 0.379, 0.6081, 0.9985, 1.1042, 1.3723, 1.6316, 1.5124, 1.48, 1.6561, 1.5495]  # 1990
      - [0.1764, 0.7749, 1.3736, 1.77, 1.8089, 2.6093, 3.0212, 2.6634, 3.4012, 3.1184, 3.061]  # 1991
      - [0.046, 0.3458, 1.0684, 1.7018, 2.4204, 2.8745, 2.781, 3, 3, 3, 3]  # 1992
      - [0.2877, 1.1026, 0.5746, 0.3732, 0.3768, 0.5219, 0.3747, 0.02, 0.02, 0.02, 0.02]  # 1993
      - [0.0845, 0.1794, 0.3327, 0.0515, 0.0213, 0.02, 0.02, 0.02, 0.02, 0.02, 0.02]  # 1994
      - [0.02, 0.043, 0.0607, 0.0658, 0.02, 0.02, 0.02, 0.02, 0.02, 0.02, 0.02]  # 1995
  kill: {cv: 0.2, sample_size: $sample_size, zero_count: 0.5}
  survey:
    catchability: 1
    power: [0.51, 0.65, 0.89, 0.98, 0.99, 1.52, 1.54, 1.34, 1.40, 1.36, 1.71]
    cv: 0.2
    extra_year: false
  # As in the paper's application, the estimators are given the finished cohorts' numbers at age 13.
  known_oldest_numbers: true
  report_extra_year: false

estimators:
  - {name: adapt, oldest_age: known}
  - {name: stepwise-vpa, oldest_age: known}
  - {name: adapt, label: adapt-powers, oldest_age: known, powers: true}
  # Without the known numbers, finished cohorts take the mean F of ages 10 to 12.
  - name: adapt
    label: adapt-mean-f
    oldest_age: mean
    reference_ages: {first: 10, last: 12}
    estimated_ages: {first: 3, last: 13}
  - name: stepwise-vpa
    label: stepwise-mean-f
    oldest_age: mean
    reference_ages: {first: 10, last: 12}

factors:
  # Fish aged from each year's catch.
  sample_size: [1000, 2000]
