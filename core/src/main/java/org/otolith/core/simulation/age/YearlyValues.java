package org.otolith.core.simulation.age;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.Span;

/** A value for each of a run of years, such as recruitment or fishing mortality: given, or lognormal about a mean. */
sealed interface YearlyValues {

    double[] draw(RandomStreams random, String purpose);

    /** The same process in so many years outside its own. */
    Lognormal inOtherYears(int years);

    double mean();

    /** Reads a number, a list with one for each year, or a {@code mean} and {@code cv}. */
    static YearlyValues read(Setting setting, Span years, Range range) {
        if (!setting.isMapping()) {
            return new Given(setting.numbers(years, "year", range));
        }
        return new Lognormal(
                years.size(),
                setting.allowing("mean", "cv").get("mean").number(range),
                LognormalError.keepingMean(setting.get("cv").number(Range.CV)));
    }

    /** The same values in every replicate. Other years take their mean. */
    final class Given implements YearlyValues {
        private final double[] values;

        Given(double[] values) {
            this.values = values;
        }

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
            double[] values = new double[years];
            Arrays.setAll(values, y -> mean * error.draw(normal));
            return values;
        }

        @Override
        public Lognormal inOtherYears(int otherYears) {
            return new Lognormal(otherYears, mean, error);
        }
    }
}
