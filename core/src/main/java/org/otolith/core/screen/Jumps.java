package org.otolith.core.screen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.otolith.core.stock.Span;

/**
 * Finds the runs of years that lie a power of ten from the rest, given the steps in a logarithm from each year to the next. A
 * run has a jump at each end, or one jump and the end of the series. The level that most years share is taken for the right one.
 */
final class Jumps {

    /** A jump is at least this many standard deviations of the series' own steps. */
    private static final double DEVIATIONS = 4;

    /** With fewer steps, the jumps themselves would set the standard deviation. */
    private static final int FEWEST_STEPS = 5;

    /** No stock's data change 300-fold in a year, however noisy they are. */
    private static final double ALWAYS = 2.5;

    /** What each year without data adds to the least jump, since the stock may have changed meanwhile. */
    private static final double PER_GAP_YEAR = 0.1;

    /** The two ends of a run differ by less than this, and the smaller is at least this share of the least jump. */
    private static final double MATCH = 0.7;

    /** A step is part of a slope if the next, or the one before, goes this share as far again. */
    private static final double GRADUAL = 0.4;

    /** A jump with no way back must hold between this many years on each side. */
    private static final int HOLDS_FOR = 3;

    private final int[] years;
    private final double[] steps;
    private final double least;
    /** The power of ten in each step. */
    private final int[] cuts;

    /**
     * Years that are out by one power of ten.
     *
     * @param inside the year at one of its ends
     * @param outside the year with data next to that one
     */
    record Run(Span years, int power, int inside, int outside) {}

    /** From one year with data to the next. */
    interface Step {
        double between(int earlier, int later);
    }

    private Jumps(int[] years, double[] steps, double floor) {
        this.years = years;
        this.steps = steps;
        cuts = new int[steps.length];
        double noise = steps.length < FEWEST_STEPS ? 0 : Robust.spread(steps);
        least = Math.min(ALWAYS, Math.max(floor, DEVIATIONS * noise));
    }

    /** {@code years} are those with data, and no jump is smaller than {@code floor}. */
    static List<Run> find(int[] years, Step step, double floor) {
        double[] steps = IntStream.range(1, years.length)
                .mapToDouble(i -> Robust.orZero(step.between(years[i - 1], years[i])))
                .toArray();
        Jumps jumps = new Jumps(years, steps, floor);
        List<Integer> large = IntStream.range(0, steps.length)
                .filter(i -> Math.abs(steps[i]) >= MATCH * jumps.least && !jumps.isGradual(i))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -Math.abs(steps[i])))
                .toList();
        large.forEach(i -> jumps.cut(i, large));
        return large.isEmpty() ? List.of() : jumps.runs();
    }

    /** A collapse or a new fishery takes several steep steps the same way, and a change of unit takes one. */
    private boolean isGradual(int step) {
        return Math.abs(steps[step]) < ALWAYS
                && IntStream.of(step - 1, step + 1)
                        .anyMatch(next -> next >= 0 && next < steps.length && steps[next] / steps[step] >= GRADUAL);
    }

    private double leastAt(int step) {
        return Math.min(ALWAYS, least + PER_GAP_YEAR * (years[step + 1] - years[step] - 1));
    }

    private void cut(int step, List<Integer> large) {
        if (cuts[step] != 0) {
            return;
        }
        int back = large.stream()
                .filter(other -> cuts[other] == 0
                        && steps[other] * steps[step] < 0
                        && Math.abs(steps[other] + steps[step]) < MATCH)
                .min(Comparator.comparingInt(other -> Math.abs(other - step)))
                .orElse(step);
        double paired = (steps[step] - steps[back]) / 2;
        if (Math.abs(paired) >= (leastAt(step) + leastAt(back)) / 2) {
            cuts[step] = power(paired);
            cuts[back] = -cuts[step];
        } else if (Math.abs(steps[step]) >= ALWAYS
                || Math.abs(Robust.agreed(steps[step], lasting(step))) >= leastAt(step)) {
            cuts[step] = power(steps[step]);
        }
    }

    static int power(double log) {
        return (int) Math.copySign(Math.max(1, Math.rint(Math.abs(log))), log);
    }

    /** The median level of the years after a step, less that of the years before. */
    private double lasting(int step) {
        int from = Math.max(0, step + 1 - HOLDS_FOR);
        double[] levels = new double[Math.min(years.length, step + 1 + HOLDS_FOR) - from];
        for (int i = 1; i < levels.length; i++) {
            levels[i] = levels[i - 1] + steps[from + i - 1] - cuts[from + i - 1];
        }
        return Robust.median(Arrays.copyOfRange(levels, step + 1 - from, levels.length))
                - Robust.median(Arrays.copyOf(levels, step + 1 - from));
    }

    private List<Run> runs() {
        int[] powers = new int[years.length];
        Map<Integer, Integer> counts = new LinkedHashMap<>();
        for (int i = 0; i < years.length; i++) {
            powers[i] = i == 0 ? 0 : powers[i - 1] + cuts[i - 1];
            counts.merge(powers[i], 1, Integer::sum);
        }
        int usual = counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
        List<Run> runs = new ArrayList<>();
        int start = 0;
        for (int end = 1; end <= years.length; end++) {
            if (end == years.length || powers[end] != powers[start]) {
                if (powers[start] != usual) {
                    boolean fromBefore = start > 0 && (end == years.length || powers[start - 1] == usual);
                    runs.add(new Run(
                            new Span(years[start], years[end - 1]),
                            powers[start] - usual,
                            years[fromBefore ? start : end - 1],
                            years[fromBefore ? start - 1 : end]));
                }
                start = end;
            }
        }
        return runs;
    }
}
