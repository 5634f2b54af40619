package org.otolith.core.estimator.production.model;

import java.util.ArrayList;
import java.util.List;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.optimise.Bounds;

/**
 * Starting values from the data. These likelihoods often have several minima, along the ridge between a small productive
 * stock and a large slow one. So there is a start for each of several r, with the K that fits best without process error.
 */
public final class Starts {

    /** How ln K is raised, and how often, where the catches wipe a stock out. */
    public static final double ENLARGEMENT = 0.2;

    public static final int MOST_ENLARGEMENTS = 30;

    private static final List<Double> GROWTH_RATES = List.of(0.04, 0.15, 0.35, 0.7, 1.2);
    private static final List<Double> INITIAL_DEPLETIONS = List.of(0.4, 1.0);
    private static final int BISECTIONS = 20;
    private static final int CAPACITIES = 20;
    /** The fit changes fastest just above the least K that survives, so the steps in ln K shrink towards it by this. */
    private static final double CAPACITY_SPACING = 0.6;

    private final ProductionData data;
    private final Bounds bounds;
    private final DeterministicPath path;

    public Starts(ProductionData data, DeterministicPath path, Bounds bounds) {
        this.data = data;
        this.bounds = bounds;
        this.path = path;
    }

    /** Each has all the error in the indices. Empty if no stock within the bounds survives the catches. */
    public List<double[]> all() {
        List<double[]> starts = new ArrayList<>();
        for (double depletion : within(ParameterIndex.INITIAL_DEPLETION, INITIAL_DEPLETIONS)) {
            for (double growthRate : within(ParameterIndex.GROWTH_RATE, GROWTH_RATES)) {
                double[] x = new double[ParameterIndex.count(data)];
                x[ParameterIndex.GROWTH_RATE] = growthRate;
                x[ParameterIndex.INITIAL_DEPLETION] = depletion;
                x[ParameterIndex.CAPACITY] = bounds.upper(ParameterIndex.CAPACITY);
                if (path.project(x)) {
                    starts.add(withBestCapacity(x));
                }
            }
        }
        return starts;
    }

    private double[] within(int slot, List<Double> values) {
        return values.stream()
                .mapToDouble(value -> bounds.clamp(slot, Elementary.log(value)))
                .distinct()
                .toArray();
    }

    private double[] withBestCapacity(double[] x) {
        double least = leastCapacity(x);
        double excess = bounds.upper(ParameterIndex.CAPACITY) - least;
        double[] best = x;
        double bestMisfit = Double.POSITIVE_INFINITY;
        for (int k = 0; k < CAPACITIES; k++, excess *= CAPACITY_SPACING) {
            x[ParameterIndex.CAPACITY] = least + excess;
            double misfit = path.project(x) ? fitIndices(x) : Double.POSITIVE_INFINITY;
            if (misfit < bestMisfit) {
                bestMisfit = misfit;
                best = x.clone();
            }
        }
        return best;
    }

    private double leastCapacity(double[] x) {
        double dies = bounds.lower(ParameterIndex.CAPACITY);
        double lives = bounds.upper(ParameterIndex.CAPACITY);
        for (int k = 0; k < BISECTIONS; k++) {
            x[ParameterIndex.CAPACITY] = (dies + lives) / 2;
            if (path.project(x)) {
                lives = x[ParameterIndex.CAPACITY];
            } else {
                dies = x[ParameterIndex.CAPACITY];
            }
        }
        return lives;
    }

    /** Sets each index's scale and sigma to their best for the path, and returns Σ n ln σ. */
    private double fitIndices(double[] x) {
        double misfit = 0;
        for (int i = 0; i < data.indices().size(); i++) {
            BiomassIndex index = data.indices().get(i);
            int count = 0;
            double sum = 0;
            double squares = 0;
            for (int y = 0; y <= data.years(); y++) {
                if (index.has(y)) {
                    double ratio = index.log(y) - path.at(y);
                    count++;
                    sum += ratio;
                    squares += ratio * ratio;
                }
            }
            double mean = sum / count;
            x[ParameterIndex.scale(i)] = mean;
            x[ParameterIndex.observationSd(i)] = Elementary.log(Math.max(1e-8, squares / count - mean * mean)) / 2;
            misfit += count * x[ParameterIndex.observationSd(i)];
        }
        return misfit;
    }
}
