package org.otolith.core.mse.truth;

import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.otolith.core.advice.AdviceSettings;
import org.otolith.core.advice.Outlook;
import org.otolith.core.diagnostics.Refits;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.statespace.Solution;
import org.otolith.core.estimator.statespace.StateSpace;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.stock.StockData;

/** An operating model that has been fitted to its data. Any thread may draw stocks from it. */
public final class Conditioning {

    private final FittedModel model;
    private final Fit fit;
    private final Function<RandomStreams, History> histories;

    /**
     * Makes the fit.
     *
     * @throws InputException if it is no ground for an operating model
     */
    public Conditioning(FittedModel model) {
        this.model = model;
        StockData data = model.data;
        if (model.estimator instanceof StateSpace estimator) {
            Solution solution = estimator.solve(data, FitRequest.PLAIN);
            fit = solution.fit(FitRequest.Detail.STANDARD_ERRORS);
            histories = random -> {
                DoubleSupplier normal = random.normal("history");
                return model.uncertainty
                        ? new StateSpaceHistory(solution, solution.draw(normal), normal)
                        : new StateSpaceHistory(solution, solution.estimate(), () -> 0);
            };
        } else {
            fit = Refits.attempt(model.estimator, data, FitRequest.PLAIN.with(FitRequest.Detail.FITTED_VALUES));
            histories = random -> model.uncertainty && canResample(fit)
                    ? RefittedHistory.draw(model.estimator.withoutSampling(data, fit), data, fit, random)
                    : new RefittedHistory(data, fit, 0);
        }
        if (!fit.status().isAssessment()) {
            throw model.estimatorSettings.refuse("the fit that was to be the true stock ended as "
                    + fit.status().id() + ". " + fit.status().meaning() + " Change the estimator, or its M.");
        }
        if (!RefittedHistory.hasSurvivors(fit, data)) {
            throw model.estimatorSettings.refuse(
                    "the true stock needs numbers at age, which this estimator does not give. Choose another, such as scaa.");
        }
    }

    /** Whether a fit has residuals, from which the data can be drawn again. */
    public static boolean canResample(Fit fit) {
        return fit.details() != null && !fit.details().series().isEmpty();
    }

    public FittedModel model() {
        return model;
    }

    /** The forecast from the estimate. */
    public Outlook outlook(AdviceSettings settings) {
        return Outlook.of(model.data, Objects.requireNonNull(fit.population()), settings);
    }

    /** One replicate, with its chances up to the last of so many years of advice. */
    public PlausibleStock draw(RandomStreams random, int years) {
        return new PlausibleStock(model, histories.apply(random), random, years);
    }
}
