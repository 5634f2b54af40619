package org.otolith.core.estimator.statespace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.otolith.core.estimator.statespace.configuration.Configuration;
import org.otolith.core.estimator.statespace.configuration.Observed;
import org.otolith.core.estimator.statespace.model.ObservationTerms;
import org.otolith.core.estimator.statespace.model.ProcessTerms;
import org.otolith.core.estimator.statespace.model.States;
import org.otolith.core.laplace.Laplace;
import org.otolith.core.laplace.Term;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Interruption;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Table;

/**
 * One-step-ahead residuals, with the observations in order of year, series and age. Let Lₖ be the Laplace approximation with the
 * first k of them, D = Lₖ − Lₖ₋₁, and G the derivative of Lₖ in the k-th logarithm. The residual is sign(G) √W(G² e²ᴰ / 2π), with
 * W the Lambert function; in a linear model that is (observed − predicted) / sd.
 *
 * <p>Years after an observation integrate out exactly. Years long before it hardly move, so they are replaced by a normal
 * approximation, and the time grows only linearly with years.
 */
final class OneStepResiduals {

    /** The terms of so many states before an observation are kept as they are: 60 years of 6 ages, or 20 of 18. */
    private static final int KEPT_STATES = 720;

    private static final int FEWEST_KEPT_YEARS = 15;
    private static final double TOLERANCE = 1e-4;

    private final Configuration model;
    /** With one more parameter, always 0, that is added to the newest observation. */
    private final double[] theta;

    /** The states as all the data have them. Each year's search starts there, since a few observations can leave several modes. */
    private final double[] smoothed;

    private final int shift;
    private final int block;
    /** The years that a process term reaches back. */
    private final int lag;

    private final Map<Observed, double[]> residuals = new LinkedHashMap<>();

    /** What the years before {@link #firstKept} say of the states from {@link #firstState} on. */
    private List<Term> past = new ArrayList<>();

    private int firstKept;
    private int firstState;
    private double[] mode;

    OneStepResiduals(Configuration model, double[] estimates, double[] smoothed) {
        this.smoothed = smoothed;
        this.model = model;
        shift = estimates.length;
        theta = Arrays.copyOf(estimates, shift + 1);
        lag = model.abundance.hasCurve() ? Math.max(1, model.ages.first()) : 1;
        firstKept = model.years.first();
        firstState = firstKept;
        States first = new States(model, new Span(firstKept, firstKept));
        block = first.block();
        mode = new double[block];
        new ProcessTerms(model, first).addVaguePriors(mode, past);
        for (Observed series : model.series) {
            residuals.put(series, series.table.map(value -> Double.NaN).values());
        }
    }

    Map<String, Table> find() {
        for (int year = model.years.first(); year <= model.years.last(); year++) {
            Interruption.check();
            if (year - firstKept >= Math.max(FEWEST_KEPT_YEARS, KEPT_STATES / block) + lag) {
                forgetUpTo(firstKept + lag - 1);
            }
            mode = Arrays.copyOfRange(
                    smoothed, (firstState - model.years.first()) * block, (year + 1 - model.years.first()) * block);
            addYear(year);
        }
        Map<String, Table> tables = new LinkedHashMap<>();
        residuals.forEach((series, values) ->
                tables.put(model.nameOf(series), Table.of(series.table.years(), series.table.ages(), values)));
        return tables;
    }

    /** The past, and the terms of the processes and of the observations up to their last years. */
    private List<Term> terms(States states, int lastProcess, int lastObserved) {
        List<Term> terms = new ArrayList<>(past);
        ProcessTerms process = new ProcessTerms(model, states);
        for (int year = firstKept; year <= lastProcess; year++) {
            process.add(year, terms);
        }
        for (Observed series : model.series) {
            ObservationTerms observations = new ObservationTerms(model, states, series);
            for (int year = firstKept; year <= lastObserved; year++) {
                observations.add(year, terms);
            }
        }
        return terms;
    }

    private void forgetUpTo(int year) {
        States states = new States(model, new Span(firstState, year));
        past = new Laplace(states.model(theta.length, terms(states, year, year)), mode).marginal(theta, lag * block);

        firstState = year - lag + 1;
        firstKept = year + 1;
    }

    private void addYear(int year) {
        States states = new States(model, new Span(firstState, year));
        List<Term> terms = terms(states, year, year - 1);
        double before = solve(states, terms).value();
        for (Observed series : model.series) {
            ObservationTerms observations = new ObservationTerms(model, states, series);
            for (int column : series.columns) {
                if (series.value(year, column) > 0) {
                    List<Term> more = new ArrayList<>(terms);
                    observations.add(year, column, shift, more);
                    Laplace after = solve(states, more);
                    int cell = (year - series.table.years().first())
                                    * series.table.ages().size()
                            + column;
                    Objects.requireNonNull(residuals.get(series))[cell] =
                            residual(after.value() - before, after.gradient()[shift]);
                    before = after.value();
                }
            }
            observations.add(year, terms);
        }
    }

    private Laplace solve(States states, List<Term> terms) {
        Laplace laplace = new Laplace(states.model(theta.length, terms), mode);
        if (!Double.isNaN(laplace.evaluate(theta, TOLERANCE))) {
            mode = laplace.mode();
        }
        return laplace;
    }

    /** Newton's method finds t = ln W from t + eᵗ = x, coming down from above. */
    private static double residual(double rise, double slope) {
        double x = Elementary.log(slope * slope / (2 * Math.PI)) + 2 * rise;
        if (x == Double.NEGATIVE_INFINITY) {
            return 0;
        }
        double t = x > 1 ? Elementary.log(x) : x;
        for (int step = 0; step < 8; step++) {
            double w = Elementary.exp(t);
            t -= (t + w - x) / (1 + w);
        }
        return Math.signum(slope) * Elementary.exp(t / 2);
    }
}
