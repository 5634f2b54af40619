package org.otolith.core.estimator.catchatage.observation;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.otolith.core.estimator.FittedSeries;
import org.otolith.core.estimator.catchatage.model.CohortKernel;
import org.otolith.core.estimator.catchatage.model.ModelBuilder;
import org.otolith.core.estimator.catchatage.model.ResidualWeight;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/** Adds a survey to a model as lognormal indices: one for each age, or one for a total or a plus group of its own. */
public final class LognormalSurvey implements ModelBuilder.ObservedSeries {

    private final ModelBuilder model;
    private final Survey survey;
    private final Map<Span, ResidualWeight> weightings;
    /** The last age that is fitted cell by cell; below the first if there is none. */
    private final int lastSingleAge;

    private final IntUnaryOperator parameterOfAge;
    private final @Nullable TotalIndexLikelihood total;

    private LognormalSurvey(
            ModelBuilder model, Survey survey, Catchability catchability, Map<Span, ResidualWeight> weightings) {
        this.model = model;
        this.survey = survey;
        this.weightings = weightings;
        Span columns = survey.index().ages();
        int oldest = model.data.ages().last();
        boolean summed = survey.measure().isTotal() || (survey.plusGroup() && columns.last() < oldest);
        lastSingleAge = columns.last() - (summed ? 1 : 0);
        int flatFrom = Math.min(catchability.flatFrom(columns, model.data.ages()), lastSingleAge);
        int first = model.layout.take(
                flatFrom - columns.first() + 1, i -> "log_q[" + survey.name() + "," + (columns.first() + i) + "]");
        parameterOfAge = age -> first + Math.min(age, flatFrom) - columns.first();
        TotalIndexLikelihood sum = null;
        for (Map.Entry<Span, ResidualWeight> run : weightings.entrySet()) {
            Span ages = run.getKey();
            if (ages.first() <= lastSingleAge) {
                model.parts.add(new IndexAtAgeLikelihood(
                        model,
                        survey,
                        ages.endingAt(Math.min(ages.last(), lastSingleAge)),
                        parameterOfAge,
                        run.getValue()));
            }
            if (summed && ages.last() == columns.last()) {
                Span added = new Span(
                        columns.last(),
                        survey.plusGroup() ? oldest : survey.ages().last());
                sum = new TotalIndexLikelihood(
                        model,
                        survey,
                        added,
                        model.layout.take(1, i -> "log_q[" + survey.name() + "]"),
                        run.getValue());
                model.parts.add(sum);
            }
        }
        total = sum;
    }

    /** Adds every index of the data; {@code weightings} divides the columns of each into runs that share a variance. */
    public static void addAll(
            ModelBuilder model, Catchability catchability, Function<Survey, Map<Span, ResidualWeight>> weightings) {
        for (Survey survey : indices(model.data)) {
            add(model, survey, catchability, weightings.apply(survey));
        }
    }

    public static void add(
            ModelBuilder model, Survey survey, Catchability catchability, Map<Span, ResidualWeight> weightings) {
        model.series.add(new LognormalSurvey(model, survey, catchability, weightings));
    }

    public static List<Survey> indices(StockData data) {
        return data.surveys().stream()
                .filter(survey -> survey.measure() != Survey.Measure.KNOWN_NUMBERS)
                .toList();
    }

    public static boolean hasIndex(StockData data) {
        return indices(data).stream()
                .anyMatch(survey -> Vectors.anyPositive(survey.index().values()));
    }

    @Override
    public FittedSeries fitted(CohortKernel kernel, double[] x, double variance) {
        Table logSd = VarianceGroups.table(
                weightings, survey.index().years(), survey.index().ages(), variance);
        return FittedSeries.of(
                survey, model.data.abundanceYears(), (year, age) -> predict(year, age, kernel, x), logSd);
    }

    private double predict(int year, int age, CohortKernel kernel, double[] x) {
        if (total != null && age > lastSingleAge) {
            return total.predict(year - model.data.years().first(), kernel, x);
        }
        int cell = model.cell(year, age);
        return x[parameterOfAge.applyAsInt(age)] + kernel.logNumbers[cell] - survey.timing() * kernel.mortality[cell];
    }
}
