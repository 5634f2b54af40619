\name{find_otolith}
\alias{find_otolith}
\alias{example_path}
\title{Find the otolith command and its examples}
\description{
The command is taken from \code{options(otolith.command)}, or else from the environment variable \env{OTOLITH}, or else from
the \env{PATH}. To install it, unpack Otolith's release archive or clone its repository. It needs Java 17 or later.
}
\usage{
find_otolith(required = TRUE)
example_path(name = "example-stock")
}
\arguments{
\item{required}{Whether it is an error if the command is absent.}
\item{name}{A stock or a study in the folder \file{studies} beside the command.}
}
\value{A path, or \code{NULL} if the command is absent and not required.}
\examples{
find_otolith(required = FALSE)
}
