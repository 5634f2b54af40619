package org.otolith.core.mse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.core.estimator.Fit;
import org.otolith.core.mse.loop.Course;
import org.otolith.core.mse.performance.Performance;
import org.otolith.core.mse.performance.Period;
import org.otolith.core.mse.performance.RuleResult;
import org.otolith.core.mse.performance.Statistic;
import org.otolith.core.mse.procedure.Assessor;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.stock.Span;
import org.otolith.core.study.ReplicateFits;
import org.otolith.core.study.Study;

/** The statistics and the words, on courses that are made up here. Blim is 60,000. */
class PerformanceTest {

    private static final Study ONE_RULE = study("r: {type: no-fishing}", 15);

    private static Study study(String rules, int years) {
        return Loops.study("years: " + years + "\nrules: {" + rules + "}", "");
    }

    private interface Value {
        double of(int rule, int replicate, int year);
    }

    private static Performance performance(Study study, int replicates, Value ssb, Value caught) {
        int rules = study.scenarios().get(0).methods().size();
        List<List<Fit>> fits =
                Collections.nCopies(rules, Collections.nCopies(study.years(), Assessor.Perception.NO_FIT));
        return Performance.of(
                study,
                (scenario, action) -> IntStream.range(0, replicates).forEach(i -> {
                    List<Course> courses = new ArrayList<>();
                    IntStream.range(0, rules)
                            .forEach(rule -> courses.add(new Course(Stream.of(Course.Measure.values())
                                    .collect(Collectors.toMap(
                                            measure -> measure,
                                            measure ->
                                                    new Series(2026, Vectors.of(study.years(), y -> switch (measure) {
                                                        case SSB -> ssb.of(rule, i, y);
                                                        case CATCH -> caught.of(rule, i, y);
                                                        default -> 0.5;
                                                    })))))));
                    action.accept(new ReplicateFits(
                            i + 1, Map.of(Quantity.SSB, new Series(2024, new double[] {1, 1})), 0, fits, courses));
                }));
    }

    private static RuleResult only(Performance performance) {
        return performance.scenarios().get(0).rules().get(0);
    }

    @ParameterizedTest
    @CsvSource({"20, 4, 9", "15, 4, 9", "14, 3, 7", "3, 0, 1"})
    void periodsAreFivesOrThirds(int years, int shortEnd, int mediumEnd) {
        assertThat(Stream.of(Period.values()).map(period -> period.of(years)))
                .containsExactly(
                        new Span(0, shortEnd), new Span(shortEnd + 1, mediumEnd), new Span(mediumEnd + 1, years - 1));
    }

    /** Of four replicates, the first is low in years 0 and 1, and the second in year 1. */
    @Test
    void theStatisticsAreAsDefined() {
        double[] catches = {10, 20, 0, 30, 15};
        RuleResult rule = only(performance(
                ONE_RULE,
                4,
                (r, i, y) -> (i == 0 && y < 2) || (i == 1 && y == 1) ? 1 : 1e5,
                (r, i, y) -> (i + 1) * catches[y % 5]));
        assertThat(Stream.of(
                                Statistic.RISK1,
                                Statistic.RISK2,
                                Statistic.RISK3,
                                Statistic.CATCH,
                                Statistic.YEARLY_CATCH,
                                Statistic.CATCH_VARIATION)
                        .mapToDouble(statistic -> rule.value(Period.SHORT, statistic))
                        .toArray())
                .containsExactly(new double[] {3.0 / 20, 0.5, 0.5, 37.5, 30, (1 + 1 + 0.5) / 3}, within(1e-6));
        assertThat(rule.value(Period.MEDIUM, Statistic.CATCH_VARIATION))
                .isCloseTo((1.0 / 3 + 1 + 1 + 0.5) / 4, within(1e-6));
    }

    @Property(tries = 20, seed = "1")
    void theRisksAreOrdered(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 12) int replicates, @ForAll boolean brief) {
        RuleResult rule = only(performance(
                brief ? study("r: {type: no-fishing}", 3) : ONE_RULE,
                replicates,
                (r, i, y) -> 2e5 * new RandomStreams(seed, i).uniform("" + y).nextDouble(),
                (r, i, y) -> 0));
        for (Period period : Period.values()) {
            double[] risks = Stream.of(Statistic.RISK1, Statistic.RISK3, Statistic.RISK2)
                    .mapToDouble(risk -> rule.value(period, risk))
                    .toArray();
            assertThat(risks[0]).isLessThanOrEqualTo(risks[1] + 1e-12);
            assertThat(risks[1])
                    .isLessThanOrEqualTo(brief ? risks[0] : risks[2])
                    .isLessThanOrEqualTo(risks[2]);
            assertThat(brief && risks[2] != risks[0]).isFalse();
            assertThat(rule.value(period, Statistic.CATCH_VARIATION)).isZero();
        }
    }

    /** The years of a replicate are alike here, so the error is that of one year: √(p (1 − p) / n). */
    @Test
    void errorsComeFromWholeReplicates() {
        RuleResult rule = only(performance(ONE_RULE, 1000, (r, i, y) -> i < 50 ? 1 : 1e5, (r, i, y) -> 1));
        assertThat(rule.get(Period.LONG, Statistic.RISK1).error())
                .isCloseTo(Math.sqrt(0.05 * 0.95 / 1000), withinPercentage(15));
        assertThat(rule.isPrecautionary(Period.LONG)).isTrue();
        assertThat(rule.isDoubtful(Period.LONG)).isTrue();
    }

    @Test
    void noLowYearInFewReplicatesProvesNothing() {
        assertThat(performance(ONE_RULE, 20, (r, i, y) -> 1e5, (r, i, y) -> 1).text())
                .contains("r is precautionary in every period", "do not suffice", "about 100 would");
        assertThat(performance(ONE_RULE, 100, (r, i, y) -> 1e5, (r, i, y) -> 1).text())
                .contains("100 replicates suffice");
    }

    @Test
    void theGridGivesTheGreatestCatchThatIsPrecautionary() {
        Study study =
                study("g: {type: hockey-stick, target: [0.1, 0.2, 0.3], trigger: [10, 20], assessment: perfect}", 15);
        Performance performance =
                performance(study, 100, (rule, i, y) -> rule >= 4 && i < 6 ? 1 : 1e5, (rule, i, y) -> 100 + rule);
        assertThat(performance.text())
                .contains(
                        "4 of the 6 cells of g are precautionary",
                        "g target=0.2 trigger=20 gives the greatest catch",
                        "edge of the grid in trigger.");
    }

    @Test
    void theTableHasAColumnForEachFactorAndKeepsTextAsText() {
        Study study = Loops.study(
                "years: 3\nfactors: {m: [1, 1.5]}\nrules: {'=a': {type: no-fishing}}",
                "departure: {natural_mortality: $m}");
        StringWriter out = new StringWriter();
        performance(study, 1, (r, i, y) -> 1e5, (r, i, y) -> 2).writeStatistics(out);
        assertThat(out.toString().lines())
                .startsWith("m,rule,period,statistic,value,se", "1,'=a,short,catch,2.000000,")
                .contains("1.5,'=a,long,failed_fits,0,");
    }
}
