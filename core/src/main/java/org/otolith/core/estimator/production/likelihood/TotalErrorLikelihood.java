package org.otolith.core.estimator.production.likelihood;

import java.util.Arrays;
import java.util.List;
import org.otolith.core.estimator.production.model.BiomassIndex;
import org.otolith.core.estimator.production.model.DeterministicPath;
import org.otolith.core.estimator.production.model.Likelihood;
import org.otolith.core.estimator.production.model.LogDepletion;
import org.otolith.core.estimator.production.model.ParameterIndex;
import org.otolith.core.estimator.production.model.ProductionData;
import org.otolith.core.estimator.production.model.ProductionSettings;
import org.otolith.core.estimator.production.model.Projection;
import org.otolith.core.numeric.Elementary;

/**
 * The joint density of the indices and the process errors (Punt 2003, eq. 3), with one ση for all indices and σε a fixed
 * multiple of it. So it is least squares. The search is over each year's u = ln(B / K) in place of the errors, which keeps
 * every residual local to one or two years.
 */
public final class TotalErrorLikelihood implements Likelihood {

    private static final int SD = ParameterIndex.observationSd(0);

    private final ProductionData data;
    private final ProductionSettings settings;
    private final int firstState;
    private final int terms;
    private final double[] path;
    /** For each year, the derivatives of its standardised process error in the parameters of {@link #processSlots}. */
    private final double[][] processRows;

    private double inverseSd;

    public TotalErrorLikelihood(ProductionData data, ProductionSettings settings) {
        this.data = data;
        this.settings = settings;
        firstState = ParameterIndex.count(data);
        terms = data.observations() + data.years();
        path = new double[data.years() + 1];
        processRows = new double[data.years()][4];
    }

    /** The shared parameters followed by the states that they give without process error. */
    public double[] withStates(double[] shared, DeterministicPath states) {
        states.project(shared);
        double[] x = Arrays.copyOf(shared, firstState + data.years());
        for (int y = 1; y <= data.years(); y++) {
            x[state(y)] = states.at(y);
        }
        return x;
    }

    private int state(int y) {
        return y == 0 ? ParameterIndex.INITIAL_DEPLETION : firstState + y - 1;
    }

    private int[] processSlots(int y) {
        return new int[] {ParameterIndex.GROWTH_RATE, ParameterIndex.CAPACITY, state(y), state(y + 1)};
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        Arrays.fill(gradient, 0);
        Arrays.setAll(path, y -> x[state(y)]);
        inverseSd = Elementary.exp(-x[SD]);
        double squares = processSquares(x, gradient) + indexSquares(x, gradient);
        gradient[SD] = terms - squares;
        return terms * (HALF_LOG_TWO_PI + x[SD])
                + data.years() * Elementary.log(settings.sigmas().ratio())
                + squares / 2;
    }

    private double processSquares(double[] x, double[] gradient) {
        Projection projection = new Projection(settings.curve(), x);
        double weight = inverseSd / settings.sigmas().ratio();
        double squares = 0;
        for (int y = 0; y < data.years(); y++) {
            if (!projection.from(path[y], data.catchIn(y))) {
                return Double.POSITIVE_INFINITY;
            }
            double residual = weight * (path[y + 1] - projection.mean());
            double[] row = processRows[y];
            row[0] = -weight * projection.byGrowthRate();
            row[1] = -weight * projection.byCapacity();
            row[2] = -weight * projection.byState();
            row[3] = weight;
            int[] slots = processSlots(y);
            for (int k = 0; k < slots.length; k++) {
                gradient[slots[k]] += residual * row[k];
            }
            squares += residual * residual;
        }
        return squares;
    }

    private double indexSquares(double[] x, double[] gradient) {
        double squares = 0;
        for (int i = 0; i < data.indices().size(); i++) {
            BiomassIndex index = data.indices().get(i);
            for (int y = 0; y < path.length; y++) {
                if (index.has(y)) {
                    double residual = inverseSd * (x[ParameterIndex.scale(i)] + path[y] - index.log(y));
                    gradient[ParameterIndex.scale(i)] += residual * inverseSd;
                    gradient[state(y)] += residual * inverseSd;
                    squares += residual * residual;
                }
            }
        }
        return squares;
    }

    @Override
    public void addCurvature(double[][] halfHessian) {
        for (int y = 0; y < data.years(); y++) {
            addSquare(halfHessian, processSlots(y), processRows[y]);
        }
        double[] indexRow = {inverseSd, inverseSd};
        for (int i = 0; i < data.indices().size(); i++) {
            for (int y = 0; y < path.length; y++) {
                if (data.indices().get(i).has(y)) {
                    addSquare(halfHessian, new int[] {ParameterIndex.scale(i), state(y)}, indexRow);
                }
            }
        }
        halfHessian[SD][SD] += terms;
    }

    private static void addSquare(double[][] halfHessian, int[] slots, double[] row) {
        for (int j = 0; j < slots.length; j++) {
            for (int k = 0; k < slots.length; k++) {
                halfHessian[slots[j]][slots[k]] += row[j] * row[k] / 2;
            }
        }
    }

    @Override
    public List<LogDepletion> estimated() {
        return Arrays.stream(path).mapToObj(value -> new LogDepletion(value, 0)).toList();
    }

    @Override
    public List<LogDepletion> expected() {
        return estimated();
    }
}
