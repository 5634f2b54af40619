#!/usr/bin/env Rscript
# Measures Otolith's speed and memory against the same model in TMB, all in one run.
# Run from the project's folder on an idle machine. Needs R with TMB, a C++ compiler and GNU time
# (on Debian: apt-get install r-cran-tmb g++ make time). Exits with 1 if a target is missed.
source("benchmarks/tmb.R")

work <- "target/benchmark"
dir.create(work, recursive = TRUE, showWarnings = FALSE)
java <- if (nzchar(Sys.getenv("JAVA_HOME"))) file.path(Sys.getenv("JAVA_HOME"), "bin", "java") else "java"

run <- function(command, ...) {
  log <- file.path(work, "last.log")
  if (system2(command, c(...), stdout = log, stderr = log) != 0) stop(command, " failed; see ", log, call. = FALSE)
  readLines(log)
}

benchmark <- function(class, ...) {
  classpath <- "core/target/classes:core/target/test-classes:cli/target/quarkus-app/lib/main/*"
  run(java, "@cli/jvm.options", "-cp", shQuote(classpath), paste0("org.otolith.core.", class), ...)
}

# CPU-seconds of one kaa-constant fit in each program. They take turns, so that a change of pace touches both.
time_fits <- function(turns = 3) {
  cases <- file.path(work, "cases.txt")
  do.call(rbind, lapply(seq_len(turns), function(turn) {
    ours <- benchmark("estimator.catchatage.FitBenchmark", cases)
    data.frame(otolith = as.numeric(ours), time_tmb(cases, work))
  }))
}

# Core-seconds that the host has withheld from this virtual machine: Linux's steal time, kept in hundredths of a second.
# They lengthen a run and look like idle cores, so they are printed beside its time.
stolen_seconds <- function() {
  if (file.exists("/proc/stat")) as.numeric(scan("/proc/stat", "", nlines = 1, quiet = TRUE)[9]) / 100 else NA
}

# The whole command: broker, four services, summaries and files, which are all in its one process.
time_study <- function(replicates) {
  data <- tempfile("otolith")
  on.exit(unlink(data, recursive = TRUE))
  used <- file.path(work, "time.txt")
  stolen_before <- stolen_seconds()
  run("/usr/bin/time", "-o", used, "-f", shQuote("%e %U %S %M"), "./otolith", "run", "studies/walleye.yaml",
      "--replicates", replicates, "--workers", 2, "--data", data, "--out", file.path(data, "out"))
  stolen_s <- stolen_seconds() - stolen_before
  figures <- scan(used, quiet = TRUE)
  summary <- read.csv(file.path(data, "out", "retrospective.csv"))
  kept <- list.files(file.path(data, c("kafka", "aggregator")), recursive = TRUE, full.names = TRUE)
  data.frame(replicates, fits = sum(summary$replicates[summary$quantity == "ssb"]), wall_s = figures[1],
             cpu_s = figures[2] + figures[3], stolen_s, peak_mb = round(figures[4] / 1024),
             disk_mb = round(sum(file.size(kept)) / 2^20))
}

invisible(run("./mvnw", "--batch-mode", "--projects", "core", "test-compile"))
invisible(run("./otolith", "--version"))
fits <- time_fits()
others <- read.table(text = benchmark("OtherFitsBenchmark"), col.names = c("name", "seconds"))
study <- do.call(rbind, lapply(c(100, 500, 1000), time_study))

tmb <- median(fits$seconds)
added <- function(column, from, to) (study[to, column] - study[from, column]) / (study$fits[to] - study$fits[from])
results <- data.frame(
  measure = c("TMB's CPU over Otolith's, one kaa-constant fit",
              "TMB's CPU a fit over the whole study's CPU per added fit",
              "cores busy with two workers, over the added fits",
              "time at 1,000 replicates over twice that at 500",
              "peak memory at 1,000 replicates, MB",
              "largest difference between the two programs' optima"),
  value = c(median(fits$seconds / fits$otolith), tmb / added("cpu_s", 1, 3), added("cpu_s", 1, 3) / added("wall_s", 1, 3),
            study$wall_s[3] / (2 * study$wall_s[2]), study$peak_mb[3], max(fits$largest_gap)),
  least = c(40, 40, 1.8, 0, 0, 0),
  most = c(Inf, Inf, Inf, 1.1, 1430, 1e-6))
allowed <- c(scaa = 3, synthesis = 0.5, adapt = 0.1, "stepwise-vpa" = 0.1, "production-niss" = 25)
results <- rbind(results, data.frame(measure = paste("one", others$name, "fit, in TMB fits"), value = others$seconds / tmb,
                                     least = 0, most = allowed[others$name]))
results$met <- results$value >= results$least & results$value <= results$most

cat(sprintf("\nOne fit, over %d data sets: Otolith %.3f ms, TMB %.1f ms. Whole study: %.3f ms per added fit.\n\n",
            fits$cases[1], 1000 * median(fits$otolith), 1000 * tmb, 1000 * added("cpu_s", 1, 3)))
print(study, row.names = FALSE)
cat("\n", sprintf("%-58s %9.3g  %s\n", results$measure, results$value, ifelse(results$met, "met", "MISSED")), sep = "")
quit(status = if (all(results$met)) 0 else 1)
