package org.otolith.core.advice;

import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;

/** Weights, maturity and natural mortality, averaged over some years with catch. Missing cells are left out. */
public final class RecentBiology {

    private final StockData data;
    private final Span years;
    private final Set<String> notes;

    public RecentBiology(StockData data, Span years, Set<String> notes) {
        this.data = data;
        this.years = years;
        this.notes = notes;
    }

    public AgeGroup at(int age, double selectivity) {
        Biology biology = data.biology();
        double stockWeight = mean(biology.weight(), age, "the stock weight");
        OptionalDouble known = meanOfKnown(year -> catchWeight(year, age));
        if (known.isEmpty() && selectivity > 0) {
            notes.add("Age " + age + " has no catch weight in " + years + ", so its stock weight stands for it.");
        }
        double catchWeight = known.orElse(stockWeight);
        return new AgeGroup(
                age,
                selectivity,
                mean(biology.naturalMortality(), age, "natural mortality"),
                stockWeight,
                catchWeight,
                mean(biology.maturity(), age, "maturity"),
                mean(biology.fishingBeforeSpawning(), age, "the share of F before spawning"),
                mean(biology.naturalBeforeSpawning(), age, "the share of M before spawning"),
                meanOfKnown(year -> landedShare(year, age)).orElse(1),
                meanOfKnown(year -> landingsWeight(year, age)).orElse(catchWeight));
    }

    /**
     * One of the years by itself, but for the shares before spawning, which stay means. A value that is missing, or a weight of 0,
     * becomes the mean of the other years.
     */
    public AgeGroup inYear(int year, int age, double selectivity) {
        AgeGroup mean = at(age, selectivity);
        Biology biology = data.biology();
        IntToDoubleFunction weighed = each -> weight(cell(biology.weight(), each, age));
        return new AgeGroup(
                age,
                selectivity,
                known(cell(biology.naturalMortality(), year, age), mean.naturalMortality()),
                known(weighed.applyAsDouble(year), meanOfKnown(weighed).orElse(0)),
                known(catchWeight(year, age), mean.catchWeight()),
                known(cell(biology.maturity(), year, age), mean.maturity()),
                mean.fishingBeforeSpawning(),
                mean.naturalBeforeSpawning(),
                known(landedShare(year, age), mean.landedShare()),
                known(landingsWeight(year, age), mean.landingsWeight()));
    }

    private static double known(double value, double otherwise) {
        return Double.isFinite(value) ? value : otherwise;
    }

    private static double cell(Table table, int year, int age) {
        return table.at(Math.min(year, table.years().last()), age);
    }

    private double mean(Table table, int age, String what) {
        return meanOfKnown(year -> cell(table, year, age))
                .orElseThrow(() -> Advice.refusal(
                        what + " at age " + age + " is missing in " + years + ". Give it, or raise 'biology_years'."));
    }

    private OptionalDouble meanOfKnown(IntToDoubleFunction inYear) {
        return IntStream.rangeClosed(years.first(), years.last())
                .mapToDouble(inYear)
                .filter(Double::isFinite)
                .average();
    }

    /** Files often give a weight of 0 where nothing was caught, which is no weight at all. */
    private static double weight(double value) {
        return value > 0 ? value : Double.NaN;
    }

    private double catchWeight(int year, int age) {
        return overFleets(
                fleet -> weight(fleet.weight().at(year, age)),
                fleet -> fleet.kill().at(year, age));
    }

    private double landedShare(int year, int age) {
        return overFleets(
                fleet -> landedShare(fleet, year, age), fleet -> fleet.kill().at(year, age));
    }

    private static double landedShare(Fleet fleet, int year, int age) {
        return fleet.landings() == null ? 1 : cell(fleet.landings().share(), year, age);
    }

    private double landingsWeight(int year, int age) {
        return overFleets(
                fleet -> weight(
                        fleet.landings() == null
                                ? fleet.weight().at(year, age)
                                : cell(fleet.landings().weight(), year, age)),
                fleet -> fleet.kill().at(year, age) * landedShare(fleet, year, age));
    }

    /** The mean of the fleets' values, each counted by its number of fish, or equally if none has any. */
    private double overFleets(ToDoubleFunction<Fleet> valueOf, ToDoubleFunction<Fleet> numberOf) {
        double numbers = 0;
        double weightedSum = 0;
        double sum = 0;
        int fleets = 0;
        for (Fleet fleet : data.fleets()) {
            double value = valueOf.applyAsDouble(fleet);
            double number = numberOf.applyAsDouble(fleet);
            if (!Double.isNaN(value)) {
                sum += value;
                fleets++;
                numbers += number > 0 ? number : 0;
                weightedSum += number > 0 ? number * value : 0;
            }
        }
        return numbers > 0 ? weightedSum / numbers : sum / fleets;
    }
}
