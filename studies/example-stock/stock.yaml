# A simulated stock: no such fish exist. Numbers are in thousands and weights in kg, so biomass is in tonnes.
#
# Recruitment is lognormal (median 50 million, log SD 0.5). Full F rises from 0.2 to 0.82 in 2007 and falls back to 0.2-0.3,
# while the age of half selection drifts from 2 to 3. Each catch has a lognormal error with log SD 0.15, and each survey
# value one with log SD 0.3. truth.csv holds the true population, and no assessment reads it.
# The simulation is ExampleStock.java in the tests of core.
#
# This file is optional: the tables are recognised by their names and headings. See docs/stock-files.md for every key.

name: Example stock (simulated)

fbar: 3-6                 # the ages over which F is averaged

units: {weight: tonnes, numbers: thousands}

surveys:                  # by their names in surveys.csv
  spring: {timing: 0.2}   # the fraction of the year gone by; it runs a year past the catch
  autumn: {timing: 0.8}   # ages 1 to 5, and none in 2020

# Things to try:
# years: {last: 2015}     # the data as they stood then
# ages: {last: 6}         # a younger plus group
# natural_mortality: 0.3  # in place of the column of biology.csv
