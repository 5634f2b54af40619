package org.otolith.core.estimator.catchatage.observation;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.Span;

/**
 * Which ages of a survey share a catchability.
 *
 * @param flatFromAge the youngest of the ages that share one, or null for the stock's two oldest
 */
public record Catchability(@Nullable Integer flatFromAge) {

    public static final Key<Integer> KEY = Key.of(
            "catchability_flat_from",
            Form.integer(0, 9999),
            "The youngest of the ages that share one catchability in a survey. Default: the second oldest.");

    public static Catchability read(Setting estimator) {
        return new Catchability(KEY.find(estimator).orElse(null));
    }

    /** The youngest of a survey's ages that share one catchability; its last age if none do. */
    public int flatFrom(Span surveyAges, Span stockAges) {
        int age = flatFromAge == null ? stockAges.last() - 1 : flatFromAge;
        return Math.max(surveyAges.first(), Math.min(age, surveyAges.last()));
    }

    /** What is lacking if the given age is not one of the stock's. */
    public Optional<String> outside(Span ages) {
        return flatFromAge == null || ages.contains(flatFromAge)
                ? Optional.empty()
                : Optional.of(KEY + " to be one of the ages " + ages);
    }

    public String describe() {
        return flatFromAge == null ? "the second oldest age" : flatFromAge.toString();
    }
}
