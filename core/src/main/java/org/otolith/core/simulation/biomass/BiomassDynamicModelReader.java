package org.otolith.core.simulation.biomass;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.population.Series;
import org.otolith.core.population.SurplusProduction;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Suggestions;
import org.otolith.core.simulation.OperatingModel;
import org.otolith.core.stock.Span;

/** Reads a biomass-dynamic {@code operating_model}. */
public final class BiomassDynamicModelReader {

    private static final int MOST_YEARS = 500;
    private static final int MOST_INDICES = 20;

    private BiomassDynamicModelReader() {}

    public static OperatingModel read(Setting model) {
        model.allowing(
                "type",
                "years",
                "catch",
                "form",
                "shape",
                "r",
                "initial_depletion",
                "depletion",
                "carrying_capacity",
                "process_sd",
                "indices");
        Setting span = model.get("years").allowing("first", "last");
        int first = span.get("first").integer(0, 9999);
        Span years = new Span(first, span.get("last").integer(first + 1, first + MOST_YEARS - 1));
        BiomassDynamics dynamics = new BiomassDynamics(
                SurplusProduction.read(model),
                model.get("r").number(SurplusProduction.GROWTH_RATES),
                model.find("initial_depletion")
                        .map(value -> value.number(SurplusProduction.DEPLETIONS))
                        .orElse(1.0),
                model.find("process_sd").map(value -> value.number(Range.CV)).orElse(0.0),
                new Series(first, model.get("catch").numbers(years, "year", Range.NOT_NEGATIVE)));
        List<BiomassIndexDesign> indices = indices(model.get("indices"), years);
        if (model.find("depletion").isPresent()
                == model.find("carrying_capacity").isPresent()) {
            throw model.find("depletion")
                    .orElse(model)
                    .refuse("give either 'carrying_capacity', or the final 'depletion' for which it is solved.");
        }
        return model.find("depletion").isPresent()
                ? endingAt(model.get("depletion"), dynamics, indices)
                : ofSize(model.get("carrying_capacity"), dynamics, indices);
    }

    private static OperatingModel endingAt(
            Setting setting, BiomassDynamics dynamics, List<BiomassIndexDesign> indices) {
        double depletion = setting.number(SurplusProduction.DEPLETIONS);
        if (Vectors.largestMagnitude(dynamics.catches().values()) == 0) {
            throw setting.refuse("with no catch, the depletion does not depend on the carrying capacity."
                    + " Give a catch, or 'carrying_capacity' in place of 'depletion'.");
        }
        return viable(
                new BiomassDynamicModel(dynamics, errors -> dynamics.capacityEndingAt(depletion, errors), indices),
                setting,
                "some carrying capacity leaves a depletion of " + setting.text(),
                "Even unfished, the stock would end lower. Lower 'depletion' or 'process_sd', or raise 'r'.");
    }

    private static OperatingModel ofSize(Setting setting, BiomassDynamics dynamics, List<BiomassIndexDesign> indices) {
        double capacity = setting.number(Range.POSITIVE);
        return viable(
                new BiomassDynamicModel(
                        dynamics,
                        errors -> dynamics.finalDepletion(capacity, errors) > 0
                                ? OptionalDouble.of(capacity)
                                : OptionalDouble.empty(),
                        indices),
                setting,
                "the stock survives the catches",
                "Raise 'carrying_capacity', or lower 'catch' or 'process_sd'.");
    }

    private static OperatingModel viable(BiomassDynamicModel model, Setting place, String success, String advice) {
        if (!model.isViable()) {
            throw place.refuse(success + " in fewer than " + BiomassDynamicModel.LEAST_VIABLE + " of "
                    + BiomassDynamicModel.TRIAL_DRAWS + " trial draws. " + advice);
        }
        return model;
    }

    private static List<BiomassIndexDesign> indices(Setting list, Span years) {
        List<Setting> items = list.oneOrMore();
        if (items.size() > MOST_INDICES) {
            throw list.refuse("there are " + items.size() + " indices. Give at most " + MOST_INDICES + ".");
        }
        Map<String, BiomassIndexDesign> byName = new LinkedHashMap<>();
        for (Setting item : items) {
            BiomassIndexDesign index = index(item, byName.isEmpty() ? "index" : "index " + (byName.size() + 1), years);
            if (byName.put(index.name(), index) != null) {
                throw item.refuse(Suggestions.quote(index.name()) + " names two indices. Give each its own 'name'.");
            }
        }
        return List.copyOf(byName.values());
    }

    private static BiomassIndexDesign index(Setting index, String defaultName, Span catchYears) {
        index.allowing("name", "catchability", "sd", "years", "missing");
        Span years = index.find("years").map(span -> within(span, catchYears)).orElse(catchYears);
        return new BiomassIndexDesign(
                index.find("name").map(Setting::text).orElse(defaultName),
                index.get("catchability").number(Range.POSITIVE),
                index.get("sd").number(Range.CV),
                years,
                index.find("missing").map(Setting::items).orElse(List.of()).stream()
                        .map(year -> year.integer(years.first(), years.last()))
                        .collect(Collectors.toUnmodifiableSet()));
    }

    /** An index may run to the start of the year after the last catch. */
    private static Span within(Setting span, Span catchYears) {
        int first = span.allowing("first", "last")
                .find("first")
                .map(value -> value.integer(catchYears.first(), catchYears.last()))
                .orElse(catchYears.first());
        return new Span(
                first,
                span.find("last")
                        .map(value -> value.integer(first, catchYears.last() + 1))
                        .orElse(catchYears.last()));
    }
}
