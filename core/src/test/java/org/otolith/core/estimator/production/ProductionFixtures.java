package org.otolith.core.estimator.production;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.otolith.core.Fixtures;
import org.otolith.core.SharedFiles;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.production.model.Method;
import org.otolith.core.estimator.production.model.ProductionSettings;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.simulation.Replicate;
import org.otolith.core.simulation.reader.OperatingModels;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/** Data for the tests of production models. */
final class ProductionFixtures {

    private ProductionFixtures() {}

    /** A real stock's year, catch and index. */
    static StockData real(String stock) throws IOException {
        List<String[]> rows = Files.readAllLines(SharedFiles.get("stocks/" + stock + "/series.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
        Span years = new Span(Integer.parseInt(rows.get(0)[0]), Integer.parseInt(rows.get(rows.size() - 1)[0]));
        Table index = Table.of(years, StockData.ALL_AGES, column(rows, 2));
        return StockData.withoutAges(
                years,
                column(rows, 1),
                List.of(new Survey(
                        "index", Survey.Measure.BIOMASS, 0, StockData.ALL_AGES, true, index, Precision.UNSTATED)));
    }

    private static double[] column(List<String[]> rows, int column) {
        return rows.stream().mapToDouble(row -> Double.parseDouble(row[column])).toArray();
    }

    /** A stock that is fished down and recovers, with a full index and a shorter one that has gaps and runs a year past the catch. */
    static Replicate twoIndices(String settings, double processSd, double indexSd, long seed) {
        String model = """
                {type: biomass-dynamic, years: {first: 1, last: 24}, r: 0.4, depletion: 0.6, process_sd: %s, %s
                 catch: [20, 40, 80, 120, 160, 200, 200, 180, 160, 140, 120, 80, 40, 20, 0, 20, 40, 60, 80, 100, 120, 140, 140, 140],
                 indices: [{name: a, catchability: 0.01, sd: %s},
                           {name: b, catchability: 3, sd: %s, years: {first: 8, last: 25}, missing: [10, 11, 20]}]}
                """.formatted(processSd, settings, indexSd, 2 * indexSd);
        return OperatingModels.read(Fixtures.yaml(model)).simulate(new RandomStreams(seed, 1));
    }

    static StockData withValue(StockData data, int year, double value) {
        List<Survey> surveys = new ArrayList<>(data.surveys());
        Table index = surveys.get(0).index();
        double[] values = index.values();
        values[year - index.years().first()] = value;
        surveys.set(0, surveys.get(0).withIndex(Table.of(index.years(), index.ages(), values)));
        return data.withSeries(data.fleets(), surveys);
    }

    static ProductionSettings settings(Method method, String yaml) {
        return ProductionSettings.read(method, Fixtures.yaml("{" + yaml + "}"));
    }

    /** Fits {@code production-} and the rest of a mapping, such as "kalman, order: printed". */
    static Fit fit(String method, StockData data) {
        return Fixtures.estimator("{name: production-" + method + "}")
                .fit(data, FitRequest.PLAIN.with(FitRequest.Detail.STANDARD_ERRORS));
    }
}
