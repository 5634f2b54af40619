package org.otolith.core.estimator.statespace.model;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otolith.core.estimator.statespace.configuration.Abundance;
import org.otolith.core.estimator.statespace.configuration.Configuration;
import org.otolith.core.estimator.statespace.configuration.Fishing;
import org.otolith.core.laplace.Covariance;
import org.otolith.core.laplace.Expression;
import org.otolith.core.laplace.Sum;
import org.otolith.core.laplace.Term;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.stock.Span;

/** The terms of the joint likelihood that carry the states from one year into the next. The first year has none. */
public final class ProcessTerms {

    /** The standard deviation of a vague prior on a logarithm. */
    private static final double VAGUE = 10;

    private final Configuration model;
    private final States states;
    private final Fishing fishing;
    private final @Nullable Covariance steps;

    public ProcessTerms(Configuration model, States states) {
        this.model = model;
        this.states = states;
        fishing = model.fishing;
        steps = fishing.steps == Fishing.Steps.SEPARABLE || fishing.steps == Fishing.Steps.INDEPENDENT
                ? null
                : fishing.covariance();
    }

    public void add(int year, List<Term> terms) {
        if (fishing.steps == Fishing.Steps.SEPARABLE) {
            terms.add(Term.plain(Sum.of(Elementary.log(fishing.states)).build()));
        }
        if (year == model.years.first()) {
            return;
        }
        for (int age = model.ages.first(); age <= model.ages.last(); age++) {
            terms.add(Term.normal(numbersResidual(year, age), model.abundance.sds[age - model.ages.first()]));
        }
        List<Expression> residuals = fishingResiduals(year);
        if (steps != null) {
            terms.add(Term.normal(residuals, steps));
            return;
        }
        for (int i = 0; i < fishing.states; i++) {
            terms.add(Term.normal(residuals.get(i), sdOfFishing(i)));
        }
    }

    /** Gives each of the first year's states a normal prior with a standard deviation of 10. */
    public void addVaguePriors(double[] means, List<Term> terms) {
        for (int i = 0; i < states.block(); i++) {
            terms.add(Term.normal(Sum.of(-means[i] / VAGUE).state(1 / VAGUE, i).build(), -1));
        }
    }

    /** ln N less its expected value. */
    public Expression numbersResidual(int year, int age) {
        Sum.Builder residual = Sum.of(0).state(1, states.logNumbers(year, age));
        Abundance abundance = model.abundance;
        if (age > model.ages.first()) {
            Span from = new Span(age - 1, age == model.ages.last() && abundance.plusGroup ? age : age - 1);
            residual.plus(-1, states.logSurviving(year - 1, from, 1, null));
        } else if (abundance.hasCurve()) {
            residual.parameter(-1, abundance.parameters[0])
                    .plus(
                            -1,
                            Shapes.stockRecruit(
                                    states.logSpawners(model.spawningYear(year), model.ages),
                                    abundance.recruitment == Abundance.Recruitment.RICKER,
                                    abundance.parameters[1]));
        } else if (abundance.recruitment == Abundance.Recruitment.CONSTANT) {
            residual.parameter(-1, abundance.meanIn(year));
        } else {
            residual.state(-1, states.logNumbers(year - 1, age));
        }
        return residual.build();
    }

    /** The change in each state of ln F. If separable, the innovations of each state's selectivity but the last, then of the level. */
    public List<Expression> fishingResiduals(int year) {
        List<Expression> residuals = new ArrayList<>(fishing.states);
        for (int i = 0; i < fishing.states; i++) {
            residuals.add(
                    fishing.steps == Fishing.Steps.SEPARABLE
                            ? separableResidual(year, i)
                            : Sum.of(0)
                                    .state(1, states.logFishing(year, i))
                                    .state(-1, states.logFishing(year - 1, i))
                                    .build());
        }
        return residuals;
    }

    /** The place in θ of the standard deviation of one of {@link #fishingResiduals}. */
    public int sdOfFishing(int i) {
        return fishing.steps == Fishing.Steps.SEPARABLE ? fishing.sds[isLevel(i) ? 1 : 0] : fishing.sds[i];
    }

    private boolean isLevel(int i) {
        return i == fishing.states - 1;
    }

    private Expression separableResidual(int year, int i) {
        return Sum.of(0)
                .plus(1, component(year, i))
                .plus(-1, Shapes.persisting(component(year - 1, i), fishing.persistence[isLevel(i) ? 1 : 0]))
                .parameter(isLevel(i) ? 1 : -1, fishing.drifts[i])
                .build();
    }

    /** The mean of the states, or one state less that mean. */
    private Expression component(int year, int i) {
        Sum.Builder sum = Sum.of(0).state(isLevel(i) ? 0 : 1, states.logFishing(year, i));
        for (int j = 0; j < fishing.states; j++) {
            sum.state((isLevel(i) ? 1.0 : -1.0) / fishing.states, states.logFishing(year, j));
        }
        return sum.build();
    }
}
