test_that("a folder gives the command's own numbers, whatever its name", {
  skip_without_command()
  skip_if_not(l10n_info()$`UTF-8`)
  folder <- file.path(tempfile(), "\u00fe\u00f6rskur \u9c48 $(touch x); 'a b'")
  dir.create(folder, recursive = TRUE)
  file.copy(list.files(example_path(), full.names = TRUE), folder)
  expect_message(fit <- assess(folder, settings = quick, out = file.path(folder, "r\u00e9sultats")), "Fitting scaa")
  expect_equal(fit$estimates, from_command(), tolerance = 0)
  expect_output(print(fit), "Example stock")

  last <- summary(fit)
  expect_equal(last$estimate[last$quantity == "ssb"], utils::tail(from_command()$ssb, 1))
  expect_equal(as.numeric(logLik(fit)), -fit$details$objective)
  expect_gt(length(coef(fit)), 30)
  catch <- residuals(fit)[residuals(fit)$series == "catch", ]
  expect_equal(nrow(catch), sum(example_matrices()$catch > 0, na.rm = TRUE))
  expect_error(residuals(fit, "process"), "no process residuals", class = "otolith_refusal")

  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  expect_identical(plot(fit), fit)
  browser <- function(url) expect_true(file.exists(enc2utf8(utils::URLdecode(sub("^file://", "", url)))))
  before <- options(browser = browser)
  on.exit(options(before), add = TRUE)
  open_report(fit)
})

test_that("matrices, either way round, give the same fit as the files", {
  skip_without_command()
  stock <- example_matrices()
  stock$catch <- t(stock$catch)
  names(dimnames(stock$catch)) <- NULL
  stock$surveys$spring <- list(index = stock$surveys$spring, timing = 0.2)
  fit <- assess(stock, settings = quick, fbar = 3:6, surveys = list(autumn = list(timing = 0.8)), quiet = TRUE)
  expect_equal(fit$estimates, from_command(), tolerance = 0)
})

# FLCore's classes are stood in for by classes with the same names and slots, as its documentation lists them.
test_that("an FLStock with its FLIndices gives the same fit as the files", {
  skip_without_command()
  classes <- new.env()
  define <- function(...) methods::setClass(..., where = classes)
  quant <- define("FLQuant", contains = "array")
  tables <- c("catch.n", "catch.wt", "stock.wt", "m", "mat", "harvest.spwn", "m.spwn", "discards.n")
  common <- c(name = "character", range = "numeric")
  fl_stock <- define("FLStock", slots = c(common, stats::setNames(rep("FLQuant", 8), tables)))
  fl_index <- define("FLIndex", slots = c(common, index = "FLQuant"))
  fl_indices <- define("FLIndices", contains = "list", slots = c(names = "character"))
  data <- example_matrices()
  flq <- function(values, like = data$catch, season = "all") {
    labels <- c(rev(dimnames(like)), list(unit = "unique", season = season, area = "unique", iter = "1"))
    quant(array(if (is.matrix(values)) t(values) else values, lengths(labels), labels))
  }
  stock <- fl_stock(
    name = "Example", range = c(plusgroup = 8, minfbar = 3, maxfbar = 6),
    catch.n = flq(data$catch), catch.wt = flq(data$catch_weight), stock.wt = flq(data$stock_weight),
    m = flq(data$natural_mortality), mat = flq(data$maturity),
    harvest.spwn = flq(0), m.spwn = flq(0), discards.n = flq(0)
  )
  index <- function(values, time) fl_index(index = flq(values, values), range = c(startf = time, endf = time))
  indices <- fl_indices(unname(Map(index, data$surveys, c(0.2, 0.8))), names = names(data$surveys))
  fit <- assess(stock, indices = indices, settings = quick, quiet = TRUE)
  expect_equal(fit$estimates, from_command(), tolerance = 0)

  stock@m <- flq(0.1, season = c("1", "2"))
  expect_error(assess(stock), "'m' is split by season", class = "otolith_refusal")
})

test_that("a data frame of catch and index is a stock without ages", {
  skip_without_command()
  # A Schaefer stock with r = 0.4 and K = 1000, fished down and then rested, and seen with an error of 2%.
  catch <- c(seq(20, 150, length.out = 14), rep(40, 10))
  biomass <- Reduce(function(b, taken) b + 0.4 * b * (1 - b / 1000) - taken, catch[-24], 1000, accumulate = TRUE)
  stock <- data.frame(year = 2001:2024, catch = catch, index = biomass / 100 * exp(0.02 * cos(1:24 * 2.4)))
  fit <- suppressWarnings(assess(stock, estimator = "production-observation", settings = quick, quiet = TRUE))
  expect_equal(fit$estimates$biomass[1:24], biomass, tolerance = 0.05)
  expect_equal(stats::AIC(fit), fit$details$aic)
})

test_that("reference points come as a table, and an agreed one wins", {
  skip_without_command()
  found <- suppressWarnings(refpts(example_path(), reference_points = list(blim = 51234), quiet = TRUE))
  expect_equal(coef(found)[["blim"]], 51234)
  expect_equal(summary(found)$value[summary(found)$point == "fmsy"], found$details$fmsy)
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  expect_identical(plot(found), found)
})
