\name{assess}
\alias{assess}
\alias{check_stock}
\alias{refpts}
\title{Check and assess a stock, and estimate its reference points}
\description{
\code{check_stock} says what Otolith reads from a stock. \code{assess} estimates how large the stock is and how hard it is
fished, and gives catch options. \code{refpts} estimates its reference points by simulation.
}
\usage{
check_stock(stock, ..., indices = NULL, settings = list(), quiet = FALSE)
assess(stock, ..., indices = NULL, settings = list(),
       out = tempfile("otolith-"), quiet = FALSE)
refpts(stock, ..., indices = NULL, settings = list(),
       out = tempfile("otolith-"), quiet = FALSE)
}
\arguments{
\item{stock}{A path, a list of matrices or data frames, or an \code{FLStock}: see \link{otolith_stock}.}
\item{\dots}{Named settings. \code{estimator} chooses the method, and \code{catch} adds catch options to \code{assess}.
  Any key of \file{stock.yaml} or of its section \code{assessment} is laid over the stock's own, such as
  \code{fbar = 2:4}, \code{peels = 0} or \code{reference_points = list(blim = 60000)}.}
\item{indices}{The \code{FLIndices} that go with an \code{FLStock}.}
\item{settings}{The same settings as a list. A named argument comes before an entry of the same name.}
\item{out}{The folder for the result's files. The default is deleted when R ends.}
\item{quiet}{Whether to hide the messages on progress. Warnings are never hidden.}
}
\details{
Otolith's warnings are raised as warnings of class \code{otolith_warning}. Input that it refuses raises an error of class
\code{otolith_refusal}, and a fit that fails or runs away raises one of class \code{otolith_failure}.
}
\value{
A list with a data frame for each CSV file that the command wrote, named like the file with \code{_} for \code{-}.
\code{assess} gives \code{estimates}, \code{comparison}, \code{at_age}, \code{residuals}, \code{catch_options},
\code{status}, \code{leave_out} and \code{mortality_profile}.
\code{refpts} gives \code{points}, \code{equilibrium} and \code{stock_recruit}. Both have their JSON file as
\code{details}, and the \code{folder}. All three have the \code{warnings}, and the printed \code{text}.
}
\seealso{\link{otolith_result} for the methods.}
\examples{
if (!is.null(find_otolith(required = FALSE))) {
  fit <- assess(example_path(), peels = 0, jitters = 0)
  tail(fit$estimates)
}
}
