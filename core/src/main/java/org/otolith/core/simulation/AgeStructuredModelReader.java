package org.otolith.core.simulation;

import java.util.Arrays;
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

    private AgeStructuredModelReader() {}

    static OperatingModel read(Setting model) {
        model.allowing(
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
                "exploitation_ages");
        Span years = span(model.get("years").allowing("first", "last"), MOST_YEARS);
        Setting ageSetting = model.get("ages").allowing("first", "last", "plus_group");
        Span ages = span(ageSetting, MOST_AGES);
        if (years.size() * ages.size() > MOST_CELLS) {
            throw ageSetting.refuse(years.size() + " years times " + ages.size() + " ages is over the limit of "
                    + MOST_CELLS + " cells. Use fewer years, or a younger plus group.");
        }
        boolean plusGroup = ageSetting.find("plus_group").map(Setting::flag).orElse(true);
        Span abundanceYears = years.endingAt(years.last() + 1);
        return new AgeStructuredModel(
                new Dynamics(years, ages, plusGroup, biology(model, abundanceYears, ages)),
                model.get("initial_numbers").numbers(new Span(ages.first() + 1, ages.last()), "age", Range.POSITIVE),
                model.get("recruitment").numbers(abundanceYears, "year", Range.POSITIVE),
                model.get("fishing").numbers(years, "year", Range.MORTALITY),
                SelectivityReader.read(model.get("selectivity"), years, ages),
                sampling(model, ages));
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

    private static AgeStructuredModel.Sampling sampling(Setting model, Span ages) {
        Setting kill = model.get("kill").allowing("cv");
        Setting survey = model.get("survey").allowing("catchability", "cv");
        double[] allReported = new double[ages.size()];
        Arrays.fill(allReported, 1);
        return new AgeStructuredModel.Sampling(
                new LognormalObservation(
                        "kill error", allReported, kill.get("cv").number(Range.CV)),
                new LognormalObservation(
                        "survey error",
                        survey.get("catchability").numbers(ages, "age", Range.NOT_NEGATIVE),
                        survey.get("cv").number(Range.CV)),
                model.find("exploitation_ages")
                        .map(setting -> within(setting, ages))
                        .orElse(ages));
    }

    private static Span within(Setting setting, Span ages) {
        int first = setting.allowing("first", "last").get("first").integer(ages.first(), ages.last());
        return new Span(
                first,
                setting.find("last")
                        .map(last -> last.integer(first, ages.last()))
                        .orElse(ages.last()));
    }
}
