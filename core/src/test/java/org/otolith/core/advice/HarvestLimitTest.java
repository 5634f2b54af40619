package org.otolith.core.advice;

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
import org.otolith.core.population.Population;
import org.otolith.core.settings.InputException;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Reporting;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;

/** The treaty's rule on a stock simple enough to solve by hand: two ages, the older a plus group, with M = 0.2 and 1,000 fish in each. */
class HarvestLimitTest {

    private static final Span YEARS = new Span(1, 12);
    private static final Span AGES = new Span(1, 2);
    private static final AdviceSettings NEXT_YEAR = AdviceSettings.read(Fixtures.yaml("{intermediate_year: false}"));

    /** One fleet takes both ages at a weight of 1, and the other only the older at a weight of 2. */
    private static HarvestLimit limit(double[] maturity, String rule) {
        Table one = Table.filled(YEARS, AGES, 1);
        List<Table> rates =
                List.of(Table.filled(YEARS, AGES, 0.1), Table.repeating(YEARS, AGES, new double[] {0, 0.3}));
        StockData data = new StockData(
                YEARS,
                AGES,
                true,
                Biology.spawningFirst(one.map(m -> 0.2), one, Table.repeating(YEARS, AGES, maturity)),
                List.of(
                        new Fleet("both", one, one, Precision.UNSTATED),
                        new Fleet("old", one, one.map(w -> 2), Precision.UNSTATED)),
                List.of(),
                new Reporting(AGES, AGES));
        Population population = new Population(
                Table.filled(data.abundanceYears(), AGES, 1000),
                one,
                rates.get(0).plus(rates.get(1)),
                rates,
                null);
        return HarvestLimit.of(
                data, population, NEXT_YEAR, HarvestRule.read(Fixtures.yaml(rule), List.of("both", "old")));
    }

    /** Z = −ln 0.35 at both ages, so the catch is 2,000 × 0.65 F / Z; per recruit 1 / 0.65 spawn, against 1 / (1 − e⁻⁰·²). */
    @Test
    void totalMortalityBindsWhenFishSpawnYoung() {
        HarvestLimit limit = limit(new double[] {1, 1}, "{shares: {both: 1, old: 0}, female_share: 0.5}");
        double z = -Math.log(0.35);
        assertThat(limit.byFleet().get(0)).isCloseTo(2000 * 0.65 * (z - 0.2) / z, within(1e-7));
        assertThat(limit.byFleet().get(1)).isZero();
        assertThat(limit.ssbr()).isCloseTo(0.5 / 0.65, within(1e-12));
        assertThat(limit.unfishedSsbr()).isCloseTo(0.5 / (1 - Math.exp(-0.2)), within(1e-12));
        assertThat(limit.recentFishing().get(1)).isCloseTo(0.3, within(1e-12));
        assertThat(limit.notes()).singleElement().asString().contains("total mortality, at 65%");
    }

    /** Per recruit 1 / (e^Z − 1) spawn, which is a fifth of the unfished number at e^Z = 1 + 5 (e⁰·² − 1). */
    @Test
    void spawningBiomassPerRecruitBindsWhenTheySpawnLate() {
        HarvestLimit limit = limit(new double[] {0, 1}, "{shares: {both: 1, old: 0}}");
        double z = Math.log(1 + 5 * Math.expm1(0.2));
        assertThat(limit.total()).isCloseTo(2000 * (1 - Math.exp(-z)) * (z - 0.2) / z, within(1e-7));
        assertThat(limit.ssbr() / limit.unfishedSsbr()).isCloseTo(0.2, within(1e-12));
    }

    /** The older age is at the limit, so the second fleet's catch gives its F, and the first fleet has the rest at both ages. */
    @Property(tries = 25, seed = "6")
    void theCatchIsSplitAsAsked(@ForAll @IntRange(min = 1, max = 99) int percent) {
        HarvestLimit limit = limit(
                new double[] {1, 1},
                "{total_mortality: 0.5, shares: {both: " + percent / 100.0 + ", old: " + (100 - percent) / 100.0
                        + "}}");
        assertThat(limit.byFleet().get(0) / limit.total()).isCloseTo(percent / 100.0, within(1e-9));
        double meanOlder = 1000 * 0.5 / Math.log(2);
        double first = Math.log(2) - 0.2 - limit.byFleet().get(1) / (2 * meanOlder);
        assertThat(limit.byFleet().get(0))
                .isCloseTo(first * (meanOlder + 1000 * -Math.expm1(-0.2 - first) / (0.2 + first)), within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {shares: {both: 0.5, old: 0.4}} | add up to 0.9
            {shares: {both: 1, odl: 0}}     | old
            {total_mortality: 65}           | write 65% as 0.65
            {total_mortality: 0.1}          | natural mortality alone
            """)
    void refusesARuleThatCannotBeKept(String rule, String message) {
        assertThatThrownBy(() -> limit(new double[] {1, 1}, rule))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
