package org.otolith.core.estimator;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.core.io.TextTable;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.population.StateErrors;

/**
 * What an assessment shows of a fit beyond its estimates. The maps keep their order.
 *
 * @param parameters each estimated parameter by name
 * @param settings each of the method's settings by its key, as it was used, defaults included
 * @param logStandardErrors of the log of each estimate, by the delta method; empty unless asked for and obtainable
 * @param aic {@link Aic#NONE} where it does not apply
 * @param warnings sentences on what makes this fit doubtful, such as a parameter on a bound
 * @param tables anything further that is particular to the method
 * @param intervals of the posterior, if it was sampled
 * @param stateErrors for a forecast; present with the standard errors of most fits at age, and not sent between services
 */
public record FitDetails(
        Map<String, Double> parameters,
        Map<String, String> settings,
        List<FittedSeries> series,
        Map<Quantity, Series> logStandardErrors,
        Aic aic,
        List<String> warnings,
        List<Listing> tables,
        @Nullable Intervals intervals,
        @Nullable StateErrors stateErrors) {

    /** The details of a fit that sampled no posterior. */
    public FitDetails(
            Map<String, Double> parameters,
            Map<String, String> settings,
            List<FittedSeries> series,
            Map<Quantity, Series> logStandardErrors,
            Aic aic,
            List<String> warnings,
            List<Listing> tables) {
        this(parameters, settings, series, logStandardErrors, aic, warnings, tables, null, null);
    }

    public FitDetails withTable(Listing table) {
        List<Listing> more = Stream.concat(tables.stream(), Stream.of(table)).toList();
        return new FitDetails(
                parameters, settings, series, logStandardErrors, aic, warnings, more, intervals, stateErrors);
    }

    public FitDetails with(DeltaMethod.Errors errors) {
        return new FitDetails(
                parameters,
                settings,
                series,
                errors.logStandardErrors(),
                aic,
                warnings,
                tables,
                intervals,
                errors.state());
    }

    /** The 2.5% and 97.5% points of each estimate's posterior. */
    public record Intervals(Map<Quantity, Series> low, Map<Quantity, Series> high) {}

    /**
     * Akaike's criterion. Two values can be compared only if they have the same basis.
     *
     * @param basis the observations that the likelihood covers, in words, such as "catch and surveys at age"
     */
    public record Aic(double value, String basis) {

        public static final Aic NONE = new Aic(Double.NaN, "");
    }

    /** A table for the terminal and the report, its cells already formatted. The first {@code textColumns} hold text. */
    public record Listing(String title, List<String> header, List<List<String>> rows, int textColumns) {

        /** The title, and the table under it. */
        public String text() {
            TextTable table = new TextTable(textColumns).add(header);
            rows.forEach(table::add);
            return title + "\n" + table;
        }
    }
}
