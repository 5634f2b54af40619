package org.otolith.core.settings;

import static org.otolith.core.settings.Form.number;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.otolith.core.stock.Span;

/** A list with a number for each year or age, or one number for all, which is read once those are known. */
public interface Numbers {

    double[] over(Span span);

    static Numbers all(double value) {
        return span -> DoubleStream.generate(() -> value).limit(span.size()).toArray();
    }

    static Form<Numbers> byAge(Range range) {
        return by("age", range);
    }

    static Form<Numbers> byYear(Range range) {
        return by("year", range);
    }

    static Form<Numbers> by(String unit, Range range) {
        Map<String, ?> schema =
                Map.of("anyOf", List.of(number(range), number(range).list()));
        return new Form<>(setting -> span -> setting.numbers(span, unit, range), schema);
    }
}
