package org.otolith.core.estimator.statespace;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.estimator.statespace.configuration.Configuration;
import org.otolith.core.estimator.statespace.model.ObservationTerms;
import org.otolith.core.estimator.statespace.model.ProcessTerms;
import org.otolith.core.estimator.statespace.model.States;
import org.otolith.core.estimator.statespace.model.Trajectory;
import org.otolith.core.laplace.Laplace;
import org.otolith.core.laplace.Limits;
import org.otolith.core.laplace.Model;
import org.otolith.core.laplace.OuterSearch;
import org.otolith.core.laplace.Term;
import org.otolith.core.laplace.Uncertainty;
import org.otolith.core.optimise.Minimum;
import org.otolith.core.stock.Table;

/** One search for the maximum of a state-space model's likelihood, and what can be had from where it ended. */
public final class Solution {

    final Configuration model;
    final States states;
    final ProcessTerms process;
    final Laplace laplace;
    final List<Limits> limits;
    final double[] theta;
    final Minimum minimum;
    /** Whether the first year's states have vague priors, in place of none. */
    final boolean anchored;

    private @Nullable Uncertainty uncertainty;

    Solution(Configuration model, FitRequest request, boolean anchored) {
        this.model = model;
        this.anchored = anchored;
        states = new States(model);
        process = new ProcessTerms(model, states);
        Start start = new Start(model, states, request.start());
        theta = request.jittered(start.theta);
        // The priors' means come from the data alone, so that the objective does not depend on where the search starts.
        double[] anchor = anchored ? new Start(model, states, null).u : null;
        laplace = new Laplace(likelihood(model, states, process, anchor), start.u);
        limits = IntStream.range(0, theta.length)
                .mapToObj(
                        k -> laplace.uses(k) ? model.parameters.get(k).limits() : new Limits(theta[k], theta[k], false))
                .toList();
        minimum = OuterSearch.minimise(laplace, limits, theta);
    }

    /** The joint likelihood, with vague priors about the given states of the first year if there are any. */
    static Model likelihood(Configuration model, States states, ProcessTerms process, double @Nullable [] anchor) {
        List<Term> terms = new ArrayList<>();
        if (anchor != null) {
            process.addVaguePriors(anchor, terms);
        }
        List<ObservationTerms> series = model.series.stream()
                .map(one -> new ObservationTerms(model, states, one))
                .toList();
        for (int year = model.years.first(); year <= model.years.last(); year++) {
            process.add(year, terms);
            for (ObservationTerms one : series) {
                one.add(year, terms);
            }
        }
        return states.model(model.parameters.size(), terms);
    }

    public Configuration configuration() {
        return model;
    }

    /** The fit as any estimator reports it. Its details always hold the parameters, from which a similar fit can start. */
    public synchronized Fit fit(FitRequest.Detail detail) {
        return minimum.outcome() == Minimum.Outcome.INFEASIBLE_START
                ? Fit.failed(FitStatus.NO_START)
                : new Report(this).fit(detail);
    }

    /** The estimated parameters and states, in a new trajectory. */
    public synchronized Trajectory estimate() {
        return new Trajectory(model, theta, laplace.mode());
    }

    /**
     * Parameters and the states of all years, drawn together from their normal approximation. Any thread may draw. The fit with
     * standard errors must have converged.
     */
    public Trajectory draw(DoubleSupplier normal) {
        Uncertainty.Draw draw = uncertainty().draw(normal);
        return new Trajectory(model, draw.parameters(), draw.states());
    }

    /**
     * How far each observation lies from what all those before it predict, in standard deviations; NaN where it is missing. The
     * series are named as the fitted ones are. If the model is right, the residuals are independent standard normals.
     */
    public synchronized Map<String, Table> oneStepResiduals() {
        return new OneStepResiduals(model, theta, laplace.mode()).find();
    }

    /**
     * One draw of the standardised innovations. Their estimates are shrunk and correlated, but if the model is right a draw is
     * of independent standard normals. The fit with standard errors must have converged.
     */
    public synchronized ProcessResiduals processResiduals(DoubleSupplier normal) {
        return ProcessResiduals.draw(this, normal);
    }

    synchronized Uncertainty uncertainty() {
        if (uncertainty == null) {
            uncertainty = new Uncertainty(laplace, limits, theta);
        }
        return uncertainty;
    }
}
