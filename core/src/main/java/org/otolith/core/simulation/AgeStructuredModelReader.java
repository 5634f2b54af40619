package org.otolith.core.simulation;

import java.util.Arrays;
import java.util.List;
import org.otolith.core.selectivity.SelectivityReader;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Table;

/** Reads an age-structured {@code operating_model}. */
final class AgeStructuredModelReader {

    private static final int MOST_YEARS = 500;
    private static final int MOST_AGES = 100;
    private static final int MOST_CELLS = 10_000;
    private static final double LEAST_PLUS_GROUP_MORTALITY = 0.001;

    private AgeStructuredModelReader() {}

    static OperatingModel read(Setting model) {
        model.allowing(
                "type",
                "years",
                "ages",
                "natural_mortality",
                "weight",
                "maturity",
                "initial_numbers",
                "recruitment",
                "fishing",
                "selectivity",
                "kill",
                "survey",
                "known_oldest_numbers",
                "exploitation_ages",
                "fbar_ages",
                "report_extra_year");
        model.find("type").ifPresent(type -> type.oneOf("operating model type", List.of("age-structured")));
        Span years = span(model.get("years").allowing("first", "last"), MOST_YEARS);
        Setting ageSetting = model.get("ages").allowing("first", "last", "plus_group");
        Span ages = span(ageSetting, MOST_AGES);
        if (years.size() * ages.size() > MOST_CELLS) {
            throw ageSetting.refuse(years.size() + " years times " + ages.size() + " ages is over the limit of "
                    + MOST_CELLS + " cells. Use fewer years, or a younger plus group.");
        }
        boolean plusGroup = ageSetting.find("plus_group").map(Setting::flag).orElse(true);
        Span abundanceYears = years.endingAt(years.last() + 1);
        Biology biology = biology(model, abundanceYears, ages);
        YearlyValues recruitment = yearly(
                model.get("recruitment"), SamplingReader.usesExtraYear(model) ? abundanceYears : years, Range.POSITIVE);
        return new AgeStructuredModel(
                new Dynamics(years, ages, plusGroup, biology),
                initialState(model, recruitment, ages, plusGroup),
                recruitment,
                fishing(model, years, ages),
                SamplingReader.read(model, years, ages));
    }

    private static Span span(Setting setting, int mostValues) {
        int first = setting.get("first").integer(0, 9999);
        return new Span(first, setting.get("last").integer(first + 1, first + mostValues - 1));
    }

    private static Biology biology(Setting model, Span years, Span ages) {
        return Biology.spawningFirst(
                Table.repeating(years, ages, model.get("natural_mortality").numbers(ages, "age", Range.MORTALITY)),
                Table.repeating(years, ages, model.get("weight").numbers(ages, "age", Range.NOT_NEGATIVE)),
                Table.repeating(years, ages, model.get("maturity").numbers(ages, "age", Range.PROPORTION)));
    }

    private static YearlyValues yearly(Setting setting, Span years, Range range) {
        if (!setting.isMapping()) {
            return new YearlyValues.Given(setting.numbers(years, "year", range));
        }
        return new YearlyValues.Lognormal(
                years.size(),
                setting.allowing("mean", "cv").get("mean").number(range),
                LognormalError.keepingMean(setting.get("cv").number(Range.CV)));
    }

    private static InitialState initialState(Setting model, YearlyValues recruitment, Span ages, boolean plusGroup) {
        Setting setting = model.get("initial_numbers");
        if (!setting.isScalar() || setting.isNumber()) {
            double[] given = setting.numbers(new Span(ages.first() + 1, ages.last()), "age", Range.POSITIVE);
            return random -> given;
        }
        setting.oneOf("initial state", List.of("unfished"));
        double[] natural = model.get("natural_mortality").numbers(ages, "age", Range.MORTALITY);
        if (plusGroup && natural[natural.length - 1] < LEAST_PLUS_GROUP_MORTALITY) {
            throw setting.refuse("an unfished plus group grows without limit unless its fish die. Give it a natural"
                    + " mortality of 0.001 or more, or list the initial numbers.");
        }
        return InitialState.unfished(recruitment, natural, plusGroup);
    }

    private static Fishing fishing(Setting model, Span years, Span ages) {
        Setting setting = model.get("fishing");
        if (!setting.isMapping()
                || setting.allowing("mean", "cv", "at_age").find("at_age").isEmpty()) {
            return Fishing.of(
                    yearly(setting, years, Range.MORTALITY),
                    SelectivityReader.read(model.get("selectivity"), years, ages));
        }
        if (model.find("selectivity").isPresent()) {
            throw model.get("selectivity").refuse("'fishing' already gives F at every age. Remove 'selectivity'.");
        }
        Setting rows = setting.allowing("at_age").get("at_age");
        if (rows.items().size() != years.size()) {
            throw rows.refuse("'at_age' has " + rows.items().size() + " rows, but needs " + years.size()
                    + ": one for each year from " + years + ".");
        }
        double[] rates = rows.items().stream()
                .flatMapToDouble(row -> Arrays.stream(row.numbers(ages, "age", Range.MORTALITY)))
                .toArray();
        return random -> rates;
    }
}
