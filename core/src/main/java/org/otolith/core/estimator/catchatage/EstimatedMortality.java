package org.otolith.core.estimator.catchatage;

import java.util.Arrays;
import java.util.List;
import org.otolith.core.numeric.Elementary;

/** Natural mortality as an estimated multiple of the data's, apart from any extra mortality, which stays as it is given. */
final class EstimatedMortality implements FishingPart {

    final int parameter;
    final FishingRates rates;
    private final double[] given;
    private final double logStart;

    /** {@code given} has a value for every cell. */
    EstimatedMortality(FleetAssembly assembly, double[] given) {
        this.given = given;
        FleetSettings settings = assembly.settings;
        parameter = assembly.model.layout.take(1, i -> "log_natural_mortality_factor");
        logStart = BoundedParameter.NATURAL_MORTALITY.logStartFactor(settings, "");
        rates = new FishingRates(assembly.model.grid, 1);
        Arrays.fill(rates.parameter, parameter);
        Arrays.fill(rates.slope, 1);
        double sd = settings.number("", FleetSettings.NATURAL_MORTALITY_SD, 0);
        assembly.model.parts.add(new LinearSquares(
                List.of(LinearForm.of(parameter)),
                SumOfSquares.Spread.weighted(assembly.emphasis("", "natural_mortality") / (sd * sd))));
        assembly.bound(BoundedParameter.NATURAL_MORTALITY, "", LinearForm.of(parameter));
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
