package org.otolith.cli;

import picocli.CommandLine.Command;

/** {@code otolith serve}. */
@Command(name = "serve", hidden = true)
final class ServeCommand {}
