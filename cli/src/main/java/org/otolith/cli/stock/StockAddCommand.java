package org.otolith.cli.stock;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.otolith.cli.client.StockClient;
import org.otolith.core.io.ZipFiles;
import org.otolith.core.io.stock.StockArchive;
import org.otolith.core.io.stock.StockFiles;
import org.otolith.core.live.Receipt;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code otolith stock add}. */
@Command(name = "add", description = "Register a stock from its files, and assess it.")
final class StockAddCommand extends StockChangeCommand {

    @Parameters(index = "1", paramLabel = "PATH", description = "The stock's files, as for 'assess'.")
    private Path path = Path.of("");

    @Option(
            names = "--replace",
            description = "If the stock exists, start afresh from these files as its next version.")
    private boolean replace;

    @Override
    Function<StockClient, Receipt> prepare(String stock) {
        StockFiles files = noWait ? readStockAndWarn(path, List.of()) : readStock(path, List.of(), USE_RUN);
        byte[] zip = ZipFiles.pack(StockArchive.gather(path, files));
        return client -> client.register(stock, zip, replace);
    }
}
