package org.otolith.cli.stock;

import java.util.Objects;
import java.util.function.Function;
import org.otolith.cli.client.Backend;
import org.otolith.cli.client.StockClient;
import org.otolith.cli.command.Subcommand;
import org.otolith.core.live.Receipt;
import org.otolith.core.live.StockName;
import org.otolith.events.api.StockStatus;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that changes a live stock, and then waits for its assessment. */
abstract class StockChangeCommand extends Subcommand {

    @Parameters(index = "0", paramLabel = "NAME", description = "The live stock's name.")
    private String name = "";

    @Option(names = "--no-wait", description = "End once the change is stored, without waiting for the assessment.")
    boolean noWait;

    /** Reads and checks the input before any service starts, and returns the request that sends it. */
    abstract Function<StockClient, Receipt> prepare(String stock);

    @Override
    public final Integer call() {
        String stock = StockName.checked(name);
        Function<StockClient, Receipt> request = prepare(stock);
        try (Backend backend = connect()) {
            StockClient client = new StockClient(backend);
            Receipt receipt = request.apply(client);
            out().println(StockText.of(receipt));
            if (noWait) {
                return DONE;
            }
            err().println("Waiting for the assessment...");
            StockStatus status = display()
                    .during("Waiting for the assessment", () -> client.awaitAssessment(stock, receipt.version()));
            String text = StockText.of(Objects.requireNonNullElse(status.failure(), status.assessment()))
                    + StockText.staleness(status);
            boolean registered = receipt.created() && this instanceof StockAddCommand;
            out().println("\n" + (text + (registered ? StockText.series(client.series(stock)) : "")).stripTrailing());
            return status.failure() == null ? DONE : FAILED;
        }
    }
}
