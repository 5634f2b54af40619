package org.otolith.core.simulation.biomass;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.core.Fixtures;
import org.otolith.core.population.Quantity;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.settings.InputException;
import org.otolith.core.simulation.OperatingModel;
import org.otolith.core.simulation.Replicate;
import org.otolith.core.simulation.reader.OperatingModels;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Survey;
import org.otolith.core.study.Overrides;
import org.otolith.core.study.StudyReader;

class BiomassDynamicModelTest {

    private static final String SMALL = """
            type: biomass-dynamic
            years: {first: 2001, last: 2006}
            catch: [10, 50, 0, 80, 60, 40]
            r: 0.3
            depletion: 0.5
            process_sd: 0.1
            indices: [{catchability: 0.01, sd: 0}]
            """;

    private static OperatingModel hake(String levels) {
        return OperatingModels.read(
                StudyReader.read("hake.yaml", Fixtures.text("hake.yaml"), Overrides.NONE).scenarios().stream()
                        .filter(scenario -> String.join(",", scenario.levels()).startsWith(levels))
                        .findFirst()
                        .orElseThrow()
                        .operatingModel());
    }

    private static Replicate simulate(String yaml, long seed) {
        return OperatingModels.read(Fixtures.yaml(yaml)).simulate(new RandomStreams(seed, 1));
    }

    /** The values are those of a separate implementation. */
    @ParameterizedTest
    @CsvSource({"0.2, 2754.400", "0.4, 2809.504", "0.6, 2946.221", "0.8, 3738.750"})
    void solvesForKWithNoProcessError(String depletion, double capacity) {
        Replicate stock = hake("0.35," + depletion + ",0,").simulate(new RandomStreams(1, 1));
        assertThat(stock.truth().get(Quantity.CARRYING_CAPACITY).last()).isCloseTo(capacity, within(5e-4));
        assertThat(stock.truth().get(Quantity.BIOMASS).years()).isEqualTo(new Span(1964, 1989));
        assertThat(stock.truth().get(Quantity.F_OVER_FMSY).last())
                .isCloseTo(212 / stock.truth().get(Quantity.BIOMASS).at(1988) / 0.175, within(1e-12));
    }

    /** The rates are those of a separate implementation, and the margins three standard errors. */
    @ParameterizedTest
    @CsvSource({"0.4, 0.002, 0.003", "0.8, 0.25, 0.026"})
    void countsTheDrawsThatHaveNoRoot(String depletion, double rate, double margin) {
        OperatingModel model = hake("0.35," + depletion + ",0.2,");
        int redraws = IntStream.rangeClosed(1, 2000)
                .map(i -> model.simulate(new RandomStreams(1, i)).redraws())
                .sum();
        assertThat(redraws / (2000.0 + redraws)).isCloseTo(rate, within(margin));
    }

    @Property(tries = 50, seed = "2")
    void everyDrawRunsFromTheInitialToTheFinalDepletion(
            @ForAll long seed, @ForAll @DoubleRange(min = 0.5, max = 4) double shape) {
        Replicate stock = simulate(SMALL + "initial_depletion: 0.8\nform: pella-tomlinson\nshape: " + shape, seed);
        assertThat(stock.truth().get(Quantity.DEPLETION).at(2001)).isEqualTo(0.8);
        assertThat(stock.truth().get(Quantity.DEPLETION).at(2007)).isCloseTo(0.5, within(1e-9));
        assertThat(stock.data().surveys().get(0).index().at(2004, 0))
                .isCloseTo(0.01 * stock.truth().get(Quantity.BIOMASS).at(2004), within(1e-12));
    }

    @Test
    void bothErrorsHaveTheirStatedSizeAndAMedianOfOne() {
        String yaml = SMALL.replace("depletion: 0.5", "carrying_capacity: 1000").replace("sd: 0}", "sd: 0.3}");
        OperatingModel model = OperatingModels.read(Fixtures.yaml(yaml));
        SummaryStatistics process = new SummaryStatistics();
        SummaryStatistics index = new SummaryStatistics();
        for (int i = 1; i <= 2000; i++) {
            Replicate stock = model.simulate(new RandomStreams(1, i));
            double biomass = stock.truth().get(Quantity.BIOMASS).at(2002);
            process.addValue(Math.log(biomass / 990));
            index.addValue(Math.log(stock.data().surveys().get(0).index().at(2002, 0) / (0.01 * biomass)));
        }
        assertThat(process.getMean()).isCloseTo(0, within(0.007));
        assertThat(process.getStandardDeviation()).isCloseTo(0.1, within(0.005));
        assertThat(index.getMean()).isCloseTo(0, within(0.02));
        assertThat(index.getStandardDeviation()).isCloseTo(0.3, within(0.015));
    }

    @Test
    void gapsInAnIndexLeaveItsOtherValuesAsTheyWere() {
        String full = SMALL.replace("sd: 0}", "sd: 0.2}, {name: b, catchability: 2, sd: 0.3}");
        Survey whole = simulate(full, 1).data().surveys().get(1);
        Survey gappy = simulate(
                        full.replace("name: b", "name: b, years: {first: 2003, last: 2007}, missing: [2004]"), 1)
                .data()
                .surveys()
                .get(1);
        assertThat(gappy.index().years()).isEqualTo(new Span(2003, 2007));
        assertThat(gappy.index().at(2004, 0)).isNaN();
        assertThat(gappy.index().at(2005, 0)).isEqualTo(whole.index().at(2005, 0));
        assertThat(gappy.precision().logSd()).isEqualTo(0.3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            depletion: 0.5  | depletion: 1.6              | test.yaml:5: some carrying capacity leaves a depletion of 1.6 in fewer
            depletion: 0.5  | carrying_capacity: 60       | test.yaml:5: the stock survives the catches in fewer
            depletion: 0.5  | depletion: 40               | write 40% as 0.4
            process_sd: 0.1 | carrying_capacity: 900      | give either
            process_sd: 0.1 | shape: 3                    | form: pella-tomlinson
            process_sd: 0.1 | form: pella-tomlinson       | lacks the key 'shape'
            10, 50, 0, 80, 60, 40 | 0, 0, 0, 0, 0, 0      | with no catch
            sd: 0}          | sd: 0, missing: [1999]}     | whole number from
            sd: 0}          | sd: 0}, {name: index, catchability: 1, sd: 0} | names two indices
            biomass-dynamic | biomass-dynamics            | 'biomass-dynamic'
            """)
    void refusesWhatCannotBeSimulated(String from, String to, String words) {
        assertThatThrownBy(() -> OperatingModels.read(Fixtures.yaml(SMALL.replace(from, to))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }
}
