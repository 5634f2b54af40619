package org.otolith.core.advice;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;

/** Weights, maturity and natural mortality, averaged over the last years with catch. Missing cells are left out. */
final class RecentBiology {

    private final StockData data;
    private final Span years;
    private final Set<String> notes;

    RecentBiology(StockData data, Span years, Set<String> notes) {
        this.data = data;
        this.years = years;
        this.notes = notes;
    }

    AgeGroup at(int age, double selectivity) {
        Biology biology = data.biology();
        double stockWeight = mean(biology.weight(), age, "the stock weight");
        OptionalDouble catchWeight = meanOfKnown(
                IntStream.rangeClosed(years.first(), years.last()).mapToDouble(year -> catchWeight(year, age)));
        if (catchWeight.isEmpty() && selectivity > 0) {
            notes.add("Age " + age + " has no catch weight in " + years + ", so its stock weight stands for it.");
        }
        return new AgeGroup(
                age,
                selectivity,
                mean(biology.naturalMortality(), age, "natural mortality"),
                stockWeight,
                catchWeight.orElse(stockWeight),
                mean(biology.maturity(), age, "maturity"),
                mean(biology.fishingBeforeSpawning(), age, "the share of F before spawning"),
                mean(biology.naturalBeforeSpawning(), age, "the share of M before spawning"));
    }

    private double mean(Table table, int age, String what) {
        return meanOfKnown(Arrays.stream(table.valuesCarriedOn(years, new Span(age, age))))
                .orElseThrow(() -> Advice.refusal(
                        what + " at age " + age + " is missing in " + years + ". Give it, or raise 'biology_years'."));
    }

    private static OptionalDouble meanOfKnown(DoubleStream values) {
        return values.filter(Double::isFinite).average();
    }

    /**
     * The fleets' weights, each counted by its kill, or equally if none killed any. Files often give a weight of 0 where
     * nothing was caught, which is no weight at all.
     */
    private double catchWeight(int year, int age) {
        double killed = 0;
        double killedWeight = 0;
        double weights = 0;
        int fleets = 0;
        for (Fleet fleet : data.fleets()) {
            double weight = fleet.weight().at(year, age);
            double kill = fleet.kill().at(year, age);
            if (weight > 0) {
                weights += weight;
                fleets++;
                killed += kill > 0 ? kill : 0;
                killedWeight += kill > 0 ? kill * weight : 0;
            }
        }
        return killed > 0 ? killedWeight / killed : weights / fleets;
    }
}
