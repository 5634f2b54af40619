package org.otolith.core.population;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Reporting;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Table;

/**
 * A true or an estimated population at age.
 *
 * @param numbers abundance at the start of each year, up to the year after the last catch
 * @param kill numbers killed by fishing in each year with catch
 * @param fishing fishing mortality in each year with catch; the last year's stands for the year after
 * @param byFleet each fleet's part of the fishing mortality, in the data's order; empty if fleets were not told apart
 * @param naturalMortality as it was estimated, or null if it is that of the data
 */
public record Population(
        Table numbers,
        Table kill,
        Table fishing,
        List<Table> byFleet,
        @Nullable Table naturalMortality) {

    public Population(Table numbers, Table kill, Table fishing) {
        this(numbers, kill, fishing, List.of(), null);
    }

    /** The data's biology, with the natural mortality that goes with this population. */
    public Biology biology(Biology given) {
        return naturalMortality == null ? given : given.withNaturalMortality(naturalMortality);
    }

    /** The part of the kill that is due to a part of the fishing mortality. */
    public Table killAt(Table part) {
        return kill.combine(
                part.combine(fishing, (own, all) -> own == all ? 1 : own / all), (all, share) -> all * share);
    }

    /** The numbers of all ages at the start of each year. */
    public Series abundance() {
        return new Series(
                numbers.years().first(),
                sumByYear(numbers.values(), numbers.ages().size()));
    }

    /**
     * The reported quantities. Biomass and recruitment stand at the start of the year, and spawning biomass at spawning time.
     * Exploitation is the kill over the start-of-year abundance, in numbers, and Fbar is the unweighted mean of F.
     */
    public Map<Quantity, Series> quantities(Biology biology, Reporting reporting) {
        Span years = numbers.years();
        Span ages = numbers.ages();
        double[] abundance = numbers.values();
        double[] weight = biology.weight().valuesCarriedOn(years, ages);
        double[] spawning = spawningShare(biology(biology));
        double[] ssb = new double[years.size()];
        double[] biomass = new double[years.size()];
        double[] recruitment = new double[years.size()];
        for (int y = 0; y < years.size(); y++) {
            recruitment[y] = abundance[y * ages.size()];
            for (int cell = y * ages.size(); cell < (y + 1) * ages.size(); cell++) {
                biomass[y] += abundance[cell] * weight[cell];
                ssb[y] += abundance[cell] * weight[cell] * spawning[cell];
            }
        }
        Map<Quantity, Series> quantities = new EnumMap<>(Quantity.class);
        quantities.put(Quantity.SSB, new Series(years.first(), ssb));
        quantities.put(Quantity.BIOMASS, new Series(years.first(), biomass));
        quantities.put(Quantity.EXPLOITATION, exploitation(reporting.exploitationAges()));
        quantities.put(Quantity.RECRUITMENT, new Series(years.first(), recruitment));
        if (reporting.fbarAges() != null) {
            Span averaged = reporting.fbarAges();
            double[] fbar = sumByYear(fishing.valuesOn(fishing.years(), averaged), averaged.size());
            Arrays.setAll(fbar, y -> fbar[y] / averaged.size());
            quantities.put(Quantity.FBAR, new Series(years.first(), fbar));
        }
        return quantities;
    }

    /** The share of each cell's fish that are mature and survive to spawn. */
    private double[] spawningShare(Biology biology) {
        Span years = numbers.years();
        Span ages = numbers.ages();
        double[] share = biology.maturity().valuesCarriedOn(years, ages);
        double[] fishingShare = biology.fishingBeforeSpawning().valuesCarriedOn(years, ages);
        double[] naturalShare = biology.naturalBeforeSpawning().valuesCarriedOn(years, ages);
        double[] rate = fishing.valuesCarriedOn(years, ages);
        double[] natural = biology.naturalMortality().valuesCarriedOn(years, ages);
        for (int cell = 0; cell < share.length; cell++) {
            // A VPA's F is infinite where a cohort is fished out, which is no matter if it has spawned by then.
            double mortality = (fishingShare[cell] == 0 ? 0 : fishingShare[cell] * rate[cell])
                    + naturalShare[cell] * natural[cell];
            if (mortality != 0) {
                share[cell] *= Elementary.exp(-mortality);
            }
        }
        return share;
    }

    private Series exploitation(Span ages) {
        Span years = kill.years();
        double[] rate = sumByYear(kill.valuesOn(years, ages), ages.size());
        double[] alive = sumByYear(numbers.valuesOn(years, ages), ages.size());
        Arrays.setAll(rate, y -> rate[y] / alive[y]);
        return new Series(years.first(), rate);
    }

    private static double[] sumByYear(double[] values, int width) {
        double[] sums = new double[values.length / width];
        for (int y = 0; y < sums.length; y++) {
            for (int cell = y * width; cell < (y + 1) * width; cell++) {
                sums[y] += values[cell];
            }
        }
        return sums;
    }
}
