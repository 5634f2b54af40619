package org.otolith.core.advice.points;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A stock's reference points, agreed or derived.
 *
 * @param warnings sentences on what makes them doubtful
 */
public record ReferencePoints(Map<Point, PointValue> values, List<String> warnings) {

    public ReferencePoints {
        values = Collections.unmodifiableMap(new TreeMap<>(values));
        warnings = List.copyOf(warnings);
    }

    /** The agreed points, and the others as derived from the fit. It simulates only the F that it needs, and seeks no errors. */
    public static ReferencePoints of(FittedStock stock, PointSettings settings, long seed) {
        return new Derivation(stock, settings, seed).points(false);
    }

    /** The agreed points alone. */
    public static ReferencePoints agreed(PointSettings settings) {
        Map<Point, PointValue> values = new TreeMap<>();
        settings.agreed()
                .forEach((point, value) ->
                        values.put(point, new PointValue(value, 0, true, "Agreed: given in the settings.")));
        return new ReferencePoints(values, List.of());
    }

    public PointValue get(Point point) {
        return values.getOrDefault(point, PointValue.absent("It was not given."));
    }

    /** NaN if the point is absent. */
    public double value(Point point) {
        return get(point).value();
    }
}
