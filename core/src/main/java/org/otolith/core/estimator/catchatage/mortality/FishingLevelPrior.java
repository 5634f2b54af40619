package org.otolith.core.estimator.catchatage.mortality;

import java.util.List;
import org.otolith.core.estimator.catchatage.model.CohortCurvature;
import org.otolith.core.estimator.catchatage.model.CohortKernel;
import org.otolith.core.estimator.catchatage.model.ResidualWeight;
import org.otolith.core.estimator.catchatage.model.SumOfSquares;

/**
 * Squares of a fleet's yearly levels of F: of ln f[y] − ln q − ln E[y], which is the deviation of catchability (Linton 2007, eq. 3.2.6),
 * or, where no effort is known, of ln f[y] − ln f[y−1].
 */
final class FishingLevelPrior extends SumOfSquares {

    private final FleetFishing fishing;
    private final int usualLevel;
    private final List<Term> terms;

    /** A year, and the log of its effort over the usual effort; NaN to compare it with the year before. */
    record Term(int year, double logEffort) {}

    /** {@code usualLevel} is the parameter for ln F at the usual effort. */
    FishingLevelPrior(FleetFishing fishing, int usualLevel, List<Term> terms, ResidualWeight weighting) {
        super(Residuals.OF_PRIOR, weighting);
        this.fishing = fishing;
        this.usualLevel = usualLevel;
        this.terms = terms;
    }

    @Override
    public int count() {
        return terms.size();
    }

    private void addGradient(Term term, double scale, double[] row) {
        fishing.addLevelGradient(term.year(), scale, row);
        if (Double.isNaN(term.logEffort())) {
            fishing.addLevelGradient(term.year() - 1, -scale, row);
        } else {
            row[usualLevel] -= scale;
        }
    }

    @Override
    public double evaluate(CohortKernel kernel, double[] x, double[] gradient) {
        sum = 0;
        for (Term term : terms) {
            double expected = Double.isNaN(term.logEffort())
                    ? fishing.logLevel[term.year() - 1]
                    : x[usualLevel] + term.logEffort();
            double residual = fishing.logLevel[term.year()] - expected;
            sum += residual * residual;
            addGradient(term, 2 * weighting.weight * residual, gradient);
        }
        return weighting.weight * sum;
    }

    @Override
    public void addCurvature(CohortKernel kernel, CohortCurvature curvature, double[][] halfHessian) {
        for (Term term : terms) {
            double[] row = new double[halfHessian.length];
            addGradient(term, 1, row);
            for (int i = 0; i < row.length; i++) {
                if (row[i] != 0) {
                    addGradient(term, weighting.weight * row[i], halfHessian[i]);
                }
            }
        }
    }
}
