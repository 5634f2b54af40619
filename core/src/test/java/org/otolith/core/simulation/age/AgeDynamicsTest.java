package org.otolith.core.simulation.age;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.otolith.core.population.Population;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Table;

class AgeDynamicsTest {

    /** M = ln 2 halves every age each year, and F = ln 2 halves it again and takes half of the dead. */
    @Test
    void canBeLookedAtBetweenYears() {
        Span years = new Span(2001, 2005);
        Span ages = new Span(1, 3);
        double ln2 = Math.log(2);
        Table one = Table.filled(years, ages, 1);
        Biology biology = Biology.spawningFirst(Table.filled(years, ages, ln2), one, one);
        AgeDynamics.Run run = new AgeDynamics(years, ages, true, biology, null).new Run(new double[] {80, 40}, 160);

        run.step(new double[] {0, ln2, ln2}, 200);
        Population first = run.population();
        run.step(new double[3], 300);

        assertThat(first.kill().years()).isEqualTo(new Span(2001, 2001));
        assertThat(first.kill().values()).containsExactly(new double[] {0, 30, 15}, within(1e-10));
        assertThat(first.numbers().values()).containsExactly(new double[] {160, 80, 40, 200, 80, 30}, within(1e-10));
        assertThat(run.population().numbers().valuesOn(new Span(2003, 2003), ages))
                .containsExactly(new double[] {300, 100, 55}, within(1e-10));
    }
}
