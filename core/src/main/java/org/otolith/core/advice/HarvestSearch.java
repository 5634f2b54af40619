package org.otolith.core.advice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.population.Baranov;
import org.otolith.core.population.Population;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Suggestions;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;

/**
 * Finds a multiplier on each fleet's recent F, such that the catch is split as a {@link HarvestRule} asks and is as large as it allows. The
 * multipliers' ratios and their common scale are found in turn until the split is met.
 */
final class HarvestSearch {

    private static final int MOST_ROUNDS = 500;
    private static final double TOLERANCE = 1e-11;

    private final StockData data;
    private final HarvestRule rule;
    private final List<AgeGroup> ages;
    private final Forecast start;
    /** By fleet and age. */
    private final double[][] recentRates;

    private final double[][] weights;
    private final double mostMortality;

    HarvestSearch(StockData data, Population population, AdviceSettings settings, HarvestRule rule) {
        this.data = data;
        this.rule = rule;
        Outlook outlook = Outlook.of(data, population, settings);
        ages = outlook.basis().ages();
        start = outlook.advised();
        mostMortality = -Elementary.log(1 - rule.totalMortality());
        Span recent = Advice.lastOf(data.years(), settings.selectivityYears());
        Span weighed = Advice.lastOf(data.years(), settings.biologyYears());
        recentRates = new double[data.fleets().size()][];
        weights = new double[recentRates.length][];
        for (int fleet = 0; fleet < recentRates.length; fleet++) {
            Table rates = rates(population, fleet);
            Table weight = data.fleets().get(fleet).weight();
            recentRates[fleet] = ages.stream()
                    .mapToDouble(age -> mean(rates, recent, age.age(), 0).orElse(0))
                    .toArray();
            weights[fleet] = ages.stream()
                    .mapToDouble(age ->
                            mean(weight, weighed, age.age(), Double.MIN_VALUE).orElse(age.catchWeight()))
                    .toArray();
        }
    }

    /** Where the fit did not tell the fleets apart, each has the share of F that it had of the catch. */
    private Table rates(Population population, int fleet) {
        if (!population.byFleet().isEmpty()) {
            return population.byFleet().get(fleet);
        }
        Table share = data.fleets()
                .get(fleet)
                .kill()
                .combine(Table.of(data.years(), data.ages(), data.totalKill()), (own, all) -> own / all);
        return data.fleets().size() == 1
                ? population.fishing()
                : population.fishing().combine(share, (rate, part) -> rate * part);
    }

    private static OptionalDouble mean(Table table, Span years, int age, double least) {
        return Arrays.stream(table.valuesCarriedOn(years, new Span(age, age)))
                .filter(value -> Double.isFinite(value) && value >= least)
                .average();
    }

    HarvestLimit limit() {
        double[] multipliers = new double[recentRates.length];
        Arrays.fill(multipliers, 1);
        double[] wanted = wantedShares(shares(catches(multipliers)));
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double[] got = shares(catches(multipliers));
            Arrays.setAll(
                    multipliers, fleet -> wanted[fleet] == 0 ? 0 : multipliers[fleet] * wanted[fleet] / got[fleet]);
            double scale = scale(groups(multipliers));
            Arrays.setAll(multipliers, fleet -> multipliers[fleet] * scale);
            double[] catches = catches(multipliers);
            double[] reached = shares(catches);
            if (IntStream.range(0, wanted.length)
                    .allMatch(fleet -> Math.abs(reached[fleet] - wanted[fleet]) < TOLERANCE)) {
                return report(groups(multipliers), catches);
            }
        }
        throw refusal("no fishing was found that splits the catch in these shares.");
    }

    private double[] wantedShares(double[] recent) {
        double[] wanted = new double[recent.length];
        for (int fleet = 0; fleet < wanted.length; fleet++) {
            String name = data.fleets().get(fleet).name();
            wanted[fleet] = rule.shares().getOrDefault(name, recent[fleet]);
            if (wanted[fleet] != 0 && !(recent[fleet] > 0)) {
                throw refusal(
                        Suggestions.quote(name)
                                + " has not fished in the last years, so it has no pattern at age. Raise 'selectivity_years', or give it a share of 0.");
            }
        }
        return wanted;
    }

    private static double[] shares(double[] catches) {
        double total = Arrays.stream(catches).sum();
        return Arrays.stream(catches).map(weight -> weight / total).toArray();
    }

    /** The ages with the fleets' F together as their selectivity, so that an Fbar of 1 is that F. */
    private List<AgeGroup> groups(double[] multipliers) {
        return IntStream.range(0, ages.size())
                .mapToObj(a -> ages.get(a)
                        .withSelectivity(IntStream.range(0, multipliers.length)
                                .mapToDouble(fleet -> multipliers[fleet] * recentRates[fleet][a])
                                .sum()))
                .toList();
    }

    private double[] catches(double[] multipliers) {
        List<AgeGroup> groups = groups(multipliers);
        double[] catches = new double[multipliers.length];
        for (int a = 0; a < groups.size(); a++) {
            double meanNumbers = start.numbers(a)
                    * Elementary.exp(Baranov.logMeanSurvival(groups.get(a).totalMortality(1)));
            for (int fleet = 0; fleet < catches.length; fleet++) {
                catches[fleet] += multipliers[fleet] * recentRates[fleet][a] * meanNumbers * weights[fleet][a];
            }
        }
        return catches;
    }

    /** The largest factor on F that keeps to both limits. */
    private double scale(List<AgeGroup> groups) {
        double byMortality = groups.stream()
                .filter(age -> age.selectivity() > 0 && age.naturalMortality() < mostMortality)
                .mapToDouble(age -> (mostMortality - age.naturalMortality()) / age.selectivity())
                .min()
                .orElseThrow(() ->
                        refusal("natural mortality alone is over 'total_mortality' at every age that is fished."));
        Equilibrium equilibrium = new Equilibrium(groups, data.plusGroup());
        double unfished = equilibrium.ssbPerRecruit(0);
        if (!(unfished > 0 && Double.isFinite(unfished))) {
            throw refusal("the unfished spawning biomass per recruit is zero or without limit.");
        }
        return equilibrium.ssbPerRecruit(byMortality) >= rule.sprRatio() * unfished
                ? byMortality
                : new BrentSolver(1e-14, 1e-14, 0)
                        .solve(
                                MOST_ROUNDS,
                                factor -> equilibrium.ssbPerRecruit(factor) / unfished - rule.sprRatio(),
                                0,
                                byMortality);
    }

    private HarvestLimit report(List<AgeGroup> groups, double[] catches) {
        Equilibrium equilibrium = new Equilibrium(groups, data.plusGroup());
        double unfished = equilibrium.ssbPerRecruit(0);
        double fished = equilibrium.ssbPerRecruit(1);
        List<String> notes = new ArrayList<>(List.of(
                fished / unfished < rule.sprRatio() + 1e-9
                        ? "The harvest limit is set by spawning biomass per recruit, at "
                                + AdviceSettings.text(100 * rule.sprRatio()) + "% of its unfished level."
                        : "The harvest limit is set by total mortality, at "
                                + AdviceSettings.text(100 * rule.totalMortality()) + "% a year."));
        String beyond = groups.stream()
                .filter(age -> age.naturalMortality() >= mostMortality)
                .map(age -> Integer.toString(age.age()))
                .collect(Collectors.joining(", "));
        if (!beyond.isEmpty()) {
            notes.add("Natural mortality alone is over the limit on total mortality at age " + beyond
                    + ", to which that limit is therefore not applied.");
        }
        return new HarvestLimit(
                start.year(),
                Arrays.stream(catches).boxed().toList(),
                Arrays.stream(recentRates).map(Vectors::largestMagnitude).toList(),
                rule.femaleShare() * unfished,
                rule.femaleShare() * fished,
                notes);
    }

    private static InputException refusal(String cause) {
        return new InputException("There is no harvest limit: " + cause);
    }
}
