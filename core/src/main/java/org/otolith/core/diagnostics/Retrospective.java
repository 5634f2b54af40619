package org.otolith.core.diagnostics;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.population.Population;
import org.otolith.core.population.Series;
import org.otolith.core.stock.StockData;

/** Refits a stock with its last years removed one by one, to see how estimates are revised as data accumulate. */
public final class Retrospective {

    private static final System.Logger LOG = System.getLogger(Retrospective.class.getName());

    private Retrospective() {}

    /** The fit to all the data, then one for each peel. Whatever goes wrong in a fit is returned as its status. */
    public static List<Fit> fit(Estimator estimator, StockData data, int peels) {
        List<Fit> fits = new ArrayList<>();
        Population start = null;
        for (int peel = 0; peel <= peels; peel++) {
            StockData peeled = data.peel(peel);
            Fit fit = attempt(estimator, peeled, start);
            if (!fit.converged() && start != null) {
                // A peel must not fail because of years that it has not seen.
                fit = attempt(estimator, peeled, null);
            }
            start = fit.converged() ? fit.population() : null;
            fits.add(fit);
        }
        return fits;
    }

    private static Fit attempt(Estimator estimator, StockData data, @Nullable Population start) {
        try {
            return estimator.lacking(data).isPresent()
                    ? Fit.failed(FitStatus.UNUSABLE_DATA)
                    : estimator.fit(data, start);
        } catch (RuntimeException e) {
            LOG.log(System.Logger.Level.WARNING, "A fit stopped with an error", e);
            return Fit.failed(FitStatus.ERROR);
        }
    }

    /** (peel − base) / base in the peel's last year. */
    public static double revision(Series base, Series peel) {
        double current = base.at(peel.years().last());
        return (peel.last() - current) / current;
    }

    /** Mohn's rho as ICES defines it: the mean of the peels' revisions. */
    public static double mohnRho(Series base, List<Series> peels) {
        double sum = 0;
        for (Series peel : peels) {
            sum += revision(base, peel);
        }
        return sum / peels.size();
    }
}
