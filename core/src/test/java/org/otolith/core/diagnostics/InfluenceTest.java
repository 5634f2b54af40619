package org.otolith.core.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.otolith.core.Fixtures;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.population.Quantity;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.simulation.Replicate;
import org.otolith.core.simulation.reader.OperatingModels;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/** On a simulated stock whose M is known, and one of whose two surveys has drifted. */
class InfluenceTest {

    private static final Estimator SCAA = Fixtures.estimator("{name: scaa}");
    private static final Replicate STOCK =
            OperatingModels.read(Fixtures.yaml("""
                    years: {first: 2001, last: 2020}
                    ages: {first: 1, last: 6, plus_group: true}
                    natural_mortality: 0.3
                    weight: [0.2, 0.6, 1.2, 2, 2.8, 3.6]
                    maturity: [0, 0.2, 0.7, 1, 1, 1]
                    initial_numbers: [8000, 5500, 3200, 1800, 1000]
                    recruitment: [9e3, 2e4, 7e3, 5e3, 15e3, 8e3, 3e4, 6e3, 9e3, 12e3, 4e3, 1e4, 2e4, 7e3, 9e3, 5e3, 14e3, 8e3, 1e4, 9e3, 9e3]
                    fishing: [0.1, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3, 0.2, 0.15, 0.1, 0.1, 0.1]
                    selectivity: {type: constant, at_age: [0.2, 0.6, 1, 1, 1, 1]}
                    kill: {cv: 0.03}
                    survey: {catchability: [0.2, 0.6, 1, 1, 1, 1], cv: 0.05}
                    """)).simulate(new RandomStreams(1, 1));

    @Test
    void theProfileIsLowestAtTheTrueMortality() {
        StockData data = STOCK.data().withBiology(STOCK.data().biology().withMortalityTimes(0.5));
        Influence influence = Influence.of(SCAA, data, SCAA.fit(data), true, List.of(3.0, 2.0, 0.5, 1.0));

        assertThat(influence.leftOut()).as("a lone survey stays").isEmpty();
        assertThat(influence.profile().keySet()).containsExactly(0.5, 1.0, 2.0, 3.0);
        assertThat(influence.rise(influence.profile().get(2.0))).isZero();
        assertThat(influence.rise(influence.profile().get(1.0))).isGreaterThan(1.92);
    }

    @Test
    void leavingOutTheDriftingSurveyGivesTheTruth() {
        Survey sound = STOCK.data().surveys().get(0);
        Table index = sound.index();
        Survey drifting = Survey.atAge(
                "drifting",
                sound.timing(),
                Table.tabulate(
                        index.years(),
                        index.ages(),
                        (year, age) -> index.at(year, age) * Math.pow(1.1, Math.max(0, year - 2012))),
                Precision.UNSTATED);
        StockData data = STOCK.data().withSeries(STOCK.data().fleets(), List.of(sound, drifting));
        Map<String, Fit> without =
                Influence.of(SCAA, data, SCAA.fit(data), true, List.of()).leftOut();

        double truth = STOCK.truth().get(Quantity.SSB).at(2020);
        assertThat(without.keySet()).containsExactly(sound.name(), "drifting");
        assertThat(without.get("drifting").estimates().get(Quantity.SSB).at(2020))
                .isCloseTo(truth, withinPercentage(10));
        assertThat(without.get(sound.name()).estimates().get(Quantity.SSB).at(2020))
                .isGreaterThan(1.3 * truth);
    }
}
