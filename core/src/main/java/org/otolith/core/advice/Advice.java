package org.otolith.core.advice;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otolith.core.population.Population;
import org.otolith.core.settings.InputException;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;

/**
 * Reference points and a deterministic short-term forecast. Weights and numbers are in the units of the data.
 *
 * @param curve yield and spawning biomass per recruit from no fishing on; empty if unfished recruits would never die
 * @param intermediateYear the year after the last catch, fished as assumed; null if that is itself the advice year
 * @param options no fishing, the status quo, each reference point that exists, and each given catch
 * @param notes sentences on where the data forced a departure from the settings
 */
public record Advice(
        Basis basis,
        List<PerRecruit> curve,
        List<ReferencePoint> referencePoints,
        CatchOption.@Nullable Outcome intermediateYear,
        int adviceYear,
        List<CatchOption> options,
        List<String> notes) {

    /** How far the curve runs past the highest Fbar that may be marked on it. */
    private static final double CURVE_MARGIN = 1.25;

    /**
     * What was assumed.
     *
     * @param recruitment the geometric mean over {@code recruitmentYears}
     */
    public record Basis(
            Span fbarAges, double statusQuoFbar, double recruitment, Span recruitmentYears, List<AgeGroup> ages) {}

    /**
     * Advice on a population that was estimated from these data.
     *
     * @throws InputException with the reason, if none can be given
     */
    public static Advice of(StockData data, Population population, AdviceSettings settings) {
        Outlook outlook = Outlook.of(data, population, settings);
        Basis basis = outlook.basis();
        Forecast first = outlook.first();
        Forecast advised = outlook.advised();
        Equilibrium equilibrium = new Equilibrium(basis.ages(), data.plusGroup());
        List<ReferencePoint> points = equilibrium.referencePoints(settings.sprPercents());
        List<CatchOption> options = new ArrayList<>();
        options.add(CatchOption.fishingAt(advised, "F = 0", 0));
        options.add(CatchOption.fishingAt(advised, "Status quo", basis.statusQuoFbar()));
        double highest = basis.statusQuoFbar();
        for (ReferencePoint point : points) {
            if (point.perRecruit() != null) {
                options.add(CatchOption.fishingAt(
                        advised, point.name(), point.perRecruit().fbar()));
                highest = Math.max(highest, point.perRecruit().fbar());
            }
        }
        settings.catches().forEach(wanted -> options.add(CatchOption.taking(advised, wanted)));
        return new Advice(
                basis,
                equilibrium.curve(Math.ceil(Math.max(1, CURVE_MARGIN * highest))),
                points,
                settings.intermediateYear() ? CatchOption.Outcome.of(first, outlook.intermediateFbar(first)) : null,
                advised.year(),
                List.copyOf(options),
                outlook.notes());
    }

    /** The last so many years, or all if there are fewer. */
    public static Span lastOf(Span years, int count) {
        return new Span(Math.max(years.first(), years.last() - count + 1), years.last());
    }

    static InputException refusal(String cause) {
        return new InputException("There are no reference points or catch options: " + cause);
    }
}
