package org.otolith.core.mse.truth;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.otolith.core.estimator.statespace.Solution;
import org.otolith.core.estimator.statespace.configuration.Observed;
import org.otolith.core.estimator.statespace.model.Trajectory;
import org.otolith.core.population.Population;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Table;

/** Parameters and states that were drawn together. The future has their catchabilities, variances and correlations. */
final class StateSpaceHistory implements History {

    private final Trajectory stock;
    private final List<Observed> series;
    private final Population population;

    StateSpaceHistory(Solution solution, Trajectory stock, DoubleSupplier normal) {
        this.stock = stock;
        series = solution.configuration().series;
        int lastCatch = solution.configuration().data.years().last();
        if (stock.years().last() == lastCatch) {
            stock.advance(stock.fishing(lastCatch), normal);
        }
        population = stock.population(lastCatch + 1, lastCatch);
    }

    @Override
    public Population population() {
        return population;
    }

    @Override
    public double[] survivalSd() {
        return stock.survivalSd();
    }

    @Override
    public Observer observer(Biology biology, Table catchWeight) {
        stock.setBiology(biology, catchWeight);
        return new Observer() {
            @Override
            public double[] catchAtAge(Year truth, DoubleSupplier normal) {
                return observe(0, truth, normal);
            }

            @Override
            public double[] index(int survey, Year truth, DoubleSupplier normal) {
                return observe(survey + 1, truth, normal);
            }
        };
    }

    /** An observation depends on its own year alone, so the rules can write their years over each other's. */
    private double[] observe(int position, Year truth, DoubleSupplier normal) {
        while (stock.years().last() < truth.year()) {
            stock.advance(truth.fishing(), () -> 0);
        }
        stock.setNumbers(truth.year(), truth.numbers());
        stock.setFishing(truth.year(), truth.fishing());
        return stock.observe(series.get(position), truth.year(), normal);
    }
}
