# Turning named settings into the command's arguments.

# These are keys of stock.yaml's section 'assessment', and may be given without that heading.
assessment_keys <- c(
  "advice", "bootstrap", "confirmed", "estimators", "harvest", "jitters", "other_structures", "peels",
  "reference_points", "seed", "zeros"
)

# Those settings that the command has an option for become options. The others are laid over stock.yaml.
as_arguments <- function(settings, options) {
  is_option <- names(settings) %in% options
  given <- Map(as_option, names(settings)[is_option], settings[is_option])
  rest <- settings[!is_option]
  nested <- names(rest) %in% assessment_keys
  if (any(nested)) {
    rest <- utils::modifyList(rest[!nested], list(assessment = rest[nested]))
  }
  c(unlist(given, use.names = FALSE), if (length(rest) > 0) paste0("--set=", as_yaml(rest)))
}

as_option <- function(name, value) {
  if (is.list(value) || anyNA(value)) {
    fail("otolith_refusal", paste0("'", name, "' must be numbers or text, with no NA."))
  }
  if (name %in% c("data", "out")) {
    value <- path.expand(value)
  }
  if (is.numeric(value)) {
    value <- format(value, scientific = FALSE, digits = 15, trim = TRUE, decimal.mark = ".")
  }
  paste0("--", name, "=", value)
}

# JSON is YAML. A run of years or ages, such as 2:4, is written by its ends.
as_yaml <- function(settings) {
  with_spans <- function(value, key) {
    if (is.list(value)) {
      keys <- if (is.null(names(value))) rep("", length(value)) else names(value)
      return(stats::setNames(Map(with_spans, value, keys), names(value)))
    }
    is_span <- grepl("(^|_)(years|ages|fbar)$", key) && is.numeric(value) && length(value) > 1
    if (is_span && (length(value) == 2 || all(diff(value) == 1))) {
      return(list(first = value[[1]], last = value[[length(value)]]))
    }
    value
  }
  enc2utf8(as.character(jsonlite::toJSON(with_spans(settings, ""), auto_unbox = TRUE, digits = NA, pretty = TRUE)))
}

# Named arguments come before the list's entries of the same name.
merge_settings <- function(settings, named) {
  for (part in list(settings, named)) {
    if (!is.list(part) || !is_named(part)) {
      fail("otolith_refusal", "Every setting needs a name, as in peels = 3 or settings = list(peels = 3).")
    }
  }
  Filter(Negate(is.null), utils::modifyList(settings, named))
}

is_named <- function(entries) {
  length(entries) == 0 || (!is.null(names(entries)) && all(nzchar(names(entries))) && !anyDuplicated(names(entries)))
}
