package org.otolith.events.live;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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

    /** Those of deleted stocks too, whose assessments must not pass to a namesake. */
    private final Set<String> ids = new HashSet<>();

    private final Map<String, LiveStock> byId = new ConcurrentHashMap<>();

    private record Feed(String stock, int partition) {}

    /** What the entry did; empty if it could not be applied, or had been already. */
    public Optional<Receipt> apply(StockEntry entry) {
        LiveStock stock = stocks.get(entry.stock());
        if (entry instanceof StockEntry.Registration registration) {
            if (stock != null) {
                return stock.register(registration.snapshot(), registration.replace(), entry.acceptedAt());
            }
            LiveStock added = new LiveStock(newId(entry.stock()), registration.snapshot(), entry.acceptedAt());
            byId.put(added.id(), added);
            stocks.put(entry.stock(), added);
            return Optional.of(new Receipt(entry.stock(), 1, true, 0, 0));
        }
        if (stock == null) {
            return Optional.empty();
        }
        if (entry instanceof StockEntry.Settings settings) {
            return stock.choose(settings.choices(), entry.acceptedAt());
        }
        if (entry instanceof StockEntry.Confirmation confirmation) {
            return Optional.of(stock.confirm(confirmation.place(), entry.acceptedAt()));
        }
        if (entry instanceof StockEntry.Renaming renaming) {
            return rename(stock, renaming.name());
        }
        if (entry instanceof StockEntry.Deletion) {
            stocks.remove(stock.name());
            byId.remove(stock.id());
            return Optional.of(stock.unchanged());
        }
        return observe(stock, (StockEntry.Observations) entry);
    }

    /** The name itself, unless some stock has had that id. */
    private String newId(String name) {
        String id = name;
        for (int count = 2; !ids.add(id); count++) {
            id = name + "#" + count;
        }
        return id;
    }

    private Optional<Receipt> rename(LiveStock stock, String name) {
        if (name.equals(stock.name())) {
            return Optional.of(stock.unchanged());
        }
        if (stocks.putIfAbsent(name, stock) != null) {
            return Optional.empty();
        }
        stocks.remove(stock.name());
        return Optional.of(stock.rename(name));
    }

    private Optional<Receipt> observe(LiveStock stock, StockEntry.Observations entry) {
        StockEntry.Relayed position = entry.relayed();
        if (position != null && hasRelayed(entry.stock(), position)) {
            return Optional.empty();
        }
        if (position != null) {
            relayed.merge(new Feed(entry.stock(), position.partition()), position, StockEntry.Relayed::then);
        }
        return Optional.of(stock.apply(entry.rows(), position == null ? "rest" : "kafka", entry.acceptedAt()));
    }

    /** Whether this message of the public topic is in the log. Taking it again could undo a later correction. */
    public boolean hasRelayed(String stock, StockEntry.Relayed message) {
        StockEntry.Relayed reached = relayed.get(new Feed(stock, message.partition()));
        return reached != null && reached.covers(message);
    }

    public Optional<LiveStock> find(String name) {
        return Optional.ofNullable(stocks.get(StockName.normal(name)));
    }

    /** Empty if it has been deleted. */
    public Optional<LiveStock> withId(String id) {
        return Optional.ofNullable(byId.get(id));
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
        // Each name is read once, since it may change during the sort.
        return byId.values().stream()
                .map(stock -> Map.entry(stock.name(), stock))
                .sorted(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .toList();
    }
}
