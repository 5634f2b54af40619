# Quick looks at a result. The report has the full set of figures.

titles <- c(
  ssb = "Spawning biomass", biomass = "Biomass", fbar = "Fbar", recruitment = "Recruitment", catch = "Catch",
  b_bmsy = "B / Bmsy", f_fmsy = "F / Fmsy"
)

panels <- function(count) {
  graphics::par(mfrow = rev(grDevices::n2mfrow(count)), mar = c(4, 4, 2, 1))
}

band <- function(x, middle, low, high, ...) {
  graphics::plot(x, middle, type = "n", ylim = range(0, middle, high, finite = TRUE), ...)
  known <- is.finite(low) & is.finite(high)
  graphics::polygon(c(x[known], rev(x[known])), c(low[known], rev(high[known])), col = "grey85", border = NA)
  graphics::lines(x, middle, lwd = 2)
}

plot.otolith_assessment <- function(x, ...) {
  estimates <- x$estimates
  shown <- names(Filter(function(column) any(is.finite(column)), estimates[intersect(names(titles), names(estimates))]))
  before <- panels(length(shown))
  on.exit(graphics::par(before))
  for (quantity in shown) {
    limits <- estimates[paste0(quantity, c("_low", "_high"))]
    band(estimates$year, estimates[[quantity]], limits[[1]], limits[[2]], xlab = "Year", ylab = titles[[quantity]], ...)
  }
  invisible(x)
}

plot.otolith_refpts <- function(x, ...) {
  curve <- x$equilibrium
  before <- panels(2)
  on.exit(graphics::par(before))
  band(curve$fbar, curve$landings, curve$landings_low, curve$landings_high, xlab = "Fbar", ylab = "Landings", ...)
  graphics::abline(v = coef(x)[["fmsy"]], lty = 2)
  graphics::plot(curve$fbar, curve$risk, type = "l", lwd = 2, ylim = 0:1, xlab = "Fbar", ylab = "P(SSB < Blim)", ...)
  graphics::abline(v = coef(x)[["fmsy"]], h = 0.05, lty = 2)
  invisible(x)
}

plot.otolith_study <- function(x, quantity = x$summary$quantity[1], ...) {
  rows <- x$summary[x$summary$quantity == quantity, ]
  before <- graphics::par(mar = c(4, 1 + max(nchar(rows$estimator)) / 2, 2, 1), las = 1)
  on.exit(graphics::par(before))
  graphics::stripchart(
    split(rows$mre, rows$estimator),
    pch = 16, xlab = paste("Median error in", quantity, "in the final year, %"), main = "A point for each scenario", ...
  )
  graphics::abline(v = 0, lty = 2)
  invisible(x)
}

plot.otolith_mse <- function(x, quantity = "ssb", ...) {
  rows <- x$trajectories[x$trajectories$quantity == quantity, ]
  cases <- do.call(paste, c(unname(rows[seq_len(match("rule", names(rows)))]), sep = ", "))
  before <- panels(min(length(unique(cases)), 9))
  on.exit(graphics::par(before))
  for (case in unique(cases)) {
    one <- rows[cases == case, ]
    band(one$year, one$median, one$p05, one$p95, xlab = "Year", ylab = titles[quantity], main = case, ...)
  }
  invisible(x)
}
