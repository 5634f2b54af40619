package org.otolith.core.estimator.vpa.model;

import static org.otolith.core.settings.Form.choice;

import java.util.Arrays;
import java.util.Optional;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.Key;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;

/** What a VPA, which takes the kill as known, does where it is not. A fleet kills nothing outside its own years and ages. */
public enum MissingCatch {
    /** Along a straight line between the nearest known years at that age; level before the first and after the last. */
    INTERPOLATE,
    ZERO,
    REFUSE;

    public static final Key<MissingCatch> KEY = Key.of(
            "missing_catch",
            choice("'missing_catch' rule", values()),
            INTERPOLATE,
            "What a missing catch is taken as.");

    /** What every VPA needs and these data lack. */
    public Optional<String> unmetRequirement(StockData data) {
        if (!data.hasAges()) {
            return Optional.of("a catch at age");
        }
        if (data.years().size() < 3 || data.ages().size() < 3) {
            return Optional.of("at least 3 years and 3 ages");
        }
        if (hasGaps(data.biology().naturalMortality().valuesCarriedOn(data.years(), data.ages()))) {
            return Optional.of("a natural mortality at every age in every year");
        }
        if (this == REFUSE && countMissing(data) > 0) {
            return Optional.of("the kill at every age in every year, or another rule for " + KEY);
        }
        for (Fleet fleet : data.fleets()) {
            for (double kill : fleet.kill().valuesOn(data.years(), data.ages())) {
                if (kill > 0) {
                    return Optional.empty();
                }
            }
        }
        return Optional.of("a kill at age with values above zero");
    }

    /** The data with every fleet's kill known in every cell. */
    public StockData complete(StockData data) {
        if (!hasGaps(data.totalKill())) {
            return data;
        }
        return data.withSeries(
                data.fleets().stream()
                        .map(fleet -> fleet.withKill(complete(fleet.kill(), data)))
                        .toList(),
                data.surveys());
    }

    private Table complete(Table kill, StockData data) {

        return Table.tabulate(data.years(), data.ages(), (year, age) -> {
            if (!Double.isNaN(kill.at(year, age))) {
                return kill.at(year, age);
            }
            return this == INTERPOLATE && kill.years().contains(year) ? interpolate(kill, year, age) : 0;
        });
    }

    private static double interpolate(Table kill, int year, int age) {
        int before = nearestKnown(kill, year, age, -1);
        int after = nearestKnown(kill, year, age, 1);
        double earlier = kill.at(before, age);
        double later = kill.at(after, age);
        if (Double.isNaN(earlier)) {
            return Double.isNaN(later) ? 0 : later;
        }
        return Double.isNaN(later) ? earlier : earlier + (later - earlier) * (year - before) / (after - before);
    }

    private static int nearestKnown(Table kill, int from, int age, int step) {
        int year = from;
        while (kill.years().contains(year) && Double.isNaN(kill.at(year, age))) {
            year += step;
        }
        return year;
    }

    /** Notes the rule, and how much of the data as they were given it touched. */
    public void describe(StockData data, VpaDetails notes) {
        notes.setting(KEY, Form.id(this));
        long missing = countMissing(data);
        if (missing > 0) {
            notes.warn("Missing catch values, which were "
                    + (this == ZERO ? "taken as zero" : "interpolated between years") + " and then treated as exact: "
                    + missing + ".");
        }
    }

    private static long countMissing(StockData data) {
        return data.fleets().stream()
                .flatMapToDouble(fleet -> Arrays.stream(fleet.kill().values()))
                .filter(Double::isNaN)
                .count();
    }

    private static boolean hasGaps(double[] values) {
        for (double value : values) {
            if (Double.isNaN(value)) {
                return true;
            }
        }
        return false;
    }
}
