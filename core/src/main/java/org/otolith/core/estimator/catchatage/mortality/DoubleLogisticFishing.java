package org.otolith.core.estimator.catchatage.mortality;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.otolith.core.estimator.catchatage.model.FishingRates;
import org.otolith.core.estimator.catchatage.model.LinearForm;
import org.otolith.core.estimator.catchatage.model.ModelBuilder;
import org.otolith.core.estimator.catchatage.model.RandomWalk;
import org.otolith.core.estimator.catchatage.model.ResidualWeight;
import org.otolith.core.estimator.catchatage.model.SoftBounds;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Span;

/**
 * F[y,a] = f[y] s[y,a] / peak s[y], with s = logistic(b₂ (a − b₁)) logistic(−b₄ (a − b₃)) and the youngest age counted as 1. The log of
 * each b is constant, follows a random walk, or follows a quadratic trend (Linton 2007, chapter 1, and chapter 3, eqs. 4 to 6).
 */
public final class DoubleLogisticFishing extends FleetFishing {

    private static final List<String> CURVE = List.of("rise_age", "rise_slope", "fall_age", "fall_slope");
    private static final int RISE_AGE = 0;
    private static final int FALL_AGE = 2;
    /** Each term of a trend may change b by up to this factor. */
    private static final double MOST_TREND = 5;

    private final boolean changing;
    private final int firstLevel;
    private final Path[] paths = new Path[CURVE.size()];
    private final int[] firstOfPath = new int[CURVE.size()];
    private final double[] logStartFactor = new double[CURVE.size()];

    /** For each slot but the first, which is the level's: the b that it moves, and by year how much it moves its log. */
    private final int[] curveOfSlot;

    private final double[] basis;
    private final double[] b = new double[CURVE.size()];
    private final double[] selectivity;
    private final double[] shares;
    /** ∂ ln (s / peak) / ∂ ln b, by b and age. */
    private final double[][] slope;

    /** How the log of one of the four parameters changes with the year. */
    public enum Path {
        CONSTANT,
        WALK,
        TREND;

        int slots() {
            return this == TREND ? 3 : 1;
        }

        int parameters(int years) {
            return this == WALK ? years : slots();
        }
    }

    /**
     * One of the four parameters.
     *
     * @param step the weight of its yearly steps, which is asked for only if it follows a random walk
     */
    public record Coefficient(Path path, SoftBounds.Range range, Supplier<ResidualWeight> step) {}

    public DoubleLogisticFishing(ModelBuilder model, Fleet fleet, List<Coefficient> coefficients) {
        super(
                model,
                fleet,
                1 + coefficients.stream().mapToInt(each -> each.path().slots()).sum());
        firstLevel = model.takeYearly("log_f[" + fleet.name() + ",");
        // A larger stock can make up for less fishing.
        model.ridges.add(new Span(firstLevel, firstLevel + grid.years() - 1));
        for (int i = 0; i < paths.length; i++) {
            paths[i] = coefficients.get(i).path();
            firstOfPath[i] = take(model, fleet.name(), i, coefficients.get(i));
            logStartFactor[i] = coefficients.get(i).range().logStartFactor();
        }
        changing = Arrays.stream(paths).anyMatch(path -> path != Path.CONSTANT);
        curveOfSlot = IntStream.range(0, paths.length)
                .flatMap(i -> IntStream.generate(() -> i).limit(paths[i].slots()))
                .toArray();
        basis = new double[grid.years() * curveOfSlot.length];
        layOutSlots();
        selectivity = new double[grid.ages()];
        shares = new double[grid.ages()];
        slope = new double[paths.length][grid.ages()];
    }

    /** Takes the parameters of one b, and adds its walk and its bounds. */
    private static int take(ModelBuilder model, String fleet, int which, Coefficient coefficient) {
        Path path = coefficient.path();
        String name = "log_" + CURVE.get(which) + "[" + fleet;
        int years = model.grid.years();
        int first = path == Path.WALK
                ? model.takeYearly(name + ",")
                : model.layout.take(
                        path.slots(),
                        term -> name + List.of("]", ",linear]", ",quadratic]").get(term));
        model.bounds.add(coefficient.range(), LinearForm.mean(first, path == Path.WALK ? years : 1, 1));
        if (which == FALL_AGE) {
            // The other three parameters can make up for almost any age of the falling limb.
            model.ridges.add(new Span(first, first + path.parameters(years) - 1));
        }
        if (which == RISE_AGE && path == Path.WALK) {
            // Likewise, the last year classes can make up for where the rising limb ends.
            model.ridges.add(new Span(first + years - 2, first + years - 1));
        }
        if (path == Path.WALK) {

            model.parts.add(RandomWalk.through(
                    first, first + years - 1, coefficient.step().get()));
        }
        for (int term = 1; term < path.slots(); term++) {
            model.bounds.add(
                    SoftBounds.Range.aboutOne("the trend in selectivity of " + fleet, MOST_TREND),
                    LinearForm.of(first + term));
        }
        return first;
    }

    /** A trend's terms are 1, t and t² − ⅓, with t from −1 to 1, so that the first is the mean. */
    private void layOutSlots() {
        for (int y = 0; y < grid.years(); y++) {
            double t = 2.0 * y / (grid.years() - 1) - 1;
            double[] terms = {1, t, t * t - 1.0 / 3};
            int[] parameter = new int[rates.slots];
            parameter[0] = firstLevel + y;
            for (int i = 0, slot = 0; i < paths.length; i++) {
                for (int term = 0; term < paths[i].slots(); term++, slot++) {
                    basis[y * curveOfSlot.length + slot] = terms[term];
                    parameter[slot + 1] = firstOfPath[i] + (paths[i] == Path.WALK ? y : term);
                }
            }
            for (int cell = y * grid.ages(); cell <= grid.oldestCell(y); cell++) {
                System.arraycopy(parameter, 0, rates.parameter, cell * rates.slots, rates.slots);
                rates.slope[cell * rates.slots] = 1;
            }
        }
    }

    /** The rough rates have one pattern at age in all years. The rising limb starts where that is at half its height. */
    @Override
    public void startAt(double[] roughRates, double[] x) {
        int ages = grid.ages();
        double[] pattern = Arrays.copyOf(roughRates, ages);
        double highest = Vectors.largestMagnitude(pattern);
        int half = IntStream.range(0, ages)
                .filter(a -> pattern[a] >= highest / 2)
                .findFirst()
                .orElse(0);
        double rise = half == 0 ? 1 : half + (highest / 2 - pattern[half - 1]) / (pattern[half] - pattern[half - 1]);
        double[] start = {rise, 1.5, Math.max(rise + 1, 0.75 * ages), 0.5};
        for (int i = 0; i < paths.length; i++) {
            int count = paths[i] == Path.WALK ? paths[i].parameters(grid.years()) : 1;
            Arrays.fill(x, firstOfPath[i], firstOfPath[i] + count, Elementary.log(start[i]) + logStartFactor[i]);
        }
        for (int y = 0; y < grid.years(); y++) {
            x[firstLevel + y] = Elementary.log(highest * roughRates[y * ages] / pattern[0]);
        }
    }

    @Override
    public FishingRates evaluate(double[] x) {
        int terms = curveOfSlot.length;
        for (int y = 0; y < grid.years(); y++) {
            if (y == 0 || changing) {
                shape(y, x);
            }
            logLevel[y] = x[firstLevel + y];
            double level = open[y] ? Elementary.exp(logLevel[y]) : 0;
            int firstCell = y * grid.ages();
            for (int a = 0; a < selectivity.length; a++) {
                rates.rate[firstCell + a] = level * selectivity[a];
            }
            for (int slot = 0; slot < terms; slot++) {
                double[] byAge = slope[curveOfSlot[slot]];
                double factor = basis[y * terms + slot];
                for (int a = 0, at = firstCell * rates.slots + slot + 1; a < byAge.length; a++, at += rates.slots) {
                    rates.slope[at] = factor * byAge[a];
                }
            }
        }
        return rates.repeatLastYear();
    }

    /** Finds a year's selectivity and its slopes. */
    private void shape(int year, double[] x) {
        Arrays.fill(b, 0);
        for (int slot = 0; slot < curveOfSlot.length; slot++) {
            b[curveOfSlot[slot]] += basis[year * curveOfSlot.length + slot]
                    * x[rates.parameter[year * grid.ages() * rates.slots + slot + 1]];
        }
        for (int i = 0; i < b.length; i++) {
            b[i] = Elementary.exp(b[i]);
        }
        for (int a = 0; a < selectivity.length; a++) {
            double rising = b[1] * (a + 1 - b[0]);
            double falling = -b[3] * (a + 1 - b[2]);
            double up = 1 / (1 + Elementary.exp(-rising));
            double down = 1 / (1 + Elementary.exp(-falling));
            selectivity[a] = up * down;
            slope[0][a] = -(1 - up) * b[1] * b[0];
            slope[1][a] = (1 - up) * rising;
            slope[2][a] = (1 - down) * b[3] * b[2];
            slope[3][a] = (1 - down) * falling;
        }
        double scale = 1 / peak(selectivity, shares);
        for (int a = 0; a < selectivity.length; a++) {
            selectivity[a] *= scale;
        }
        for (double[] byAge : slope) {
            double ofPeak = Vectors.dot(byAge, shares, shares.length);
            for (int a = 0; a < byAge.length; a++) {
                byAge[a] -= ofPeak;
            }
        }
    }

    @Override
    void addLevelGradient(int year, double scale, double[] row) {
        row[firstLevel + year] += scale;
    }
}
