package org.otolith.core.simulation.conditioned;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.core.Fixtures;
import org.otolith.core.population.Quantity;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.settings.InputException;
import org.otolith.core.simulation.Replicate;
import org.otolith.core.simulation.reader.OperatingModels;
import org.otolith.core.stock.Span;

/** A small stock, observed without error, whose departures can be worked out on paper. */
class ConditionedModelTest {

    private static final String MODEL = """
            type: conditioned
            years: {first: 2001, last: 2004}
            ages: {first: 1, last: 3}
            initial_numbers: [500, 200]
            recruitment: [1000, 2000, 500, 1000, 1000]
            fishing: [0.1, 0.3, 0.5]
            natural_mortality: {2001: 0.2, 2004: 0.4}
            weight: [1, 2, 3]
            maturity: [0, 1, 1]
            catch_sd: 0
            fleets:
              - {name: all, weight: 1, effort: 10, missing: {2002: [2]}, zeros: {2003: 1}}
            surveys:
              - {name: a, measure: numbers-at-age, years: {first: 2001, last: 2005}, ages: {first: 1, last: 2, plus_group: true}, catchability: 0.1, sd: 0}
              - {name: b, measure: biomass, timing: 0.5, years: {first: 2001, last: 2002}, catchability: 2, sd: 0}
            """;
    private static final Replicate BASE = with("");

    private static Replicate with(String departure) {
        return simulate(MODEL + "departure: {" + departure + "}");
    }

    private static Replicate simulate(String model) {
        return OperatingModels.read(Fixtures.yaml(model)).simulate(new RandomStreams(1, 1));
    }

    private static double index(Replicate stock, int year, int age) {
        return stock.data().surveys().get(0).index().at(year, age);
    }

    private static double kill(Replicate stock, int year, int age) {
        return stock.data().fleets().get(0).kill().at(year, age);
    }

    @Test
    void observesByTheCatchEquationAndEachSurveysMeasure() {
        assertThat(kill(BASE, 2001, 2)).isCloseTo(500 * 0.3 / 0.5 * (1 - Math.exp(-0.5)), within(1e-9));
        assertThat(kill(BASE, 2002, 2)).isNaN();
        assertThat(kill(BASE, 2003, 1)).isZero();
        assertThat(index(BASE, 2001, 2)).isCloseTo(70, within(1e-9));
        assertThat(BASE.data().surveys().get(1).index().at(2001, 1))
                .isCloseTo(2 * (1000 * Math.exp(-0.15) + 1000 * Math.exp(-0.25) + 600 * Math.exp(-0.35)), within(1e-9));
        assertThat(BASE.truth().get(Quantity.SSB).years()).isEqualTo(new Span(2001, 2005));
    }

    @Property(tries = 20, seed = "7")
    void departuresOfObservationChangeTheDataAndNotTheTruth(@ForAll @IntRange(min = 1, max = 9) int tenths) {
        double x = tenths / 10.0;
        Replicate drift = with("years: 2, catchability_trend: " + x / 2);
        Replicate hidden = with("years: 2, reported_catch: " + x);
        Replicate bent = with("index_power: " + x);
        Replicate misled = with("assumed_mortality: " + x);

        assertThat(List.of(drift, hidden, bent, misled))
                .extracting(Replicate::truth)
                .containsOnly(BASE.truth());
        assertThat(index(drift, 2002, 1)).isCloseTo(200, within(1e-9));
        assertThat(index(drift, 2005, 1)).isCloseTo(100 * Math.pow(1 + x / 2, 3), within(1e-9));
        assertThat(drift.data().fleets().get(0).effort().at(2003, 1)).isCloseTo(10 / (1 + x / 2), within(1e-9));
        assertThat(kill(hidden, 2002, 3)).isEqualTo(kill(BASE, 2002, 3));
        assertThat(kill(hidden, 2003, 3) / kill(BASE, 2003, 3)).isCloseTo((1 + x) / 2, within(1e-12));
        assertThat(kill(hidden, 2004, 3) / kill(BASE, 2004, 3)).isCloseTo(x, within(1e-12));
        // The recruits' geometric mean is 1,000.
        assertThat(index(bent, 2002, 1)).isCloseTo(100 * Math.pow(2, x), within(1e-9));
        assertThat(misled.data().biology().naturalMortality().at(2003, 1)).isCloseTo(0.2 * x, within(1e-12));
        assertThat(misled.data().surveys()).isEqualTo(BASE.data().surveys());
    }

    /** Halfway through a shift of one age, age 2 has the mean of the F of ages 1 and 2. */
    @Test
    void selectivityMovesToOlderFish() {
        double alive = 2000 * Math.exp(-0.3);

        assertThat(kill(with("years: 2, selectivity_shift: 1"), 2003, 2))
                .isCloseTo(alive * 0.2 / 0.4 * (1 - Math.exp(-0.4)), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {2001: 0.2,    | {2002: 0.2,    | :7: 'natural_mortality' has no row for the first year
            2004: 0.4      | 2040: 0.4      | :7: '2040' is not one of the years
            2002: [2]      | 2002: [4]      | must be a whole number from 1 to 3
            name: b        | name: a        | :15: 'a' is listed twice
            [0.1, 0.3, 0.5] | [0.1, 0.3]    | :6: 'fishing' has 2 values
            """)
    void refusesWithTheLine(String from, String to, String message) {
        assertThatThrownBy(() -> simulate(MODEL.replace(from, to)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
