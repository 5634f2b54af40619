skip_without_command <- function() {
  testthat::skip_if(is.null(find_otolith(required = FALSE)), "The otolith command is not installed")
}

quick <- list(peels = 0, jitters = 0, other_structures = FALSE)

# The example stock as matrices, with years down.
example_matrices <- function() {
  rows <- function(file) utils::read.csv(file.path(example_path(), file))
  wide <- function(table, column) tapply(table[[column]], table[c("year", "age")], sum)
  catch <- rows("catch.csv")
  surveys <- split(rows("surveys.csv"), ~survey)
  c(
    list(catch = wide(catch, "catch"), catch_weight = wide(catch, "catch_weight")),
    rows("biology.csv")[-1],
    list(surveys = lapply(surveys[c("spring", "autumn")], wide, "value"))
  )
}

# The fit that the command makes of the example's files when R has no part in it.
from_command <- local({
  folder <- NULL
  function() {
    if (is.null(folder)) {
      folder <<- tempfile()
      processx::run(find_otolith(), c("assess", example_path(), "--peels", "0", "--jitters", "0", "--out", folder))
    }
    utils::read.csv(file.path(folder, "estimates.csv"))
  }
})
