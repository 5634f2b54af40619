package org.otolith.core.mse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.core.Fixtures;
import org.otolith.core.advice.Projection;
import org.otolith.core.mse.loop.Strategy;
import org.otolith.core.mse.procedure.Assessor;
import org.otolith.core.mse.procedure.Procedure;
import org.otolith.core.mse.truth.SurveyPlan;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/** The rules, on a stock whose catch is 1,000 F and whose spawning biomass is given. */
class ProcedureTest {

    private static final StockData NO_DATA = StockData.withoutAges(new Span(1, 2), new double[] {1, 1}, List.of());

    private record Given(double ssb) implements Projection {

        @Override
        public double caught(double fbar) {
            return 1000 * fbar;
        }

        @Override
        public double ssb(double fbar) {
            return ssb;
        }

        @Override
        public double nextSsb(double fbar) {
            return ssb * (1.2 - fbar);
        }
    }

    private static double tac(String rule, double ssb, double lastTac, StockData data) {
        Assessor assessor = (source, tac) -> new Assessor.Perception(Assessor.Perception.NO_FIT, new Given(ssb));
        return new Procedure(Strategy.FORM.read(Fixtures.yaml(rule)), assessor, lastTac)
                .decide(() -> data)
                .tac();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {type: hockey-stick, target: 0.4, trigger: 100}                    | 150 | 100 | 400
            {type: hockey-stick, target: 0.4, trigger: 100}                    | 50  | 100 | 200
            {type: hockey-stick, target: 0.4, trigger: 100, closure: 60}       | 70  | 100 | 100
            {type: hockey-stick, target: 0.4, trigger: 100, closure: 60}       | 50  | 100 | 0
            {type: ices, target: 0.4, trigger: 100, blim: 55}                  | 50  | 100 | 100
            {type: ices, target: 0.4, trigger: 100, blim: 70}                  | 50  | 100 | 0
            {type: constant-f, f: 0.4, max_increase: 0.25}                     | 150 | 100 | 125
            {type: constant-f, f: 0.4, max_increase: 0.25}                     | 150 | 0   | 400
            {type: hockey-stick, target: 0.4, trigger: 100, max_decrease: 0.2} | 150 | 900 | 720
            {type: hockey-stick, target: 0.4, trigger: 100, max_decrease: 0.2} | 50  | 900 | 200
            {type: constant-catch, catch: 50, max_decrease: 0.1}               | 50  | 100 | 90
            """)
    void eachRuleSetsItsLimit(String rule, double ssb, double lastTac, double expected) {
        assertThat(tac(rule, ssb, lastTac, NO_DATA)).isCloseTo(expected, within(1e-9));
    }

    /** The last two values have a mean of 3, and the three before them, past a gap, one of 2. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {type: index, survey: s}                               | 150
            {type: index, survey: s, multiplier: 0.9, trigger: 8}  | 67.5
            {type: index, survey: s, max_increase: 0.2}            | 120
            {type: index, survey: s, earlier: 9}                   | 100
            """)
    void anIndexRuleFollowsTheTrend(String rule, double expected) {
        Span years = new Span(1, 7);
        Table index = Table.of(years, StockData.ALL_AGES, new double[] {99, 1, 2, Double.NaN, 3, 2, 4});
        Survey survey = new Survey("s", Survey.Measure.BIOMASS, 0, StockData.ALL_AGES, true, index, Precision.UNSTATED);
        assertThat(tac(rule, Double.NaN, 100, StockData.withoutAges(years, new double[7], List.of(survey))))
                .isCloseTo(expected, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "'2018 2019 2020 2021', 1, 1",
        "'2017 2018 2019', 1, -1",
        "'2012 2015 2018', 3, 0",
        "'2010 2011 2012', 0, 0",
        "'2016 2017 2020', 1, 0"
    })
    void aSurveyGoesOnAsItRan(String years, int interval, int lead) {
        Table index = Table.tabulate(
                new Span(2010, 2021),
                new Span(1, 1),
                (year, age) -> years.contains(Integer.toString(year)) ? 1 : Double.NaN);
        SurveyPlan plan = SurveyPlan.of(Survey.atAge("s", 0, index, Precision.UNSTATED), 2020, null);
        assertThat(List.of(plan.interval(), plan.lead())).containsExactly(interval, lead);
    }
}
