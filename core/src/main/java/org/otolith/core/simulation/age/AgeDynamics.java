package org.otolith.core.simulation.age;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.population.Baranov;
import org.otolith.core.population.Population;
import org.otolith.core.population.YearStep;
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
     * The population under an F that is fixed beforehand for every year.
     *
     * @param initialNumbers the first year's abundance at every age but the youngest
     * @param recruits the youngest age's abundance in each year, and in the year after the last if that is of any use
     * @param rates F[y,a], year after year
     */
    public Population project(double[] initialNumbers, double[] recruits, double[] rates) {
        Run run = new Run(initialNumbers, recruits[0]);
        for (int y = 0; y < years.size(); y++) {
            run.step(
                    Arrays.copyOfRange(rates, y * ages.size(), (y + 1) * ages.size()),
                    y + 1 < recruits.length ? recruits[y + 1] : Double.NaN);
        }
        return run.population();
    }

    /** A population that is fished one year at a time, so that each year's F may depend on the years before. */
    public final class Run {
        private final int width = ages.size();
        private final double[] natural = biology.naturalMortality().valuesOn(years, ages);
        private final double[] numbers = new double[natural.length + width];
        private final double[] kill = new double[natural.length];
        private final double[] fishing = new double[natural.length];
        private final double[] alive = new double[width];
        private final double[] survival = new double[width];
        private int yearsFished;

        /** Starts from the first year's abundance at every age but the youngest, and at the youngest. */
        public Run(double[] initialNumbers, double recruits) {
            alive[0] = recruits;
            System.arraycopy(initialNumbers, 0, alive, 1, width - 1);
            System.arraycopy(alive, 0, numbers, 0, width);
        }

        /** Fishes the next year at this F at age. {@code drawn} is the recruitment of the year after, before any curve acts on it. */
        public void step(double[] rates, double drawn) {
            for (int a = 0, cell = yearsFished * width; a < width; a++, cell++) {
                fishing[cell] = rates[a];
                kill[cell] = alive[a] * Baranov.shareKilled(rates[a], natural[cell]);
                survival[a] = Elementary.exp(-natural[cell] - rates[a]);
            }
            YearStep.advance(alive, survival, plusGroup);
            yearsFished++;
            System.arraycopy(alive, 0, numbers, yearsFished * width, width);
            alive[0] = spawning == null ? drawn : spawning.recruits(yearsFished, drawn, numbers);
            numbers[yearsFished * width] = alive[0];
        }

        /** The years fished so far, of which there must be one, and the abundance that they left. */
        public Population population() {
            int last = years.first() + yearsFished - 1;
            return new Population(
                    Table.of(years.endingAt(years.last() + 1), ages, numbers).upTo(last + 1),
                    Table.of(years, ages, kill).upTo(last),
                    Table.of(years, ages, fishing).upTo(last));
        }
    }

    Table catchWeight() {
        return biology.weight().upTo(years.last());
    }

    StockData data(List<Fleet> fleets, List<Survey> surveys, Reporting reporting) {
        return new StockData(years, ages, plusGroup, biology, fleets, surveys, reporting);
    }
}
