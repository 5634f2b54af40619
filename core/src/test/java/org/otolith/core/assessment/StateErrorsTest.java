package org.otolith.core.assessment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.io.stock.StockReader;
import org.otolith.core.population.Population;
import org.otolith.core.population.Quantity;
import org.otolith.core.random.RandomStreams;

class StateErrorsTest {

    /** The draws that start a forecast must spread SSB and Fbar as far as the fit's own standard errors do. */
    @ParameterizedTest
    @ValueSource(strings = {"scaa", "adapt", "state-space"})
    void drawsHaveTheFitsStandardErrors(String estimator) {
        AssessmentPlan plan = new AssessmentPlan(
                StockReader.read(Path.of("../studies/example-stock")),
                new AssessmentOptions(List.of(estimator), 0, null, null, 0, List.of()));
        MethodAssessment method = MethodAssessor.fitAlone(plan);
        FitDetails details = method.fit().details();
        Population population = method.fit().population();
        DoubleSupplier normal = new RandomStreams(1, 0).normal("test");
        SummaryStatistics ssb = new SummaryStatistics();
        SummaryStatistics fbar = new SummaryStatistics();
        int weighed = Math.min(2025, plan.data.biology().weight().years().last());
        for (int i = 0; i < 1000; i++) {
            double[] errors = details.stateErrors().draw(normal);
            ssb.addValue(Math.log(IntStream.rangeClosed(1, 8)
                    .mapToDouble(age -> population.numbers().at(2025, age)
                            * Math.exp(errors[age - 1])
                            * plan.data.biology().weight().at(weighed, age)
                            * plan.data.biology().maturity().at(weighed, age))
                    .sum()));
            fbar.addValue(Math.log(IntStream.rangeClosed(3, 6)
                    .mapToDouble(age -> population.fishing().at(2024, age) * Math.exp(errors[8 + age - 1]))
                    .sum()));
        }

        assertThat(ssb.getStandardDeviation())
                .isCloseTo(details.logStandardErrors().get(Quantity.SSB).at(2025), withinPercentage(8));
        assertThat(fbar.getStandardDeviation())
                .isCloseTo(details.logStandardErrors().get(Quantity.FBAR).at(2024), withinPercentage(8));
    }
}
