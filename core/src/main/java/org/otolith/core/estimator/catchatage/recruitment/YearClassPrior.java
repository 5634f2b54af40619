package org.otolith.core.estimator.catchatage.recruitment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.otolith.core.estimator.catchatage.model.LinearForm;
import org.otolith.core.estimator.catchatage.model.LinearSquares;
import org.otolith.core.estimator.catchatage.model.ModelBuilder;
import org.otolith.core.estimator.catchatage.model.ResidualWeight;
import org.otolith.core.estimator.catchatage.model.SoftBounds;
import org.otolith.core.estimator.cohort.CohortGrid;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.stock.StockData;

/** Keeps every year class within bounds of a usual one, whose size is a parameter. */
public final class YearClassPrior extends LinearSquares {

    public static final double USUAL_SD = 0.5;

    /** The total mortality that is allowed for in comparing the first year's ages with a usual year class. */
    private static final double USUAL_MORTALITY = 0.5;

    private final CohortGrid grid;
    private final int usualYearClass;
    private final double logStartFactor;

    private YearClassPrior(List<LinearForm> unseen, CohortGrid grid, int usualYearClass, double logStartFactor) {
        super(unseen, ResidualWeight.known(USUAL_SD));
        this.grid = grid;
        this.usualYearClass = usualYearClass;
        this.logStartFactor = logStartFactor;
    }

    /** The recruits of the year after the last catch are of the usual size, unless a survey has seen them. */
    public static void addTo(ModelBuilder model, SoftBounds.Range range) {
        StockData data = model.data;
        int usual = model.layout.take(1, i -> "log_usual_year_class");
        boolean seen = data.surveys().stream()
                .anyMatch(survey -> !survey.measure().isTotal()
                        && survey.index()
                                        .at(data.years().last() + 1, data.ages().first())
                                > 0);
        List<LinearForm> unseen = new ArrayList<>();
        for (int cohort = 0; cohort < model.grid.cohorts(); cohort++) {
            LinearForm relative = LinearForm.of(cohort).minus(LinearForm.of(usual), logLoss(model.grid, cohort));
            if (seen || cohort < model.grid.cohorts() - 1) {
                model.bounds.add(range, relative);
            } else {
                unseen.add(relative);
            }
        }
        model.parts.add(new YearClassPrior(unseen, model.grid, usual, range.logStartFactor()));
    }

    /** The usual mortality of a cohort before the first year. */
    private static double logLoss(CohortGrid grid, int cohort) {
        return USUAL_MORTALITY * Math.max(0, grid.ages() - 1 - cohort);
    }

    /** Starts each cohort at the log size given for it, or at the usual size where that is not finite. */
    public void startCohorts(double[] logSizes, double[] x) {
        double usual = Vectors.meanOfFinite(Arrays.stream(logSizes, grid.ages() - 1, grid.cohorts()));
        for (int cohort = 0; cohort < grid.cohorts(); cohort++) {
            x[cohort] = logStartFactor
                    + (Double.isFinite(logSizes[cohort]) ? logSizes[cohort] : usual - logLoss(grid, cohort));
        }
        x[usualYearClass] = logStartFactor + usual;
    }
}
