package org.otolith.core.summary;

import java.io.Writer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.io.CsvWriter;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.study.OutputColumns;
import org.otolith.core.study.Scenario;
import org.otolith.core.study.Study;

/** Writes a study's CSV files. */
public final class ResultTables {

    private static final int PERCENT_PLACES = 3;
    private static final int FRACTION_PLACES = 5;

    private ResultTables() {}

    /** {@code summary.csv}: the errors in each quantity's final year. */
    public static void writeSummary(StudySummary summary, Writer out) {
        boolean limits = summary.study().limits();
        List<String> columns = new ArrayList<>(OutputColumns.SUMMARY);
        if (limits) {
            columns.addAll(OutputColumns.COVERAGE);
        }
        CsvWriter csv = header(summary.study(), columns, out);
        forEachQuantity(summary, (head, result, quantity) -> {
            errors(csv.text(head), result, quantity.finalYear());
            if (limits) {
                Coverage coverage = quantity.coverage();
                csv.whole(coverage.given())
                        .fixed(coverage.percent(), PERCENT_PLACES)
                        .fixed(coverage.standardError(), PERCENT_PLACES);
            }
            csv.endRow();
        });
        writeSetAside(summary, columns, csv);
    }

    /** Work that was set aside has no truth and so no errors, but it is still counted. */
    private static void writeSetAside(StudySummary summary, List<String> columns, CsvWriter csv) {
        for (MethodSummary result : summary.results()) {
            if (result.quantities().isEmpty() && result.problems().get(0).containsKey(FitStatus.SET_ASIDE)) {
                Scenario scenario = summary.study().scenarios().get(result.scenario());
                scenario.quantities().stream().sorted().forEach(quantity -> {
                    csv.text(scenario.levels())
                            .text(List.of(result.label(), quantity.id()))
                            .whole(result.replicates())
                            .whole(result.failed(0));
                    columns.stream()
                            .dropWhile(column -> !column.equals("mre"))
                            .forEach(statistic -> csv.significant(Double.NaN));
                    csv.endRow();
                });
            }
        }
    }

    /** {@code by-year.csv}: the errors in every year. */
    public static void writeByYear(StudySummary summary, Writer out) {
        CsvWriter csv = header(summary.study(), OutputColumns.BY_YEAR, out);
        forEachQuantity(summary, (head, result, quantity) -> {
            for (int y = 0; y < quantity.years().size(); y++) {
                ErrorStatistics errors = quantity.byYear().get(y);
                QuantitySummary.Agreement agreement = quantity.agreement().get(y);
                errors(csv.text(head).whole((long) quantity.years().first() + y), result, errors)
                        .fixed(1 + errors.mean() / 100, FRACTION_PLACES)
                        .significant(agreement.rmse())
                        .fixed(agreement.pee(), PERCENT_PLACES)
                        .fixed(agreement.relativeCorrelation(), FRACTION_PLACES)
                        .endRow();
            }
        });
    }

    /** {@code retrospective.csv}: the errors in the last year of each peel, and Mohn's rho over all peels. */
    public static void writeRetrospective(StudySummary summary, Writer out) {
        CsvWriter csv = header(summary.study(), OutputColumns.RETROSPECTIVE, out);
        forEachQuantity(summary, (head, result, quantity) -> {
            for (int number = 0; number < quantity.peels().size(); number++) {
                QuantitySummary.Peel peel = quantity.peels().get(number);
                csv.text(head)
                        .whole(number)
                        .whole(peel.mre().years().last())
                        .whole(result.replicates())
                        .whole(result.failed(number))
                        .fixed(peel.mre().last(), PERCENT_PLACES)
                        .fixed(peel.mare(), PERCENT_PLACES)
                        .fixed(peel.revision(), PERCENT_PLACES)
                        .fixed(quantity.mohnRho().value(), FRACTION_PLACES)
                        .fixed(quantity.mohnRho().standardError(), FRACTION_PLACES)
                        .endRow();
            }
        });
    }

    /** {@code trends.csv}: how well the slope of each series was recovered. */
    public static void writeTrends(StudySummary summary, Writer out) {
        CsvWriter csv = header(summary.study(), OutputColumns.TRENDS, out);
        forEachQuantity(summary, (head, result, quantity) -> {
            QuantitySummary.Trend trend = quantity.trend();
            if (!quantity.quantity().isConstant()) {
                csv.text(head)
                        .fixed(trend.truth(), PERCENT_PLACES)
                        .fixed(trend.estimate(), PERCENT_PLACES)
                        .fixed(trend.error(), PERCENT_PLACES)
                        .fixed(trend.absoluteError(), PERCENT_PLACES)
                        .fixed(trend.link(), FRACTION_PLACES)
                        .endRow();
            }
        });
    }

    /** {@code fits.csv}: every fit, with its estimates and the truth in its own final year, and then its figures. */
    public static void writeFits(StudySummary summary, FitSource source, Writer out) {
        Study study = summary.study();
        List<Quantity> quantities = study.quantities();
        List<String> figures = summary.figures();
        List<String> columns = new ArrayList<>(OutputColumns.fits(quantities));
        figures.forEach(name -> columns.add(study.factors().contains(name) ? "fit." + name : name));
        CsvWriter csv = header(study, columns, out);
        Map<FitStatus, CsvWriter.Cells> statuses = new EnumMap<>(FitStatus.class);
        for (int position = 0; position < study.scenarios().size(); position++) {
            Scenario scenario = study.scenarios().get(position);
            List<CsvWriter.Cells> heads = scenario.methods().stream()
                    .map(method -> head(scenario.levels(), List.of(method.label())))
                    .toList();
            source.forEachReplicate(position, fitted -> {
                for (int method = 0; method < heads.size(); method++) {
                    for (int peel = 0; peel <= study.size().peels(); peel++) {
                        Fit fit = fitted.fits().get(method).get(peel);
                        csv.text(heads.get(method))
                                .whole(fitted.replicate())
                                .whole(fitted.redraws())
                                .whole(peel)
                                .text(statuses.computeIfAbsent(
                                        fit.status(), status -> new CsvWriter.Cells(List.of(status.id()))));
                        estimates(csv, quantities, fit, fitted.truth(), peel);
                        figures.forEach(name -> csv.significant(fit.figure(name)));
                        csv.endRow();
                    }
                }
            });
        }
    }

    private static void estimates(
            CsvWriter csv, List<Quantity> quantities, Fit fit, Map<Quantity, Series> truth, int peel) {
        csv.significant(fit.objective()).significant(fit.gradient()).whole(fit.evaluations());
        for (Quantity quantity : quantities) {
            Series estimate = fit.estimates().get(quantity);
            Series actual = truth.get(quantity);
            csv.significant(estimate == null ? Double.NaN : estimate.last());
            csv.significant(
                    actual == null ? Double.NaN : actual.at(actual.years().last() - peel));
        }
    }

    private interface QuantityRows {
        void write(CsvWriter.Cells head, MethodSummary result, QuantitySummary quantity);
    }

    private static void forEachQuantity(StudySummary summary, QuantityRows rows) {
        for (MethodSummary result : summary.results()) {
            List<String> levels =
                    summary.study().scenarios().get(result.scenario()).levels();
            for (QuantitySummary quantity : result.quantities()) {
                rows.write(
                        head(levels, List.of(result.label(), quantity.quantity().id())), result, quantity);
            }
        }
    }

    private static CsvWriter errors(CsvWriter csv, MethodSummary result, ErrorStatistics errors) {
        return csv.whole(result.replicates())
                .whole(result.failed(0))
                .fixed(errors.mre().value(), PERCENT_PLACES)
                .fixed(errors.mre().standardError(), PERCENT_PLACES)
                .fixed(errors.mare().value(), PERCENT_PLACES)
                .fixed(errors.mare().standardError(), PERCENT_PLACES)
                .fixed(errors.mean(), PERCENT_PLACES)
                .fixed(errors.rmse(), PERCENT_PLACES)
                .fixed(errors.within20(), PERCENT_PLACES);
    }

    private static CsvWriter header(Study study, List<String> columns, Writer out) {
        CsvWriter csv = new CsvWriter(out);
        csv.text(head(study.factors(), List.of(OutputColumns.ESTIMATOR)))
                .text(columns)
                .endRow();
        return csv;
    }

    private static CsvWriter.Cells head(List<String> first, List<String> rest) {
        return new CsvWriter.Cells(Stream.concat(first.stream(), rest.stream()).toList());
    }
}
