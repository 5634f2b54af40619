package org.otolith.core.simulation.age;

import static org.otolith.core.settings.Form.mapping;
import static org.otolith.core.settings.Form.number;
import static org.otolith.core.settings.Key.required;
import static org.otolith.core.settings.Numbers.byAge;
import static org.otolith.core.settings.Numbers.byYear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.random.DrawnSd;
import org.otolith.core.selectivity.Selectivity;
import org.otolith.core.selectivity.SelectivityReader;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Numbers;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Table;

/** Reads the fleets of an age-structured operating model: those under {@code fleets}, or the one that stands beside it. */
final class FisheryReader {

    private static final int MOST_FLEETS = 10;

    static final Form<List<Numbers>> ROWS = byAge(Range.MORTALITY).list();
    private static final Key<List<Numbers>> AT_AGE = required("at_age", ROWS, "A row of F at age for each year.");
    private static final Key<Numbers> EFFORT = required("effort", byYear(Range.NOT_NEGATIVE), "In each year.");
    private static final Key<Double> CATCHABILITY =
            required("catchability", number(Range.POSITIVE), "F for each unit of effort.");
    private static final Key<DrawnSd> CATCHABILITY_SD =
            Key.of("catchability_sd", DrawnSd.FORM, DrawnSd.fixed(0), "Of each year's log catchability. Default: 0.");
    private static final Form<Function<Span, YearlyValues>> BY_YEAR = YearlyValues.form(Range.MORTALITY);
    private static final Form<Setting> BY_AGE = mapping(AT_AGE);
    private static final Form<Setting> BY_EFFORT = mapping(EFFORT, CATCHABILITY, CATCHABILITY_SD);
    private static final Key<Setting> FISHING = Key.of(
            "fishing",
            Form.anyOf(BY_YEAR, BY_AGE, BY_EFFORT),
            "Fishing mortality on fully selected ages in each year; or lognormal draws; or F by year and age.");
    private static final Key<?> SELECTIVITY =
            Key.of("selectivity", SelectivityReader.FORM, "How fishing mortality is spread over ages.");

    private static final Key<DrawnSd> CV = required("cv", DrawnSd.FORM, "The coefficient of variation of the kill.");
    private static final Key<Numbers> REPORTED =
            Key.of("reported_share", byYear(Range.of(0.01, 1)), Numbers.all(1), "In each year.");
    private static final Key<Setting> KILL = Key.of(
            "kill", mapping(Key.join(SamplingReader.SERIES_KEYS, CV, REPORTED)), "How the kill at age is observed.");

    private static final List<Key<?>> FLEET_KEYS = List.of(FISHING, SELECTIVITY, KILL);
    private static final Key<Map<String, Setting>> FLEETS = Key.of(
            "fleets",
            mapping(FLEET_KEYS)
                    .with("required", List.of(FISHING.name(), KILL.name()))
                    .byName(),
            "By name, in place of 'fishing', 'selectivity' and 'kill'.");
    static final List<Key<?>> KEYS = Key.join(FLEET_KEYS, FLEETS);

    private FisheryReader() {}

    static List<Fishery> read(Setting model, Span years, Span ages) {
        if (!FLEETS.isIn(model)) {
            return List.of(fishery("fishery", model, model, years, ages));
        }
        for (Key<?> stray : FLEET_KEYS) {
            if (stray.isIn(model)) {
                throw stray.at(model).refuse("with 'fleets', each fleet has its own " + stray + ". Move it there.");
            }
        }
        int count = FLEETS.at(model).entries().size();
        if (count == 0 || count > MOST_FLEETS) {
            throw FLEETS.at(model).refuse("there are " + count + " fleets. Give from 1 to " + MOST_FLEETS + ".");
        }
        List<Fishery> fleets = new ArrayList<>();
        FLEETS.in(model)
                .forEach((name, fleet) -> fleets.add(fishery(fleet.checkName(name), fleet, model, years, ages)));
        return List.copyOf(fleets);
    }

    private static Fishery fishery(String name, Setting fleet, Setting model, Span years, Span ages) {
        Fishing fishing = fishing(fleet, years, ages);
        Setting kill = KILL.in(fleet);
        List<Double> reported =
                Arrays.stream(REPORTED.in(kill).over(years)).boxed().toList();
        return new Fishery(name, fishing, CV.in(kill), SamplingReader.kill(kill, model, ages), reported);
    }

    private static Fishing fishing(Setting fleet, Span years, Span ages) {
        Setting setting = FISHING.in(fleet);
        if (setting.isMapping() && AT_AGE.isIn(setting)) {
            if (SELECTIVITY.isIn(fleet)) {
                throw SELECTIVITY.at(fleet).refuse("'fishing' already gives F at every age. Remove 'selectivity'.");
            }
            return Fishing.given(mortality(AT_AGE, BY_AGE.read(setting), years, ages));
        }
        Selectivity selectivity = SelectivityReader.read(SELECTIVITY.at(fleet), years, ages);
        return setting.isMapping() && EFFORT.isIn(setting)
                ? byEffort(BY_EFFORT.read(setting), selectivity, years, ages)
                : Fishing.of(BY_YEAR.read(setting).apply(years), selectivity, years, ages);
    }

    private static Fishing byEffort(Setting setting, Selectivity selectivity, Span years, Span ages) {
        double[] effort = EFFORT.in(setting).over(years);
        double catchability = CATCHABILITY.in(setting);
        if (catchability * Vectors.largestMagnitude(effort) > Range.MORTALITY.most()) {
            throw CATCHABILITY
                    .at(setting)
                    .refuse("catchability times effort is F, and must be " + Range.MORTALITY.description()
                            + ". Lower one of them.");
        }
        Table byYear = Table.of(years, ages.endingAt(ages.first()), effort);
        return Fishing.byEffort(byYear, catchability, CATCHABILITY_SD.in(setting), selectivity, ages);
    }

    /** Reads a row of mortality at age for each year. */
    static Table mortality(Key<List<Numbers>> key, Setting parent, Span years, Span ages) {
        List<Numbers> rows = key.in(parent);
        if (rows.size() != years.size()) {
            throw key.at(parent)
                    .refuse(key + " has " + rows.size() + " rows, but needs " + years.size()
                            + ": one for each year from " + years + ".");
        }
        return Table.of(
                years,
                ages,
                rows.stream()
                        .flatMapToDouble(row -> Arrays.stream(row.over(ages)))
                        .toArray());
    }
}
