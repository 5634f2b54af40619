package org.otolith.events.live;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.otolith.core.live.LiveStock;
import org.otolith.core.live.Receipt;
import org.otolith.core.live.StockName;
import org.otolith.core.settings.Suggestions;
import org.otolith.events.StockEntry;
import org.otolith.events.api.ProblemException;

/** Every live stock, as it follows from the log's entries in order. Each process that reads them has the same versions. */
public final class StockBook {

    private final Map<String, LiveStock> stocks = new ConcurrentHashMap<>();
    private final Map<Feed, StockEntry.Relayed> relayed = new ConcurrentHashMap<>();

    private record Feed(String stock, int partition) {}

    /** What the entry did; empty if it could not be applied, or had been already. */
    public Optional<Receipt> apply(StockEntry entry) {
        LiveStock stock = stocks.get(entry.stock());
        if (entry instanceof StockEntry.Registration registration) {
            if (stock != null) {
                return stock.register(registration.snapshot(), registration.replace(), entry.acceptedAt());
            }
            stocks.put(entry.stock(), new LiveStock(registration.snapshot(), entry.acceptedAt()));
            return Optional.of(new Receipt(entry.stock(), 1, true, 0, 0));
        }
        if (entry instanceof StockEntry.Settings settings) {
            return stock == null ? Optional.empty() : stock.choose(settings.choices(), entry.acceptedAt());
        }
        StockEntry.Observations observations = (StockEntry.Observations) entry;
        StockEntry.Relayed position = observations.relayed();
        if (stock == null || (position != null && hasRelayed(entry.stock(), position))) {
            return Optional.empty();
        }
        if (position != null) {
            relayed.merge(new Feed(entry.stock(), position.partition()), position, StockEntry.Relayed::then);
        }
        return Optional.of(stock.apply(observations.rows(), position == null ? "rest" : "kafka", entry.acceptedAt()));
    }

    /** Whether this message of the public topic is in the log. Taking it again could undo a later correction. */
    public boolean hasRelayed(String stock, StockEntry.Relayed message) {
        StockEntry.Relayed reached = relayed.get(new Feed(stock, message.partition()));
        return reached != null && reached.covers(message);
    }

    public Optional<LiveStock> find(String name) {
        return Optional.ofNullable(stocks.get(StockName.normal(name)));
    }

    /** The stock, or a problem with status 404. */
    public LiveStock get(String name) {
        return find(name)
                .orElseThrow(() -> new ProblemException(
                        404,
                        "No such stock",
                        "There is no stock " + Suggestions.quote(name) + ". 'otolith stock list' lists them."));
    }

    /** In order of name. */
    public List<LiveStock> all() {
        return stocks.values().stream()
                .sorted(Comparator.comparing(LiveStock::name))
                .toList();
    }
}
