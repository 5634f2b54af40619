package org.otolith.core.live;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.otolith.core.assessment.Assessment;
import org.otolith.core.assessment.MethodAssessment;
import org.otolith.core.diagnostics.ConfidenceLimits;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.estimator.FittedSeries;
import org.otolith.core.io.CsvWriter;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.stock.SeriesKind;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;

/** What a fit expects of the catch and the surveys, in its own years and the next few. */
public final class Expectations {

    public static final Expectations NONE = new Expectations(Map.of());

    private static final int YEARS_AHEAD = 5;

    /** The width of 95% limits, in standard errors. */
    private static final double LIMITS_WIDTH = 3.92;

    private final Map<DataCell, Expectation> cells;

    private Expectations(Map<DataCell, Expectation> cells) {
        this.cells = cells;
    }

    /** Those of the first estimator. A catch that it fits only as a sum of fleets has none. */
    public static Expectations of(Assessment assessment, SeriesCatalogue catalogue) {
        MethodAssessment main = assessment.main();
        StockData data = assessment.data();
        ConfidenceLimits limits = main.limits().get(main.stockSize());
        double stockError = limits == null
                ? 0
                : Elementary.log(limits.high().last() / limits.low().last()) / LIMITS_WIDTH;
        CohortOutlook outlook =
                new CohortOutlook(data, main.fit().population(), data.years().last() + YEARS_AHEAD);
        Map<DataCell, Expectation> cells = new LinkedHashMap<>();
        for (FittedSeries fitted : main.details().map(FitDetails::series).orElse(List.of())) {
            String owner = fitted.isCatch() && data.fleets().size() == 1
                    ? data.fleets().get(0).name()
                    : fitted.name();
            catalogue
                    .find(fitted.isCatch() ? SeriesKind.CATCH : SeriesKind.SURVEY, owner)
                    .filter(series ->
                            series.table().ages().equals(fitted.predicted().ages()))
                    .ifPresent(series -> series.columns()
                            .forEach(column -> add(
                                    cells,
                                    series,
                                    fitted,
                                    column,
                                    outlook,
                                    Double.isFinite(stockError) ? stockError : 0)));
        }
        cells.values().removeIf(expected -> !expected.isUsable());
        return new Expectations(cells);
    }

    /**
     * Past the fitted years, the ratio of the value to the abundance at its age stays as it was. The variance then gains that of
     * the stock's size, that of recruitment for a cohort not yet seen, and for each year ahead the ratio's mean squared step.
     */
    private static void add(
            Map<DataCell, Expectation> cells,
            LiveSeries series,
            FittedSeries fitted,
            int column,
            CohortOutlook outlook,
            double stockError) {
        Span years = fitted.predicted().years();
        VersionData.each(years)
                .forEach(year -> cells.putIfAbsent(
                        series.cell(year, column),
                        new Expectation(
                                fitted.predicted().at(year, column),
                                fitted.logSd().at(year, column))));
        IntToDoubleFunction abundance = year -> series.byAge() ? outlook.numbers(year, column) : 1;
        IntToDoubleFunction ratio = year -> fitted.predicted().at(year, column) / abundance.applyAsDouble(year);
        double drift = VersionData.each(years)
                .mapToDouble(year -> Elementary.log(ratio.applyAsDouble(year) / ratio.applyAsDouble(year - 1)))
                .filter(Double::isFinite)
                .map(step -> step * step)
                .average()
                .orElse(0);
        double logSd = fitted.logSd().at(years.last(), column);
        for (int year = years.last() + 1; year <= outlook.lastYear(); year++) {
            double variance = logSd * logSd
                    + stockError * stockError
                    + drift * (year - years.last())
                    + (series.byAge() ? outlook.unseenVariance(year, column) : 0);
            cells.putIfAbsent(
                    series.cell(year, column),
                    new Expectation(
                            ratio.applyAsDouble(years.last()) * abundance.applyAsDouble(year), Math.sqrt(variance)));
        }
    }

    Optional<Expectation> at(DataCell cell) {
        return Optional.ofNullable(cells.get(cell));
    }

    /** {@code expected.csv}. */
    public void write(Writer out) {
        CsvWriter csv = new CsvWriter(out);
        csv.text(List.of("series", "year", "age", "expected", "log_sd")).endRow();
        cells.forEach((cell, expected) -> csv.text(List.of(cell.series()))
                .whole(cell.year())
                .fixed(cell.age() == DataCell.NO_AGE ? Double.NaN : cell.age(), 0)
                .significant(expected.value())
                .significant(expected.logSd())
                .endRow());
    }

    /** Reads what {@link #write} wrote. */
    public static Expectations read(String csv) {
        Map<DataCell, Expectation> cells = new LinkedHashMap<>();
        try (CSVParser parser =
                CSVParser.parse(csv, CSVFormat.DEFAULT.builder().setHeader().get())) {
            parser.forEach(row -> cells.put(
                    new DataCell(
                            RowTable.unguarded(row.get("series")),
                            Integer.parseInt(row.get("year")),
                            row.get("age").isEmpty() ? DataCell.NO_AGE : Integer.parseInt(row.get("age"))),
                    new Expectation(Double.parseDouble(row.get("expected")), Double.parseDouble(row.get("log_sd")))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Expectations(cells);
    }
}
