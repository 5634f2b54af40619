\name{otolith_result}
\alias{otolith_result}
\alias{open_report}
\alias{print.otolith_result}
\alias{summary.otolith_assessment}
\alias{summary.otolith_refpts}
\alias{summary.otolith_study}
\alias{summary.otolith_mse}
\alias{plot.otolith_assessment}
\alias{plot.otolith_refpts}
\alias{plot.otolith_study}
\alias{plot.otolith_mse}
\alias{coef.otolith_assessment}
\alias{coef.otolith_refpts}
\alias{logLik.otolith_assessment}
\alias{residuals.otolith_assessment}
\title{Look at a result}
\description{
\code{open_report} opens a result's report in the browser, and \code{print} shows what the command printed.

\code{summary} gives a data frame: an assessment's last estimates with their limits, the reference points, a study's errors
in the final year, or the performance of harvest rules. \code{plot} draws the same kinds of result.

\code{coef} gives an assessment's parameters, or the reference points. \code{residuals} gives a data frame of
residuals in standard deviations, by series, year and age.

\code{logLik} applies to the estimators that maximise a likelihood: \code{state-space}, \code{scaa} and the production
models other than \code{production-total}. That of \code{scaa} has no count of parameters; its AIC is
\code{x$details$aic}.
}
\usage{
open_report(x)
\method{print}{otolith_result}(x, ...)
\method{summary}{otolith_assessment}(object, ...)
\method{plot}{otolith_assessment}(x, ...)
\method{plot}{otolith_study}(x, quantity = x$summary$quantity[1], ...)
\method{plot}{otolith_mse}(x, quantity = "ssb", ...)
\method{coef}{otolith_assessment}(object, ...)
\method{logLik}{otolith_assessment}(object, ...)
\method{residuals}{otolith_assessment}(object, kind = c("fitted", "one-step", "process"), ...)
}
\arguments{
\item{x, object}{A result.}
\item{kind}{The kind of residual. Only \code{state-space} has the last two.}
\item{quantity}{The quantity to draw.}
\item{\dots}{For \code{plot}, graphical parameters.}
}
\value{\code{open_report} returns the report's path, and \code{print} and \code{plot} return the result, all invisibly.}
\examples{
if (!is.null(find_otolith(required = FALSE))) {
  points <- refpts(example_path(), quiet = TRUE)
  coef(points)
  plot(points)
  if (interactive()) open_report(points)
}
}
