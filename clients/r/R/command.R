# Finding the command, and running it.

# The lines of standard error that say how far the work has got.
progress_line <- paste0(
  "^ *[0-9]+% |",
  "^(Assessing|Building|Fitting|Reading|Resuming|Running|Simulating|Starting|Summarising|Wrote)([ :]|[.]{3})"
)
warning_mark <- "^[ -]*(WARNING |Warning: )"

find_otolith <- function(required = TRUE) {
  chosen <- c(getOption("otolith.command"), Sys.getenv("OTOLITH"))
  wanted <- path.expand(c(chosen[nzchar(chosen)], "otolith")[1])
  found <- if (basename(wanted) == wanted) unname(Sys.which(wanted)) else wanted
  if (utils::file_test("-f", found) && utils::file_test("-x", found)) {
    return(normalizePath(found))
  }
  if (required) {
    fail("otolith_missing", paste0(
      "The command '", wanted, "' was not found. To install it, you need Java 17 or later. Unpack Otolith's release ",
      "archive, or clone its repository. Then give the path of the file 'otolith' there in the environment variable ",
      "OTOLITH or in options(otolith.command = ), or put its folder on the PATH."
    ))
  }
  NULL
}

example_path <- function(name = "example-stock") {
  normalizePath(file.path(dirname(find_otolith()), "studies", name), mustWork = TRUE)
}

fail <- function(class, message) {
  stop(errorCondition(message, class = c(class, "otolith_error")))
}

# Returns the lines of standard output. The arguments go to the process as they are, with no shell between.
run_command <- function(arguments, quiet) {
  output <- tempfile()
  # Java decodes file names by the locale, so it must have the same one as R.
  child <- processx::process$new(
    find_otolith(), arguments,
    stdout = output, stderr = "|", encoding = "UTF-8", env = c("current", LC_ALL = Sys.getlocale("LC_CTYPE"))
  )
  on.exit(stop_child(child))
  on.exit(unlink(output), add = TRUE)
  said <- follow(child, quiet)
  conclude(child$get_exit_status(), readLines(output, encoding = "UTF-8"), said, quiet)
}

# Shows progress until the process ends, and returns whatever else it wrote to standard error.
follow <- function(child, quiet) {
  said <- character()
  while (child$is_incomplete_error()) {
    child$poll_io(200)
    lines <- child$read_error_lines()
    progress <- grepl(progress_line, lines)
    if (!quiet && any(progress)) {
      message(paste(lines[progress], collapse = "\n"))
    }
    said <- c(said, lines[!progress])
  }
  child$wait()
  said
}

# After an interrupt, the command is asked to end first, so that it closes its broker and the run can be resumed.
stop_child <- function(child) {
  if (child$is_alive()) {
    child$signal(15L)
    child$wait(30000)
    child$kill_tree()
  }
}

conclude <- function(status, printed, said, quiet) {
  # Warnings that follow a refusal are its possible causes, and stay in its message.
  is_warning <- grepl(warning_mark, said)
  raised <- if (status == 0) is_warning else cumsum(!is_warning) == 0
  warnings <- unique(sub(warning_mark, "", c(said[raised], grep(warning_mark, unwrap(printed), value = TRUE))))
  for (text in warnings) {
    warning(warningCondition(text, class = "otolith_warning"))
  }
  rest <- paste(said[!raised], collapse = "\n")
  if (status != 0) {
    reason <- if (nzchar(rest)) rest else c(warnings, paste0("Otolith ended with the status ", status, "."))[1]
    fail(if (status == 2) "otolith_refusal" else "otolith_failure", reason)
  }
  if (!quiet && nzchar(rest)) {
    message(rest)
  }
  list(text = printed, warnings = warnings)
}

# The command wraps a long note, and indents what follows its first line by four spaces.
unwrap <- function(lines) {
  starts <- cumsum(!grepl("^    [^ ]", lines))
  vapply(split(trimws(lines), starts), paste, character(1), collapse = " ", USE.NAMES = FALSE)
}
