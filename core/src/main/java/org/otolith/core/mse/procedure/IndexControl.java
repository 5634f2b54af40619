package org.otolith.core.mse.procedure;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/**
 * A rule that needs no assessment: the last limit × multiplier × (mean of the recent values of a biomass index) / (mean of those
 * before them) × min(1, latest value / trigger).
 *
 * @param trigger in the units of the index; 0 for none
 */
public record IndexControl(String survey, int recent, int earlier, double multiplier, double trigger)
        implements Control {

    /** Keeps the last limit while the index has too few values, or nothing to compare with. */
    Proposal propose(StockData data, double lastTac) {
        double[] index = values(data);
        int split = index.length - recent;
        double before = split < earlier ? 0 : mean(index, split - earlier, split);
        if (!(before > 0)) {
            return new Proposal(lastTac, false);
        }
        double latest = index[index.length - 1];
        double brake = latest < trigger ? latest / trigger : 1;
        return new Proposal(lastTac * multiplier * mean(index, split, index.length) / before * brake, brake < 1);
    }

    private static double mean(double[] values, int from, int to) {
        return Arrays.stream(values, from, to).sum() / (to - from);
    }

    /** The index in the years that have it. One at age is added up with the stock's weights, over the ages that have a value. */
    public double[] values(StockData data) {
        Survey chosen = data.surveys().stream()
                .filter(each -> each.name().equals(survey))
                .findFirst()
                .orElseThrow();
        Table index = chosen.measure().isTotal()
                ? chosen.index()
                : chosen.index().combine(data.biology().weight(), (numbers, weight) -> numbers * weight);
        return IntStream.rangeClosed(index.years().first(), index.years().last())
                .mapToObj(year -> Arrays.stream(index.valuesOn(new Span(year, year), index.ages()))
                        .filter(Double::isFinite)
                        .reduce(Double::sum))
                .flatMapToDouble(OptionalDouble::stream)
                .toArray();
    }
}
