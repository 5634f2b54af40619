\name{otolith_stock}
\alias{otolith_stock}
\title{Ways to give a stock}
\description{A stock can be given as files, as R's own tables, or as the objects of FLR.}
\section{A path}{A folder of data files, a \file{stock.yaml}, an ASAP3 file, a workbook or a table, as for the command.}
\section{A list}{
The names are keys of \file{stock.yaml}: \code{catch}, \code{catch_weight}, \code{stock_weight}, \code{natural_mortality},
\code{maturity}, \code{surveys}, \code{fleets} and so on.

A table is a matrix with years and ages as its labels, either way round, or a data frame in any layout that Otolith reads
from CSV, or a vector named by years. Biology may also be one number, or one for each age.

\code{surveys} is a named list. Each entry is a table, or a list with the table as \code{index} and the survey's other keys,
such as \code{timing}. \code{fleets} is alike, with the table as \code{catch}.
}
\section{A data frame}{One table that holds the whole stock, such as the columns \code{year}, \code{catch} and \code{index}.}
\section{An FLStock}{
Its catch, weights, natural mortality, maturity, mortality before spawning, landings and discards, plus group and Fbar ages
are used. Each of the \code{indices} gives its \code{index} and timing. An object that is split by unit, season, area or
iteration is refused.
}
\examples{
if (!is.null(find_otolith(required = FALSE))) {
  rows <- function(file) read.csv(file.path(example_path(), file))
  catch <- rows("catch.csv")
  spring <- subset(rows("surveys.csv"), survey == "spring")
  biology <- rows("biology.csv")
  check_stock(list(
    catch = with(catch, tapply(catch, list(year, age), sum)),
    stock_weight = biology$stock_weight,
    maturity = biology$maturity,
    natural_mortality = 0.2,
    surveys = list(spring = list(index = spring[-1], timing = 0.2))
  ))
}
}
