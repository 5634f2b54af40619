package org.otolith.core.advice.points;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.otolith.core.advice.AgeGroup;
import org.otolith.core.advice.RecentBiology;
import org.otolith.core.settings.InputException;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;

/**
 * The past years from which a simulation draws its future ones, each as a list of ages.
 *
 * @param biology years that give M, maturity, the weights, and the mean share of M before spawning
 * @param fishing years that give selectivity, the landed share, and the mean share of F before spawning
 */
public record YearPool(List<List<AgeGroup>> biology, List<List<AgeGroup>> fishing, boolean plusGroup) {

    /**
     * Leaves out a year of selectivity that had no fishing, or an infinite F.
     *
     * @throws InputException if that leaves none
     */
    public static YearPool of(FittedStock stock, PointSettings settings) {
        StockData data =
                stock.data().withBiology(stock.population().biology(stock.data().biology()));
        RecentBiology grown = new RecentBiology(data, settings.biologyYears(), new HashSet<>());
        RecentBiology fished = new RecentBiology(data, settings.selectivityYears(), new HashSet<>());
        List<List<AgeGroup>> fishing = new ArrayList<>();
        for (int year : each(settings.selectivityYears(), one -> one)) {
            double[] selectivity = Arrays.stream(
                            stock.population().fishing().valuesOn(new Span(year, year), data.ages()))
                    .map(rate -> rate / stock.fbar(year))
                    .toArray();
            if (Arrays.stream(selectivity).allMatch(Double::isFinite)) {
                fishing.add(each(
                        data.ages(),
                        age -> fished.inYear(
                                year, age, selectivity[age - data.ages().first()])));
            }
        }
        if (fishing.isEmpty()) {
            throw new InputException("Fbar is 0, or F is infinite, in each of the years " + settings.selectivityYears()
                    + ". Choose other 'selectivity_years'.");
        }
        return new YearPool(
                each(settings.biologyYears(), year -> each(data.ages(), age -> grown.inYear(year, age, 0))),
                fishing,
                data.plusGroup());
    }

    private static <T> List<T> each(Span span, IntFunction<T> value) {
        return IntStream.rangeClosed(span.first(), span.last()).mapToObj(value).toList();
    }

    int recruitAge() {
        return biology.get(0).get(0).age();
    }
}
