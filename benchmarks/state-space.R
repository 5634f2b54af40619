#!/usr/bin/env Rscript
# Measures the state-space estimator against SAM, and its growth with years. Needs ../shared, and what speed.R needs.
# SAM itself is not run. Its fit to North Sea cod was measured to cost 240 of the TMB fits of speed.R, which are timed here,
# and its other fits are scaled by their recorded times. Exits with 1 if a target is missed.
source("benchmarks/tmb.R")

tmb_fits_in_sam <- 240
work <- "target/benchmark"
dir.create(work, recursive = TRUE, showWarnings = FALSE)
java <- if (nzchar(Sys.getenv("JAVA_HOME"))) file.path(Sys.getenv("JAVA_HOME"), "bin", "java") else "java"
classpath <- "core/target/classes:core/target/test-classes:cli/target/quarkus-app/lib/main/*"
stopifnot(system2("./otolith", "--version") == 0)
stopifnot(system2("./mvnw", c("--batch-mode", "--quiet", "--projects", "core", "test-compile")) == 0)

benchmark <- function(class, ...) {
  lines <- system2(java, c("@cli/jvm.options", "-cp", shQuote(classpath), paste0("org.otolith.core.estimator.", class), ...),
                   stdout = TRUE)
  if (!is.null(attr(lines, "status"))) stop(class, " failed", call. = FALSE)
  lines
}

cases <- file.path(work, "cases.txt")
invisible(benchmark("catchatage.FitBenchmark", cases))
before <- time_tmb(cases, work)$seconds
ours <- read.table(text = benchmark("statespace.StateSpaceBenchmark"), col.names = c("case", "seconds", "bytes", "failed", "fits"))
tmb <- mean(c(before, time_tmb(cases, work)$seconds))

sam <- read.csv("../shared/reference/state-space/cases.csv")
fits <- merge(ours, sam, sort = FALSE)
fits$sam_s <- tmb_fits_in_sam * tmb * fits$sam_cpu_s / sam$sam_cpu_s[sam$case == "nscod"]
cat(sprintf("\nOne TMB fit takes %.2f ms. Fits from moved starting values, with standard errors:\n\n", 1000 * tmb))
print(with(fits, data.frame(case, ms = round(1000 * seconds, 1), tmb_fits = round(seconds / tmb, 2),
                            sam_ms = round(1000 * sam_s), times_faster = round(sam_s / seconds), failed, fits)), row.names = FALSE)

refit <- ours[ours$case == "refit", ]
cat(sprintf("\nA refit of North Sea cod with one more year takes %.1f ms; %d of %d failed.\n\n",
            1000 * refit$seconds, refit$failed, refit$fits))

growth <- ours[startsWith(ours$case, "years-"), ]
growth$years <- as.numeric(sub("years-", "", growth$case))
print(with(growth, data.frame(years, ms = round(1000 * seconds, 1), ms_a_year = round(1000 * seconds / years, 3),
                              mb = round(bytes / 2^20, 1), kb_a_year = round(bytes / 1024 / years, 1), failed)), row.names = FALSE)

last_over_first <- function(values) values[length(values)] / values[1]
linear <- with(growth, last_over_first(seconds / years) < 1.5 && last_over_first(bytes / years) < 1.5)
quit(status = if (all(fits$sam_s / fits$seconds >= 20) && linear) 0 else 1)
