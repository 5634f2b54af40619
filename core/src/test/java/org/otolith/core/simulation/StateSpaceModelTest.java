package org.otolith.core.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.otolith.core.Fixtures;
import org.otolith.core.population.Quantity;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Settings;
import org.otolith.core.simulation.reader.OperatingModels;
import org.otolith.core.stock.StockData;

/** A small model whose moments follow from its parameters. */
class StateSpaceModelTest {

    private static final Setting MODEL = Fixtures.yaml("""
            type: state-space
            model: {catch: {scaling: {2003: shared}}, fishing: {correlation: independent}}
            parameters:
              "fishing_sd[age 1]": 0.2
              "numbers_sd[age 1]": 0.5
              "numbers_sd[age 2]": 0.1
              "observation_sd[catch, age 1]": 1e-9
              "catch_scale[2003, age 1]": 2
              "catchability[trawl, age 1]": 0.01
              "observation_sd[trawl, age 1]": 0.3
            initial_numbers: [600, 500]
            recruitment: [1000, 2000, 3000, 4000, 5000]
            fishing: 0.3
            data:
              years: {first: 2001, last: 2004}
              ages: {first: 1, last: 3}
              fbar_ages: {first: 1, last: 1}
              natural_mortality: 0.2
              weight: 1
              maturity: [0, 1, 0]
              fleets:
                - {name: north, weight: 1, catch: 1}
                - {name: south, weight: 1, catch: 3}
              surveys:
                - name: trawl
                  measure: numbers-at-age
                  years: {first: 2001, last: 2004}
                  ages: {first: 1, last: 2}
                  index: {2001: 1, 2002: [NA, 0], 2003: 1}
            """);

    private static Replicate replicate(Setting model) {
        return OperatingModels.read(model).simulate(new RandomStreams(1, 1));
    }

    private static void assertLognormal(String redraw, ToDoubleFunction<Replicate> value, double median, double sd) {
        OperatingModel model = OperatingModels.read(MODEL.with("redraw", redraw));
        double[] logs = IntStream.rangeClosed(1, 400)
                .mapToDouble(
                        number -> Math.log(value.applyAsDouble(model.simulate(new RandomStreams(1, number))) / median))
                .toArray();
        assertThat(Arrays.stream(logs).average().orElseThrow()).isCloseTo(0, within(1e-9 + 3.5 * sd / 20));
        assertThat(Math.sqrt(Arrays.stream(logs).map(log -> log * log).average().orElseThrow()))
                .isCloseTo(sd, within(1e-9 + 0.12 * sd));
    }

    @Test
    void eachChoiceDrawsOneMoreProcess() {
        assertLognormal("survival", one -> one.truth().get(Quantity.SSB).at(2003), 2000 * Math.exp(-0.5), 0.1);
        assertLognormal("survival", one -> one.truth().get(Quantity.RECRUITMENT).at(2004), 4000, 0);
        assertLognormal(
                "recruitment", one -> one.truth().get(Quantity.RECRUITMENT).at(2004), 1000, 0.5 * Math.sqrt(3));
        assertLognormal("recruitment", one -> one.truth().get(Quantity.FBAR).at(2004), 0.3, 0);
        assertLognormal("fishing", one -> one.truth().get(Quantity.FBAR).at(2004), 0.3, 0.2 * Math.sqrt(3));
    }

    @Test
    void observesWithTheFitsErrorsScalingSharesAndGaps() {
        assertLognormal("survival", one -> one.data().surveys().get(0).index().at(2004, 1), 40, 0.3);
        StockData data = replicate(MODEL.with("redraw", "survival")).data();
        double caught = 3000 * 0.3 / 0.5 * (1 - Math.exp(-0.5));
        assertThat(data.fleets().get(1).kill().at(2003, 1)).isCloseTo(0.75 * caught / 2, withinPercentage(1e-4));
        assertThat(data.surveys().get(0).index().at(2002, 1)).isNaN();
        assertThat(data.surveys().get(0).index().at(2002, 2)).isZero();
    }

    @Test
    void aDepartureChangesTheDataAndKeepsTheDraws() {
        Replicate plain = replicate(MODEL);
        Replicate departed = replicate(Settings.over(
                Fixtures.yaml(
                        "departure: {years: 2, reported_catch: 0.7, catchability_trend: 0.1, assumed_mortality: 1.5}"),
                MODEL));
        assertThat(departed.truth()).isEqualTo(plain.truth());
        assertThat(departed.data().fleets().get(0).kill().at(2004, 2))
                .isCloseTo(0.7 * plain.data().fleets().get(0).kill().at(2004, 2), within(1e-9));
        assertThat(departed.data().surveys().get(0).index().at(2004, 2))
                .isCloseTo(1.21 * plain.data().surveys().get(0).index().at(2004, 2), within(1e-9));
        assertThat(departed.data().biology().naturalMortality().at(2001, 1)).isCloseTo(0.3, within(1e-12));
    }

    @Test
    void refusesAParameterThatIsUnknownOrImpossible() {
        assertThatThrownBy(
                        () -> replicate(Settings.over(Fixtures.yaml("parameters: {\"numbers_sd[age 3]\": 1}"), MODEL)))
                .hasMessageContaining("unknown key 'numbers_sd[age 3]'");
        assertThatThrownBy(
                        () -> replicate(Settings.over(Fixtures.yaml("parameters: {\"numbers_sd[age 2]\": -1}"), MODEL)))
                .hasMessageContaining("cannot be -1");
    }
}
