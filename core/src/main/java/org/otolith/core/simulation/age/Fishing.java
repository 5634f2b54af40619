package org.otolith.core.simulation.age;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.random.DrawnSd;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.selectivity.Selectivity;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Table;

/** The true fishing mortality of one fleet. */
interface Fishing {

    /**
     * One replicate's fishing.
     *
     * @param rates F by year and age
     * @param earlier F at age before the first year, in a table of one year
     */
    record Draw(Table rates, Table earlier, @Nullable Effort effort) {}

    /** The effort behind F, and the standard deviation of log catchability. */
    record Effort(Table byYear, DrawnSd.Value sd) {}

    Draw draw(RandomStreams random);

    /** The same F in every replicate. Earlier years were like the first. */
    static Fishing given(Table rates) {
        Draw draw = new Draw(rates, rates.upTo(rates.years().first()), null);
        return random -> draw;
    }

    /** F[y,a] = S[y,a] F[y]. */
    static Fishing of(YearlyValues intensity, Selectivity selectivity, Span years, Span ages) {
        return random -> given(rates(intensity.draw(random, "fishing"), selectivity, years, ages, random))
                .draw(random);
    }

    /** F[y] = q E[y] exp(ε[y]). Earlier years had the first one's effort and selectivity, and no ε. */
    static Fishing byEffort(Table effort, double catchability, DrawnSd sd, Selectivity selectivity, Span ages) {
        Span years = effort.years();
        return random -> {
            DrawnSd.Value drawn = sd.draw(random, "catchability");
            double[] errors = new YearlyValues.Lognormal(years.size(), 1, LognormalError.keepingMedian(drawn.actual()))
                    .draw(random, "fishing");
            double[] intensity = effort.values();
            Arrays.setAll(intensity, y -> catchability * intensity[y] * errors[y]);
            Table rates = rates(intensity, selectivity, years, ages, random);
            return new Draw(rates, rates.upTo(years.first()).map(rate -> rate / errors[0]), new Effort(effort, drawn));
        };
    }

    private static Table rates(
            double[] intensity, Selectivity selectivity, Span years, Span ages, RandomStreams random) {
        double[][] byYear = selectivity.byYear(intensity, random);
        int width = ages.size();
        double[] rates = Vectors.of(
                intensity.length * width, cell -> byYear[cell / width][cell % width] * intensity[cell / width]);
        return Table.of(years, ages, rates);
    }
}
