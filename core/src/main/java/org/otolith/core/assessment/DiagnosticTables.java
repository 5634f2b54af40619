package org.otolith.core.assessment;

import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.otolith.core.diagnostics.Influence;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.estimator.FittedSeries;
import org.otolith.core.estimator.Residuals;
import org.otolith.core.io.CsvWriter;
import org.otolith.core.io.Decimals;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Table;

/** The tables of the leave-out fits, the profile over M and the residuals: rounded for reading, and in full as CSV. */
public final class DiagnosticTables {

    private static final List<Quantity> QUANTITIES =
            List.of(Quantity.SSB, Quantity.BIOMASS, Quantity.FBAR, Quantity.RECRUITMENT);

    /** The count, mean and standard deviation of some residuals. */
    public record Moments(long count, double mean, double sd) {

        public static Moments of(Table residuals) {
            double[] values =
                    Arrays.stream(residuals.values()).filter(Double::isFinite).toArray();
            double mean = Arrays.stream(values).average().orElse(Double.NaN);
            double squares = Arrays.stream(values)
                    .map(value -> (value - mean) * (value - mean))
                    .sum();
            return new Moments(
                    values.length, mean, values.length < 2 ? Double.NaN : Math.sqrt(squares / (values.length - 1)));
        }
    }

    private DiagnosticTables() {}

    /** A fit's estimate; NaN if it has none, or is no assessment. */
    public static double estimate(Fit fit, Quantity quantity, int year) {
        Series series = fit.estimates().get(quantity);
        return series == null || !fit.status().isAssessment() ? Double.NaN : series.at(year);
    }

    /** Those that have rows. Estimates are of the last year with catch. */
    static List<FitDetails.Listing> listings(Fit base, int year, Influence influence, Residuals residuals) {
        Quantity size = MethodAssessment.stockSize(base.estimates().keySet());
        Quantity rate = size == Quantity.SSB ? Quantity.FBAR : Quantity.F_OVER_FMSY;
        List<String> columns = List.of(size.id() + " in " + year, "ratio", rate.id() + " in " + year);
        Function<Fit, List<String>> cells = fit -> List.of(
                Listings.readable(estimate(fit, size, year)),
                Listings.places(estimate(fit, size, year) / estimate(base, size, year), 2),
                Listings.readable(estimate(fit, rate, year)));
        List<List<String>> leftOut = new ArrayList<>();
        influence
                .leftOut()
                .forEach((survey, fit) ->
                        leftOut.add(row(cells.apply(fit), survey, fit.status().id())));
        List<List<String>> profile = new ArrayList<>();
        influence
                .profile()
                .forEach((multiple, fit) -> profile.add(row(
                        cells.apply(fit),
                        Decimals.fixed(multiple, 2),
                        fit.status().id(),
                        Listings.places(influence.rise(fit), 2))));
        List<List<String>> summaries = new ArrayList<>();
        residuals.oneStep().forEach((name, table) -> summaries.add(moments("one step ahead", name, table)));
        residuals.process().forEach((name, table) -> summaries.add(moments("process", name, table)));
        return Stream.of(
                        new FitDetails.Listing("Each survey left out", row(columns, "without", "status"), leftOut, 2),
                        new FitDetails.Listing(
                                "Profile over natural mortality",
                                row(columns, "M times", "status", "objective above lowest"),
                                profile,
                                2),
                        new FitDetails.Listing(
                                "Residuals (mean 0 and s.d. 1 if the model is right)",
                                List.of("kind", "of", "count", "mean", "s.d."),
                                summaries,
                                2))
                .filter(listing -> !listing.rows().isEmpty())
                .toList();
    }

    private static List<String> row(List<String> rest, String... first) {
        return Stream.concat(Stream.of(first), rest.stream()).toList();
    }

    private static List<String> moments(String kind, String name, Table residuals) {
        Moments moments = Moments.of(residuals);
        return List.of(
                kind,
                name,
                Long.toString(moments.count()),
                Listings.places(moments.mean(), 2),
                Listings.places(moments.sd(), 2));
    }

    /** {@code leave-out.csv}: the first estimator's series without each survey. */
    public static void writeLeftOut(Assessment assessment, Writer out) {
        CsvWriter csv = header(out, "without");
        assessment
                .main()
                .influence()
                .leftOut()
                .forEach((survey, fit) -> rows(csv, () -> csv.text(List.of(survey)), fit, assessment));
    }

    /** {@code mortality-profile.csv}: its series under each multiple of M. */
    public static void writeProfile(Assessment assessment, Writer out) {
        CsvWriter csv = header(out, "multiple");
        assessment
                .main()
                .influence()
                .profile()
                .forEach((multiple, fit) -> rows(csv, () -> csv.significant(multiple), fit, assessment));
    }

    private static CsvWriter header(Writer out, String change) {
        CsvWriter csv = new CsvWriter(out);
        csv.text(row(QUANTITIES.stream().map(Quantity::id).toList(), change, "status", "objective", "year"))
                .endRow();
        return csv;
    }

    private static void rows(CsvWriter csv, Runnable change, Fit fit, Assessment assessment) {
        Series size = fit.estimates().get(assessment.main().stockSize());
        Span years = size == null ? assessment.data().years() : size.years();
        for (int year = years.first(); year <= years.last(); year++) {
            change.run();
            csv.text(List.of(fit.status().id())).significant(fit.objective()).whole(year);
            for (Quantity quantity : QUANTITIES) {
                csv.significant(estimate(fit, quantity, year));
            }
            csv.endRow();
        }
    }

    /** {@code residuals.csv}: the first estimator's residuals of every kind, in standard deviations. */
    public static void writeResiduals(Assessment assessment, Writer out) {
        CsvWriter csv = new CsvWriter(out);
        csv.text(List.of("kind", "series", "year", "age", "residual")).endRow();
        MethodAssessment main = assessment.main();
        for (FittedSeries series : main.details().map(FitDetails::series).orElse(List.of())) {
            Table observed = series.observed();
            rows(csv, "fitted", series.name(), Table.tabulate(observed.years(), observed.ages(), series::residual));
        }
        main.residuals().oneStep().forEach((name, table) -> rows(csv, "one-step", name, table));
        main.residuals().process().forEach((name, table) -> rows(csv, "process", name, table));
    }

    private static void rows(CsvWriter csv, String kind, String name, Table table) {
        for (int year = table.years().first(); year <= table.years().last(); year++) {
            for (int age = table.ages().first(); age <= table.ages().last(); age++) {
                if (Double.isFinite(table.at(year, age))) {
                    csv.text(List.of(kind, name))
                            .whole(year)
                            .whole(age)
                            .significant(table.at(year, age))
                            .endRow();
                }
            }
        }
    }
}
