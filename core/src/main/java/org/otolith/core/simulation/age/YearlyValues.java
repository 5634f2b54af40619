package org.otolith.core.simulation.age;

import static org.otolith.core.settings.Form.mapping;
import static org.otolith.core.settings.Form.number;
import static org.otolith.core.settings.Key.required;
import static org.otolith.core.settings.Numbers.byYear;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Range;
import org.otolith.core.stock.Span;

/** A value for each of a run of years, such as recruitment or fishing mortality: given, or lognormal about a mean. */
sealed interface YearlyValues {

    double[] draw(RandomStreams random, String purpose);

    /** The same process in so many years outside its own. */
    Lognormal inOtherYears(int years);

    double mean();

    /** A number, a list with one for each year, or a {@code mean} and {@code cv}. */
    static Form<Function<Span, YearlyValues>> form(Range range) {
        Key<Double> mean = required("mean", number(range), "The mean of each year's lognormal draw.");
        Key<Double> cv = required("cv", number(Range.CV), "Its coefficient of variation.");
        return byYear(range)
                .<Function<Span, YearlyValues>>map(given -> years -> new Given(given.over(years)))
                .orMapping(mapping(mean, cv)
                        .map(keys -> years ->
                                new Lognormal(years.size(), mean.in(keys), LognormalError.keepingMean(cv.in(keys)))));
    }

    /** The same values in every replicate. Other years take their mean. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Given(double[] values) implements YearlyValues {

        @Override
        public double[] draw(RandomStreams random, String purpose) {
            return values.clone();
        }

        @Override
        public Lognormal inOtherYears(int years) {
            return new Lognormal(years, mean(), LognormalError.keepingMean(0));
        }

        @Override
        public double mean() {
            return Arrays.stream(values).average().orElseThrow();
        }
    }

    /** Independent from year to year. */
    record Lognormal(int years, double mean, LognormalError error) implements YearlyValues {

        @Override
        public double[] draw(RandomStreams random, String purpose) {
            DoubleSupplier normal = random.normal(purpose);
            return Vectors.of(years, y -> mean * error.draw(normal));
        }

        @Override
        public Lognormal inOtherYears(int otherYears) {
            return new Lognormal(otherYears, mean, error);
        }
    }
}
