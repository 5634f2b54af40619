package org.otolith.core.estimator.statespace;

import java.util.List;
import java.util.SplittableRandom;
import org.otolith.core.Fixtures;
import org.otolith.core.estimator.statespace.configuration.Configuration;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Reporting;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/** Ten years and five ages, with gaps, spawning within the year, a survey past the catch and an index without ages. */
final class SmallStock {

    private SmallStock() {}

    static StockData withFirstAge(int firstAge) {
        Span years = new Span(2001, 2010);
        Span surveyed = new Span(2003, 2011);
        Span ages = new Span(firstAge, firstAge + 4);
        SplittableRandom random = new SplittableRandom(firstAge);
        Biology biology = new Biology(
                noisy(random, years, ages, 0.5, 0.3, 0.2, 0.2, 0.2),
                noisy(random, years, ages, 0.2, 0.6, 1.1, 1.8, 2.5),
                Table.repeating(years, ages, new double[] {firstAge == 0 ? 0.1 : 0, 0.3, 0.8, 1, 1}),
                Table.filled(years, ages, 0.2),
                Table.filled(years, ages, 0.3));
        Fleet fleet = new Fleet(
                "catch",
                withGaps(noisy(random, years, ages, 60, 110, 100, 50, 45)),
                noisy(random, years, ages, 0.3, 0.7, 1.2, 1.9, 2.6),
                Precision.UNSTATED);
        Survey trawl = Survey.atAge(
                "trawl",
                0.4,
                withGaps(noisy(random, surveyed, ages.endingAt(firstAge + 3), 8, 5, 2.5, 1)),
                Precision.UNSTATED);
        Survey eggs = new Survey(
                "eggs",
                Survey.Measure.SPAWNING_BIOMASS,
                0.6,
                ages,
                true,
                withGaps(noisy(random, years, ages.endingAt(firstAge), 70)),
                Precision.UNSTATED);
        return new StockData(
                years,
                ages,
                true,
                biology,
                List.of(fleet),
                List.of(trawl, eggs),
                new Reporting(ages, new Span(firstAge + 1, firstAge + 3)));
    }

    private static Table noisy(SplittableRandom random, Span years, Span ages, double... atAge) {
        return Table.repeating(years, ages, atAge).map(value -> value * random.nextDouble(0.7, 1.4));
    }

    private static Table withGaps(Table table) {
        double[] values = table.values();
        for (int cell = 6; cell < values.length; cell += 7) {
            values[cell] = cell % 2 == 0 ? 0 : Double.NaN;
        }
        return Table.of(table.years(), table.ages(), values);
    }

    static Configuration model(String settings, int firstAge) {
        return new Configuration(Fixtures.yaml("{" + settings + "}"), withFirstAge(firstAge));
    }
}
