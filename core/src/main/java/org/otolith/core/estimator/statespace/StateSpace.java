package org.otolith.core.estimator.statespace;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.EstimatorEntry;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.Residuals;
import org.otolith.core.estimator.Variation;
import org.otolith.core.estimator.statespace.configuration.Alternative;
import org.otolith.core.estimator.statespace.configuration.Configuration;
import org.otolith.core.estimator.statespace.configuration.StateSpaceKeys;
import org.otolith.core.optimise.Minimum;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;

/**
 * The state-space age model of Nielsen and Berg (2014), known as SAM. Log numbers and log F at age are random effects, which the
 * Laplace approximation integrates out. The catches of several fleets are added together.
 */
public final class StateSpace implements Estimator {

    public static final EstimatorEntry ENTRY = new EstimatorEntry(
            StateSpaceKeys.NAME,
            "State-space age model (SAM), with process error in numbers and F",
            StateSpaceKeys.ALL,
            StateSpace::new);

    /** The curvature in the parameters is a dense matrix, and each has a derivative for every state. */
    private static final int MOST_PARAMETERS = 500;

    private final Setting settings;

    public StateSpace(Setting settings) {
        this.settings = StateSpaceKeys.check(settings);
    }

    @Override
    public Optional<String> unmetRequirement(StockData data) {
        if (data.years().size() < 3 || !data.hasAges()) {
            return Optional.of("catch at age for at least 3 years and 2 ages");
        }
        if (Arrays.stream(data.totalKill()).noneMatch(kill -> kill > 0)) {
            return Optional.of("a kill at age with values above zero");
        }
        try {
            return unmetRequirement(new Configuration(settings, data));
        } catch (InputException e) {
            return Optional.of("settings that suit the data ("
                    + String.valueOf(e.getMessage()).replaceFirst("\\.$", "") + ")");
        }
    }

    private static Optional<String> unmetRequirement(Configuration model) {
        if (model.parameters.size() > MOST_PARAMETERS) {
            return Optional.of("more sharing among ages: it would have " + model.parameters.size()
                    + " parameters, and the limit is " + MOST_PARAMETERS);
        }
        if (IntStream.rangeClosed(model.fbarAges.first(), model.fbarAges.last())
                .noneMatch(age -> model.fishing.isFished(age - model.ages.first()))) {
            return Optional.of("fishing at some of the ages " + model.fbarAges + ", over which Fbar is taken");
        }
        Biology biology = model.data.biology();
        if (model.abundance.hasCurve()) {
            double[] spawning = biology.maturity()
                    .combine(biology.weight(), (a, b) -> a * b)
                    .valuesCarriedOn(model.years, model.ages);
            int width = model.ages.size();
            for (int y = 0; y < model.years.size(); y++) {
                if (Arrays.stream(spawning, y * width, (y + 1) * width).noneMatch(value -> value > 0)) {
                    return Optional.of("mature fish in " + (model.years.first() + y) + ", for its stock-recruit curve");
                }
            }
        }
        return Optional.empty();
    }

    @Override
    public Fit fit(StockData data, FitRequest request) {
        return solve(data, request).fit(request.detail());
    }

    /** Fits data with no {@link #unmetRequirement}, and keeps what draws and residuals need. */
    public Solution solve(StockData data, FitRequest request) {
        Configuration model = new Configuration(settings, data);
        Fit similar = request.start();
        if (similar != null && Report.isAnchored(similar)) {
            return new Solution(model, request, true);
        }
        Solution plain = new Solution(model, request, false);
        if (plain.minimum.outcome() == Minimum.Outcome.CONVERGED) {
            return plain;
        }
        Solution anchored = new Solution(model, request, true);
        return anchored.minimum.outcome() == Minimum.Outcome.CONVERGED ? anchored : plain;
    }

    @Override
    public Residuals residuals(StockData data, Fit fit, RandomStreams random) {
        Solution solution = solve(data, FitRequest.PLAIN.from(fit));
        if (solution.minimum.outcome() != Minimum.Outcome.CONVERGED
                || !solution.uncertainty().isDefinite()) {
            return Residuals.NONE;
        }
        ProcessResiduals drawn = solution.processResiduals(random.normal("process residuals"));
        Map<String, Table> process = new LinkedHashMap<>();
        process.put("numbers", drawn.numbers());
        process.put("fishing", drawn.fishing());
        return new Residuals(solution.oneStepResiduals(), process);
    }

    @Override
    public List<Variation> variations(StockData data) {
        return Alternative.all(settings, data).stream()
                .map(other -> new Variation(
                        Variation.Kind.STRUCTURE, other.key(), other.value(), new StateSpace(other.settings())))
                .toList();
    }

    @Override
    public double cost(StockData data) {
        double ages = data.ages().size();
        return data.years().size() * ages * (20 + ages * ages / 3);
    }
}
