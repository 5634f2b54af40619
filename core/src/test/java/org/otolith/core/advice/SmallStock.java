package org.otolith.core.advice;

import java.util.List;
import org.otolith.core.Fixtures;
import org.otolith.core.advice.points.FittedStock;
import org.otolith.core.advice.points.PointSettings;
import org.otolith.core.population.Population;
import org.otolith.core.population.Series;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Landings;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Reporting;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;

/**
 * Three ages that are all alike, with 100, 60 and 40 fish in every year to 2007. M is 0.2 and F is 0.5. Every fish is mature and weighs 2
 * in the stock and 3 in the catch. Half of those caught are landed, and weigh 4.
 */
public final class SmallStock {

    public static final Span YEARS = new Span(1997, 2006);

    public int firstAge = 1;
    public double fishingFirst;
    public double fishing = 0.5;
    public final double[] numbers = Table.repeating(YEARS.endingAt(2007), new Span(1, 3), new double[] {100, 60, 40})
            .values();

    public Span ages() {
        return new Span(firstAge, firstAge + 2);
    }

    private Table all(double value) {
        return Table.filled(YEARS, ages(), value);
    }

    public StockData data() {
        Fleet fleet = new Fleet("a", all(10), all(3), Precision.UNSTATED)
                .withLandings(new Landings(all(0.5), all(4), all(2)));
        Biology biology = new Biology(all(0.2), all(2), all(1), all(fishingFirst), all(0));
        return new StockData(YEARS, ages(), true, biology, List.of(fleet), List.of(), new Reporting(ages(), ages()));
    }

    public Population population() {
        return new Population(Table.of(YEARS.endingAt(2007), ages(), numbers), all(10), all(fishing));
    }

    public PointSettings points(String yaml) {
        return PointSettings.read(Fixtures.yaml(yaml), data());
    }

    /** With these series in place of its own, each from 1997. */
    public FittedStock fitted(double[] ssb, double[] recruits, double ssbLogError) {
        return new FittedStock(data(), population(), new Series(1997, ssb), new Series(1997, recruits), ssbLogError);
    }
}
