# An external estimator for Otolith, in base R: Pope's cohort analysis, with the last year's F tuned to the surveys at age.
# It reads the files in its working folder and writes estimates.csv there. See docs/external-estimators.md.

catch <- read.csv("catch.csv")
biology <- read.csv("biology.csv")
index <- read.csv("surveys.csv", colClasses = c(survey = "character", age = "character"))

# stock.yaml is regular enough to be read by line. Its surveys come in the order of surveys.csv.
yaml <- readLines("stock.yaml")
setting <- function(key) sub("^[^:]*: *", "", grep(paste0("^", key, ":"), yaml, value = TRUE))
pair <- function(text) scan(text = gsub("[][,]", " ", text), quiet = TRUE)
span <- function(key) seq(pair(setting(key))[1], pair(setting(key))[2])
years <- span("years")
ages <- span("ages")
plus <- setting("plus_group") == "true"
index$timing <- as.numeric(setting("    timing"))[match(index$survey, unique(index$survey))]

# Matrices have a row for each year and the one after. A gap is interpolated between years, and the last value carried on.
last <- length(years)
oldest <- length(ages)
by_cell <- function(rows, column) {
  cells <- tapply(rows[[column]], list(factor(rows$year, c(years, max(years) + 1)), factor(rows$age, ages)), sum)
  apply(cells, 2, function(at_age) approx(seq_along(at_age), at_age, seq_along(at_age), rule = 2)$y)
}
C <- by_cell(catch, "catch")
C <- pmax(C, min(C[C > 0]) / 2)  # a cohort with no catch at its end would have no fish
M <- by_cell(biology, "natural_mortality")

# The oldest age, and with a plus group the one before it too, takes the mean F of the two ages below.
tuned <- seq_len(oldest - 1 - plus)
if (length(tuned) < 2) stop("this example needs more ages")
population <- function(log_f) {
  N <- F <- C * NA
  from_f <- function(y, a) C[y, a] * exp(M[y, a] / 2) / (1 - exp(-F[y, a]))
  for (y in last:1) {
    if (y == last) {
      F[y, tuned] <- exp(log_f)
    } else {
      N[y, tuned] <- N[y + 1, tuned + 1] * exp(M[y, tuned]) + C[y, tuned] * exp(M[y, tuned] / 2)
      F[y, tuned] <- log(N[y, tuned] / N[y + 1, tuned + 1]) - M[y, tuned]
    }
    F[y, -tuned] <- mean(F[y, tail(tuned, 2)])
    N[y, ] <- from_f(y, 1:oldest)
  }
  survivors <- N[last, ] * exp(-F[last, ] - M[last, ])
  N[last + 1, ] <- c(exp(mean(log(N[1:last, 1]))), survivors[-oldest])
  if (plus) N[last + 1, oldest] <- N[last + 1, oldest] + survivors[oldest]
  F[last + 1, ] <- F[last, ]
  list(N = N, F = F)
}

# Each survey and age has its own catchability, which is the mean of its log ratios. The newest recruits are not estimated.
index <- subset(index, value > 0 & age %in% ages[tuned] & year %in% c(years, max(years) + 1))
index <- subset(index, year %in% years | age != ages[1])
if (nrow(index) == 0) stop("this example needs a survey at age")
cell <- cbind(index$year - years[1] + 1, match(index$age, ages))
series <- as.integer(factor(paste(index$survey, index$age)))
squares <- function(log_f) {
  stock <- population(log_f)
  ratio <- log(index$value / stock$N[cell]) + index$timing * (stock$F + M)[cell]
  sum((ratio - (rowsum(ratio, series) / tabulate(series))[series])^2)
}
best <- nlminb(rep(log(0.3), length(tuned)), squares, lower = log(1e-4), upper = log(3), control = list(abs.tol = 1e-12))
if (best$convergence != 0) stop("the search did not converge: ", best$message)

stock <- population(best$par)
weight <- stock$N * by_cell(biology, "stock_weight")
spawning <- exp(-stock$F * by_cell(biology, "f_before_spawning") - M * by_cell(biology, "m_before_spawning"))
estimates <- data.frame(
  year = c(years, max(years) + 1),
  ssb = rowSums(weight * by_cell(biology, "maturity") * spawning),
  biomass = rowSums(weight),
  recruitment = stock$N[, 1])
if (length(setting("fbar"))) estimates$fbar <- rowMeans(stock$F[, match(span("fbar"), ages), drop = FALSE])
write.csv(estimates, "estimates.csv", row.names = FALSE)
