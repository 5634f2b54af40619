package org.otolith.core.estimator.vpa.backward;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.estimator.cohort.CohortGrid;
import org.otolith.core.estimator.vpa.model.IndexLine;
import org.otolith.core.estimator.vpa.model.IndexSeries;
import org.otolith.core.estimator.vpa.model.Indices;
import org.otolith.core.estimator.vpa.model.VpaDetails;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.optimise.Minimum;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.StockData;

/**
 * Backward VPA tuned one age at a time (Chen et al. 2008, section 2). From the oldest age down, the index is regressed on
 * abundance in earlier years, the line is inverted for the last year, and that cohort is run back.
 *
 * <p>Unless the oldest age is given outright, finished cohorts depend on unfinished ones. So the sweep is repeated to a fixed
 * point, and damped if it swings.
 */
public final class StepwiseVpa implements Estimator {

    public static final List<Key<?>> KEYS = TuningRules.KEYS;

    private static final double TOLERANCE = 1e-8;
    private static final double LEAST_SHARE = 1.0 / 16;
    private static final int MOST_SWEEPS = 1000;

    private final TuningRules rules;

    public StepwiseVpa(Setting setting) {
        rules = TuningRules.read(setting);
    }

    @Override
    public Optional<String> unmetRequirement(StockData data) {
        return rules.unmetRequirement(data)
                .or(() -> calibrations(data, new Indices(data)).stream()
                                .anyMatch(cohort ->
                                        cohort.cell() < CohortGrid.of(data).fishedCells())
                        ? Optional.empty()
                        : Optional.of("a survey index at age with a value above zero since "
                                + (data.years().last() - 1) + ", and " + IndexRegression.LEAST_VALUES
                                + " earlier ones at that age"));
    }

    private List<CohortCalibration> calibrations(StockData data, Indices indices) {
        return rules.candidates(data)
                .mapToObj(cell -> new CohortCalibration(CohortGrid.of(data), indices, cell))
                .filter(CohortCalibration::isPossible)
                .toList();
    }

    @Override
    public Fit fit(StockData given, FitRequest request) {
        StockData data = rules.backward().missingCatch().complete(given);
        Indices indices = new Indices(data);
        List<CohortCalibration> cohorts = calibrations(data, indices);
        TuningRules.Prepared prepared =
                rules.prepare(data, cells(cohorts, cohort -> true).toArray(), false, request);
        BackCalculation vpa = prepared.vpa;
        Fit fit = sweep(vpa, cohorts, prepared.start);
        if (fit.population() == null) {
            return fit;
        }
        boolean settled = fit.converged() || fit.status() == FitStatus.ON_BOUND;
        if (fit.status() != FitStatus.RAN_AWAY
                && cohorts.stream().anyMatch(cohort -> cohort.isIllConditioned() || cohort.gaveTooFew())) {
            fit = fit.with(FitStatus.UNSTABLE);
        }
        if (request.detail() == FitRequest.Detail.ESTIMATES) {
            return fit;
        }
        VpaDetails notes = new VpaDetails(data);
        if (!settled) {
            notes.warn("The sweeps reached no fixed point. Fix the finished cohorts with 'oldest_f', or use adapt.");
        }
        notes.warn(
                "The regression's slope is too near zero, or the index too far from its past values, for a sound estimate",
                cells(cohorts, CohortCalibration::isIllConditioned));
        notes.warn(
                "The regression gave fewer fish than were caught, so F is at its limit of 5",
                cells(cohorts, CohortCalibration::gaveTooFew));
        rules.describe(given, prepared, notes);
        cohorts.forEach(cohort -> notes.parameter("numbers", cohort.cell(), vpa.abundance().numbers[cohort.cell()]));
        return fit.with(describeRegressions(vpa, indices, notes));
    }

    private static IntStream cells(List<CohortCalibration> cohorts, Predicate<CohortCalibration> test) {
        return cohorts.stream().filter(test).mapToInt(CohortCalibration::cell);
    }

    private static Fit sweep(BackCalculation vpa, List<CohortCalibration> cohorts, double[] logNumbers) {
        for (int i = 0; i < logNumbers.length; i++) {
            vpa.give(cohorts.get(i).cell(), Elementary.exp(logNumbers[i]));
        }
        vpa.run();
        double[] gaps = new double[logNumbers.length];
        double share = 1;
        for (int sweeps = 1; sweeps <= MOST_SWEEPS; sweeps++) {
            double[] before = gaps.clone();
            for (int i = 0; i < logNumbers.length; i++) {
                gaps[i] = cohorts.get(i).estimate(vpa) - logNumbers[i];
                logNumbers[i] += share * gaps[i];
                vpa.give(cohorts.get(i).cell(), Elementary.exp(logNumbers[i]));
                vpa.runCohort(cohorts.get(i).cell());
            }
            vpa.run();

            if (Vectors.largestMagnitude(gaps) < TOLERANCE) {
                return vpa.fit(Minimum.Outcome.CONVERGED, sweeps);
            }
            if (vpa.hasRunAway() || !vpa.isFinite()) {
                return vpa.fit(Minimum.Outcome.NO_PROGRESS, sweeps);
            }
            // This sweep would undo over half of the last.
            if (Vectors.dot(gaps, before, gaps.length) < -0.5 * Vectors.dot(before, before, gaps.length)) {
                share = Math.max(LEAST_SHARE, share / 2);
            }
        }
        return vpa.fit(Minimum.Outcome.TOO_MANY_EVALUATIONS, MOST_SWEEPS);
    }

    private static FitDetails describeRegressions(BackCalculation vpa, Indices indices, VpaDetails notes) {
        int lastYear = vpa.grid().years() - 1;
        Map<IndexSeries, IndexLine> lines = new HashMap<>();
        List<List<String>> rows = new ArrayList<>();
        for (IndexSeries series : indices.all()) {
            if (series.followsCohorts() && IndexRegression.isPossible(series, lastYear)) {
                IndexRegression regression = new IndexRegression(series, vpa.abundance(), lastYear);
                lines.put(series, regression.line());
                notes.parameter("b0[" + series.name() + "]", regression.line().intercept());
                notes.parameter("b1[" + series.name() + "]", regression.line().slope());
                rows.add(Stream.concat(
                                Stream.of(series.survey().name(), Integer.toString(series.age())),
                                regression.statistics().stream())
                        .toList());
            }
        }
        notes.table(new FitDetails.Listing(
                "Regressions of log index on log abundance",
                List.of("index", "age", "years", "b0", "b1", "se(b1)", "r²"),
                rows,
                1));
        return notes.details(
                indices.fitted(vpa.abundance(), series -> lines.getOrDefault(series, IndexLine.NONE), notes));
    }

    @Override
    public Map<String, String> idleKeys(StockData data) {
        return BackwardRules.idleKeys(data).reasons();
    }

    @Override
    public double cost(StockData data) {
        return 1.5 * CohortGrid.of(data).cells() * rules.backward().effort();
    }
}
