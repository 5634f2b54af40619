# Writing a stock that is held in R as the files that the command reads.

# Returns the path of the stock, which is written to the folder unless it is a path already.
stock_path <- function(stock, indices, folder) {
  if (is.character(stock) && length(stock) == 1 && is.null(indices)) {
    return(absolute(stock))
  }
  write_stock(as_parts(stock, indices), folder)
}

as_parts <- function(stock, indices) {
  if (isS4(stock) && methods::is(stock, "FLStock")) {
    stock <- from_flr(stock, indices)
  } else if (!is.null(indices)) {
    fail("otolith_refusal", "'indices' goes with an FLStock. In a list, give the indices as 'surveys'.")
  }
  if (!is.list(stock) || !is_named(stock)) {
    fail("otolith_refusal", "A stock is a path, a data frame, a named list of matrices or data frames, or an FLStock.")
  }
  stock
}

write_stock <- function(stock, folder) {
  dir.create(folder)
  settings <- if (is.data.frame(stock)) list(data = write_table(stock, "stock", folder)) else write_parts(stock, folder)
  text <- as_yaml(utils::modifyList(list(name = "stock"), settings))
  writeLines(text, file.path(folder, "stock.yaml"), useBytes = TRUE)
  folder
}

# So that a path that starts with a dash is not taken for an option.
absolute <- function(path) {
  path <- path.expand(path)
  if (startsWith(path, "/")) path else file.path(getwd(), path)
}

# Each table becomes a file, whose name takes its place in the settings. All else is a setting as it stands.
write_parts <- function(stock, folder) {
  for (key in intersect(c("surveys", "fleets"), names(stock))) {
    if (is_table(stock[[key]])) {
      next
    }
    if (!is_named(stock[[key]])) {
      fail("otolith_refusal", paste0("Each of the '", key, "' needs a name of its own."))
    }
    files <- paste0(key, "-", seq_along(stock[[key]]))
    stock[[key]] <- Map(write_series, stock[[key]], files, folder, if (key == "surveys") "file" else "catch")
  }
  # A single table of surveys names them itself, and is recognised by the name of its file.
  written <- write_tables(stock, "", folder)
  if (is_table(stock$surveys)) {
    written$surveys <- NULL
  }
  written
}

# A survey or fleet is a table, or a list of its settings with the table as 'index' or 'catch'.
write_series <- function(series, file, folder, key) {
  if (is_table(series)) {
    series <- stats::setNames(list(series), key)
  }
  names(series)[names(series) == "index"] <- key
  write_tables(series, paste0(file, "-"), folder)
}

write_tables <- function(entries, prefix, folder) {
  for (key in names(Filter(is_table, entries))) {
    if (!grepl("^[a-z_]+$", key)) {
      fail("otolith_refusal", paste0("'", key, "' is no key of stock.yaml. See ?otolith_stock for the names."))
    }
    entries[[key]] <- write_table(entries[[key]], paste0(prefix, key), folder)
  }
  entries
}

is_table <- function(value) {
  is.matrix(value) || is.data.frame(value) || (is.numeric(value) && are_years(names(value)))
}

are_years <- function(labels) {
  length(labels) > 0 && all(grepl("^X?[0-9]{4}$", labels))
}

write_table <- function(table, name, folder) {
  if (is.data.frame(table) && are_years(rownames(table)) && .row_names_info(table) > 0) {
    table <- as.matrix(table)
  }
  if (is.matrix(table)) {
    table <- as_long(table, name)
  } else if (!is.data.frame(table)) {
    table <- data.frame(year = names(table), value = unname(table))
  }
  quoted <- function(text) paste0("\"", gsub("\"", "\"\"", enc2utf8(as.character(text)), fixed = TRUE), "\"")
  # Seventeen digits give back the same number.
  cells <- lapply(table, function(column) if (is.numeric(column)) sprintf("%.17g", column) else quoted(column))
  file <- paste0(name, ".csv")
  lines <- c(paste(quoted(names(table)), collapse = ","), do.call(paste, c(unname(cells), sep = ",")))
  writeLines(lines, file.path(folder, file), useBytes = TRUE)
  file
}

# The years are the dimension that is named 'year', or whose labels are years.
as_long <- function(values, name) {
  labels <- dimnames(values)
  down <- which(tolower(names(labels)) == "year")
  if (length(down) == 0) {
    down <- which(vapply(labels, are_years, logical(1)))
  }
  if (length(down) != 1 || (is.null(labels[[3 - down]]) && dim(values)[3 - down] > 1)) {
    fail("otolith_refusal", paste0(
      "The matrix for '", name, "' needs its years and ages as labels, ",
      "as in dimnames = list(year = 2001:2020, age = 1:8)."
    ))
  }
  if (down == 2) {
    values <- t(values)
  }
  years <- sub("^X", "", rownames(values))
  if (ncol(values) == 1 && !isTRUE(grepl("[0-9]", colnames(values)))) {
    return(data.frame(year = years, value = c(values)))
  }
  data.frame(year = years[row(values)], age = sub("^X", "", colnames(values))[col(values)], value = c(values))
}
