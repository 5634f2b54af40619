package org.otolith.core.estimator.vpa;

import java.util.Optional;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.cohort.Catchability;
import org.otolith.core.estimator.cohort.Grid;
import org.otolith.core.optimise.Minimiser;
import org.otolith.core.optimise.Minimum;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.StockData;

/**
 * Virtual population analysis by forward calculation (Radomski et al. 2005, eqs. 3 to 5). Each cohort's size is fitted to
 * the surveys, the observed kill is subtracted from it year by year, and nothing is assumed about selectivity.
 */
public final class ForwardVpa implements Estimator {

    private final Catchability catchability;

    private ForwardVpa(Catchability catchability) {
        this.catchability = catchability;
    }

    public static Estimator read(Setting setting) {
        return new ForwardVpa(Catchability.read(setting.allowing("name", "label", Catchability.KEY)));
    }

    @Override
    public Optional<String> lacking(StockData data) {
        for (double kill : data.totalKill()) {
            if (Double.isNaN(kill)) {
                return Optional.of("the kill at every age in every year");
            }
        }
        return catchability.lacking(data);
    }

    @Override
    public Fit fit(StockData data, FitRequest request) {
        ForwardVpaObjective objective = new ForwardVpaObjective(data, catchability);
        Minimum minimum =
                Minimiser.minimise(objective, objective.start(request.startingPopulation()), objective.lowerBounds());
        return Fit.at(minimum, objective::population, data);
    }

    @Override
    public double cost(StockData data) {
        Grid grid = Grid.of(data);
        double parameters = grid.cohorts() + grid.ages();
        return 0.3 * grid.cells() + parameters * parameters * parameters / 3000;
    }
}
