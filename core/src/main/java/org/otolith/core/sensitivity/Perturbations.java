package org.otolith.core.sensitivity;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.otolith.core.advice.HarvestRule;
import org.otolith.core.assessment.AssessmentPlan;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.Variation;
import org.otolith.core.io.Decimals;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/** The changes that any estimator can be put through, followed by its own (Linton 2007, chapter 1). */
final class Perturbations {

    private static final double WEIGHT_STEP = 0.1;
    private static final double STEP = 0.2;

    private final StockData data;
    private final Estimator estimator;
    private final HarvestRule rule;
    private final List<Perturbation> found = new ArrayList<>();

    private Perturbations(StockData data, Estimator estimator, HarvestRule rule) {
        this.data = data;
        this.estimator = estimator;
        this.rule = rule;
    }

    /** In the order of their kinds. */
    static List<Perturbation> of(AssessmentPlan plan, Estimator estimator) {
        StockData data = plan.data();
        Perturbations all = new Perturbations(data, estimator, plan.harvestRule());
        List<Variation> own = estimator.variations(data);
        if (own.stream().noneMatch(variation -> variation.kind() == Variation.Kind.INPUT)) {
            all.eachFleet(
                    "catch",
                    STEP,
                    (fleet, factor) -> fleet.withKill(fleet.kill().map(kill -> kill * factor)));
        }
        if (data.hasAges()) {
            all.eachFleet(
                    "catch_weight",
                    WEIGHT_STEP,
                    (fleet, factor) -> fleet.withWeight(fleet.weight().map(weight -> weight * factor)));
            all.ofMortality();
            all.ofSpawning();
        }
        all.ofSurveys();
        for (int start = 1; start <= plan.jitters(); start++) {
            all.found.add(new Perturbation(
                    new Variation(Variation.Kind.START, "all starting values", "jitter " + start, estimator),
                    data,
                    all.rule,
                    new FitRequest(null, new RandomStreams(plan.seed(), start), FitRequest.Detail.ESTIMATES)));
        }
        own.forEach(variation -> all.found.add(new Perturbation(variation, data, all.rule, FitRequest.PLAIN)));
        return all.found.stream()
                .sorted(Comparator.comparing(
                        perturbation -> perturbation.variation().kind()))
                .toList();
    }

    private void input(String subject, String change, StockData changed, HarvestRule changedRule) {
        if (!changed.equals(data) || !changedRule.equals(rule)) {
            found.add(new Perturbation(
                    new Variation(Variation.Kind.INPUT, subject, change, estimator),
                    changed,
                    changedRule,
                    FitRequest.PLAIN));
        }
    }

    private void bothWays(String subject, double step, DoubleFunction<StockData> scaled) {
        input(subject, "+" + Decimals.fixed(100 * step, 0) + "%", scaled.apply(1 + step), rule);
        input(subject, "-" + Decimals.fixed(100 * step, 0) + "%", scaled.apply(1 - step), rule);
    }

    private void eachFleet(String subject, double step, BiFunction<Fleet, Double, Fleet> change) {
        for (Fleet changed : data.fleets()) {
            bothWays(
                    subject + (data.fleets().size() > 1 ? " (" + changed.name() + ")" : ""),
                    step,
                    factor -> data.withSeries(
                            data.fleets().stream()
                                    .map(fleet -> fleet.equals(changed) ? change.apply(fleet, factor) : fleet)
                                    .toList(),
                            data.surveys()));
        }
    }

    private void ofMortality() {
        bothWays("natural_mortality", STEP, factor -> withMortality(factor, 1));
        if (data.biology().extraMortality() != null) {
            bothWays("extra_mortality", STEP, factor -> withMortality(1, factor));
        }
    }

    private StockData withMortality(double factor, double extraFactor) {
        Biology biology = data.biology();
        Table extra = biology.extraMortality();
        Biology base = new Biology(
                biology.baseMortality().map(rate -> rate * factor),
                biology.weight(),
                biology.maturity(),
                biology.fishingBeforeSpawning(),
                biology.naturalBeforeSpawning());
        return data.withBiology(extra == null ? base : base.withExtraMortality(extra.map(rate -> rate * extraFactor)));
    }

    private void ofSpawning() {
        Biology biology = data.biology();
        bothWays(
                "stock_weight",
                WEIGHT_STEP,
                factor -> withSpawning(biology.weight().map(weight -> weight * factor), biology.maturity(), 0));
        input("maturity", "a year later", withSpawning(biology.weight(), shifted(biology.maturity(), 1), 0), rule);
        input("maturity", "a year earlier", withSpawning(biology.weight(), shifted(biology.maturity(), -1), 0), rule);
        input("time of spawning", "+0.2", withSpawning(biology.weight(), biology.maturity(), STEP), rule);
        input("time of spawning", "-0.2", withSpawning(biology.weight(), biology.maturity(), -STEP), rule);
        if (rule.femaleShare() < 1) {
            input("female_share", "+0.2", data, rule.withFemaleShare(Math.min(1, rule.femaleShare() + STEP)));
            input(
                    "female_share",
                    "-0.2",
                    data,
                    rule.withFemaleShare(Math.max(rule.femaleShare() - STEP, rule.femaleShare() / 2)));
            input("female_share", "0.5", data, rule.withFemaleShare(0.5));
        }
    }

    private StockData withSpawning(Table weight, Table maturity, double later) {
        Biology biology = data.biology();
        DoubleUnaryOperator delay = share -> Math.max(0, Math.min(1, share + later));
        return data.withBiology(new Biology(
                biology.naturalMortality(),
                weight,
                maturity,
                biology.fishingBeforeSpawning().map(delay),
                biology.naturalBeforeSpawning().map(delay),
                biology.extraMortality()));
    }

    /** The youngest age becomes immature, or the oldest mature. */
    private static Table shifted(Table maturity, int years) {
        Span ages = maturity.ages();
        double[] values = maturity.valuesOn(maturity.years(), new Span(ages.first() - years, ages.last() - years));
        return Table.of(maturity.years(), ages, values).map(share -> Double.isNaN(share) ? (years > 0 ? 0 : 1) : share);
    }

    private void ofSurveys() {
        for (Survey left : data.surveys()) {
            StockData without = data.without(left);
            if (estimator.unmetRequirement(without).isEmpty()) {
                input("survey (" + left.name() + ")", "left out", without, rule);
            }
        }
    }
}
