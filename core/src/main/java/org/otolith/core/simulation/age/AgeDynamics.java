package org.otolith.core.simulation.age;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.population.Baranov;
import org.otolith.core.population.Population;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Reporting;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/** The cohort recursion of an operating model (Radomski et al. 2005, eqs. A1 to A3 and A8). */
public final class AgeDynamics {

    private final Span years;
    private final Span ages;
    private final boolean plusGroup;
    private final Biology biology;
    private final @Nullable Spawning spawning;

    /** Without {@code spawning}, recruitment does not depend on the stock. */
    public AgeDynamics(Span years, Span ages, boolean plusGroup, Biology biology, @Nullable Spawning spawning) {
        this.spawning = spawning;
        this.years = years;
        this.ages = ages;
        this.plusGroup = plusGroup;
        this.biology = biology;
    }

    /**
     * N[y+1,a+1] = N[y,a] exp(−M − F), with survivors of the oldest age staying in a plus group.
     *
     * @param initialNumbers the first year's abundance at every age but the youngest
     * @param recruits the youngest age's abundance in each year, and in the year after the last if that is of any use
     * @param rates F[y,a], year after year
     */
    public Population project(double[] initialNumbers, double[] recruits, double[] rates) {
        int width = ages.size();
        double[] natural = biology.naturalMortality().valuesOn(years, ages);
        double[] numbers = new double[natural.length + width];
        double[] kill = new double[natural.length];
        numbers[0] = recruits[0];
        System.arraycopy(initialNumbers, 0, numbers, 1, width - 1);
        for (int y = 0; y < years.size(); y++) {

            for (int a = 0; a < width; a++) {
                int cell = y * width + a;
                double rate = rates[cell];
                kill[cell] = numbers[cell] * Baranov.shareKilled(rate, natural[cell]);
                if (a + 1 < width || plusGroup) {
                    int next = (y + 1) * width + Math.min(a + 1, width - 1);
                    numbers[next] += numbers[cell] * Elementary.exp(-natural[cell] - rate);
                }
            }
            double drawn = y + 1 < recruits.length ? recruits[y + 1] : Double.NaN;
            numbers[(y + 1) * width] = spawning == null ? drawn : spawning.recruits(y + 1, drawn, numbers);
        }
        return new Population(
                Table.of(years.endingAt(years.last() + 1), ages, numbers),
                Table.of(years, ages, kill),
                Table.of(years, ages, rates));
    }

    Table catchWeight() {
        return biology.weight().upTo(years.last());
    }

    StockData data(List<Fleet> fleets, List<Survey> surveys, Reporting reporting) {
        return new StockData(years, ages, plusGroup, biology, fleets, surveys, reporting);
    }
}
