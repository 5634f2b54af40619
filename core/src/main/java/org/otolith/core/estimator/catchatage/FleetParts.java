package org.otolith.core.estimator.catchatage;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.otolith.core.estimator.catchatage.model.ModelBuilder;
import org.otolith.core.estimator.catchatage.model.ResidualWeight;
import org.otolith.core.estimator.catchatage.model.SdParameter;
import org.otolith.core.estimator.catchatage.model.SdParameter.Role;
import org.otolith.core.estimator.catchatage.model.SoftBounds;
import org.otolith.core.estimator.catchatage.mortality.AgeSpecificFishing;
import org.otolith.core.estimator.catchatage.mortality.DoubleLogisticFishing;
import org.otolith.core.estimator.catchatage.mortality.EstimatedMortality;
import org.otolith.core.estimator.catchatage.mortality.FleetFishing;
import org.otolith.core.estimator.catchatage.mortality.FleetMortality;
import org.otolith.core.estimator.catchatage.observation.Catchability;
import org.otolith.core.estimator.catchatage.observation.FleetCatch;
import org.otolith.core.estimator.catchatage.observation.LognormalSurvey;
import org.otolith.core.estimator.catchatage.recruitment.StockRecruitPrior;
import org.otolith.core.estimator.catchatage.recruitment.YearClassPrior;
import org.otolith.core.population.RecruitmentCurve;
import org.otolith.core.settings.Values;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Span;

/** Adds the parts of the model of Linton 2007 that a {@link FleetScaa}'s settings call for. */
final class FleetParts {

    private static final double USUAL_SAMPLE_SIZE = 100;

    private final ModelBuilder model;
    private final FleetSettings settings;

    /** The settings that hold for the fleet whose parts these are, or for the stock. */
    private final Values own;

    private final @Nullable String fleetName;

    private FleetParts(ModelBuilder model, FleetSettings settings, @Nullable Fleet fleet) {
        this.model = model;
        this.settings = settings;
        own = settings.of(fleet);
        fleetName = fleet == null ? null : fleet.name();
    }

    static void addAll(ModelBuilder model, FleetSettings settings) {
        model.data.fleets().forEach(fleet -> new FleetParts(model, settings, fleet).addFleet(fleet));
        new FleetParts(model, settings, null).addStock();
    }

    private void addFleet(Fleet fleet) {
        Span years = model.data.years();
        Precision stated = fleet.precision();
        FleetFishing fishing = selectivity(fleet);
        SdParameter catchability =
                sd(Role.CATCHABILITY, stated.effortSd() > 0 ? stated.effortSd() : 0.4, "catchability");
        double[] effortFactors = settings.factors(fleet, FleetKeys.EFFORT_ADJUSTMENT, years);
        model.addMortality(new FleetMortality(
                model, fleet, fishing, range(BoundedParameter.FISHING), effortFactors, catchability.weighting));
        FleetCatch.Sampling sampling = new FleetCatch.Sampling(
                own.get(FleetKeys.TOTALS).equals("gamma"),
                own.get(FleetKeys.TOTALS_IN).equals("weight"),
                own.get(FleetKeys.AGES).equals("dirichlet"),
                own.find(FleetKeys.SAMPLE_SIZE)
                        .orElse(stated.agesWereSampled() ? stated.sampleSize() : USUAL_SAMPLE_SIZE),
                emphasis("ages"));
        SdParameter total = sd(Role.CATCH, stated.logSd() > 0 ? stated.logSd() : 0.1, "catch");
        double[] reported = settings.factors(fleet, FleetKeys.REPORTED_SHARE, years);
        model.addObserved(new FleetCatch(model, fleet, fishing, sampling, reported, total));
    }

    private FleetFishing selectivity(Fleet fleet) {
        FleetSelectivity kind = own.get(FleetKeys.SELECTIVITY);
        if (kind == FleetSelectivity.ASP) {
            return new AgeSpecificFishing(
                    model,
                    fleet,
                    sd(Role.SELECTIVITY, 0.15, "selectivity").weighting,
                    sd(Role.CURVATURE, 0.08, "selectivity").weighting);
        }
        return new DoubleLogisticFishing(
                model,
                fleet,
                BoundedParameter.OF_CURVE.stream()
                        .map(b -> new DoubleLogisticFishing.Coefficient(
                                kind.path(b),
                                range(b),
                                () -> sd(b.isAge() ? Role.INFLECTION : Role.SLOPE, 0.2, "selectivity").weighting))
                        .toList());
    }

    private void addStock() {
        if (settings.estimatesMortality()) {
            double sd = own.get(FleetKeys.NATURAL_MORTALITY_SD);
            ResidualWeight prior = ResidualWeight.weighted(emphasis("natural_mortality") / (sd * sd));
            model.addMortality(new EstimatedMortality(model, range(BoundedParameter.NATURAL_MORTALITY), prior));
        }
        YearClassPrior.addTo(model, range(BoundedParameter.YEAR_CLASSES));
        if (settings.hasCurve()) {
            model.parts.add(new StockRecruitPrior(
                    model,
                    RecruitmentCurve.withId(own.get(FleetKeys.RECRUITMENT)),
                    own.get(FleetKeys.FECUNDITY_SLOPE),
                    range(BoundedParameter.PRODUCTIVITY),
                    range(BoundedParameter.DENSITY_DEPENDENCE),
                    sd(Role.RECRUITMENT, YearClassPrior.USUAL_SD, "recruitment").weighting));
        }
        LognormalSurvey.addAll(
                model, new Catchability(own.find(Catchability.KEY).orElse(null)), survey -> {
                    double stated = survey.precision().logSd();
                    SdParameter sd = sd(Role.SURVEY, survey.name(), stated > 0 ? stated : 0.4, "surveys");
                    return Map.of(survey.index().ages(), sd.weighting);
                });
    }

    private SdParameter sd(Role role, double usualMedian, String part) {
        return sd(role, fleetName, usualMedian, part);
    }

    /** A standard deviation of a series or of the stock, with the emphasis of the named part of the objective. */
    private SdParameter sd(Role role, @Nullable String series, double usualMedian, String part) {
        String name = role.id() + (series == null ? "" : "[" + series + "]");
        Values prior = own.get(FleetKeys.sd(role));
        double median = prior.find(FleetKeys.MEDIAN).orElse(usualMedian);
        double spread = prior.find(FleetKeys.SPREAD).orElse(fleetName == null ? 0.5 : 0);
        Double held = settings.held().get(name);
        return model.addDeviation(
                new SdParameter(role, name, held == null ? median : held, held == null ? spread : 0, emphasis(part)));
    }

    private double emphasis(String part) {
        return own.get(FleetKeys.EMPHASIS).get(FleetKeys.factor(part));
    }

    private SoftBounds.Range range(BoundedParameter parameter) {
        return parameter.range(own, fleetName == null ? "" : " of " + fleetName, model.grid.ages());
    }
}
