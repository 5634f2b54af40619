package org.otolith.core.simulation.conditioned;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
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

    private static final Map<String, Survey.Measure> MEASURES = new TreeMap<>(Map.of(
            "numbers-at-age", Survey.Measure.NUMBERS_AT_AGE,
            "total-numbers", Survey.Measure.TOTAL_NUMBERS,
            "biomass", Survey.Measure.BIOMASS,
            "spawning-biomass", Survey.Measure.SPAWNING_BIOMASS));

    /** Reads the {@code surveys} of a model. */
    static List<ConditionedSurvey> readAll(Setting model, Span years, Span ages) {
        return model.find("surveys").map(YearTables::named).orElse(List.of()).stream()
                .map(survey -> read(survey, years.endingAt(years.last() + 1), ages))
                .toList();
    }

    private static ConditionedSurvey read(Setting survey, Span stockYears, Span stockAges) {
        survey.allowing(
                "name",
                "measure",
                "timing",
                "years",
                "ages",
                "catchability",
                "sd",
                "missing",
                "zeros",
                "stated_sd",
                "stated_sample_size");
        Survey.Measure measure =
                Objects.requireNonNull(MEASURES.get(survey.get("measure").oneOf("measure", MEASURES.keySet())));
        Span years = YearTables.span(survey.get("years").allowing("first", "last"), stockYears);
        Optional<Setting> given = survey.find("ages").map(span -> span.allowing("first", "last", "plus_group"));
        Span ages = given.map(span -> YearTables.span(span, stockAges)).orElse(stockAges);
        Span columns = measure.isTotal() ? ages.endingAt(ages.first()) : ages;
        Span row = years.endingAt(years.first());
        return new ConditionedSurvey(
                new Survey(
                        survey.get("name").text(),
                        measure,
                        survey.find("timing")
                                .map(value -> value.number(Range.PROPORTION))
                                .orElse(0.0),
                        ages,
                        given.flatMap(span -> span.find("plus_group"))
                                .map(Setting::flag)
                                .orElse(false),
                        YearTables.gaps(survey, years, columns),
                        YearTables.stated(survey)),
                Table.of(row, columns, survey.get("catchability").numbers(columns, "age", Range.NOT_NEGATIVE)),
                Table.of(row, columns, survey.get("sd").numbers(columns, "age", ConditionedModel.LOG_SD)));
    }

    /**
     * I = q(y) x̄ (x / x̄)^b exp(σ ε), where x is what is available to the survey and x̄ its geometric mean at that age. So a
     * power b changes the index's swings and not its level.
     */
    Survey observe(Table available, Misspecification departure, RandomStreams random) {
        DoubleSupplier normal = random.normal("survey error: " + shape.name());
        Span years = available.years();
        Span columns = available.ages();
        double[] logMean = IntStream.rangeClosed(columns.first(), columns.last())
                .mapToDouble(age -> Arrays.stream(available.valuesOn(years, new Span(age, age)))
                        .filter(value -> value > 0)
                        .map(Elementary::log)
                        .average()
                        .orElse(0))
                .toArray();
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
