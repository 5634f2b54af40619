package org.otolith.core.advice;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otolith.core.population.Population;
import org.otolith.core.settings.InputException;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;

/**
 * Reference points and a deterministic short-term forecast. Weights and numbers are in the units of the data.
 *
 * @param curve yield and spawning biomass per recruit from no fishing on; empty if unfished recruits would never die
 * @param intermediateYear the year after the last catch, at status quo; null if that is itself the advice year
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
    public static Advice of(StockData given, Population population, AdviceSettings settings) {
        StockData data = given.withBiology(population.biology(given.biology()));
        Set<String> notes = new LinkedHashSet<>();
        Outlook outlook = outlook(data, population, settings, notes);
        Basis basis = outlook.basis();
        Forecast first = outlook.first();
        Forecast advised = outlook.advised();
        Equilibrium equilibrium = new Equilibrium(basis.ages(), data.plusGroup());
        List<ReferencePoint> points = equilibrium.referencePoints(settings.sprPercents());
        List<CatchOption> options = new ArrayList<>();
        options.add(advised.fishingAt("F = 0", 0));
        options.add(advised.fishingAt("Status quo", basis.statusQuoFbar()));
        double highest = basis.statusQuoFbar();
        for (ReferencePoint point : points) {
            if (point.perRecruit() != null) {
                options.add(advised.fishingAt(point.name(), point.perRecruit().fbar()));
                highest = Math.max(highest, point.perRecruit().fbar());
            }
        }
        settings.catches().forEach(wanted -> options.add(advised.taking(wanted)));
        return new Advice(
                basis,
                equilibrium.curve(Math.ceil(Math.max(1, CURVE_MARGIN * highest))),
                points,
                settings.intermediateYear() ? first.outcome(basis.statusQuoFbar()) : null,
                advised.year(),
                List.copyOf(options),
                List.copyOf(notes));
    }

    /** The population at the start of the year after the last catch, and of the advice year. */
    record Outlook(Basis basis, Forecast first, Forecast advised) {}

    static Outlook outlook(StockData data, Population population, AdviceSettings settings, Set<String> notes) {
        if (!data.hasAges()) {
            throw refusal("they need a population at age, and this stock has no ages.");
        }
        RecentRecruitment recruitment =
                new RecentRecruitment(population.numbers(), data.years(), settings.recruitment(), notes);
        Basis basis = basis(data, population, settings, recruitment, notes);
        int firstYear = data.years().last() + 1;
        Forecast first = new Forecast(
                basis.ages(), data.plusGroup(), recruitment.mean(), firstYear, recruitment.survivors(firstYear));
        return new Outlook(basis, first, settings.intermediateYear() ? first.after(basis.statusQuoFbar()) : first);
    }

    private static Basis basis(
            StockData data,
            Population population,
            AdviceSettings settings,
            RecentRecruitment recruitment,
            Set<String> notes) {
        Span fbarAges = data.reporting().fbarAges();
        if (fbarAges == null) {
            fbarAges = data.reporting().exploitationAges();
            notes.add("No Fbar ages were given, so F is averaged over ages " + fbarAges + ".");
        }
        RecentFishing fishing = new RecentFishing(population.fishing(), fbarAges, settings.selectivityYears(), notes);
        RecentBiology biology = new RecentBiology(data, lastOf(data.years(), settings.biologyYears()), notes);
        return new Basis(
                fbarAges,
                fishing.level(lastOf(data.years(), settings.statusQuoYears())),
                recruitment.mean(),
                recruitment.years(),
                IntStream.rangeClosed(data.ages().first(), data.ages().last())
                        .mapToObj(age -> biology.at(age, fishing.selectivity(age)))
                        .toList());
    }

    /** The last so many years, or all if there are fewer. */
    static Span lastOf(Span years, int count) {
        return new Span(Math.max(years.first(), years.last() - count + 1), years.last());
    }

    static InputException refusal(String cause) {
        return new InputException("There are no reference points or catch options: " + cause);
    }
}
