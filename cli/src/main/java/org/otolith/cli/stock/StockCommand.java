package org.otolith.cli.stock;

import picocli.CommandLine.Command;

/** {@code otolith stock}. */
@Command(
        name = "stock",
        description = "Keep a stock's assessment current as its data arrive.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {
            StockAddCommand.class,
            StockUpdateCommand.class,
            StockConfirmCommand.class,
            StockShowCommand.class,
            StockListCommand.class,
            StockHistoryCommand.class,
            StockRejectsCommand.class,
            StockRenameCommand.class,
            StockDeleteCommand.class
        })
public final class StockCommand {}
