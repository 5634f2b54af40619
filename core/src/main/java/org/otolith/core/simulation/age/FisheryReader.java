package org.otolith.core.simulation.age;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.random.DrawnSd;
import org.otolith.core.selectivity.Selectivity;
import org.otolith.core.selectivity.SelectivityReader;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Table;

/** Reads the fleets of an age-structured operating model: those under {@code fleets}, or the one that stands beside it. */
final class FisheryReader {

    private static final int MOST_FLEETS = 10;
    private static final List<String> KEYS = List.of("fishing", "selectivity", "kill");
    private static final Range SHARE = new Range(0.01, 1, "from 0.01 to 1");

    private FisheryReader() {}

    static List<Fishery> read(Setting model, Span years, Span ages) {
        Setting fleets = model.find("fleets").orElse(null);
        if (fleets == null) {
            return List.of(fishery("fishery", model, model, years, ages));
        }
        KEYS.forEach(key -> model.find(key).ifPresent(stray -> {
            throw stray.refuse("with 'fleets', each fleet has its own " + stray.name() + ". Move it there.");
        }));
        if (fleets.entries().isEmpty() || fleets.entries().size() > MOST_FLEETS) {
            throw fleets.refuse(
                    "there are " + fleets.entries().size() + " fleets. Give from 1 to " + MOST_FLEETS + ".");
        }
        return fleets.entries().entrySet().stream()
                .map(fleet -> fishery(
                        fleet.getValue().checkName(fleet.getKey()),
                        fleet.getValue().allowing(KEYS.toArray(String[]::new)),
                        model,
                        years,
                        ages))
                .toList();
    }

    private static Fishery fishery(String name, Setting fleet, Setting model, Span years, Span ages) {
        Fishing fishing = fishing(fleet, years, ages);
        Setting kill =
                fleet.get("kill").allowing("cv", "centre", "sample_size", "total", "zero_count", "reported_share");
        List<Double> reported = kill.find("reported_share")
                .map(share -> Arrays.stream(share.numbers(years, "year", SHARE))
                        .boxed()
                        .toList())
                .orElse(Collections.nCopies(years.size(), 1.0));
        return new Fishery(
                name, fishing, DrawnSd.read(kill.get("cv")), SamplingReader.kill(kill, model, ages), reported);
    }

    private static Fishing fishing(Setting fleet, Span years, Span ages) {
        Setting setting = fleet.get("fishing");
        if (setting.isMapping()) {
            setting.allowing("mean", "cv", "at_age", "effort", "catchability", "catchability_sd");
            if (setting.find("at_age").isPresent()) {
                return atAge(fleet, years, ages);
            }
            if (setting.find("effort").isPresent()) {
                setting.allowing("effort", "catchability", "catchability_sd");
                return byEffort(setting, SelectivityReader.read(fleet.get("selectivity"), years, ages), years, ages);
            }
        }
        return Fishing.of(
                YearlyValues.read(setting, years, Range.MORTALITY),
                SelectivityReader.read(fleet.get("selectivity"), years, ages),
                years,
                ages);
    }

    private static Fishing byEffort(Setting setting, Selectivity selectivity, Span years, Span ages) {
        double[] effort = setting.get("effort").numbers(years, "year", Range.NOT_NEGATIVE);
        double catchability = setting.get("catchability").number(Range.POSITIVE);
        if (catchability * Vectors.largestMagnitude(effort) > Range.MORTALITY.most()) {
            throw setting.get("catchability")
                    .refuse("catchability times effort is F, and must be " + Range.MORTALITY.description()
                            + ". Lower one of them.");
        }
        return Fishing.byEffort(
                Table.of(years, new Span(ages.first(), ages.first()), effort),
                catchability,
                setting.find("catchability_sd").map(DrawnSd::read).orElse(new DrawnSd(0, 0, Double.NaN)),
                selectivity,
                ages);
    }

    private static Fishing atAge(Setting fleet, Span years, Span ages) {
        if (fleet.find("selectivity").isPresent()) {
            throw fleet.get("selectivity").refuse("'fishing' already gives F at every age. Remove 'selectivity'.");
        }
        return Fishing.given(mortality(fleet.get("fishing").allowing("at_age").get("at_age"), years, ages));
    }

    /** Reads a row of mortality at age for each year. */
    static Table mortality(Setting rows, Span years, Span ages) {
        if (rows.items().size() != years.size()) {
            throw rows.refuse(rows.name() + " has " + rows.items().size() + " rows, but needs " + years.size()
                    + ": one for each year from " + years + ".");
        }
        return Table.of(
                years,
                ages,
                rows.items().stream()
                        .flatMapToDouble(row -> Arrays.stream(row.numbers(ages, "age", Range.MORTALITY)))
                        .toArray());
    }
}
