package org.otolith.core.diagnostics;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.io.Decimals;
import org.otolith.core.numeric.Progress;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.stock.StockData;

/** Refits a stock with its last years removed one by one, to see how estimates are revised as data accumulate. */
public final class Retrospective {

    // The usual range of Mohn's rho for the spawning biomass of a long-lived stock.
    public static final double LOWEST_USUAL_RHO = -0.15;
    public static final double HIGHEST_USUAL_RHO = 0.20;

    private Retrospective() {}

    /** For a rho outside the usual range, a sentence that says so, without its full stop. */
    public static Optional<String> unusualRho(Quantity quantity, double rho) {
        return rho < LOWEST_USUAL_RHO || rho > HIGHEST_USUAL_RHO
                ? Optional.of("Mohn's rho of " + quantity.title().toLowerCase(Locale.ROOT) + " is "
                        + Decimals.fixed(rho, 2) + ", outside the usual " + Decimals.fixed(LOWEST_USUAL_RHO, 2) + " to "
                        + Decimals.fixed(HIGHEST_USUAL_RHO, 2))
                : Optional.empty();
    }

    /** The fit to all the data, then one for each peel. Whatever goes wrong in a fit is returned as its status. */
    public static List<Fit> fit(Estimator estimator, StockData data, int peels) {
        return fit(estimator, data, peels, peel -> FitRequest.PLAIN);
    }

    /** The same, with a request of its own for the fit to all the data, which is number 0, and for each peel. */
    public static List<Fit> fit(Estimator estimator, StockData data, int peels, IntFunction<FitRequest> request) {
        return peel(estimator, data, Refits.attempt(estimator, data, request.apply(0)), peels, request);
    }

    /** One fit for each peel, made on all cores and each near the fit to all the data. */
    public static List<Fit> sideBySide(Estimator estimator, StockData data, Fit base, int peels) {
        return Parallel.map(
                "peels",
                estimator,
                data,
                peels,
                peel -> Refits.near(base, estimator, data.peel(peel), FitRequest.PLAIN));
    }

    /** The fit to all the data, which is given, then one for each peel. */
    public static List<Fit> peel(Estimator estimator, StockData data, Fit base, int peels) {
        return peel(estimator, data, base, peels, peel -> FitRequest.PLAIN);
    }

    private static List<Fit> peel(
            Estimator estimator, StockData data, Fit base, int peels, IntFunction<FitRequest> request) {
        List<Fit> fits = new ArrayList<>(List.of(base));
        try (Progress stage = Progress.begin("peels", peels)) {
            for (int peel = 1; peel <= peels; peel++) {
                fits.add(Refits.near(fits.get(peel - 1), estimator, data.peel(peel), request.apply(peel)));
                stage.advance();
            }
        }
        return fits;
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
