package org.otolith.core.estimator.statespace.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.otolith.core.estimator.statespace.configuration.Configuration;
import org.otolith.core.estimator.statespace.configuration.Observed;
import org.otolith.core.laplace.Covariance;
import org.otolith.core.laplace.Expression;
import org.otolith.core.laplace.Sum;
import org.otolith.core.laplace.Term;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.stock.Span;

/**
 * The terms of the joint likelihood for one series. A missing cell is left out, which is the same as integrating it out as one
 * more state. Where its variance is linked to its prediction, that state would leave its ln σ in the search for the mode and in
 * H but not in the objective, so such a term takes its place.
 */
public final class ObservationTerms {

    private final Configuration model;
    private final States states;
    private final Observed series;
    /** Years that have the same cells with the same variances share one. */
    private final Map<List<Integer>, Covariance> covariances = new HashMap<>();

    public ObservationTerms(Configuration model, States states, Observed series) {
        this.model = model;
        this.states = states;
        this.series = series;
    }

    public void add(int year, List<Term> terms) {
        add(year, Integer.MAX_VALUE, -1, terms);
    }

    /** Adds the terms of a year's columns up to a last one, to whose logarithm θ[shift] is added unless that is −1. */
    public void add(int year, int lastColumn, int shift, List<Term> terms) {
        if (!series.table.years().contains(year)) {
            return;
        }
        List<Expression> residuals = new ArrayList<>();
        List<Integer> columnsAndSds = new ArrayList<>();
        for (int column : series.columns) {
            if (column > lastColumn) {
                break;
            }
            boolean present = series.value(year, column) > 0;
            if (series.link(year, column) >= 0) {
                Expression logSd =
                        Shapes.linkedLogSd(mean(year, column), series.sds[column], series.link(year, column));
                terms.add(present ? Term.plain(logSd) : Term.uncounted(logSd));
            }
            if (present) {
                Expression residual = residual(year, column, column == lastColumn ? shift : -1, terms);
                if (series.errors == Observed.Errors.INDEPENDENT) {
                    terms.add(Term.normal(residual, sd(year, column)));
                } else {
                    residuals.add(residual);
                    columnsAndSds.add(column);
                    columnsAndSds.add(sd(year, column));
                }
            }
        }
        if (!residuals.isEmpty()) {
            terms.add(Term.normal(residuals, covariances.computeIfAbsent(columnsAndSds, this::covariance)));
        }
    }

    private Covariance covariance(List<Integer> columnsAndSds) {
        int[] columns = new int[columnsAndSds.size() / 2];
        int[] sds = new int[columns.length];
        Arrays.setAll(columns, i -> columnsAndSds.get(2 * i));
        Arrays.setAll(sds, i -> columnsAndSds.get(2 * i + 1));
        return new Covariance(sds, series.correlation(columns));
    }

    /** The place of the log standard deviation of a cell's residual, or −1 if that is standardised already. */
    private int sd(int year, int column) {
        boolean given = series.weightsAreVariances && !Double.isNaN(series.weight(year, column));
        return given || series.link(year, column) >= 0 ? -1 : series.sds[column];
    }

    /** A weight stretches the residual, and adds a constant to the terms. */
    private Expression residual(int year, int column, int shift, List<Term> terms) {
        double observed = Elementary.log(series.value(year, column));
        if (series.link(year, column) >= 0) {
            return Shapes.linkedResidual(
                    mean(year, column), observed, series.sds[column], series.link(year, column), shift);
        }
        double weight = series.weight(year, column);
        double stretch = 1;
        if (!Double.isNaN(weight)) {
            stretch = Math.sqrt(series.weightsAreVariances ? 1 / weight : weight);
            terms.add(Term.plain(Sum.of(-Elementary.log(stretch)).build()));
        }
        return plusMean(Sum.of(stretch * observed).parameter(stretch, shift), -stretch, year, column);
    }

    private Expression mean(int year, int column) {
        return plusMean(Sum.of(0), 1, year, column);
    }

    private Expression plusMean(Sum.Builder sum, double multiple, int year, int column) {
        Span ages = series.agesIn(column);
        Expression size = switch (series.measure) {
            case CATCH_AT_AGE -> states.logCatch(year, ages, null);
            case NUMBERS_AT_AGE, TOTAL_NUMBERS -> states.logSurviving(year, ages, series.timing, null);
            case SPAWNING_BIOMASS -> states.logSpawners(year, ages);
            case CATCH -> states.logCatch(year, ages, model.catchWeight);
            case FISHABLE_BIOMASS -> states.logFishable(year, ages);
            case BIOMASS ->
                states.logSurviving(
                        year, ages, series.timing, model.data.biology().weight());
            case FBAR -> states.logFbar(year);
        };
        return sum.plus(multiple, series.powers[column] < 0 ? size : Shapes.power(size, series.powers[column]))
                .parameter(multiple, series.catchability[column])
                .parameter(-multiple, series.scale(year, column))
                .build();
    }
}
