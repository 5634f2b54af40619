package org.otolith.core.live;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A stock and every version of its data. Whoever applies the same changes in the same order has the same versions, so these
 * rules are part of the stored format: a change to them would renumber the versions of stocks that exist.
 */
public final class LiveStock {

    private final String id;
    private final List<DataVersion> versions = new ArrayList<>();
    private final Map<DataCell, DataRow> rows = new HashMap<>();
    private volatile String name;
    private StockSnapshot registered;
    private StockChoices chosen;
    private SeriesCatalogue catalogue;
    private boolean changedSinceRegistered;

    public LiveStock(StockSnapshot stock, Instant at) {
        this(stock.name(), stock, at);
    }

    public LiveStock(String id, StockSnapshot stock, Instant at) {
        this.id = id;
        name = stock.name();
        registered = stock;
        chosen = StockChoices.of(stock);
        catalogue = new SeriesCatalogue(stock.data());
        versions.add(new DataVersion(1, at, "registration", stock, null, Map.of()));
    }

    /** What its assessments are kept under. It outlasts a change of name, and no other stock ever has it. */
    public String id() {
        return id;
    }

    public String name() {
        return name;
    }

    public synchronized Receipt rename(String other) {
        name = other;
        return unchanged();
    }

    /** The receipt of a request that made no version. */
    public synchronized Receipt unchanged() {
        return new Receipt(name, versions.size(), false, 0, 0);
    }

    /** Declares a value, or a year of values, to be right. That holds until a row changes it, or the stock starts afresh. */
    public synchronized Receipt confirm(DataCell place, Instant at) {
        if (at(versions.size()).isConfirmed(place)) {
            return unchanged();
        }
        changedSinceRegistered = true;
        versions.add(new DataVersion(versions.size() + 1, at, "confirmation", null, null, Map.of(), place));
        return new Receipt(name, versions.size(), true, 0, 0);
    }

    /** Takes the stock's files again. Empty if they differ from those registered and may not replace them. */
    public synchronized Optional<Receipt> register(StockSnapshot stock, boolean replace, Instant at) {
        if (stock.assessesAs(registered) && !(replace && changedSinceRegistered)) {
            return Optional.of(unchanged());
        }
        if (!replace) {
            return Optional.empty();
        }
        registered = stock;
        chosen = StockChoices.of(stock);
        catalogue = new SeriesCatalogue(stock.data());
        rows.clear();
        changedSinceRegistered = false;
        versions.add(new DataVersion(versions.size() + 1, at, "registration", stock, null, Map.of()));
        return Optional.of(new Receipt(name, versions.size(), true, 0, 0));
    }

    /** Changes the settings and keeps the data. Empty if they do not suit the stock, which may just have been replaced. */
    public synchronized Optional<Receipt> choose(StockChoices choices, Instant at) {
        if (!choices.suit(registered.data())) {
            return Optional.empty();
        }
        boolean differ = !choices.equals(chosen);
        if (differ) {
            chosen = choices;
            changedSinceRegistered = true;
            versions.add(new DataVersion(versions.size() + 1, at, "settings", null, choices, Map.of()));
        }
        return Optional.of(new Receipt(name, versions.size(), differ, 0, 0));
    }

    /** Applies rows in order. They make a version only if some value ends up different. */
    public synchronized Receipt apply(List<DataRow> arrived, String source, Instant at) {
        Map<DataCell, Double> before = new HashMap<>();
        int superseded = 0;
        for (DataRow row : arrived) {
            DataRow held = rows.get(row.cell());
            if (held != null && held.revision() > row.revision()) {
                superseded++;
            } else {
                before.putIfAbsent(row.cell(), value(row.cell()));
                rows.put(row.cell(), row);
            }
        }
        Map<DataCell, Double> changed = new HashMap<>();
        before.forEach((cell, old) -> {
            if (Double.compare(old, value(cell)) != 0) {
                changed.put(cell, value(cell));
            }
        });
        if (!changed.isEmpty()) {
            changedSinceRegistered = true;
            versions.add(new DataVersion(versions.size() + 1, at, source, null, null, Map.copyOf(changed)));
        }
        return new Receipt(name, versions.size(), !changed.isEmpty(), changed.size(), superseded);
    }

    private double value(DataCell cell) {
        DataRow row = rows.get(cell);
        return row != null
                ? row.value()
                : catalogue.named(cell.series()).map(series -> series.at(cell)).orElse(Double.NaN);
    }

    public synchronized SeriesCatalogue catalogue() {
        return catalogue;
    }

    public synchronized DataVersion newest() {
        return versions.get(versions.size() - 1);
    }

    public synchronized List<DataVersion> versions() {
        return List.copyOf(versions);
    }

    /** The data as they stood at a version, counted from 1. */
    public VersionData at(int number) {
        List<DataVersion> all = versions();
        Map<DataCell, Double> values = new HashMap<>();
        StockChoices choices = null;
        List<DataCell> confirmed = new ArrayList<>();
        for (int index = number - 1; ; index--) {
            DataVersion version = all.get(index);
            if (version.registered() != null) {
                return new VersionData(
                        name,
                        choices == null ? version.registered() : choices.applyTo(version.registered()),
                        values,
                        confirmed);
            }
            DataCell place = version.confirmed();
            if (place != null && values.keySet().stream().noneMatch(place::covers)) {
                confirmed.add(0, place);
            }
            choices = choices == null ? version.choices() : choices;
            version.values().forEach(values::putIfAbsent);
        }
    }
}
