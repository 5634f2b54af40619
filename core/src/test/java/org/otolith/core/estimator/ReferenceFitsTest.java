package org.otolith.core.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.otolith.core.Fixtures;
import org.otolith.core.population.Quantity;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;

/** The optima in {@code walleye/fits.csv}, which a separate implementation found for the two data sets beside it. */
class ReferenceFitsTest {

    @ParameterizedTest(name = "{2} on data set {0}")
    @CsvFileSource(resources = "/walleye/fits.csv", numLinesToSkip = 1)
    void reachesTheReferenceOptimum(
            String name, double lambda, String estimator, double squares, double ssb, double exploitation)
            throws IOException {
        String settings = switch (estimator) {
            case "forward-vpa" -> "";
            case "kaa-nonadditive" -> ", survey_weight: " + lambda;
            default -> ", fully_selected_ages: [4, 5], survey_weight: " + lambda;
        };
        Fit fit = Fixtures.estimator("{name: " + estimator + settings + "}").fit(stock(name));

        assertThat(fit.status()).isEqualTo(FitStatus.CONVERGED);
        assertThat(fit.objective()).isCloseTo(squares, within(1e-6));
        // These two are printed to five digits.
        assertThat(fit.estimates().get(Quantity.SSB).at(21)).isCloseTo(ssb, withinPercentage(0.01));
        assertThat(fit.estimates().get(Quantity.EXPLOITATION).at(20)).isCloseTo(exploitation, withinPercentage(0.01));
    }

    private static StockData stock(String name) throws IOException {
        StockData walleye =
                Fixtures.simulate(Fixtures.walleye().scenarios().get(0), 1).data();
        return walleye.withSeries(
                List.of(walleye.fleets().get(0).withKill(table(name + "-kill.csv", walleye.years()))),
                List.of(walleye.surveys().get(0).withIndex(table(name + "-survey.csv", walleye.abundanceYears()))));
    }

    private static Table table(String file, Span years) throws IOException {
        double[] values = Files.readAllLines(Path.of("src/test/resources/walleye", file)).stream()
                .skip(1)
                .flatMap(line -> Arrays.stream(line.split(",")).skip(1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        return Table.of(years, new Span(1, 10), values);
    }
}
