package org.otolith.core.simulation.conditioned;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Suggestions;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Table;

/** Reads the tables of a conditioned operating model. */
final class YearTables {

    private static final int MOST_YEARS = 500;
    private static final int LATEST = 9999;

    private YearTables() {}

    /** Reads {@code first} and {@code last}, which must lie within {@code limits}. */
    static Span span(Setting span, Span limits) {
        int first = span.get("first").integer(limits.first(), limits.last());
        return new Span(first, span.get("last").integer(first, limits.last()));
    }

    /** The years with catch. */
    static Span years(Setting model) {
        Setting span = model.get("years").allowing("first", "last");
        int first = span.get("first").integer(0, LATEST);
        return new Span(first, span.get("last").integer(first + 1, first + MOST_YEARS - 1));
    }

    /** Where the true series end: the last year with any data, as in an assessment. */
    static int finalYear(Span years, List<ConditionedSurvey> surveys) {
        return surveys.stream()
                .mapToInt(survey -> survey.shape().index().years().last())
                .reduce(years.last(), Math::max);
    }

    /** One row for all years, or a mapping from years to rows in which each stands until the next. */
    static Table table(Setting setting, Span years, Span ages, Range range) {
        return table(setting, years, ages, row -> row.numbers(ages, "age", range));
    }

    /** The same, with {@code NA} for a value that is not known. */
    static Table tableWithGaps(Setting setting, Span years, Span ages, Range range) {
        return table(setting, years, ages, row -> {
            Predicate<Setting> unknown = cell -> cell.isScalar() && cell.text().equals("NA");
            double[] values = row.mapScalars(cell -> unknown.test(cell) ? Setting.option("NA", "0") : cell)
                    .numbers(ages, "age", range);
            Arrays.setAll(values, a -> unknown.test(row.isList() ? row.items().get(a) : row) ? Double.NaN : values[a]);
            return values;
        });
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
        for (String key : List.of("zeros", "missing")) {
            double value = key.equals("zeros") ? 0 : Double.NaN;
            series.find(key).map(cells -> byYear(cells, years)).orElse(Map.of()).forEach((year, row) -> {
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
        Function<String, Double> value = key ->
                series.find(key).map(given -> given.number(Range.NOT_NEGATIVE)).orElse(Double.NaN);
        return new Precision(value.apply("stated_sd"), value.apply("stated_sample_size"));
    }

    /** The items of a list of fleets or surveys, which must have different names. */
    static List<Setting> named(Setting list) {
        Set<String> names = new HashSet<>();
        for (Setting item : list.items()) {
            if (!names.add(item.get("name").text())) {
                throw item.refuse(
                        Suggestions.quote(item.get("name").text()) + " is listed twice. Give each its own 'name'.");
            }
        }
        return list.items();
    }
}
