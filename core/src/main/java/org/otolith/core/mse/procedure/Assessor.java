package org.otolith.core.mse.procedure;

import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.otolith.core.advice.Projection;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.stock.StockData;

/** Says each year what the stock will be like in the next. One assessor follows one stock, year after year. */
public interface Assessor {

    /**
     * What an assessment found.
     *
     * @param adviceYear the stock in the year that advice is for, or null if the assessment failed
     */
    record Perception(Fit fit, @Nullable Projection adviceYear) {

        /** Stands for the fit where nothing had to be fitted. */
        public static final Fit NO_FIT = new Fit(FitStatus.CONVERGED, Double.NaN, Double.NaN, 0, Map.of(), null, null);

        public static Perception failed(FitStatus status) {
            return new Perception(Fit.failed(status), null);
        }
    }

    /**
     * Assesses the stock.
     *
     * @param data with catches up to the year before this one
     * @param tac the catch limit of this year, which was set in the last
     */
    Perception assess(Supplier<StockData> data, double tac);
}
