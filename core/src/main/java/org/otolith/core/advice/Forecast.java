package org.otolith.core.advice;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.otolith.core.population.YearStep;

/** A population at the start of a year, from which that year's fishing can be tried. */
public final class Forecast implements Projection {

    private final List<AgeGroup> ages;
    private final boolean plusGroup;
    private final Future future;
    private final int year;
    private final double[] numbers;

    /** What fishing does not decide about the start of each later year. */
    public interface Future {

        double recruits(int year);

        /** The factor on the survivors that reach an age, which is counted from 0. */
        default double survivalError(int year, int age) {
            return 1;
        }
    }

    public Forecast(List<AgeGroup> ages, boolean plusGroup, Future future, int year, double[] numbers) {
        this.ages = ages;
        this.plusGroup = plusGroup;
        this.future = future;
        this.year = year;
        this.numbers = numbers.clone();
    }

    public int year() {
        return year;
    }

    /** The numbers at an age, counted from 0. */
    public double numbers(int age) {
        return numbers[age];
    }

    /** The population a year on. */
    public Forecast after(double fbar) {
        double[] next = numbers.clone();
        double[] survival = new double[next.length];
        Arrays.setAll(survival, a -> ages.get(a).survival(fbar));
        YearStep.advance(next, survival, plusGroup);
        Arrays.setAll(next, a -> a == 0 ? future.recruits(year + 1) : next[a] * future.survivalError(year + 1, a));
        return new Forecast(ages, plusGroup, future, year + 1, next);
    }

    @Override
    public double caught(double fbar) {
        return total(age -> age.caught(fbar));
    }

    public double landed(double fbar) {
        return total(age -> age.landed(fbar));
    }

    @Override
    public double ssb(double fbar) {
        return total(age -> age.spawning(fbar));
    }

    @Override
    public double nextSsb(double fbar) {
        return after(fbar).ssb(fbar);
    }

    private double total(ToDoubleFunction<AgeGroup> perFish) {
        double sum = 0;
        for (int a = 0; a < numbers.length; a++) {
            sum += numbers[a] * perFish.applyAsDouble(ages.get(a));
        }
        return sum;
    }
}
