package org.otolith.core.estimator.catchatage;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Values;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Span;

/**
 * The settings of a {@link FleetScaa}.
 *
 * @param stock those of the stock as a whole, which hold for each fleet unless it has its own
 * @param fleets each fleet's own, by its name
 * @param held standard deviations that are held at an earlier estimate, by their names
 */
record FleetSettings(Values stock, Map<String, Values> fleets, Map<String, Double> held) {

    /** The user's settings over a preset's. */
    static FleetSettings read(Values preset, Setting given) {
        return new FleetSettings(
                preset.plus(Values.read(given, FleetKeys.OF_STOCK)),
                new TreeMap<>(FleetKeys.FLEETS.in(given)),
                Map.of());
    }

    /** Those that hold for a fleet; or, for null, those of the stock. */
    Values of(@Nullable Fleet fleet) {
        return fleet == null ? stock : stock.plus(fleets.getOrDefault(fleet.name(), Values.NONE));
    }

    /** With some of a fleet's settings changed; or, for null, some of the stock's. */
    FleetSettings with(@Nullable Fleet fleet, Values changes) {
        if (fleet == null) {
            return new FleetSettings(stock.plus(changes), fleets, held);
        }
        Map<String, Values> changed = new TreeMap<>(fleets);
        changed.merge(fleet.name(), changes, Values::plus);
        return new FleetSettings(stock, changed, held);
    }

    boolean hasCurve() {
        return !stock.get(FleetKeys.RECRUITMENT).equals("free");
    }

    boolean estimatesMortality() {
        return stock.get(FleetKeys.NATURAL_MORTALITY_SD) > 0;
    }

    /** A factor in each year: a listed value holds until the next, and earlier years have 1. */
    double[] factors(Fleet fleet, Key<NavigableMap<Integer, Double>> key, Span years) {
        NavigableMap<Integer, Double> fromYear = of(fleet).find(key).orElseGet(TreeMap::new);
        return IntStream.rangeClosed(years.first(), years.last())
                .mapToObj(fromYear::floorEntry)
                .mapToDouble(entry -> entry == null ? 1 : entry.getValue())
                .toArray();
    }

    /** Every choice, and every number that a preset or the user gave. */
    Map<String, String> used() {
        Map<String, String> used = new TreeMap<>();
        Values.defaults(
                        FleetKeys.SELECTIVITY,
                        FleetKeys.VARIANCES,
                        FleetKeys.RECRUITMENT,
                        FleetKeys.TOTALS,
                        FleetKeys.TOTALS_IN,
                        FleetKeys.AGES)
                .plus(stock)
                .describe("", used);
        fleets.forEach((name, own) -> own.describe("fleets." + name + ".", used));
        held.forEach((name, sd) -> Values.of(FleetKeys.factor(name), sd).describe("held.", used));
        return used;
    }
}
