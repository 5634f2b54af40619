package org.otolith.core.simulation.conditioned;

import java.util.Arrays;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.YamlReader;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Table;

/**
 * How a conditioned operating model departs from the fit that it was made from.
 *
 * @param period the last years of catch, over which whatever drifts does so
 * @param selectivityShift the ages by which the pattern of F has moved to older fish by the last year
 * @param catchabilityTrend the yearly growth of every catchability, as a fraction
 * @param indexPower the power of abundance in every index
 * @param assumedMortality the natural mortality that estimators are given, over the true one
 * @param reportedCatch the share of the catch that is reported in the last year
 */
record Misspecification(
        Span period,
        double selectivityShift,
        double catchabilityTrend,
        double indexPower,
        double assumedMortality,
        double reportedCatch) {

    private static final int USUAL_YEARS = 10;
    private static final Range SHIFT = new Range(-10, 10, "a number of ages from -10 to 10");
    private static final Range TREND = new Range(-0.5, 0.5, "from -0.5 to 0.5; write 3% a year as 0.03");
    private static final Range POWER = new Range(0.01, 5, "from 0.01 to 5");
    private static final Range MULTIPLE = new Range(0.1, 10, "a multiple from 0.1 to 10; write 70% as 0.7");

    /** Reads the {@code departure} of a model. */
    static Misspecification read(Setting model, Span years, boolean hasAges) {
        Setting given = model.find("departure").orElseGet(() -> YamlReader.read("defaults", "{}"));
        if (hasAges) {
            given.allowing(
                    "years",
                    "catchability_trend",
                    "index_power",
                    "reported_catch",
                    "selectivity_shift",
                    "assumed_mortality");
        } else {
            given.allowing("years", "catchability_trend", "index_power", "reported_catch");
        }
        int length = given.find("years")
                .map(value -> value.integer(1, years.size()))
                .orElse(Math.min(USUAL_YEARS, years.size()));
        return new Misspecification(
                new Span(years.last() - length + 1, years.last()),
                given.find("selectivity_shift")
                        .map(value -> value.number(SHIFT))
                        .orElse(0.0),
                given.find("catchability_trend")
                        .map(value -> value.number(TREND))
                        .orElse(0.0),
                given.find("index_power").map(value -> value.number(POWER)).orElse(1.0),
                given.find("assumed_mortality")
                        .map(value -> value.number(MULTIPLE))
                        .orElse(1.0),
                given.find("reported_catch")
                        .map(value -> value.number(MULTIPLE))
                        .orElse(1.0));
    }

    private int yearsInto(int year) {
        return Math.max(0, year - period.first() + 1);
    }

    double catchability(int year) {
        return Elementary.exp(yearsInto(year) * Elementary.log(1 + catchabilityTrend));
    }

    double reported(int year) {
        return 1 + (reportedCatch - 1) * yearsInto(year) / period.size();
    }

    /** F′[y,a] = F[y,a − shift], linear between ages and level beyond the youngest and the oldest. */
    double[] shifted(Table fishing) {
        int width = fishing.ages().size();
        double[] fitted = fishing.values();
        double[] moved = new double[fitted.length];
        for (int cell = 0; cell < moved.length; cell++) {
            int row = cell - cell % width;
            double shift = selectivityShift * yearsInto(fishing.years().first() + cell / width) / period.size();
            double from = Math.max(0, Math.min(width - 1, cell % width - shift));
            int below = (int) from;
            double step = fitted[row + Math.min(below + 1, width - 1)] - fitted[row + below];
            moved[cell] = fitted[row + below] + (from - below) * step;
        }
        return moved;
    }

    /** The biology that estimators are given. Mortality of a known cause stays as it is. */
    Biology assumed(Biology truth) {
        Table natural = truth.naturalMortality();
        Table extra = truth.extraMortality();
        double[] values = natural.values();
        double[] known = extra == null ? new double[values.length] : extra.values();
        Arrays.setAll(values, cell -> values[cell] + (assumedMortality - 1) * (values[cell] - known[cell]));
        return truth.withNaturalMortality(Table.of(natural.years(), natural.ages(), values));
    }
}
