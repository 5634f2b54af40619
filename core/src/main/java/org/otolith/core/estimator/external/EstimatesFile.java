package org.otolith.core.estimator.external;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.io.TextFiles;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Suggestions;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;

/** Reads the estimates that a command left: a row for each year, and a column for each quantity. */
final class EstimatesFile {

    private static final String NAME = "estimates.csv";
    private static final int MOST_BYTES = 1 << 20;
    private static final Set<Quantity> OVER_THE_YEAR =
            Set.of(Quantity.EXPLOITATION, Quantity.FBAR, Quantity.F_OVER_FMSY);

    private final StockData data;
    private final List<String> header;
    private final Map<Integer, CSVRecord> rows = new TreeMap<>();

    private EstimatesFile(List<CSVRecord> records, StockData data) {
        this.data = data;
        header = records.isEmpty()
                ? List.of()
                : records.get(0).stream().map(String::strip).toList();
        if (!header.contains("year")) {
            throw new InputException(NAME, 1, "there is no column 'year'. Start with a line like year,ssb,fbar.");
        }
        for (CSVRecord row : records.subList(1, records.size())) {
            if (row.size() != header.size()) {
                throw refuse(row, "there are " + row.size() + " cells under " + header.size() + " headings.");
            }
            double year = number(row, "year");
            if (year != Math.rint(year) || !data.abundanceYears().contains((int) year)) {
                throw refuse(row, "the year must be one of " + data.abundanceYears() + ".");
            }
            if (rows.put((int) year, row) != null) {
                throw refuse(row, (int) year + " is given twice.");
            }
        }
    }

    /** Refuses a file that is not there, is too large or is not such a table. */
    static Fit read(Path folder, StockData data) throws IOException {
        Path file = folder.resolve(NAME);
        // Opening a named pipe would wait for ever.
        if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new InputException(NAME, 0, "the command left no such plain file in its working folder.");
        }
        String text = TextFiles.decode(NAME, TextFiles.readBytes(file, MOST_BYTES), MOST_BYTES);
        try (CSVParser parser = CSVParser.parse(text, CSVFormat.DEFAULT)) {
            return new EstimatesFile(parser.getRecords(), data).fit();
        } catch (UncheckedIOException e) {
            throw new InputException(NAME, 0, "this is not valid CSV: " + e.getMessage());
        }
    }

    private Fit fit() {
        int lastYear = data.surveys().stream()
                .mapToInt(survey -> survey.index().years().last())
                .reduce(data.years().last(), Math::max);
        Map<Quantity, Series> estimates = new EnumMap<>(Quantity.class);
        Map<Quantity, Series> errors = new EnumMap<>(Quantity.class);
        for (Quantity quantity : Quantity.values()) {
            Span years = OVER_THE_YEAR.contains(quantity) ? data.years() : data.abundanceYears();
            int needed = Math.min(lastYear, years.last());
            column(quantity.id(), years).ifPresent(series -> {
                if (Double.isNaN(series.at(needed))) {
                    throw new InputException(
                            NAME, 0, "'" + quantity.id() + "' has no value for " + needed + ", its final year.");
                }
                estimates.put(quantity, series);
                column(quantity.id() + "_log_se", years).ifPresent(error -> errors.put(quantity, error));
            });
        }
        if (!estimates.containsKey(Quantity.SSB) && !estimates.containsKey(Quantity.BIOMASS)) {
            throw new InputException(NAME, 0, "there are no values of 'ssb' or 'biomass'. Give at least one of them.");
        }
        FitDetails details =
                new FitDetails(Map.of(), Map.of(), List.of(), errors, FitDetails.Aic.NONE, List.of(), List.of());
        return new Fit(FitStatus.CONVERGED, Double.NaN, Double.NaN, 0, estimates, null, details);
    }

    /** Empty if the column is not there, or holds no value. */
    private Optional<Series> column(String name, Span years) {
        if (!header.contains(name)) {
            return Optional.empty();
        }
        double[] values = Vectors.of(years.size(), y -> {
            CSVRecord row = rows.get(years.first() + y);
            return row == null ? Double.NaN : number(row, name);
        });
        return Arrays.stream(values).allMatch(Double::isNaN)
                ? Optional.empty()
                : Optional.of(new Series(years.first(), values));
    }

    private double number(CSVRecord row, String column) {
        if (header.indexOf(column) != header.lastIndexOf(column)) {
            throw new InputException(NAME, 1, "two columns are called '" + column + "'.");
        }
        String text = row.get(header.indexOf(column)).strip();
        if (text.isEmpty() || text.equals("NA")) {
            return Double.NaN;
        }
        double value = Setting.option(column, text).isNumber() ? Double.parseDouble(text.replace("_", "")) : Double.NaN;
        // Stored estimates are floats.
        if (!(value >= 0 && value <= Float.MAX_VALUE)) {
            throw refuse(
                    row,
                    "'" + column + "' is " + Suggestions.quote(text) + ", but must be a finite number, 0 or more.");
        }
        return value;
    }

    private static InputException refuse(CSVRecord row, String problem) {
        return new InputException(NAME, (int) row.getRecordNumber(), problem);
    }
}
