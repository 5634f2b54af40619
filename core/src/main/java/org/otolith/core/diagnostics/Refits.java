package org.otolith.core.diagnostics;

import java.util.concurrent.CancellationException;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.stock.StockData;

/** Fits of which many are made unattended: whatever goes wrong in one is returned as its status, unless it was stopped. */
public final class Refits {

    private static final System.Logger LOG = System.getLogger(Refits.class.getName());

    private Refits() {}

    public static Fit attempt(Estimator estimator, StockData data, FitRequest request) {
        try {
            return estimator.unmetRequirement(data).isPresent()
                    ? Fit.failed(FitStatus.UNUSABLE_DATA)
                    : estimator.fit(data, request);
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            LOG.log(System.Logger.Level.WARNING, "A fit stopped with an error", e);
            return Fit.failed(FitStatus.ERROR);
        }
    }

    /** Starts from a fit to similar data, and from the data alone if that does not converge: no fit fails for another's sake. */
    public static Fit near(Fit similar, Estimator estimator, StockData data, FitRequest.Detail detail) {
        return near(similar, estimator, data, FitRequest.PLAIN.with(detail));
    }

    static Fit near(Fit similar, Estimator estimator, StockData data, FitRequest fresh) {
        if (similar.converged()) {
            Fit fit = attempt(estimator, data, fresh.from(similar));
            if (fit.converged()) {
                return fit;
            }
        }
        return attempt(estimator, data, fresh);
    }
}
