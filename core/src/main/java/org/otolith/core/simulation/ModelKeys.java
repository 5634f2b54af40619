package org.otolith.core.simulation;

import static org.otolith.core.settings.Form.flag;
import static org.otolith.core.settings.Form.mapping;
import static org.otolith.core.settings.Key.required;
import static org.otolith.core.settings.Numbers.byYear;

import java.util.List;
import java.util.function.Function;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Numbers;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Spans;
import org.otolith.core.stock.Reporting;
import org.otolith.core.stock.Span;

/** The keys that several types of operating model share. */
public final class ModelKeys {

    public static final int MOST_YEARS = 500;
    private static final int MOST_AGES = 100;

    public static final Key<Span> YEARS =
            required("years", Spans.ENDS.map(ends -> Spans.ofAtMost(ends, MOST_YEARS)), "The years with fishing.");
    public static final Key<Boolean> PLUS_GROUP =
            Key.of("plus_group", flag(), true, "Whether the last age holds all older fish too.");
    public static final Key<Span> AGES =
            required("ages", ages(PLUS_GROUP).map(ends -> Spans.ofAtMost(ends, MOST_AGES)), "The ages in the stock.");
    public static final Key<Numbers> CATCH =
            required("catch", byYear(Range.NOT_NEGATIVE), "The catch in weight in each year.");
    public static final Key<Setting> EXPLOITATION_AGES =
            Key.of("exploitation_ages", Spans.ENDS, "The ages over which exploitation is reported. Default: all.");
    public static final Key<Setting> FBAR_AGES =
            Key.of("fbar_ages", Spans.ENDS, "The ages over which F is averaged. Default: no mean F.");

    private ModelKeys() {}

    public static Form<Setting> ages(Key<Boolean> plusGroup) {
        return mapping(Spans.FIRST, Spans.LAST, plusGroup)
                .with("required", List.of(Spans.FIRST.name(), Spans.LAST.name()));
    }

    public static Reporting reporting(Setting model, Span ages, Function<Setting, Span> reader) {
        return new Reporting(
                EXPLOITATION_AGES.find(model).map(reader).orElse(ages),
                FBAR_AGES.find(model).map(reader).orElse(null));
    }
}
