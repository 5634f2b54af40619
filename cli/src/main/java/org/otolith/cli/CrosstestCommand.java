package org.otolith.cli;

import picocli.CommandLine.Command;

/** {@code otolith crosstest}. */
@Command(name = "crosstest", hidden = true)
final class CrosstestCommand {}
