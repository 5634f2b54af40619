package org.otolith.core.random;

import java.util.function.DoubleSupplier;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;

/**
 * A standard deviation that may differ from one replicate to the next: its true value is lognormal about a median.
 *
 * @param spread the standard deviation of the log of the true value
 * @param statedSpread that of the log of what the analyst is told, about the true value; NaN if they are told the median
 */
public record DrawnSd(double median, double spread, double statedSpread) {

    private static final Range SPREAD = new Range(0, 1, "from 0 to 1");

    /** The value in one replicate, and what the analyst is told that it is. */
    public record Value(double actual, double stated) {}

    /** Reads a number, or a mapping of {@code median}, {@code spread} and {@code stated_spread}. */
    public static DrawnSd read(Setting setting) {
        if (!setting.isMapping()) {
            return new DrawnSd(setting.number(Range.CV), 0, Double.NaN);
        }
        setting.allowing("median", "spread", "stated_spread");
        return new DrawnSd(
                setting.get("median").number(Range.CV),
                setting.get("spread").number(SPREAD),
                setting.find("stated_spread").map(value -> value.number(SPREAD)).orElse(Double.NaN));
    }

    public Value draw(RandomStreams random, String purpose) {
        if (spread == 0 && Double.isNaN(statedSpread)) {
            return new Value(median, median);
        }
        DoubleSupplier normal = random.normal(purpose + " sd");
        double actual = median * Elementary.exp(spread * normal.getAsDouble());
        return new Value(
                actual,
                Double.isNaN(statedSpread) ? median : actual * Elementary.exp(statedSpread * normal.getAsDouble()));
    }
}
