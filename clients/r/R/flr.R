# FLR's objects as the list that stock.R writes. Only their slots are read, so FLCore is no dependency.

flr_slots <- c(
  catch = "catch.n", catch_weight = "catch.wt", stock_weight = "stock.wt", natural_mortality = "m", maturity = "mat",
  f_before_spawning = "harvest.spwn", m_before_spawning = "m.spwn"
)

from_flr <- function(stock, indices) {
  parts <- lapply(flr_slots, flr_matrix, object = stock)
  if (any(flr_matrix(stock, "discards.n") > 0, na.rm = TRUE)) {
    parts$landed_fraction <- flr_matrix(stock, "landings.n") / parts$catch
    parts$landings_weight <- flr_matrix(stock, "landings.wt")
    parts$discards_weight <- flr_matrix(stock, "discards.wt")
  }
  parts <- Filter(function(values) !all(is.na(values)), parts)
  parts$plus_group <- !is.na(stock@range[["plusgroup"]])
  parts$fbar <- known(stock@range[c("minfbar", "maxfbar")])
  parts$name <- if (isTRUE(nzchar(stock@name))) stock@name
  if (!is.null(indices)) {
    indices <- if (is.list(indices)) indices else stats::setNames(list(indices), c(indices@name, "index")[1])
    parts$surveys <- stats::setNames(lapply(seq_along(indices), function(i) flr_survey(indices[[i]])), names(indices))
  }
  parts
}

flr_survey <- function(index) {
  survey <- list(index = flr_matrix(index, "index"))
  survey$timing <- known(index@range[c("startf", "endf")])
  if (methods::is(index, "FLIndexBiomass")) {
    survey$measure <- "biomass"
    survey$ages <- known(index@range[c("min", "max")])
  }
  survey
}

known <- function(values) {
  if (!anyNA(values)) unname(values)
}

# An FLQuant has the dimensions age, year, unit, season, area and iteration.
flr_matrix <- function(object, slot) {
  values <- methods::slot(object, slot)@.Data
  labels <- dimnames(methods::slot(object, slot))
  split <- names(labels)[-(1:2)][lengths(labels)[-(1:2)] > 1]
  if (length(split) > 0) {
    fail("otolith_refusal", paste0("The slot '", slot, "' is split by ", split[1], ". Combine them, or choose one."))
  }
  matrix(as.numeric(values), nrow = length(labels[[1]]), dimnames = list(age = labels[[1]], year = labels[[2]]))
}
