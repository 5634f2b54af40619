package org.otolith.core.simulation.conditioned;

import static org.otolith.core.settings.Form.choice;
import static org.otolith.core.settings.Form.number;
import static org.otolith.core.settings.Key.required;
import static org.otolith.core.settings.Numbers.byAge;

import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Numbers;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Spans;
import org.otolith.core.simulation.ModelKeys;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/**
 * A survey of a conditioned operating model.
 *
 * @param shape the survey, with an index of 1 where it has a value, 0 where it found nothing, and NaN in its gaps
 * @param catchability for each column of the index, in one row
 * @param logSd likewise
 */
record ConditionedSurvey(Survey shape, Table catchability, Table logSd) {

    static final Form<Numbers> LOG_SDS = byAge(new Range(0, 10, "the standard deviation of a log, from 0 to 10"));
    private static final List<Survey.Measure> MEASURES = Stream.of(Survey.Measure.values())
            .filter(measure -> measure != Survey.Measure.KNOWN_NUMBERS)
            .toList();

    private static final Key<Survey.Measure> MEASURE =
            required("measure", choice("measure", MEASURES, Form::id), "What the index is of.");
    private static final Key<Double> TIMING = Key.of("timing", number(0, 1), 0.0, "The share of the year before it.");
    private static final Key<Setting> YEARS = required("years", Spans.ENDS, "Up to the year after the last catch.");
    private static final Key<Boolean> PLUS_GROUP = ModelKeys.PLUS_GROUP.orElse(false);
    private static final Key<Setting> AGES = Key.of("ages", ModelKeys.ages(PLUS_GROUP), "Default: the stock's.");
    private static final Key<Numbers> Q = required("catchability", byAge(Range.NOT_NEGATIVE), "At each age.");
    private static final Key<Numbers> SD = required("sd", LOG_SDS, "Of the log, at each age.");
    static final List<Key<?>> SHAPE = List.of(MEASURE, TIMING, YEARS, AGES);

    static final Key<List<Setting>> SURVEYS = Key.of(
            "surveys", YearTables.series(MEASURE, TIMING, YEARS, AGES, Q, SD), List.of(), "The stock's indices.");

    /** Reads the {@code surveys} of a model. */
    static List<ConditionedSurvey> readAll(Setting model, Span years, Span ages) {
        return SURVEYS.in(model).stream()
                .map(survey -> read(survey, years.endingAt(years.last() + 1), ages))
                .toList();
    }

    private static ConditionedSurvey read(Setting survey, Span stockYears, Span stockAges) {
        Survey shape = shape(survey, stockYears, stockAges);
        Span columns = shape.index().ages();
        Span row = shape.index().years().endingAt(shape.index().years().first());
        return new ConditionedSurvey(
                shape,
                Table.of(row, columns, Q.in(survey).over(columns)),
                Table.of(row, columns, SD.in(survey).over(columns)));
    }

    static Survey shape(Setting survey, Span stockYears, Span stockAges) {
        Survey.Measure measure = MEASURE.in(survey);
        Span years = Spans.within(YEARS.in(survey), stockYears);
        Span ages = AGES.isIn(survey) ? Spans.within(AGES.in(survey), stockAges) : stockAges;
        Span columns = measure.isTotal() ? ages.endingAt(ages.first()) : ages;
        return new Survey(
                YearTables.NAME.in(survey),
                measure,
                TIMING.in(survey),
                ages,
                PLUS_GROUP.in(AGES.orElse(Setting.EMPTY).in(survey)),
                YearTables.gaps(survey, years, columns),
                YearTables.stated(survey));
    }

    /**
     * I = q(y) x̄ (x / x̄)^b exp(σ ε), where x is what is available to the survey and x̄ its geometric mean at that age. So a
     * power b changes the index's swings and not its level.
     */
    Survey observe(Table available, Misspecification departure, RandomStreams random) {
        DoubleSupplier normal = random.normal("survey error: " + shape.name());
        Span years = available.years();
        Span columns = available.ages();
        double[] logMean = Vectors.of(
                columns.size(),
                a -> Vectors.meanLog(available.valuesOn(years, new Span(columns.first() + a, columns.first() + a))));
        double[] q = catchability.values();
        double[] sd = logSd.values();
        double[] x = available.values();
        double[] index = shape.index().values();
        for (int cell = 0; cell < index.length; cell++) {
            int a = cell % columns.size();
            double bend = x[cell] > 0 ? (departure.indexPower() - 1) * (Elementary.log(x[cell]) - logMean[a]) : 0;
            index[cell] *= q[a]
                    * departure.catchability(years.first() + cell / columns.size())
                    * x[cell]
                    * Elementary.exp(bend + sd[a] * normal.getAsDouble());
        }
        return shape.withIndex(Table.of(years, columns, index));
    }
}
