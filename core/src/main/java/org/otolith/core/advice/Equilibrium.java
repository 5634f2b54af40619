package org.otolith.core.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.population.Baranov;

/**
 * One recruit followed through its life at a constant Fbar. Survivorship l starts at 1 and falls by e^−Z a year, and that
 * of a plus group is divided by 1 − e^−Z.
 */
final class Equilibrium {

    private static final int CURVE_STEPS = 100;
    private static final String UP_TO_LIMIT = " up to an Fbar of " + FbarSearch.LIMIT;

    private final List<AgeGroup> ages;
    private final boolean plusGroup;

    Equilibrium(List<AgeGroup> ages, boolean plusGroup) {
        this.ages = ages;
        this.plusGroup = plusGroup;
    }

    /** F0.1, Fmax, and F for each percentage of unfished spawning biomass per recruit. */
    List<ReferencePoint> referencePoints(List<Double> sprPercents) {
        List<ReferencePoint> points = new ArrayList<>();
        points.add(point(
                "F0.1",
                () -> yieldSlope(0) > 0
                        ? FbarSearch.firstZero(fbar -> yieldSlope(fbar) - yieldSlope(0) / 10)
                        : OptionalDouble.empty(),
                "The slope of yield per recruit does not fall to a tenth of its first value" + UP_TO_LIMIT + "."));
        points.add(point(
                "Fmax",
                () -> FbarSearch.peak(fbar -> lifetime(fbar, AgeGroup::caught), this::yieldSlope),
                "Yield per recruit has no peak" + UP_TO_LIMIT + "."));
        for (double percent : sprPercents) {
            String share = AdviceSettings.text(percent) + "%";
            points.add(point(
                    "F" + share,
                    () -> FbarSearch.firstZero(fbar -> sprPercent(fbar) - percent),
                    Double.isNaN(sprPercent(0))
                            ? "No age has any spawning biomass."
                            : "Spawning biomass per recruit stays above " + share + " of its unfished level"
                                    + UP_TO_LIMIT + "."));
        }
        return List.copyOf(points);
    }

    private ReferencePoint point(String name, Supplier<OptionalDouble> search, String absence) {
        if (isImmortal()) {
            return ReferencePoint.absent(
                    name, "Natural mortality is 0 in the plus group, so an unfished recruit would live for ever.");
        }
        OptionalDouble fbar = search.get();
        return fbar.isPresent()
                ? ReferencePoint.at(name, at(fbar.getAsDouble()))
                : ReferencePoint.absent(name, absence);
    }

    /** Even steps from no fishing to this Fbar; empty if there is no unfished equilibrium. */
    List<PerRecruit> curve(double lastFbar) {
        return isImmortal()
                ? List.of()
                : IntStream.rangeClosed(0, CURVE_STEPS)
                        .mapToObj(step -> at(lastFbar * step / CURVE_STEPS))
                        .toList();
    }

    private boolean isImmortal() {
        return plusGroup && ages.get(ages.size() - 1).survival(0) == 1;
    }

    private PerRecruit at(double fbar) {
        return new PerRecruit(
                fbar, lifetime(fbar, AgeGroup::caught), lifetime(fbar, AgeGroup::spawning), sprPercent(fbar));
    }

    double ssbPerRecruit(double fbar) {
        return lifetime(fbar, AgeGroup::spawning);
    }

    private double sprPercent(double fbar) {
        return 100 * lifetime(fbar, AgeGroup::spawning) / lifetime(0, AgeGroup::spawning);
    }

    /** Σ l × the yearly amount for each fish. */
    private double lifetime(double fbar, BiFunction<AgeGroup, Double, Double> amount) {
        double alive = 1;
        double sum = 0;
        for (int a = 0; a < ages.size(); a++) {
            AgeGroup age = ages.get(a);
            sum += alive * amount.apply(age, fbar) / (isPlusGroup(a) ? 1 - age.survival(fbar) : 1);
            alive *= age.survival(fbar);
        }
        return sum;
    }

    /** An age yields w s F l T, where T is the mean time lived in it: (1 − e^−Z) / Z, or 1 / Z in a plus group. */
    private double yieldSlope(double fbar) {
        double alive = 1;
        double youngerSelectivity = 0;
        double slope = 0;
        for (int a = 0; a < ages.size(); a++) {
            AgeGroup age = ages.get(a);
            double z = age.totalMortality(fbar);
            double time = isPlusGroup(a) ? 1 / z : Elementary.exp(Baranov.logMeanSurvival(z));
            double logTimeSlope = isPlusGroup(a) ? -1 / z : Baranov.logMeanSurvivalSlope(z);
            double logSlope = age.selectivity() * logTimeSlope - youngerSelectivity;
            slope += age.catchWeight() * age.selectivity() * alive * time * (1 + fbar * logSlope);
            alive *= age.survival(fbar);
            youngerSelectivity += age.selectivity();
        }
        return slope;
    }

    private boolean isPlusGroup(int a) {
        return plusGroup && a == ages.size() - 1;
    }
}
