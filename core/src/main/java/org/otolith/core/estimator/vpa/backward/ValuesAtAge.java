package org.otolith.core.estimator.vpa.backward;

import static org.otolith.core.settings.Form.number;
import static org.otolith.core.settings.Numbers.byAge;

import java.util.List;
import java.util.Optional;
import org.otolith.core.estimator.vpa.model.VpaDetails;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Range;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;

/** A setting with one number for all the ages below the plus group, or a number for each. */
record ValuesAtAge(String key, List<Double> values) {

    static Key<ValuesAtAge> key(String name, Range range, String description) {
        Form<List<Double>> values = number(range).oneOrMore();
        return Key.of(name, byAge(range).readBy(list -> new ValuesAtAge(name, values.read(list))), description);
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
