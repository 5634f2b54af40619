package org.otolith.core.advice;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.otolith.core.population.Population;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;

/**
 * Where every forecast starts: the recent averages, and the survivors of the last year with catch.
 *
 * @param first the population at the start of the year after the last catch
 * @param recentRecruits those whose geometric mean is the basis's recruitment
 * @param assumedAges how many of the youngest ages in {@code first} come from that mean, and not from the fit
 * @param notes sentences on where the data forced a departure from the settings
 */
public record Outlook(
        Advice.Basis basis,
        boolean plusGroup,
        Forecast first,
        List<Double> recentRecruits,
        int assumedAges,
        AdviceSettings settings,
        List<String> notes) {

    /**
     * For a population that was estimated from these data.
     *
     * @throws org.otolith.core.settings.InputException with the reason, if no forecast can be made
     */
    public static Outlook of(StockData given, Population population, AdviceSettings settings) {
        if (!given.hasAges()) {
            throw Advice.refusal("they need a population at age, and this stock has no ages.");
        }
        StockData data = given.withBiology(population.biology(given.biology()));
        Set<String> notes = new LinkedHashSet<>();
        RecentRecruitment recruitment =
                new RecentRecruitment(population.numbers(), data.years(), settings.recruitment(), notes);
        Span fbarAges = data.reporting().fbarAges();
        if (fbarAges == null) {
            fbarAges = data.reporting().exploitationAges();
            notes.add("No Fbar ages were given, so F is averaged over ages " + fbarAges + ".");
        }
        RecentFishing fishing = new RecentFishing(population.fishing(), fbarAges, settings.selectivityYears(), notes);
        RecentBiology biology = new RecentBiology(data, Advice.lastOf(data.years(), settings.biologyYears()), notes);
        Advice.Basis basis = new Advice.Basis(
                fbarAges,
                fishing.level(Advice.lastOf(data.years(), settings.statusQuoYears())),
                recruitment.mean(),
                recruitment.years(),
                IntStream.rangeClosed(data.ages().first(), data.ages().last())
                        .mapToObj(age -> biology.at(age, fishing.selectivity(age)))
                        .toList());
        int firstYear = data.years().last() + 1;
        Forecast first = new Forecast(
                basis.ages(),
                data.plusGroup(),
                year -> recruitment.mean(),
                firstYear,
                recruitment.survivors(firstYear));
        return new Outlook(
                basis,
                data.plusGroup(),
                first,
                recruitment.values(),
                recruitment.assumedAges(firstYear),
                settings,
                List.copyOf(notes));
    }

    /** The Fbar of the intermediate year: as given, or what takes the given catch, or else the status quo. */
    public double intermediateFbar(Projection year) {
        AdviceSettings.Recent recent = settings.recent();
        if (Double.isNaN(recent.intermediateCatch())) {
            return Double.isNaN(recent.intermediateFbar()) ? basis.statusQuoFbar() : recent.intermediateFbar();
        }
        return year.fbarTaking(recent.intermediateCatch())
                .orElseThrow(() -> Advice.refusal("'intermediate_catch' is more than the stock can give. "
                        + CatchOption.tooMuch(year) + " Check its units, or lower it."));
    }

    /** The population at the start of the advice year. */
    public Forecast advised() {
        return settings.intermediateYear() ? first.after(intermediateFbar(first)) : first;
    }
}
