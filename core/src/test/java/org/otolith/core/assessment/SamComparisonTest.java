package org.otolith.core.assessment;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.SharedFiles;
import org.otolith.core.diagnostics.ConfidenceLimits;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.io.stock.StockReader;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;

/** The default assessment of real stocks, against SAM run on the same files with each stock's own configuration. */
class SamComparisonTest {

    private static final AssessmentOptions QUICK = new AssessmentOptions(List.of(), 1, null, null, 3, List.of());

    private static Assessment assess(String stock) {
        return Assessment.of(StockReader.read(SharedFiles.get("stocks/" + stock)), QUICK, label -> {});
    }

    /** The correlation of log spawning biomass with SAM's from some year on, and their median ratio. */
    private static double[] againstSam(String stock, int fromYear) throws IOException {
        MethodAssessment fitted = assess(stock).main();
        assertThat(fitted.fit().status()).isEqualTo(FitStatus.CONVERGED);
        List<String[]> rows =
                Files.readAllLines(SharedFiles.get("reference/stocks/" + stock + "/sam-reference.csv")).stream()
                        .skip(1)
                        .map(line -> line.split(","))
                        .filter(row -> Integer.parseInt(row[0]) >= fromYear)
                        .toList();
        double[] ours = rows.stream()
                .mapToDouble(
                        row -> Math.log(fitted.estimates().get(Quantity.SSB).at(Integer.parseInt(row[0]))))
                .toArray();
        double[] sam = rows.stream()
                .mapToDouble(row -> Math.log(Double.parseDouble(row[1])))
                .toArray();
        double[] ratios = IntStream.range(0, sam.length)
                .mapToDouble(i -> Math.exp(ours[i] - sam[i]))
                .toArray();
        double[] result = {new PearsonsCorrelation().correlation(ours, sam), new Median().evaluate(ratios)};
        System.out.printf(
                Locale.ROOT,
                "%s against SAM from %s: correlation %.3f, median ratio %.2f, last year %.2f%n",
                stock,
                rows.get(0)[0],
                result[0],
                result[1],
                ratios[ratios.length - 1]);
        return result;
    }

    @ParameterizedTest
    @ValueSource(strings = {"nscod", "nsher", "gom-cod", "gb-haddock", "ice-herring"})
    void spawningBiomassFollowsSam(String stock) throws IOException {
        double[] result = againstSam(stock, 0);
        assertThat(result[0]).isGreaterThanOrEqualTo(0.85);
        assertThat(result[1]).isBetween(0.7, 1.4);
    }

    /** Over all years mackerel correlates poorly, as docs/validation.md reports; the disagreement lies before its surveys. */
    @Test
    void mackerelFollowsSamInLevelAndInItsSurveyedYears() throws IOException {
        assertThat(againstSam("nea-mackerel", 0)[1]).isBetween(0.7, 1.4);
        assertThat(againstSam("nea-mackerel", 1992)[0]).isGreaterThanOrEqualTo(0.85);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "asap-gom-cod",
                "asap-gb-haddock-2021",
                "ns-haddock",
                "irish-herring",
                "northern-cod",
                "vpa-frasyr-pma",
                "namibian-hake",
                "sa-albacore"
            })
    void everyOtherStockIsAssessedWithNoSettings(String stock) {
        MethodAssessment fitted = assess(stock).main();
        assertThat(fitted.fit().status()).isEqualTo(FitStatus.CONVERGED);
        assertThat(fitted.jitter().same())
                .as("jittered starts that reach the same optimum")
                .isEqualTo(3);
        Series size = fitted.estimates().get(fitted.stockSize());
        ConfidenceLimits limits = fitted.limits().get(fitted.stockSize());
        assertThat(size.last())
                .isStrictlyBetween(
                        limits.low().at(size.years().last()),
                        limits.high().at(size.years().last()));
    }
}
