# A simulated stock: no such fish exist. It is replicate 1 of studies/whitefish-treaty.yaml, with the catch rounded to whole
# fish. Weights are in kg. truth.csv holds the true population, and no assessment reads it.
#
#     ./otolith sensitivity studies/example-whitefish

name: Example whitefish (simulated)

fbar: 4-6

fleets:                   # by their names in catch.csv
  gill net: {effort: effort.csv, effort_sd: 0.2, log_sd: 0.1, sample_size: 200}
  trap net: {effort: effort.csv, effort_sd: 0.2, log_sd: 0.1, sample_size: 200}

assessment:
  estimators:
    - name: scaa-treaty
      fleets:
        gill net: {reported_share: 0.8}
        trap net: {reported_share: 0.9}
  harvest:
    total_mortality: 0.65
    spr_ratio: 0.2
    female_share: 0.4
    shares: {gill net: 0.45, trap net: 0.55}
