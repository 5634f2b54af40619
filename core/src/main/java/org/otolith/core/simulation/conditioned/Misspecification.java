package org.otolith.core.simulation.conditioned;

import static org.otolith.core.settings.Form.integer;
import static org.otolith.core.settings.Form.mapping;
import static org.otolith.core.settings.Form.number;

import org.otolith.core.numeric.Elementary;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.simulation.ModelKeys;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Table;

/** How a conditioned operating model departs from the fit that it was made from. */
record Misspecification(
        Span period,
        double selectivityShift,
        double catchabilityTrend,
        double indexPower,
        double assumedMortality,
        double reportedCatch) {

    private static final Range SHIFT = new Range(-10, 10, "a number of ages from -10 to 10");
    private static final Range TREND = new Range(-0.5, 0.5, "from -0.5 to 0.5; write 3% a year as 0.03");

    private static final Range MULTIPLE = new Range(0.1, 10, "a multiple from 0.1 to 10; write 70% as 0.7");

    private static final Key<Integer> YEARS =
            Key.of("years", integer(1, ModelKeys.MOST_YEARS), 10, "The last years of catch, over which things drift.");
    private static final Key<Double> CATCHABILITY =
            Key.of("catchability_trend", number(TREND), 0.0, "Yearly growth, as a fraction.");
    private static final Key<Double> POWER =
            Key.of("index_power", number(0.01, 5), 1.0, "The power of abundance in every index.");
    private static final Key<Double> REPORTED =
            Key.of("reported_catch", number(MULTIPLE), 1.0, "The share reported in the last year.");
    private static final Key<Double> SELECTIVITY = Key.of(
            "selectivity_shift", number(SHIFT), 0.0, "Ages by which F has moved to older fish by the last year.");
    private static final Key<Double> MORTALITY =
            Key.of("assumed_mortality", number(MULTIPLE), 1.0, "The M that estimators are given, over the true M.");
    static final Key<Setting> WITHOUT_AGES = key(YEARS, CATCHABILITY, POWER, REPORTED);
    static final Key<Setting> WITH_AGES = key(YEARS, CATCHABILITY, POWER, REPORTED, SELECTIVITY, MORTALITY);

    private static Key<Setting> key(Key<?>... keys) {
        return Key.of("departure", mapping(keys), Setting.EMPTY, "How the truth departs from the fit.");
    }

    static Misspecification read(Setting given, Span years) {
        int length =
                YEARS.isIn(given) ? YEARS.at(given).integer(1, years.size()) : Math.min(YEARS.in(given), years.size());
        return new Misspecification(
                new Span(years.last() - length + 1, years.last()),
                SELECTIVITY.in(given),
                CATCHABILITY.in(given),
                POWER.in(given),
                MORTALITY.in(given),
                REPORTED.in(given));
    }

    private int yearsInto(int year) {
        return Math.max(0, year - period.first() + 1);
    }

    double catchability(int year) {
        return Elementary.exp(yearsInto(year) * Elementary.log(1 + catchabilityTrend));
    }

    /** A fleet whose catchability grows needs less effort for the same F. */
    Table effort(Table fitted) {
        return Table.tabulate(fitted.years(), fitted.ages(), (year, age) -> fitted.at(year, age) / catchability(year));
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
        return truth.withMortalityTimes(assumedMortality);
    }
}
