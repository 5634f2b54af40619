package org.otolith.core.estimator.cohort;

import java.util.ArrayList;
import java.util.List;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;

/**
 * One survey's values on the grid, and its part of the sum of squares: Σ (ln q[a] + ln N[y,a] − ln I[y,a])². A value of
 * zero has no logarithm and is left out, like a missing one.
 */
public final class SurveyIndex {

    private final int firstParameter;
    private final int parameterCount;
    private final double[] logIndex;
    private final int[] parameter;

    /** The survey's log catchabilities take the parameters from {@code firstParameter} on. */
    private SurveyIndex(Survey survey, StockData data, Catchability catchability, int firstParameter) {
        Span surveyAges = survey.index().ages();
        int flatFrom = catchability.flatFrom(surveyAges);
        this.firstParameter = firstParameter;
        parameterCount = flatFrom - surveyAges.first() + 1;
        logIndex = survey.index().valuesOn(data.abundanceYears(), data.ages());
        parameter = new int[logIndex.length];
        int width = data.ages().size();
        for (int a = 0; a < width; a++) {
            int atAge = firstParameter + Math.min(data.ages().first() + a, flatFrom) - surveyAges.first();
            for (int cell = a; cell < logIndex.length; cell += width) {
                boolean observed = logIndex[cell] > 0;
                parameter[cell] = observed ? atAge : -1;
                logIndex[cell] = observed ? Elementary.log(logIndex[cell]) : Double.NaN;
            }
        }
    }

    /** All the surveys, their parameters following one another from {@code firstParameter}. */
    public static List<SurveyIndex> of(StockData data, Catchability catchability, int firstParameter) {
        List<SurveyIndex> indices = new ArrayList<>();
        int next = firstParameter;
        for (Survey survey : data.surveys()) {
            SurveyIndex index = new SurveyIndex(survey, data, catchability, next);
            indices.add(index);
            next = index.endParameter();
        }
        return indices;
    }

    /** One past this survey's last parameter. */
    public int endParameter() {
        return firstParameter + parameterCount;
    }

    /** The parameter that holds the cell's log catchability, or −1 if the cell was not observed. */
    public int parameter(int cell) {
        return parameter[cell];
    }

    /** Sets each log catchability to its best value for these abundances, the mean of ln I − ln N. */
    public void startAt(double[] logNumbers, double[] x) {
        int[] counts = new int[parameterCount];
        for (int cell = 0; cell < parameter.length; cell++) {
            if (parameter[cell] >= 0) {
                x[parameter[cell]] += logIndex[cell] - logNumbers[cell];
                counts[parameter[cell] - firstParameter]++;
            }
        }
        for (int i = 0; i < parameterCount; i++) {
            x[firstParameter + i] /= Math.max(1, counts[i]);
        }
    }

    /** Returns the weighted sum of squares, and adds its derivatives by ln N and by the log catchabilities. */
    public double addSquares(double weight, double[] logNumbers, double[] x, double[] byLogNumbers, double[] gradient) {
        double sum = 0;
        for (int cell = 0; cell < parameter.length; cell++) {
            int q = parameter[cell];
            if (q >= 0) {
                double residual = x[q] + logNumbers[cell] - logIndex[cell];
                sum += residual * residual;
                byLogNumbers[cell] += 2 * weight * residual;
                gradient[q] += 2 * weight * residual;
            }
        }
        return weight * sum;
    }
}
