# yaml-language-server: $schema=study.schema.json
name: hake
title: Production models with process error, for northern Namibian hake
notes: >-
  The trials of Punt 2003 (Can. J. Fish. Aquat. Sci. 60): those of its Table 1, and the one in which
  the initial depletion is 0.6 and is estimated. The Kalman filter runs with its steps in the usual
  order, and in the order that the paper prints. The paper does not list the catches, which are from
  Polacheck, Hilborn and Punt 1993, and for 1964 from McAllister and Kirkwood 1998.

replicates: 100
seed: 2003

operating_model:
  type: biomass-dynamic
  years: {first: 1964, last: 1988}
  # Thousand tonnes.
  catch: [1.8, 93.51, 212.444, 195.032, 382.712, 320.43, 402.467, 365.557, 606.084,
          377.642, 318.836, 309.374, 389.02, 276.901, 254.251, 170.006, 97.181,
          90.523, 176.532, 214.181, 228.672, 212.177, 231.179, 136.942, 212]
  form: schaefer
  r: $r
  initial_depletion: $initial_depletion
  # At the start of 1989. Each replicate has the carrying capacity that ends there.
  depletion: $depletion
  process_sd: $process_sd
  indices:
    - {catchability: 0.001, sd: $observation_sd}

estimators:
  - name: production-observation
    initial_depletion: $assumed_initial_depletion
  - name: production-total
    initial_depletion: $assumed_initial_depletion
  - name: production-niss
    initial_depletion: $assumed_initial_depletion
  - name: production-kalman
    initial_depletion: $assumed_initial_depletion
  - name: production-kalman
    label: production-kalman-printed
    order: printed
    initial_depletion: $assumed_initial_depletion

# A factor that an experiment does not name keeps its first level.
factors:
  r: [0.35, 0.15, 0.25, 0.45]
  depletion: [0.4, 0.2, 0.6, 0.8, 0.24]
  process_sd: [0.2, 0, 0.283]
  observation_sd: [0.2, 0, 0.283]
  initial_depletion: [1, 0.6]
  assumed_initial_depletion: [1, estimated]

experiments:
  - name: Baseline
    cross:
      depletion: [0.2, 0.4, 0.6, 0.8]

  - name: No process error
    cross:
      depletion: [0.2, 0.4, 0.6, 0.8]
      process_sd: 0
      observation_sd: 0.283

  - name: No observation error
    cross:
      depletion: [0.2, 0.4, 0.6, 0.8]
      process_sd: 0.283
      observation_sd: 0

  - name: Alternative r values
    cross:
      r: [0.15, 0.25, 0.35, 0.45]

  - name: Initial depletion estimated
    cross:
      initial_depletion: 0.6
      depletion: 0.24
      assumed_initial_depletion: estimated
