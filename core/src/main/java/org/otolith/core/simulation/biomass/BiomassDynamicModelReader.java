package org.otolith.core.simulation.biomass;

import static org.otolith.core.population.SurplusProduction.DEPLETIONS;
import static org.otolith.core.population.SurplusProduction.FORM;
import static org.otolith.core.population.SurplusProduction.GROWTH_RATES;
import static org.otolith.core.population.SurplusProduction.SHAPE;
import static org.otolith.core.settings.Form.mapping;
import static org.otolith.core.settings.Form.number;
import static org.otolith.core.settings.Key.required;
import static org.otolith.core.settings.Spans.FIRST;
import static org.otolith.core.settings.Spans.LAST;
import static org.otolith.core.simulation.ModelKeys.CATCH;
import static org.otolith.core.simulation.ModelKeys.YEARS;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.population.Series;
import org.otolith.core.population.SurplusProduction;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Spans;
import org.otolith.core.settings.Suggestions;
import org.otolith.core.simulation.OperatingModel;
import org.otolith.core.stock.Span;

/** Reads a biomass-dynamic {@code operating_model}. */
public final class BiomassDynamicModelReader {

    private static final int MOST_INDICES = 20;

    private static final Key<String> NAME = Key.of("name", Form.text(), "Default: index, index 2, and so on.");
    private static final Key<Double> CATCHABILITY =
            required("catchability", number(Range.POSITIVE), "The index for each unit of biomass.");
    private static final Key<Double> SD = required("sd", number(Range.CV), "The standard deviation of the log.");
    private static final Key<Setting> INDEX_YEARS = Key.of(
            "years", Spans.ENDS, Setting.EMPTY, "Up to the year after the last catch. Default: those with catch.");
    private static final Key<List<Setting>> MISSING =
            Key.of("missing", Form.YEAR_OR_AGE.oneOrMore().readBy(Setting::items), List.of(), "Years with no value.");
    private static final Key<List<Setting>> INDICES = required(
            "indices", mapping(NAME, CATCHABILITY, SD, INDEX_YEARS, MISSING).oneOrMore(), "Of biomass.");

    private static final Key<Double> R = required("r", number(GROWTH_RATES), "The growth rate.");
    private static final Key<Double> START =
            Key.of("initial_depletion", number(DEPLETIONS), 1.0, "B/K in the first year.");
    private static final Key<Double> END =
            Key.of("depletion", number(DEPLETIONS), "B/K after the last catch, for which K is solved.");
    private static final Key<Double> K =
            Key.of("carrying_capacity", number(Range.POSITIVE), "K, in place of a final depletion.");
    private static final Key<Double> PROCESS_SD =
            Key.of("process_sd", number(Range.CV), 0.0, "Of each year's error in log biomass.");
    public static final List<Key<?>> KEYS = List.of(YEARS, CATCH, FORM, SHAPE, R, START, END, K, PROCESS_SD, INDICES);

    private BiomassDynamicModelReader() {}

    public static OperatingModel read(Setting model) {
        Span years = YEARS.in(model);
        Series catches = new Series(years.first(), CATCH.in(model).over(years));
        BiomassDynamics dynamics = new BiomassDynamics(
                SurplusProduction.read(model), R.in(model), START.in(model), PROCESS_SD.in(model), catches);
        List<BiomassIndexDesign> indices = indices(model, years);
        if (END.isIn(model) == K.isIn(model)) {
            throw (END.isIn(model) ? END.at(model) : model)
                    .refuse("give either 'carrying_capacity', or the final 'depletion' for which it is solved.");
        }
        return END.isIn(model) ? endingAt(END.at(model), dynamics, indices) : ofSize(K.at(model), dynamics, indices);
    }

    private static OperatingModel endingAt(
            Setting setting, BiomassDynamics dynamics, List<BiomassIndexDesign> indices) {
        double depletion = END.form().read(setting);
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
        double capacity = K.form().read(setting);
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

    private static List<BiomassIndexDesign> indices(Setting model, Span years) {
        List<Setting> items = INDICES.in(model);
        if (items.size() > MOST_INDICES) {
            throw INDICES.at(model)
                    .refuse("there are " + items.size() + " indices. Give at most " + MOST_INDICES + ".");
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
        Span years = within(INDEX_YEARS.in(index), catchYears);
        return new BiomassIndexDesign(
                NAME.orElse(defaultName).in(index),
                CATCHABILITY.in(index),
                SD.in(index),
                years,
                MISSING.in(index).stream()
                        .map(year -> year.integer(years.first(), years.last()))
                        .collect(Collectors.toUnmodifiableSet()));
    }

    /** An index may run to the start of the year after the last catch. */
    private static Span within(Setting ends, Span usual) {
        int first = FIRST.isIn(ends) ? FIRST.at(ends).integer(usual.first(), usual.last()) : usual.first();
        return new Span(first, LAST.isIn(ends) ? LAST.at(ends).integer(first, usual.last() + 1) : usual.last());
    }
}
