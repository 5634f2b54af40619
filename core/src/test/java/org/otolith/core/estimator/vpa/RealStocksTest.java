package org.otolith.core.estimator.vpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.Fixtures;
import org.otolith.core.SharedFiles;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.io.stock.StockReader;
import org.otolith.core.population.Quantity;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;

/** The VPAs on real stocks, against other programs' answers. The settings are those given in docs/vpa.md. */
class RealStocksTest {

    private static final FitRequest DETAILED = FitRequest.PLAIN.with(FitRequest.Detail.STANDARD_ERRORS);

    @TempDir
    Path folder;

    private StockData read(String stock, String settings) throws IOException {
        Path data = SharedFiles.get("stocks/" + stock);
        return StockReader.read(Files.writeString(folder.resolve("stock.yaml"), "data: '" + data + "'\n" + settings))
                .data();
    }

    /** The rows of a file of answers, without its header. */
    private static List<double[]> answers(String file) throws IOException {
        return Files.readAllLines(SharedFiles.get("reference/stocks/" + file)).stream()
                .skip(1)
                .map(line -> Stream.of(line.replace("\"", "").split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
    }

    /** To six digits: frasyr's own iteration stopped with two Fs that should be equal 6e-7 apart. */
    @Test
    void untunedVpaGivesFrasyrsAnswers() throws IOException {
        StockData data = read("vpa-frasyr-pma", "natural_mortality: 0.5");
        Fit fit = Fixtures.estimator(
                        "{name: vpa, oldest_age: plus-group, last_recruitment: {year: 2011, numbers: 585}}")
                .fit(data);
        List<double[]> numbers = answers("vpa-frasyr-pma/naa_pma_check.csv");
        List<double[]> fishing = answers("vpa-frasyr-pma/faa_pma_check.csv");
        List<double[]> spawners = answers("vpa-frasyr-pma/ssb_pma_check.csv");
        assertThat(fit.status()).isEqualTo(FitStatus.CONVERGED);
        for (int year = 1982; year <= 2011; year++) {
            int column = year - 1981;
            for (int age = 0; age <= 3; age++) {
                assertThat(fit.population().numbers().at(year, age))
                        .isCloseTo(numbers.get(age)[column], withinPercentage(1e-4));
                assertThat(fit.population().fishing().at(year, age)).isCloseTo(fishing.get(age)[column], within(1e-6));
            }
            assertThat(fit.estimates().get(Quantity.SSB).at(year))
                    .isCloseTo(spawners.stream().mapToDouble(row -> row[column]).sum(), withinPercentage(1e-4));
        }
    }

    /** Age 2 in 2011 takes each of frasyr's two values in turn: its own for its cohort, and the plus group's for the rest. */
    @Test
    void fromFrasyrsLastFsEveryPrintedDigitOfAbundanceAgrees() throws IOException {
        StockData data = read("vpa-frasyr-pma", "natural_mortality: 0.5");
        List<double[]> numbers = answers("vpa-frasyr-pma/naa_pma_check.csv");
        double[] last = answers("vpa-frasyr-pma/faa_pma_check.csv").stream()
                .mapToDouble(row -> row[30])
                .toArray();
        List<Table> fits = Stream.of(last[2], last[3])
                .map(oldest ->
                        "{name: vpa, oldest_age: plus-group, terminal_f: " + List.of(last[0], last[1], oldest) + "}")
                .map(settings ->
                        Fixtures.estimator(settings).fit(data).population().numbers())
                .toList();
        for (int year = 1982; year <= 2011; year++) {
            for (int age = 0; age <= 3; age++) {
                double estimate = fits.get(year - age == 2009 ? 0 : 1).at(year, age);
                assertThat(new BigDecimal(estimate).round(new MathContext(10)).doubleValue())
                        .isEqualTo(numbers.get(age)[year - 1981]);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gb-haddock  | plus_group: true                 | reference_ages: {first: 5, last: 7}
            ice-herring | surveys: {Acoustic: {timing: 1}} | reference_ages: {first: 8, last: 11}, plus_group_rule: forward
            ice-herring | plus_group: true                 | reference_ages: {first: 8, last: 11}, plus_group_rule: forward
            """)
    void adaptIsWithinFivePercentOfTheStoredRunBeforeTheLastFiveYears(String stock, String yaml, String settings)
            throws IOException {
        StockData data = read(stock, yaml);
        Fit fit = Fixtures.estimator("{name: adapt, catch_equation: baranov, " + settings + "}")
                .fit(data);
        assertThat(fit.status()).isEqualTo(FitStatus.CONVERGED);
        List<double[]> stored = answers(stock + "/vpa-reference.csv");
        assertThat(stored).hasSize(data.years().size());
        for (double[] row : stored.subList(0, stored.size() - 5)) {
            assertThat(fit.estimates().get(Quantity.SSB).at((int) row[0]))
                    .as("%.0f", row[0])
                    .isCloseTo(row[1], withinPercentage(5));
        }
    }

    /** On these stocks, the mean rule or old ages that no survey sees can make a VPA several times too large. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            adapt        | us-herring | state-space/us-herring-default/estimates.csv
            stepwise-vpa | us-herring | state-space/us-herring-default/estimates.csv
            forward-vpa  | nscod      | stocks/nscod/sam-reference.csv
            forward-vpa  | gom-cod    | stocks/gom-cod/sam-reference.csv
            """)
    void defaultsEndWithinAFactorOfTwoOfSam(String estimator, String stock, String file) throws IOException {
        StockData data = read(stock, "");
        int year = data.years().last();
        double sam = answers("../" + file).get(year - data.years().first())[1];
        assertThat(Fixtures.estimator("{name: " + estimator + "}")
                        .fit(data)
                        .estimates()
                        .get(Quantity.SSB)
                        .at(year))
                .isBetween(sam / 2, sam * 2);
    }

    private Fit northernCod(String estimator, int lastYear) throws IOException {
        StockData data = read("northern-cod", """
                years: [1978, LAST]
                ages: [3, 13]
                plus_group: false
                natural_mortality: 0.2
                surveys: {ncam-index: {timing: 0.8, ages: [3, 12], years: [1983, LAST], plus_group: false}}
                """.replace("LAST", Integer.toString(lastYear)));
        return Fixtures.estimator("{name: " + estimator + "}").fit(data, DETAILED);
    }

    /** By 1995 the cohorts of 1992 were nearly all caught, so Table 3 of Chen et al. 2008 hardly depends on the survey. */
    @Test
    void northernCodIn1992AsSeenFrom1995IsNearThePapers() throws IOException {
        Fit fit = northernCod("stepwise-vpa", 1995);
        assertThat(fit.status()).isEqualTo(FitStatus.CONVERGED);
        double[] printed = {9714, 9373, 19_084, 14_553, 5229, 1557, 421, 222, 116, 21};
        for (int age = 3; age <= 12; age++) {
            assertThat(fit.population().numbers().at(1992, age)).isCloseTo(printed[age - 3], withinPercentage(15));
        }
        assertThat(fit.details().tables().get(0).rows()).hasSize(10);
    }

    /** The paper's finding, that the simultaneous method gave over twice the biomass; but the regressions cannot be trusted. */
    @Test
    void northernCodEndingIn1992IsFarSmallerStepwiseAndIsFlagged() throws IOException {
        Fit stepwise = northernCod("stepwise-vpa", 1992);
        assertThat(stepwise.status()).isEqualTo(FitStatus.UNSTABLE);
        assertThat(northernCod("adapt", 1992).estimates().get(Quantity.BIOMASS).at(1992))
                .isGreaterThan(2 * stepwise.estimates().get(Quantity.BIOMASS).at(1992));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "nscod",
                "nsher",
                "nea-mackerel",
                "gom-cod",
                "asap-gom-cod",
                "gb-haddock",
                "ice-herring",
                "ns-haddock",
                "irish-herring",
                "asap-gb-haddock-2021",
                "northern-cod",
                "vpa-frasyr-pma"
            })
    void withDefaultsEveryVpaGivesEstimatesAndExplainsAnyDoubt(String stock) {
        StockData data = StockReader.read(SharedFiles.get("stocks/" + stock)).data();
        for (String name : List.of("vpa", "adapt", "stepwise-vpa", "forward-vpa")) {
            Estimator estimator = Fixtures.estimator("{name: " + name + "}");
            if (data.surveys().isEmpty() && !name.equals("vpa")) {
                assertThat(estimator.unmetRequirement(data)).get().asString().contains("survey");
                continue;
            }
            assertThat(estimator.unmetRequirement(data)).isEmpty();
            Fit fit = estimator.fit(data, DETAILED);
            assertThat(Arrays.stream(fit.population().numbers().values()))
                    .as(name)
                    .allMatch(n -> n > 0 && Double.isFinite(n));
            assertThat(fit.converged() || !fit.details().warnings().isEmpty())
                    .as(name)
                    .isTrue();
            if (name.equals("adapt")) {
                assertThat(fit.status()).isEqualTo(FitStatus.CONVERGED);
                assertThat(fit.details().logStandardErrors().get(Quantity.SSB).last())
                        .isBetween(0.01, 1.0);
            }
        }
    }
}
