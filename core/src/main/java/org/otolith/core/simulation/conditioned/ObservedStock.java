package org.otolith.core.simulation.conditioned;

import java.util.Arrays;
import java.util.List;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Spans;
import org.otolith.core.simulation.ModelKeys;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/** Reads a stock's real data from a study file, in the tables of a conditioned operating model. */
public final class ObservedStock {

    private static final Key<YearTables.Rows> CATCH =
            Key.required("catch", ConditionedModel.AMOUNTS, "The numbers caught at each age, or NA.");
    private static final Key<Double> EFFORT_SD = Key.of(
            "stated_effort_sd",
            Form.number(Range.NOT_NEGATIVE),
            Double.NaN,
            "The stated error of its log catchability.");
    private static final Key<List<Setting>> FLEETS = Key.required(
            "fleets",
            YearTables.series(CATCH, ConditionedModel.WEIGHT, ConditionedModel.EFFORT, EFFORT_SD),
            "The fisheries.");
    private static final Key<YearTables.Rows> INDEX =
            Key.required("index", ConditionedModel.AMOUNTS, "The value at each age, or one for a total; or NA.");
    private static final Key<List<Setting>> SURVEYS = Key.of(
            "surveys",
            YearTables.series(Key.join(ConditionedSurvey.SHAPE, INDEX).toArray(Key<?>[]::new)),
            List.of(),
            "The stock's indices.");

    public static final Form<StockData> FORM = Form.mapping(Key.join(
                    List.of(
                            ModelKeys.YEARS,
                            ModelKeys.AGES,
                            ModelKeys.FBAR_AGES,
                            ModelKeys.EXPLOITATION_AGES,
                            FLEETS,
                            SURVEYS),
                    ConditionedModel.BIOLOGY))
            .map(ObservedStock::read);

    private ObservedStock() {}

    private static StockData read(Setting data) {
        Span years = ModelKeys.YEARS.in(data);
        Span ages = ModelKeys.AGES.in(data);
        Span allYears = years.endingAt(years.last() + 1);
        FLEETS.at(data).oneOrMore();
        return new StockData(
                years,
                ages,
                ModelKeys.PLUS_GROUP.in(ModelKeys.AGES.at(data)),
                ConditionedModel.biology(data, allYears, ages).map(ObservedStock::withoutRepeatedEnd),
                FLEETS.in(data).stream().map(fleet -> fleet(fleet, years, ages)).toList(),
                SURVEYS.in(data).stream()
                        .map(given -> {
                            Survey shape = ConditionedSurvey.shape(given, allYears, ages);
                            return shape.withIndex(observed(INDEX.in(given), shape.index()));
                        })
                        .toList(),
                ModelKeys.reporting(data, ages, ends -> Spans.within(ends, ages)));
    }

    /** A table is known for the year after the last catch only if it has a row of its own there. */
    private static Table withoutRepeatedEnd(Table table) {
        Table shorter = table.upTo(table.years().last() - 1);
        return Arrays.equals(shorter.valuesCarriedOn(table.years(), table.ages()), table.values()) ? shorter : table;
    }

    private static Table observed(YearTables.Rows rows, Table gaps) {
        return rows.over(gaps.years(), gaps.ages()).combine(gaps, (value, gap) -> value * gap);
    }

    private static Fleet fleet(Setting fleet, Span years, Span ages) {
        return new Fleet(
                YearTables.NAME.in(fleet),
                observed(CATCH.in(fleet), YearTables.gaps(fleet, years, ages)),
                ConditionedModel.WEIGHT.in(fleet).over(years, ages),
                YearTables.stated(fleet).withEffortSd(EFFORT_SD.in(fleet)),
                ConditionedModel.EFFORT
                        .find(fleet)
                        .map(effort -> effort.over(years, ages.endingAt(ages.first())))
                        .orElse(null));
    }
}
