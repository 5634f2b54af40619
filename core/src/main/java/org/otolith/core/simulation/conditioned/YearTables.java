package org.otolith.core.simulation.conditioned;

import static org.otolith.core.settings.Form.mapping;
import static org.otolith.core.settings.Form.number;
import static org.otolith.core.settings.Key.required;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Suggestions;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Table;

/** Reads the tables of a conditioned operating model. */
final class YearTables {

    private static final Form<Double> CELL = number(Range.NOT_NEGATIVE).orWord("NA", Double.NaN);
    private static final Form<Setting> ROW = Form.anyOf(CELL, CELL.list());
    private static final Form<Setting> TABLE = Form.anyOf(ROW, byYears(ROW))
            .with("description", "One row for all years, or rows by year, each standing until the next.");
    private static final Form<Setting> CELLS =
            byYears(Form.YEAR_OR_AGE.oneOrMore().orWord("all", List.of()));

    static final Key<String> NAME = required("name", Form.text(), "It differs from the others in the list.");
    private static final Key<Setting> MISSING =
            Key.of("missing", CELLS, Setting.EMPTY, "The ages concerned in each year, or 'all'.");
    private static final Key<Setting> ZEROS = Key.of("zeros", CELLS, Setting.EMPTY, MISSING.description());
    private static final Key<Double> STATED_SD =
            Key.of("stated_sd", number(Range.NOT_NEGATIVE), Double.NaN, "The error that estimators are told of.");
    private static final Key<Double> STATED_SIZE =
            Key.of("stated_sample_size", STATED_SD.form(), Double.NaN, "The sample size that they are told of.");

    /** A table that is read once its years and ages are known. */
    interface Rows {
        Table over(Span years, Span ages);
    }

    private YearTables() {}

    private static Form<Setting> byYears(Form<?> row) {
        return row.byName().with("propertyNames", Map.of("pattern", "^[0-9]+$")).readBy(rows -> rows);
    }

    /** Where the true series end: the last year with any data, as in an assessment. */
    static int finalYear(Span years, List<ConditionedSurvey> surveys) {
        return surveys.stream()
                .mapToInt(survey -> survey.shape().index().years().last())
                .reduce(years.last(), Math::max);
    }

    /** One row for all years, or a mapping from years to rows in which each stands until the next. */
    static Form<Rows> table(Range range) {
        return TABLE.readBy(rows -> (years, ages) -> table(rows, years, ages, row -> row.numbers(ages, "age", range)));
    }

    /** The same, with {@code NA} for a value that is not known. */
    static Form<Rows> tableWithGaps(Range range) {
        return TABLE.readBy(rows -> (years, ages) -> table(rows, years, ages, row -> {
            Predicate<Setting> unknown = cell -> cell.isScalar() && cell.text().equals("NA");
            double[] values = row.mapScalars(cell -> unknown.test(cell) ? Setting.option("NA", "0") : cell)
                    .numbers(ages, "age", range);
            Arrays.setAll(values, a -> unknown.test(row.isList() ? row.items().get(a) : row) ? Double.NaN : values[a]);
            return values;
        }));
    }

    private static Table table(Setting setting, Span years, Span ages, Function<Setting, double[]> reader) {
        if (!setting.isMapping()) {
            return Table.repeating(years, ages, reader.apply(setting));
        }
        Map<Integer, Setting> rows = byYear(setting, years);
        if (!rows.containsKey(years.first())) {
            throw setting.refuse(setting.name() + " has no row for the first year, " + years.first() + ". Add one.");
        }
        double[] values = new double[years.size() * ages.size()];
        double[] current = {};
        for (int y = 0; y < years.size(); y++) {
            Setting row = rows.get(years.first() + y);
            current = row == null ? current : reader.apply(row);
            System.arraycopy(current, 0, values, y * ages.size(), ages.size());
        }
        return Table.of(years, ages, values);
    }

    private static Map<Integer, Setting> byYear(Setting mapping, Span years) {
        Map<Integer, Setting> rows = new TreeMap<>();
        mapping.entries().forEach((key, row) -> {
            if (!key.matches("0|[1-9]\\d{0,4}") || !years.contains(Integer.parseInt(key))) {
                throw row.refuse(row.name() + " is not one of the years " + years + ". Correct it, or remove the row.");
            }
            rows.put(Integer.parseInt(key), row);
        });
        return rows;
    }

    /** What each cell of a series is multiplied by: NaN where it is {@code missing}, 0 in its {@code zeros}, and else 1. */
    static Table gaps(Setting series, Span years, Span ages) {
        double[] mask = Table.filled(years, ages, 1).values();
        for (Key<Setting> key : List.of(ZEROS, MISSING)) {
            double value = key.equals(ZEROS) ? 0 : Double.NaN;
            byYear(key.in(series), years).forEach((year, row) -> {
                int start = (year - years.first()) * ages.size();
                if (row.isScalar() && row.text().equals("all")) {
                    Arrays.fill(mask, start, start + ages.size(), value);
                } else {
                    row.oneOrMore()
                            .forEach(
                                    age -> mask[start + age.integer(ages.first(), ages.last()) - ages.first()] = value);
                }
            });
        }
        return Table.of(years, ages, mask);
    }

    /** The error that estimators are told of, which need not be the error that the series has. */
    static Precision stated(Setting series) {
        return new Precision(STATED_SD.in(series), STATED_SIZE.in(series));
    }

    /** A list of fleets or surveys with different names, and these keys besides those of every series. */
    static Form<List<Setting>> series(Key<?>... own) {
        return mapping(Key.join(List.of(NAME, MISSING, ZEROS, STATED_SD, STATED_SIZE), own))
                .list()
                .map(items -> {
                    Set<String> names = new HashSet<>();
                    for (Setting item : items) {
                        if (!names.add(NAME.in(item))) {
                            throw item.refuse(
                                    Suggestions.quote(NAME.in(item)) + " is listed twice. Give each its own 'name'.");
                        }
                    }
                    return items;
                });
    }
}
