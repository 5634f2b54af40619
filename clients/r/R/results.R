# Reading the command's files, and the methods that show them.

result <- function(ran, class, folder, tables, json = NULL) {
  files <- stats::setNames(file.path(folder, paste0(tables, ".csv")), chartr("-", "_", tables))
  found <- lapply(files[which(file.size(files) > 0)], read_table)
  if (!is.null(json)) {
    found$details <- jsonlite::read_json(file.path(folder, json), simplifyVector = TRUE)
  }
  structure(c(found, ran, folder = normalizePath(folder)), class = c(class, "otolith_result"))
}

# An empty cell is a missing figure. The command puts an apostrophe before text that looks like a formula.
read_table <- function(file) {
  table <- utils::read.csv(file, check.names = FALSE, colClasses = "character", na.strings = "", encoding = "UTF-8")
  table[] <- lapply(table, function(column) {
    if (all(is.na(column))) {
      return(as.numeric(column))
    }
    if (all(column %in% c("true", "false", NA))) {
      return(as.logical(column))
    }
    typed <- utils::type.convert(column, as.is = TRUE, na.strings = character())
    if (is.numeric(typed)) typed else sub("^'(\\s*[-=+@])", "\\1", column)
  })
  table
}

points_table <- function(details) {
  ids <- names(details$basis)
  figure <- function(values) vapply(ids, function(id) c(values[[id]], NA_real_)[1], numeric(1), USE.NAMES = FALSE)
  data.frame(
    point = ids, value = figure(details), error = figure(details$monte_carlo_errors),
    basis = unlist(details$basis, use.names = FALSE)
  )
}

open_report <- function(x) {
  if (is.null(x$folder)) {
    fail("otolith_refusal", "This result has no report.")
  }
  report <- file.path(x$folder, "report.html")
  # browseURL hands its argument to a shell, so nothing but plain characters may be left in it.
  parts <- strsplit(enc2utf8(report), "/", fixed = TRUE)[[1]]
  utils::browseURL(paste0("file://", paste(utils::URLencode(parts, reserved = TRUE, repeated = TRUE), collapse = "/")))
  invisible(report)
}

print.otolith_result <- function(x, ...) {
  writeLines(x$text)
  invisible(x)
}

summary.otolith_assessment <- function(object, ...) {
  estimates <- object$estimates
  quantities <- setdiff(grep("_(low|high)$", names(estimates), invert = TRUE, value = TRUE), "year")
  do.call(rbind, lapply(quantities, function(quantity) {
    last <- utils::tail(estimates[!is.na(estimates[[quantity]]), ], 1)
    data.frame(
      quantity = rep(quantity, nrow(last)), year = last$year, estimate = last[[quantity]],
      low = last[[paste0(quantity, "_low")]], high = last[[paste0(quantity, "_high")]]
    )
  }))
}

summary.otolith_refpts <- function(object, ...) object$points

summary.otolith_study <- function(object, ...) object$summary

summary.otolith_mse <- function(object, ...) object$performance

coef.otolith_assessment <- function(object, ...) {
  vapply(object$details$parameters, function(value) c(value, NA_real_)[1], numeric(1))
}

coef.otolith_refpts <- function(object, ...) stats::setNames(object$points$value, object$points$point)

residuals.otolith_assessment <- function(object, kind = c("fitted", "one-step", "process"), ...) {
  kind <- match.arg(kind)
  if (!kind %in% object$residuals$kind) {
    fail("otolith_refusal", paste0("This fit by ", object$details$estimator, " has no ", kind, " residuals."))
  }
  data.frame(object$residuals[object$residuals$kind == kind, c("series", "year", "age", "residual")], row.names = NULL)
}

# Only these estimators minimise a negative log likelihood.
# The AIC of scaa is a conditional one, and does not give the number of parameters.
logLik.otolith_assessment <- function(object, ...) {
  details <- object$details
  if (!grepl("^(scaa|state-space|production-(observation|kalman|niss))$", details$estimator)) {
    fail("otolith_refusal", paste0("The objective of ", details$estimator, " is no log likelihood."))
  }
  counted <- details$estimator != "scaa" && !is.null(details$aic)
  structure(
    -details$objective,
    df = if (counted) round(details$aic / 2 - details$objective) else NA_real_,
    nobs = sum(object$residuals$kind == "fitted"), class = "logLik"
  )
}
