library(testthat)
library(otolith)

test_check("otolith")
