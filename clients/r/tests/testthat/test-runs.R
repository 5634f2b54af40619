test_that("an interrupt stops the command, and the same call resumes the run", {
  skip_without_command()
  data <- tempfile()
  run <- function() run_study(example_path("short.yaml"), replicates = 500, data = data)
  interrupt_once_running <- function(condition) {
    if (grepl("[0-9]% ", conditionMessage(condition))) {
      tools::pskill(Sys.getpid(), tools::SIGINT)
    }
    invokeRestart("muffleMessage")
  }
  ended <- tryCatch(
    withCallingHandlers(run(), message = interrupt_once_running),
    interrupt = function(...) "interrupted"
  )
  expect_equal(ended, "interrupted")
  expect_false(any(grepl(data, system2("ps", c("-A", "-ww", "-o", "args="), stdout = TRUE), fixed = TRUE)))

  said <- capture_messages(study <- run())
  expect_match(said, "Resuming short", all = FALSE)
  expect_match(said, "100%", all = FALSE)
  expect_setequal(summary(study)$replicates, 500)
  expect_setequal(study$summary$kill_cv, c(0.05, 0.3))
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  expect_identical(plot(study), study)
})

test_that("a cross-test and a closed loop run on a server", {
  skip_without_command()
  arguments <- c("serve", "--port", "0", "--kafka-port", "0", "--data", tempfile())
  server <- processx::process$new(find_otolith(), arguments, stdout = "|", stderr = "2>&1")
  on.exit(server$kill_tree())
  address <- character()
  while (length(address) == 0 && server$is_alive()) {
    server$poll_io(500)
    lines <- server$read_output_lines()
    address <- regmatches(lines, regexpr("http://[a-z0-9.]+:[0-9]+", lines))
  }
  settings <- list(server = address[1], replicates = 2)
  tested <- crosstest(example_path(), settings = settings, years = list(first = 2012), quiet = TRUE)
  expect_true(all(c("scaa", "adapt") %in% tested$summary$estimator))

  rules <- c("no-fishing", "ices")
  loop <- suppressWarnings(mse(example_path(), settings = settings, years = 3, rule = rules, quiet = TRUE))
  catch <- summary(loop)[summary(loop)$statistic == "catch", ]
  expect_equal(catch$value == 0, catch$rule == "no-fishing")
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off(), add = TRUE)
  expect_identical(plot(loop), loop)
})
