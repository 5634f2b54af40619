package org.otolith.core.assessment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.Fixtures;
import org.otolith.core.estimator.FitStatistics;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.io.stock.StockFiles;
import org.otolith.core.population.Quantity;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.simulation.reader.OperatingModels;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/** The warnings about a fit, on simulated stocks whose fault is known. */
class FitScreenTest {

    private static final String FLAT = "[0.1, 0.4, 0.8, 1, 1, 1, 1, 1]";
    private static final String DOMED = "[0.2, 0.7, 1, 0.6, 0.25, 0.1, 0.05, 0.05]";
    private static final String DISAGREEMENT = "depends on the model";
    private static final int LAST = 2024;

    /** The survey selects as the fishery does. F swings about its mean by half. */
    private static StockData stock(long seed, String selectivity, double meanF) {
        SplittableRandom random = new SplittableRandom(seed);
        String model = """
                years: {first: 2000, last: 2024}
                ages: {first: 1, last: 8, plus_group: true}
                natural_mortality: 0.2
                weight: [0.2, 0.6, 1.2, 2, 2.8, 3.6, 4.3, 5.2]
                maturity: [0, 0.2, 0.7, 1, 1, 1, 1, 1]
                initial_numbers: [8000, 5500, 3200, 1800, 1000, 600, 700]
                recruitment: %s
                fishing: %s
                selectivity: {type: constant, at_age: %s}
                kill: {cv: 0.1}
                survey: {catchability: %s, cv: 0.25}
                """.formatted(
                        list(26, year -> 10_000 * Math.exp(0.5 * random.nextGaussian())),
                        list(25, year -> meanF * (1 + 0.5 * Math.sin(year / 4.0 + seed))),
                        selectivity,
                        selectivity);
        return OperatingModels.read(Fixtures.yaml(model))
                .simulate(new RandomStreams(seed, 1))
                .data();
    }

    private static String list(int count, IntToDoubleFunction value) {
        return Arrays.toString(IntStream.range(0, count).mapToDouble(value).toArray());
    }

    private static Table scaled(Table table, IntToDoubleFunction ofYear) {
        double[] values = table.values();
        Arrays.setAll(
                values,
                cell -> values[cell]
                        * ofYear.applyAsDouble(
                                table.years().first() + cell / table.ages().size()));
        return Table.of(table.years(), table.ages(), values);
    }

    private static StockData withSurveyScaled(StockData data, IntToDoubleFunction ofYear) {
        Survey survey = data.surveys().get(0);
        return data.withSeries(data.fleets(), List.of(survey.withIndex(scaled(survey.index(), ofYear))));
    }

    private static MethodAssessment assess(StockData data, String settings) {
        StockFiles files = new StockFiles(
                "test", data, List.of(), List.of(), Fixtures.yaml("{peels: 0, jitters: 0, " + settings + "}"));
        return Assessment.of(files, AssessmentOptions.NONE, label -> {}).main();
    }

    @Test
    void soundStocksSeldomRaiseAWarning() {
        int stocks = Integer.getInteger("stocks", 20);
        List<String> alarms = IntStream.rangeClosed(1, stocks)
                .mapToObj(seed ->
                        String.join(" ", assess(stock(seed, FLAT, 0.45), "").warnings()))
                .filter(warnings ->
                        warnings.matches(".*(" + DISAGREEMENT + "|inferred|say little|conflict|ran-away).*"))
                .toList();
        assertThat(alarms).hasSizeLessThanOrEqualTo(stocks / 20);
    }

    @Test
    void oldFishThatNothingCatchesAreNamed() {
        assertThat(assess(stock(1, DOMED, 0.4), "other_structures: false").warnings())
                .anyMatch(warning -> warning.contains("inferred, not seen") && warning.contains("(ages 5 to 8)"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"adapt", "kaa-constant", "forward-vpa"})
    void aStockThatFishingCannotTouchGivesNoAdvice(String estimator) {
        StockData data = withSurveyScaled(stock(2, FLAT, 0.45), year -> year < 2015 ? 1 : 1000);
        MethodAssessment method = assess(data, "estimators: [" + estimator + "]");
        assertThat(method.fit().status()).isEqualTo(FitStatus.RAN_AWAY);
        assertThat(method.advice()).isNull();
    }

    @Test
    void aStockThatIsHardlyFishedHasNoScale() {
        assertThat(assess(stock(3, FLAT, 0.004), "other_structures: false").warnings())
                .anyMatch(warning -> warning.contains("say little about the size") || warning.contains("ran-away"));
    }

    @Test
    void catchThatGoesUnreportedIsAConflictWithTheSurvey() {
        StockData data = stock(4, FLAT, 0.45);
        Table reported = scaled(data.fleets().get(0).kill(), year -> year > LAST - 4 ? 0.3 : 1);
        MethodAssessment method = assess(
                data.withSeries(List.of(data.fleets().get(0).withKill(reported)), data.surveys()),
                "estimators: [{name: scaa, catch_sd: 0.6, fishing_sd: 0.05}]");
        assertThat(method.warnings()).anyMatch(warning -> warning.contains("catch and the surveys conflict"));
        assertThat(method.warnings()).anyMatch(warning -> warning.contains(DISAGREEMENT));
    }

    @Test
    void theSpreadIsThatOfTheStructuresFittedAlone() {
        StockData data = stock(5, FLAT, 0.45);
        MethodAssessment method = assess(data, "");
        double[] alone = method.fit().details().tables().stream()
                .filter(table -> table.title().contains("other structures"))
                .flatMap(table -> table.rows().stream())
                .map(row -> row.get(1).startsWith("name") ? row.get(1) : "name: scaa, " + row.get(1))
                .map(setting -> assess(data, "other_structures: false, estimators: [{" + setting + "}]"))
                .mapToDouble(other -> other.estimates().get(Quantity.SSB).at(LAST))
                .sorted()
                .toArray();
        assertThat(alone).hasSizeGreaterThanOrEqualTo(4);
        assertThat(method.fit().figure(FitStatistics.STRUCTURES_LOW) / alone[0]).isCloseTo(1, within(0.01));
        assertThat(method.fit().figure(FitStatistics.STRUCTURES_HIGH) / alone[alone.length - 1])
                .isCloseTo(1, within(0.01));
    }
}
