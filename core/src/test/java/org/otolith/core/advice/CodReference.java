package org.otolith.core.advice;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.otolith.core.Fixtures;
import org.otolith.core.SharedFiles;
import org.otolith.core.advice.points.FittedStock;
import org.otolith.core.advice.points.PointSettings;
import org.otolith.core.io.stock.StockReader;
import org.otolith.core.population.Population;
import org.otolith.core.population.Series;
import org.otolith.core.stock.Reporting;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;

/** North Sea cod as EqSim was given it: the stock's own files, and SAM's estimates. */
public final class CodReference {

    private CodReference() {}

    /** One column of a table of numbers among the shared files. */
    public static double[] column(String file, String name) {
        List<String> lines = text(file).replace("\"", "").lines().toList();
        int column = List.of(lines.get(0).toLowerCase(Locale.ROOT).split(",")).indexOf(name);
        return lines.stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[column]))
                .toArray();
    }

    private static String text(String file) {
        try {
            return Files.readString(SharedFiles.get(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static FittedStock stock() {
        StockData read = StockReader.read(SharedFiles.get("stocks/nscod")).data();
        StockData data = read.withReporting(new Reporting(read.ages(), new Span(2, 4)));
        String atAge = "reference/advice/nscod-at-age.csv";
        String series = "reference/advice/nscod-series.csv";
        double[] errors = column(series, "ssb_log_se");
        return new FittedStock(
                data,
                new Population(
                        Table.of(data.years(), data.ages(), column(atAge, "numbers")),
                        data.fleets().get(0).kill(),
                        Table.of(data.years(), data.ages(), column(atAge, "f"))),
                new Series(1963, column(series, "ssb")),
                new Series(1963, column(series, "recruitment")),
                errors[errors.length - 1]);
    }

    public static PointSettings settings(StockData data) {
        return PointSettings.read(
                Fixtures.yaml(text("reference/advice/nscod-stock.yaml"))
                        .get("assessment")
                        .get("reference_points"),
                data);
    }

    /** The mean of EqSim's three seeds. */
    public static double point(String name) {
        return Arrays.stream(column("reference/advice/nscod-points.csv", name))
                .average()
                .orElseThrow();
    }
}
