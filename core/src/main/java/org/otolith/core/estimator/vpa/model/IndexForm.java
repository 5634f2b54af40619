package org.otolith.core.estimator.vpa.model;

import static org.otolith.core.settings.Form.flag;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Spans;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;

/**
 * How the indices are taken to depend on abundance: I = q A^γ.
 *
 * @param flatFromAge the youngest of the ages that share one q in each survey; null for the method's default
 * @param sharedByDefault how many of each survey's oldest ages share one q by default
 * @param powerAges those for which γ is estimated; elsewhere, and for an index of a total, it is 1
 */
public record IndexForm(
        @Nullable Integer flatFromAge,
        int sharedByDefault,
        @Nullable Span powerAges) {

    public static final Key<Integer> FLAT_FROM = Key.of(
            "catchability_flat_from",
            Form.YEAR_OR_AGE,
            "The youngest of the ages that share one survey catchability. Default: the second oldest; in adapt, the oldest.");
    public static final Key<Optional<Span>> POWERS = Key.of(
            "powers",
            flag().map(all -> Optional.of(Spans.EVERY).filter(ages -> all)).orMapping(Spans.ANY.map(Optional::of)),
            Optional.empty(),
            "Whether, or at which ages, the index has an estimated power. Default: false.");

    public static IndexForm read(Setting estimator, int sharedByDefault) {
        return new IndexForm(
                FLAT_FROM.find(estimator).orElse(null),
                sharedByDefault,
                POWERS.in(estimator).orElse(null));
    }

    public Optional<String> unmetRequirement(StockData data) {
        if (flatFromAge != null && !data.ages().contains(flatFromAge)) {
            return Optional.of(FLAT_FROM + " to be one of the ages " + data.ages());
        }
        if (powerAges != null && !powerAges.equals(Spans.EVERY) && !data.ages().contains(powerAges)) {
            return Optional.of(POWERS + " to lie within the ages " + data.ages());
        }
        return Indices.unmetRequirement(data);
    }

    /** A survey's columns, in the groups that share one q and one γ. */
    List<List<IndexSeries>> groups(List<IndexSeries> columns) {
        int wanted = flatFromAge == null
                ? columns.size() - sharedByDefault
                : flatFromAge - columns.get(0).age();
        int alone = Math.max(0, Math.min(wanted, columns.size() - 1));
        List<List<IndexSeries>> groups = new ArrayList<>();
        for (int i = 0; i <= alone; i++) {
            groups.add(columns.subList(i, i < alone ? i + 1 : columns.size()));
        }
        return groups;
    }

    boolean hasPower(IndexSeries series) {
        return powerAges != null && !series.survey().measure().isTotal() && powerAges.contains(series.age());
    }

    public String flatFromText() {
        if (flatFromAge != null) {
            return flatFromAge.toString();
        }
        return sharedByDefault == 1 ? "each survey's oldest age" : "each survey's second oldest age";
    }

    public String powersText() {
        return powerAges == null || powerAges.equals(Spans.EVERY)
                ? String.valueOf(powerAges != null)
                : powerAges.toString();
    }
}
