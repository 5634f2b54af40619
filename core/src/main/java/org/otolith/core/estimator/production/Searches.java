package org.otolith.core.estimator.production;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.production.likelihood.KalmanLikelihood;
import org.otolith.core.estimator.production.likelihood.TotalErrorLikelihood;
import org.otolith.core.estimator.production.model.DeterministicPath;
import org.otolith.core.estimator.production.model.Likelihood;
import org.otolith.core.estimator.production.model.Method;
import org.otolith.core.estimator.production.model.ParameterIndex;
import org.otolith.core.estimator.production.model.ProductionData;
import org.otolith.core.estimator.production.model.ProductionSettings;
import org.otolith.core.estimator.production.model.Starts;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.optimise.Bounds;

/** Searches a method's likelihood from each starting point. */
final class Searches {

    /** The shares of the variance about a start's path that are first given to the process. */
    private static final List<Double> PROCESS_SHARES = List.of(0.05, 0.8);
    /** A minimum of the Kalman filter that is within this of its best may be the best for NISS. */
    private static final double RIVAL = 1.5;

    private static final double MOST_SENSITIVITY = 1000;

    private final ProductionData data;
    private final ProductionSettings settings;
    private final Bounds bounds;
    private final FitRequest request;
    private final DeterministicPath path;
    private final Starts starts;

    Searches(ProductionData data, ProductionSettings settings, FitRequest request) {
        this.data = data;
        this.settings = settings;
        this.request = request;
        bounds = data.bounds(settings.method() == Method.TOTAL ? data.years() : 0);
        path = new DeterministicPath(data, settings.curve());
        starts = new Starts(data, path, bounds);
    }

    Bounds bounds() {
        return bounds;
    }

    List<Solution> run() {
        return switch (settings.method()) {
            case OBSERVATION ->
                starts.all().stream()
                        .map(this::observationError)
                        .map(this::checked)
                        .toList();
            case TOTAL -> totalError();
            case KALMAN -> kalman();
            case NISS -> niss();
        };
    }

    private List<Solution> descend(Likelihood likelihood, List<double[]> points) {
        return points.stream()
                .map(point -> Solution.from(request.jittered(point), likelihood, bounds))
                .toList();
    }

    private Solution observationError(double[] start) {
        Likelihood likelihood = new KalmanLikelihood(data, settings);
        double[] x = request.jittered(start);
        if (bounds.isFree(ParameterIndex.CAPACITY)) {
            Solution anchored = FinalStateLikelihood.search(x, likelihood, path, bounds);
            if (anchored.converged()) {
                return anchored;
            }
            x = anchored.began() ? anchored.parameters() : x;
        }
        return Solution.from(x, likelihood, bounds);
    }

    private Solution checked(Solution solution) {
        return path.sensitivity(solution.parameters()) < MOST_SENSITIVITY
                ? solution
                : solution.doubted(
                        "The fitted stock is balanced on the edge of collapse: a change of 0.1% in K would alter its"
                                + " final biomass severalfold. Try an estimator with process error, or narrow 'r_bounds'.");
    }

    private List<Solution> totalError() {
        TotalErrorLikelihood likelihood = new TotalErrorLikelihood(data, settings);
        return descend(
                likelihood,
                starts.all().stream()
                        .map(start -> likelihood.withStates(start, path))
                        .toList());
    }

    private List<Solution> kalman() {
        List<double[]> points = starts.all();
        List<Solution> solutions = kalman(points, PROCESS_SHARES);
        // A wild index can drag the filter into a collapse. With σε on its floor it keeps near a path that survives.
        return solutions.stream().anyMatch(Solution::began) ? solutions : kalman(points, List.of(0.0));
    }

    private List<Solution> kalman(List<double[]> points, List<Double> shares) {
        return descend(
                new KalmanLikelihood(data, settings),
                points.stream()
                        .flatMap(point -> shares.stream().map(share -> withProcessError(point, share)))
                        .toList());
    }

    private double[] withProcessError(double[] start, double share) {
        double[] x = start.clone();
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < data.indices().size(); i++) {
            least = Math.min(least, start[ParameterIndex.observationSd(i)]);
            x[ParameterIndex.observationSd(i)] += Elementary.log(1 - share) / 2;
        }
        x[ParameterIndex.PROCESS_SD] = least + Elementary.log(share) / 2;
        return x;
    }

    /** The Kalman filter is far cheaper and nearly the same, so it finds the minima that NISS then refines. */
    private List<Solution> niss() {
        List<Solution> rough = kalman().stream()
                .filter(Solution::began)
                .sorted(Comparator.comparingDouble(Solution::value))
                .toList();
        List<Solution> refined = new ArrayList<>();
        double last = Double.NEGATIVE_INFINITY;
        for (Solution solution : rough) {
            if (solution.value() <= rough.get(0).value() + RIVAL && solution.value() > last + Solution.SAME_VALUE) {
                refined.add(new NissSearch(data, settings, bounds).from(solution.parameters()));
            }
            last = solution.value();
        }
        return refined;
    }
}
