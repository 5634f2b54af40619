# The functions that users call, each of which runs one command.

run_options <- c("replicates", "seed", "workers", "data", "server", "aggregator")
study_tables <- c("summary", "by-year", "retrospective", "trends", "fits", "ranking", "selection", "set-aside")
loop_tables <- c("performance", "trajectories", "set-aside")

check_stock <- function(stock, ..., indices = NULL, settings = list(), quiet = FALSE) {
  ran <- run_on_stock("check", stock, indices, merge_settings(settings, list(...)), character(), quiet)
  structure(ran, class = c("otolith_check", "otolith_result"))
}

assess <- function(stock, ..., indices = NULL, settings = list(), out = tempfile("otolith-"), quiet = FALSE) {
  settings <- merge_settings(settings, list(..., out = out))
  ran <- run_on_stock("assess", stock, indices, settings, c("estimator", "catch", "out"), quiet)
  tables <- c(
    "estimates", "comparison", "at-age", "residuals", "catch-options", "status", "leave-out", "mortality-profile"
  )
  result(ran, "otolith_assessment", out, tables, "assessment.json")
}

refpts <- function(stock, ..., indices = NULL, settings = list(), out = tempfile("otolith-"), quiet = FALSE) {
  settings <- merge_settings(settings, list(..., out = out))
  ran <- run_on_stock("refpts", stock, indices, settings, c("estimator", "seed", "out"), quiet)
  found <- result(ran, "otolith_refpts", out, c("equilibrium", "stock-recruit"), "reference-points.json")
  found$points <- points_table(found$details)
  found
}

crosstest <- function(stock, ..., indices = NULL, settings = list(), out = tempfile("otolith-"), quiet = FALSE) {
  settings <- merge_settings(settings, list(..., out = out))
  ran <- run_on_stock("crosstest", stock, indices, settings, c("estimator", "with", "out", run_options), quiet)
  result(ran, "otolith_study", out, study_tables)
}

mse <- function(stock, ..., indices = NULL, settings = list(), out = tempfile("otolith-"), quiet = FALSE) {
  settings <- merge_settings(settings, list(..., out = out))
  ran <- run_on_stock("mse", stock, indices, settings, c("estimator", "years", "rule", "out", run_options), quiet)
  result(ran, "otolith_mse", out, loop_tables)
}

run_study <- function(study, ..., settings = list(), out = tempfile("otolith-"), quiet = FALSE) {
  settings <- merge_settings(settings, list(..., out = out))
  unknown <- setdiff(names(settings), c("out", run_options))
  if (length(unknown) > 0) {
    fail("otolith_refusal", paste0(
      "'", unknown[1], "' belongs in the study file. Here you can set ", paste(run_options, collapse = ", "), "."
    ))
  }
  ran <- run_command(c("run", absolute(study), as_arguments(settings, names(settings))), quiet)
  # The folder may also hold the files of an earlier run of the other kind.
  written <- file.mtime(file.path(out, c("summary.csv", "performance.csv")))
  if (which.max(written) == 2) {
    return(result(ran, "otolith_mse", out, loop_tables))
  }
  result(ran, "otolith_study", out, study_tables)
}

run_on_stock <- function(command, stock, indices, settings, options, quiet) {
  folder <- tempfile("stock-")
  on.exit(unlink(folder, recursive = TRUE))
  run_command(c(command, stock_path(stock, indices, folder), as_arguments(settings, options)), quiet)
}
