package org.otolith.core.advice;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.otolith.core.population.YearStep;

/** A population at the start of a year, from which that year's fishing can be tried. */
final class Forecast {

    private final List<AgeGroup> ages;
    private final boolean plusGroup;
    private final double recruits;
    private final int year;
    private final double[] numbers;

    Forecast(List<AgeGroup> ages, boolean plusGroup, double recruits, int year, double[] numbers) {
        this.ages = ages;
        this.plusGroup = plusGroup;
        this.recruits = recruits;
        this.year = year;
        this.numbers = numbers;
    }

    int year() {
        return year;
    }

    /** The numbers at an age, counted from 0. */
    double numbers(int age) {
        return numbers[age];
    }

    /** The population a year on. */
    Forecast after(double fbar) {
        double[] next = numbers.clone();
        YearStep.advance(
                next, ages.stream().mapToDouble(age -> age.survival(fbar)).toArray(), plusGroup);
        next[0] = recruits;
        return new Forecast(ages, plusGroup, recruits, year + 1, next);
    }

    CatchOption.Outcome outcome(double fbar) {
        return new CatchOption.Outcome(
                year, fbar, caught(fbar), ssb(fbar), after(fbar).ssb(fbar));
    }

    CatchOption fishingAt(String name, double fbar) {
        return new CatchOption(name, outcome(fbar), "");
    }

    CatchOption taking(double wanted) {
        String name = "Catch " + AdviceSettings.text(wanted);
        OptionalDouble fbar = FbarSearch.firstZero(trial -> wanted - caught(trial));
        return fbar.isPresent()
                ? fishingAt(name, fbar.getAsDouble())
                : new CatchOption(
                        name,
                        null,
                        "This catch cannot be taken: an Fbar of " + FbarSearch.LIMIT + " takes only "
                                + AdviceSettings.text(caught(FbarSearch.LIMIT)) + ".");
    }

    private double caught(double fbar) {
        return total(age -> age.caught(fbar));
    }

    private double ssb(double fbar) {
        return total(age -> age.spawning(fbar));
    }

    private double total(ToDoubleFunction<AgeGroup> perFish) {
        double sum = 0;
        for (int a = 0; a < numbers.length; a++) {
            sum += numbers[a] * perFish.applyAsDouble(ages.get(a));
        }
        return sum;
    }
}
