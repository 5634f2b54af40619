package org.otolith.core.population;

import java.util.EnumMap;
import java.util.Map;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Table;

/**
 * A true or an estimated population at age.
 *
 * @param numbers abundance at the start of each year, up to the year after the last catch
 * @param kill numbers killed by fishing in each year
 */
public record Population(Table numbers, Table kill) {

    /**
     * The reported quantities. Biomass, spawning biomass and recruitment stand at the start of the year; exploitation
     * is the kill over the start-of-year abundance, in numbers.
     */
    public Map<Quantity, Series> quantities(Biology biology, Span exploitationAges) {
        Span years = numbers.years();
        Span ages = numbers.ages();
        double[] abundance = numbers.values();
        double[] weight = biology.weight().valuesOn(years, ages);
        double[] maturity = biology.maturity().valuesOn(years, ages);
        double[] ssb = new double[years.size()];
        double[] biomass = new double[years.size()];
        double[] recruitment = new double[years.size()];
        for (int y = 0; y < years.size(); y++) {
            recruitment[y] = abundance[y * ages.size()];
            for (int cell = y * ages.size(); cell < (y + 1) * ages.size(); cell++) {
                biomass[y] += abundance[cell] * weight[cell];
                ssb[y] += abundance[cell] * weight[cell] * maturity[cell];
            }
        }
        Map<Quantity, Series> quantities = new EnumMap<>(Quantity.class);
        quantities.put(Quantity.SSB, new Series(years.first(), ssb));
        quantities.put(Quantity.BIOMASS, new Series(years.first(), biomass));
        quantities.put(Quantity.EXPLOITATION, exploitation(exploitationAges));
        quantities.put(Quantity.RECRUITMENT, new Series(years.first(), recruitment));
        return quantities;
    }

    private Series exploitation(Span ages) {
        Span years = kill.years();
        double[] killed = kill.valuesOn(years, ages);
        double[] abundance = numbers.valuesOn(years, ages);
        double[] rate = new double[years.size()];
        for (int y = 0; y < rate.length; y++) {
            double totalKilled = 0;
            double totalAlive = 0;
            for (int cell = y * ages.size(); cell < (y + 1) * ages.size(); cell++) {
                totalKilled += killed[cell];
                totalAlive += abundance[cell];
            }
            rate[y] = totalKilled / totalAlive;
        }
        return new Series(years.first(), rate);
    }
}
