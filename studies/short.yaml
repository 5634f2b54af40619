# yaml-language-server: $schema=study.schema.json
# A short study to copy and edit. docs/studies.md describes every key.
name: short
title: Does error in the kill matter more to VPA than to kill-at-age analysis?

replicates: 100  # simulated stocks in each scenario
peels: 3         # refits with the last 1, 2 and 3 years removed
seed: 1

# The true stock, which is an invented one. A single number stands for every age or year.
operating_model:
  years: {first: 2011, last: 2025}
  ages: {first: 2, last: 8, plus_group: true}
  natural_mortality: 0.2
  weight: [0.4, 0.9, 1.5, 2.2, 2.9, 3.5, 4.3]
  maturity: [0, 0.3, 0.8, 1, 1, 1, 1]
  initial_numbers: [700, 450, 300, 180, 110, 150]  # ages 3 to 8+ in 2011
  recruitment: [1000, 1400, 700, 900, 2100, 600, 800, 1200,
                1000, 500, 1700, 900, 1100, 650, 1300, 950]  # age 2 in 2011 to 2026
  fishing: $fishing
  selectivity:
    type: constant
    at_age: [0.1, 0.5, 0.9, 1, 1, 1, 1]
  kill:
    cv: $kill_cv
  survey:
    catchability: 0.01
    cv: 0.3

estimators: [kaa-constant, forward-vpa]

# Each level of each factor is crossed with all the others, and fills in its $name above.
factors:
  fishing:
    light: 0.15
    heavy: 0.5
  kill_cv: [0.05, 0.3]
