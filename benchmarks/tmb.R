# Fits the data sets that FitBenchmark wrote with TMB and nlminb, from the same starting values.
# Returns the CPU-seconds of one fit (taping counted, compiling not) and how far the optima differ.
time_tmb <- function(cases_file, work) {
  source_file <- file.path(work, "kaa_constant.cpp")
  if (!file.exists(source_file)) {
    file.copy("benchmarks/kaa_constant.cpp", source_file)
    TMB::compile(source_file, flags = "-O2", libtmb = FALSE)
  }
  dyn.load(TMB::dynlib(file.path(work, "kaa_constant")))
  cases <- as.matrix(read.table(cases_file))
  sizes <- c(optimum = 1, lambda = 1, kill = 200, survey = 210,
             log_cohort = 30, log_fishing = 20, log_selectivity = 8, log_catchability = 9)
  stopifnot(ncol(cases) == sum(sizes))
  inputs <- lapply(seq_len(nrow(cases)), function(row) {
    split(unname(cases[row, ]), factor(rep(names(sizes), sizes), names(sizes)))
  })
  fit <- function(input) {
    data <- list(log_kill = log(matrix(input$kill, ncol = 10, byrow = TRUE)),
                 log_survey = log(matrix(input$survey, ncol = 10, byrow = TRUE)),
                 natural = c(0.8, 0.45, rep(0.24, 8)), lambda = input$lambda,
                 selectivity_of_age = c(0:2, -1L, -1L, 3:7))
    model <- TMB::MakeADFun(data, input[5:8], DLL = "kaa_constant", silent = TRUE)
    nlminb(model$par, model$fn, model$gr, control = list(iter.max = 1000, eval.max = 2000))$objective - input$optimum
  }
  invisible(lapply(inputs[1:20], fit))
  rounds <- 3
  used <- system.time(for (round in seq_len(rounds)) gaps <- vapply(inputs, fit, numeric(1)))
  list(seconds = (used[["user.self"]] + used[["sys.self"]]) / rounds / length(inputs),
       largest_gap = max(abs(gaps)), cases = length(inputs))
}
