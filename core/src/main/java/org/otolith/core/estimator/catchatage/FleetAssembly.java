package org.otolith.core.estimator.catchatage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.otolith.core.estimator.cohort.CohortAnalysis;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/** Puts together the catch-at-age model of Linton 2007 for one data set, with each fleet apart. */
final class FleetAssembly {

    /** Holds the level of F in a year without a known effort near the fleet's usual one, and hardly touches one with a catch. */
    private static final double LOOSE_LEVEL_SD = 2;
    /** The total mortality that is allowed for in comparing the first year's ages with a usual year class. */
    static final double USUAL_MORTALITY = 0.5;

    private static final double USUAL_RECRUITMENT_SD = 0.5;

    final ModelBuilder model;
    final FleetSettings settings;
    final SoftBounds bounds = new SoftBounds();
    final List<SdParameter> deviations = new ArrayList<>();
    /** Runs of parameters along whose mean the posterior has a long, bent ridge. */
    final List<Span> ridges = new ArrayList<>();

    final List<FleetParts> fleets = new ArrayList<>();
    final @Nullable EstimatedMortality natural;
    final CatchAtAgeObjective objective;
    /** The parameter for the log of a usual year class. */
    final int usualYearClass;

    /**
     * One fleet's parts.
     *
     * @param usualLevel the parameter for ln F at the usual effort
     * @param logEffort by year, over the usual effort; NaN where it is not known
     */
    record FleetParts(Fleet fleet, FleetFishing fishing, int usualLevel, List<Double> logEffort, FleetCatch observed) {}

    FleetAssembly(StockData data, FleetSettings settings) {
        this.settings = settings;

        Table known = knownMortality(data.biology(), settings);
        // The rough stock sets the scale of some priors, so it never depends on an earlier fit.
        model = new ModelBuilder(
                data.withBiology(data.biology().withNaturalMortality(known)),
                new StartingPopulation(data, null, CohortAnalysis.USUAL_HARVEST));
        data.fleets().forEach(this::addFleet);
        natural = estimatesMortality(settings)
                ? new EstimatedMortality(
                        this, data.biology().baseMortality().valuesCarriedOn(data.abundanceYears(), data.ages()))
                : null;
        int dynamicParameters = model.layout.size();
        usualYearClass = model.layout.take(1, i -> "log_usual_year_class");
        boundYearClasses();
        if (!settings.is("", FleetSettings.RECRUITMENT, "free")) {
            model.parts.add(new StockRecruitPrior(
                    this,
                    natural,
                    deviation("", "recruitment_sd", USUAL_RECRUITMENT_SD, FleetSettings.RECRUITMENT).spread));
        }
        LognormalSurvey.addAll(
                model, catchability(settings), survey -> Map.of(survey.index().ages(), surveyDeviation(survey).spread));
        model.parts.add(bounds);
        objective = new CatchAtAgeObjective(
                model,
                new JointMortality(
                        model.grid, fleets.stream().map(FleetParts::fishing).toList(), natural),
                dynamicParameters);
        deviations.forEach(deviation -> deviation.collect(objective.squares()));
    }

    /** The recruits of the year after the last catch are of the usual size, unless a survey has seen them. */
    private void boundYearClasses() {
        int last = model.grid.cohorts() - 1;
        boolean seen = model.data.surveys().stream()
                .anyMatch(survey -> !survey.measure().isTotal()
                        && survey.index()
                                        .at(
                                                model.data.years().last() + 1,
                                                model.data.ages().first())
                                > 0);
        for (int cohort = 0; cohort <= last; cohort++) {
            int yearsLived = Math.max(0, model.grid.ages() - 1 - cohort);
            LinearForm relative =
                    LinearForm.of(cohort).minus(LinearForm.of(usualYearClass), USUAL_MORTALITY * yearsLived);
            if (cohort < last || seen) {
                bound(BoundedParameter.YEAR_CLASSES, "", relative);
            } else {
                model.parts.add(
                        new LinearSquares(List.of(relative), SumOfSquares.Spread.of("", USUAL_RECRUITMENT_SD, 0)));
            }
        }
    }

    static boolean estimatesMortality(FleetSettings settings) {
        return settings.number("", FleetSettings.NATURAL_MORTALITY_SD, 0) > 0;
    }

    static Catchability catchability(FleetSettings settings) {
        double age = settings.number("", Catchability.KEY, Double.NaN);
        return new Catchability(Double.isNaN(age) ? null : (int) age);
    }

    private static Table knownMortality(Biology biology, FleetSettings settings) {
        Table all = biology.naturalMortality();
        return estimatesMortality(settings) ? all.combine(biology.baseMortality(), (whole, base) -> whole - base) : all;
    }

    private void addFleet(Fleet fleet) {
        String name = fleet.name();
        int years = model.grid.years();
        double[] kill = fleet.kill().valuesOn(model.data.years(), model.data.ages());
        boolean[] open = new boolean[years];
        for (int cell = 0; cell < kill.length; cell++) {
            open[cell / model.grid.ages()] |= kill[cell] != 0;
        }
        FleetFishing fishing = settings.is(name, FleetSettings.SELECTIVITY, "asp")
                ? new AgeSpecificFishing(this, name, open)
                : new DoubleLogisticFishing(this, name, open);
        int usualLevel = model.layout.take(1, i -> "log_usual_f[" + name + "]");
        bound(BoundedParameter.FISHING, name, LinearForm.of(usualLevel));
        List<Double> logEffort = logEffort(fleet, open);
        boolean walks = logEffort.stream().allMatch(effort -> effort.isNaN());
        List<FishingLevelPrior.Term> terms = new ArrayList<>();
        List<FishingLevelPrior.Term> loose = new ArrayList<>();
        for (int y = 0; y < years; y++) {
            if (walks ? y > 0 : !logEffort.get(y).isNaN()) {
                terms.add(new FishingLevelPrior.Term(y, logEffort.get(y)));
            } else {
                loose.add(new FishingLevelPrior.Term(y, 0));
            }
        }
        model.parts.add(new FishingLevelPrior(
                fishing,
                usualLevel,
                terms,
                deviation(name, "catchability_sd", stated(fleet.precision().effortSd(), 0.4), "catchability").spread));
        model.parts.add(
                new FishingLevelPrior(fishing, usualLevel, loose, SumOfSquares.Spread.of("", LOOSE_LEVEL_SD, 0)));
        SdParameter total = deviation(name, "catch_sd", stated(fleet.precision().logSd(), 0.1), "catch");
        if (settings.is(name, FleetSettings.TOTALS, "gamma")) {
            total.useGamma();
        }
        FleetCatch observed = new FleetCatch(this, fleet, fishing, total.spread);
        model.parts.add(observed);
        model.series.add(observed);
        fleets.add(new FleetParts(fleet, fishing, usualLevel, logEffort, observed));
    }

    private List<Double> logEffort(Fleet fleet, boolean[] open) {
        Table effort = fleet.effort();
        Span years = model.data.years();
        double[] logs = settings.factors(fleet.name(), FleetSettings.EFFORT_ADJUSTMENT, years);
        Arrays.setAll(logs, y -> {
            double nominal = effort == null
                    ? 0
                    : effort.at(years.first() + y, effort.ages().first());
            return open[y] && nominal > 0 ? Elementary.log(nominal * logs[y]) : Double.NaN;
        });
        double usual = Arrays.stream(logs).filter(Double::isFinite).average().orElse(0);
        return Arrays.stream(logs).map(log -> log - usual).boxed().toList();
    }

    private static double stated(double sd, double otherwise) {
        return sd > 0 ? sd : otherwise;
    }

    private SdParameter surveyDeviation(Survey survey) {
        return addDeviation(
                "",
                "survey_sd",
                "survey_sd[" + survey.name() + "]",
                stated(survey.precision().logSd(), 0.4),
                "surveys");
    }

    /** The standard deviation under a key, made when it is first asked for. {@code usual} is its median unless that is set. */
    SdParameter deviation(String fleet, String key, double usual, String emphasis) {
        return addDeviation(fleet, key, fleet.isEmpty() ? key : key + "[" + fleet + "]", usual, emphasis);
    }

    private SdParameter addDeviation(String fleet, String key, String name, double usual, String emphasis) {
        return deviations.stream()
                .filter(deviation -> deviation.name.equals(name))
                .findFirst()
                .orElseGet(() -> {
                    double usualSpread = key.equals("survey_sd") || key.equals("recruitment_sd") ? 0.5 : 0;
                    double held = settings.number("", FleetSettings.HELD + name, Double.NaN);
                    SdParameter added = Double.isNaN(held)
                            ? new SdParameter(
                                    key,
                                    name,
                                    settings.number(fleet, key + ".median", usual),
                                    settings.number(fleet, key + ".spread", usualSpread),
                                    emphasis(fleet, emphasis))
                            : new SdParameter(key, name, held, 0, emphasis(fleet, emphasis));
                    deviations.add(added);
                    return added;
                });
    }

    double emphasis(String fleet, String part) {
        return settings.number(fleet, FleetSettings.EMPHASIS + "." + part, 1);
    }

    /** Takes a parameter for each year with catch, whose name starts so, and returns the first. */
    int takeYearly(String name) {
        return model.layout.take(
                model.grid.years(), y -> name + (model.data.years().first() + y) + "]");
    }

    void bound(BoundedParameter parameter, String fleet, LinearForm logValue) {
        bounds.add(
                parameter.id() + (fleet.isEmpty() ? "" : " of " + fleet),
                logValue,
                parameter.ends(settings, fleet, model.grid.ages()));
    }
}
