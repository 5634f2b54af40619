package org.otolith.cli.stock;

import java.nio.file.Path;
import java.util.function.Function;
import org.otolith.cli.client.StockClient;
import org.otolith.core.io.TextFiles;
import org.otolith.core.live.Receipt;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code otolith stock update}. */
@Command(name = "update", description = "Add, correct or retract values, and say what that changed.")
final class StockUpdateCommand extends StockChangeCommand {

    private static final int MOST_BYTES = 8 << 20;

    @Parameters(index = "1", paramLabel = "FILE", description = "CSV or JSON rows of series, year, age and value.")
    private Path file = Path.of("");

    @Override
    Function<StockClient, Receipt> prepare(String stock) {
        String rows = TextFiles.read(file, MOST_BYTES);
        return client -> client.observe(stock, String.valueOf(file.getFileName()), rows);
    }
}
