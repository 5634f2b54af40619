package org.otolith.core.estimator.catchatage.mortality;

import java.util.Arrays;
import java.util.List;
import org.otolith.core.estimator.catchatage.model.FishingPart;
import org.otolith.core.estimator.catchatage.model.FishingRates;
import org.otolith.core.estimator.catchatage.model.LinearForm;
import org.otolith.core.estimator.catchatage.model.LinearSquares;
import org.otolith.core.estimator.catchatage.model.ModelBuilder;
import org.otolith.core.estimator.catchatage.model.ResidualWeight;
import org.otolith.core.estimator.catchatage.model.SoftBounds;
import org.otolith.core.numeric.Elementary;

/** Natural mortality as an estimated multiple of the data's, apart from any extra mortality, which stays as it is given. */
public final class EstimatedMortality extends FishingPart {

    public final int parameter;
    private final double[] given;
    private final double logStart;

    /** {@code prior} weighs the square of the log of the multiple. */
    public EstimatedMortality(ModelBuilder model, SoftBounds.Range range, ResidualWeight prior) {
        super(Cause.NATURAL, model.grid, 1);
        model.keepOnlyExtraMortality();
        given = model.data.biology().baseMortality().valuesCarriedOn(model.data.abundanceYears(), model.data.ages());
        parameter = model.layout.take(1, i -> "log_natural_mortality_factor");
        logStart = range.logStartFactor();
        Arrays.fill(rates.parameter, parameter);
        Arrays.fill(rates.slope, 1);
        model.parts.add(new LinearSquares(List.of(LinearForm.of(parameter)), prior));
        model.bounds.add(range, LinearForm.of(parameter));
    }

    @Override
    public void startAt(double[] roughRates, double[] x) {
        x[parameter] = logStart;
    }

    @Override
    public FishingRates evaluate(double[] x) {
        double factor = Elementary.exp(x[parameter]);
        Arrays.setAll(rates.rate, cell -> factor * given[cell]);
        return rates;
    }
}
