package org.otolith.cli;

import picocli.CommandLine.Command;

/** {@code otolith stock}. */
@Command(name = "stock", hidden = true)
final class StockCommand {}
