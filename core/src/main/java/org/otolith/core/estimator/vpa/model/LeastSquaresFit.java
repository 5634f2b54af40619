package org.otolith.core.estimator.vpa.model;

import java.util.List;
import java.util.stream.IntStream;
import org.otolith.core.estimator.DeltaMethod;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FittedSeries;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.optimise.Bounds;
import org.otolith.core.optimise.Minimiser;
import org.otolith.core.optimise.Minimum;
import org.otolith.core.stock.StockData;

/** A reconstruction tuned to the indices by least squares, and what can be said of the result. */
public final class LeastSquaresFit {

    private final StockData data;
    private final Reconstruction stock;
    private final Indices indices;
    private final IndexSquares objective;
    private final double[] x;
    private final Bounds bounds;
    private final Minimum minimum;

    /** Searches from these log abundances. */
    public LeastSquaresFit(StockData data, Reconstruction stock, Indices indices, IndexForm form, double[] start) {
        this.data = data;
        this.stock = stock;
        this.indices = indices;
        objective = new IndexSquares(stock, indices, form);
        bounds = objective.bounds();
        x = objective.start(start);
        minimum = Minimiser.minimise(objective, x, bounds);
    }

    public Fit fit() {
        return Fit.at(minimum, stock::population, data);
    }

    /** The cells whose abundance is on its bound. */
    public IntStream cellsOnBound() {
        return IntStream.range(0, stock.parameters()).filter(this::isOnBound).map(stock::cell);
    }

    private boolean isOnBound(int parameter) {
        return x[parameter] <= bounds.lower(parameter);
    }

    public boolean hasPowerOnBound() {
        return IntStream.range(stock.parameters(), x.length).anyMatch(this::isOnBound);
    }

    /** Adds the parameters and the fitted indices to what the method has noted. Errors are normal, with one variance. */
    public FitDetails details(VpaDetails notes, FitRequest.Detail detail) {
        for (int i = 0; i < stock.parameters(); i++) {
            notes.parameter("numbers", stock.cell(i), Elementary.exp(x[i]));
        }
        objective.describe(x, notes);
        notes.warn(
                "No index depends on the abundance, which is only its starting value",
                uninformed()
                        .map(stock::cell)
                        .filter(cell ->
                                cell != data.years().size() * data.ages().size()));
        int ratios = stock.levelFishing().size();
        int values = objective.values() + ratios;
        int parameters = x.length - (int) uninformed().count();
        double variance = values > parameters ? minimum.value() / (values - parameters) : Double.NaN;
        List<FittedSeries> series =
                indices.fitted(stock.abundance(), column -> objective.line(column, x, Math.sqrt(variance)), notes);
        double aic = values * (Elementary.log(2 * Math.PI * minimum.value() / values) + 1) + 2 * (parameters + 1);
        boolean measurable = minimum.outcome() == Minimum.Outcome.CONVERGED && variance > 0;
        FitDetails details = notes.details(
                series,
                measurable
                        ? new FitDetails.Aic(
                                aic,
                                objective.values() + " log index values"
                                        + (ratios == 0 ? "" : " and " + ratios + " log ratios of F")
                                        + ", given the catch")
                        : FitDetails.Aic.NONE);
        return measurable && detail == FitRequest.Detail.STANDARD_ERRORS
                ? details.with(standardErrors(variance))
                : details;
    }

    /** The abundance parameters on which nothing depends. */
    private IntStream uninformed() {
        double[][] halfHessian = new double[x.length][x.length];
        objective.addCurvature(halfHessian);
        return IntStream.range(0, stock.parameters()).filter(i -> halfHessian[i][i] == 0);
    }

    private DeltaMethod.Errors standardErrors(double variance) {
        boolean[] held = new boolean[x.length];
        IntStream.concat(uninformed(), IntStream.range(0, x.length).filter(this::isOnBound))
                .forEach(i -> held[i] = true);
        return DeltaMethod.atAge(
                objective,
                x,
                variance,
                held,
                stock::population,
                moved -> moved.quantities(data.biology(), data.reporting()));
    }
}
