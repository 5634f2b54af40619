package org.otolith.core.estimator.vpa.backward;

import java.util.List;
import java.util.Optional;
import org.otolith.core.estimator.vpa.model.VpaDetails;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;

/** A setting with one number for all the ages below the plus group, or a number for each. */
record ValuesAtAge(String key, List<Double> values) {

    static Optional<ValuesAtAge> read(Setting estimator, String key, Range range) {
        return estimator
                .find(key)
                .map(setting -> new ValuesAtAge(
                        key,
                        setting.oneOrMore().stream()
                                .map(item -> item.number(range))
                                .toList()));
    }

    Optional<String> unmetRequirement(StockData data) {
        Span ages = BackwardRules.trueAges(data);
        return values.size() == 1 || values.size() == ages.size()
                ? Optional.empty()
                : Optional.of(
                        "'" + key + "' to have one value, or one for each of the " + ages.size() + " ages " + ages);
    }

    /** The value at an age, counted from 0. */
    double at(int a) {
        return values.get(values.size() == 1 ? 0 : a);
    }

    String text() {
        return VpaDetails.list(values.stream().mapToDouble(Double::doubleValue).toArray());
    }
}
