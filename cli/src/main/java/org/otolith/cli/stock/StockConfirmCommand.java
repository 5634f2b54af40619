package org.otolith.cli.stock;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.otolith.cli.client.StockClient;
import org.otolith.core.live.Receipt;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code otolith stock confirm}. */
@Command(name = "confirm", description = "Declare flagged data to be right, which lifts the flag until they change.")
final class StockConfirmCommand extends StockChangeCommand {

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "PLACE",
            description = "As the flag gives it, such as: spring 2024 age 2")
    private List<String> place = new ArrayList<>();

    @Override
    Function<StockClient, Receipt> prepare(String stock) {
        return client -> client.confirm(stock, String.join(" ", place));
    }
}
