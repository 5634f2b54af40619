test_that("a refusal is an error with the command's message", {
  skip_without_command()
  absent <- tempfile()
  said <- processx::run(find_otolith(), c("assess", absent), error_on_status = FALSE)$stderr
  expect_error(assess(absent), trimws(said), fixed = TRUE, class = "otolith_refusal")
  expect_error(check_stock(example_path(), yeers = 2010), "Did you mean 'years'", class = "otolith_refusal")
})

test_that("a warning is an R warning, whole", {
  skip_without_command()
  stock <- example_matrices()
  stock$surveys$autumn <- NULL
  stock$surveys$spring["2005", "3"] <- 1000 * stock$surveys$spring["2005", "3"]
  settings <- c(quick, list(surveys = list(spring = list(timing = 0.2))))
  expect_warning(checked <- check_stock(stock, settings = settings), "2005", class = "otolith_warning")
  fit <- suppressWarnings(assess(stock, settings = settings, quiet = TRUE))
  expect_true(all(checked$warnings %in% fit$details$warnings))
})

test_that("an absent command is explained", {
  before <- options(otolith.command = tempfile())
  on.exit(options(before))
  expect_null(find_otolith(required = FALSE))
  expect_error(assess("stock"), "To install it", class = "otolith_missing")
})

test_that("what cannot be written as files is refused", {
  expect_error(assess(list(catch = matrix(1, 3, 3))), "years and ages as labels", class = "otolith_refusal")
  expect_error(assess(list(surveys = list(matrix(1)))), "a name of its own", class = "otolith_refusal")
  expect_error(assess("stock", 3), "needs a name", class = "otolith_refusal")
  expect_error(run_study("study.yaml", peels = 3), "belongs in the study file", class = "otolith_refusal")
})
