package org.otolith.core.random;

import static org.otolith.core.settings.Form.mapping;
import static org.otolith.core.settings.Form.number;
import static org.otolith.core.settings.Key.required;

import java.util.function.DoubleSupplier;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Range;

/**
 * A standard deviation that may differ from one replicate to the next: its true value is lognormal about a median.
 *
 * @param spread the standard deviation of the log of the true value
 * @param statedSpread that of the log of what the analyst is told, about the true value; NaN if they are told the median
 */
public record DrawnSd(double median, double spread, double statedSpread) {

    private static final Key<Double> MEDIAN = required("median", number(Range.CV), "The median over replicates.");
    private static final Key<Double> SPREAD = required("spread", number(0, 1), "The standard deviation of its log.");
    private static final Key<Double> STATED =
            Key.of("stated_spread", number(0, 1), Double.NaN, "That of the log of what estimators are told.");

    public static final Form<DrawnSd> FORM = number(Range.CV)
            .map(DrawnSd::fixed)
            .orMapping(
                    mapping(MEDIAN, SPREAD, STATED).map(sd -> new DrawnSd(MEDIAN.in(sd), SPREAD.in(sd), STATED.in(sd))))
            .with("description", "A standard deviation of logs, which may be drawn for each replicate.");

    /** The value in one replicate, and what the analyst is told that it is. */
    public record Value(double actual, double stated) {}

    public static DrawnSd fixed(double sd) {
        return new DrawnSd(sd, 0, Double.NaN);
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
