\name{run_study}
\alias{run_study}
\alias{crosstest}
\alias{mse}
\title{Test estimators and harvest rules by simulation}
\description{
\code{run_study} runs a study file. \code{crosstest} tests the estimators on data simulated from a stock. \code{mse} tests
harvest rules in a closed loop, with the assessment refitted every year.
}
\usage{
run_study(study, ..., settings = list(),
          out = tempfile("otolith-"), quiet = FALSE)
crosstest(stock, ..., indices = NULL, settings = list(),
          out = tempfile("otolith-"), quiet = FALSE)
mse(stock, ..., indices = NULL, settings = list(),
    out = tempfile("otolith-"), quiet = FALSE)
}
\arguments{
\item{study}{The path of a study file.}
\item{\dots}{The command's options by name: \code{replicates}, \code{seed}, \code{workers}, \code{data}, \code{server} and
  \code{aggregator}. \code{crosstest} also has \code{estimator} and \code{with}, and \code{mse} has \code{estimator},
  \code{years} and \code{rule}. Those two take the stock's settings as \code{\link{assess}} does.}
\item{stock, indices, settings, out, quiet}{As for \code{\link{assess}}.}
}
\details{
The work runs on this machine, or on the deployment whose address is \code{server}. An interrupt stops the command and keeps
the fits that are done, and the same call then resumes the run. A run on a server goes on there.
}
\value{
A list with a data frame for each CSV file, the \code{folder}, the \code{warnings} and the printed \code{text}. A study has
\code{summary}, \code{by_year}, \code{retrospective}, \code{trends} and \code{fits}, and perhaps \code{ranking},
\code{selection} and \code{set_aside}. A closed loop has \code{performance} and \code{trajectories}.
}
\examples{
\donttest{
if (!is.null(find_otolith(required = FALSE))) {
  study <- run_study(example_path("short.yaml"), replicates = 10, data = tempfile())
  plot(study)
}
}
}
