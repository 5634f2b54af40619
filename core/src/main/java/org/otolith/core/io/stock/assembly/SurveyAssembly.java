package org.otolith.core.io.stock.assembly;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.otolith.core.io.stock.source.FoundTable;
import org.otolith.core.io.stock.source.Names;
import org.otolith.core.io.stock.source.RawTable;
import org.otolith.core.io.stock.source.SizeLimits;
import org.otolith.core.io.stock.source.StockSettings;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Suggestions;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/** Fits one survey to a stock's years and ages. */
public final class SurveyAssembly {

    private static final double MID_YEAR = 0.5;
    private static final Span ANY_AGE = new Span(0, SizeLimits.OLDEST_AGE);
    private static final Pattern SPAWNERS = Names.anyOf("ssb|spawning|spawners?|eggs?|larva[el]|mlai|mature");
    private static final Pattern BIOMASS = Names.anyOf("ssb|tsb|biomass");
    private static final Pattern TOTAL_BIOMASS = Names.anyOf("total (stock )?biomass|tsb");
    private static final Pattern OTHER_THAN_SPAWNERS = Names.anyOf(
            "total|biomass|exploitable|[cl]pue|commercial|acoustic|numbers?|abundance|recruit\\w*|juveniles?");
    private static final Pattern NUMBERS = Names.anyOf("numbers?");

    private final String name;
    private final FoundTable part;
    private final @Nullable Setting entry;
    private final StockDimensions frame;
    private final ReadingLog journal;
    private final RawTable grid;

    SurveyAssembly(String name, FoundTable part, @Nullable Setting entry, StockDimensions frame, ReadingLog journal) {
        this.name = name;
        this.part = part;
        this.entry = entry;
        this.frame = frame;
        this.journal = journal;
        this.grid = inOnePlusGroup(part.grid());
    }

    /** Where the plus group changes over the years, the youngest holds for all of them. */
    private static RawTable inOnePlusGroup(RawTable grid) {
        int plus = grid.youngestPlus();
        int oldest = grid.ages().last();
        return plus == oldest
                ? grid
                : grid.on(
                        grid.ages().endingAt(plus),
                        true,
                        (year, age) -> grid.sumFrom(year, age, age == plus ? oldest : age));
    }

    /** How a measure is written in {@code stock.yaml}. */
    public static String keyOf(Survey.Measure measure) {
        return measure.name().toLowerCase(Locale.ROOT);
    }

    /** The survey, unless it is switched off or has nothing within the stock. */
    Optional<Survey> build() {
        if (!find("use").map(StockSettings::flag).orElse(true)) {
            journal.leave(part, "switched off in " + StockSettings.FILE_NAME);
            journal.note("The survey " + name + " is switched off in " + StockSettings.FILE_NAME + ".");
            return Optional.empty();
        }
        if (!grid.byYear()
                || (grid.byAge() && !frame.hasAges() && find("measure").isEmpty())) {
            return leaveOut(grid.byYear() ? "has ages, and the catch has none" : "has no years");
        }
        Survey.Measure measure = measure();
        Span covered = covered(measure);
        Optional<Span> ages = frame.hasAges() ? RawTable.overlap(covered, frame.ages()) : Optional.of(frame.ages());
        if (ages.isEmpty()) {
            return leaveOut("covers none of the stock's ages");
        }
        boolean plusGroup = plusGroup(ages.get());
        RawTable index = index(measure, covered, ages.get(), plusGroup);
        Optional<Span> years = years(index);
        if (years.isEmpty()) {
            return leaveOut("has no value in the years of the catch");
        }
        warnOfAges(ages.get());
        Table table = RawTable.tabulate(years.get(), index.ages(), index::at);
        Precision precision = StockSettings.precision(entry, part.sampling().precision());
        return Optional.of(new Survey(name, measure, timing(measure), ages.get(), plusGroup, table, precision));
    }

    private void warnOfAges(Span ages) {
        if (!grid.ages().equals(part.grid().ages())) {
            journal.warn("The plus group of the survey " + name + " changes over the years. The youngest, "
                    + grid.ages().last()
                    + "+, is used for all. To keep the older ages, give each period as a survey of its own.");
        }
        EarlyPlusGroup.find(grid, frame)
                .filter(early -> early.piledUp()
                        && early.age() < ages.last()
                        && find("ages").isEmpty())
                .ifPresent(early -> journal.warn(early.describe(
                                "The survey " + name + " in " + part.origin().label())
                        + howToSet("ages: {last: " + early.age() + "}, plus_group: true")));
        if (grid.byAge()
                && find("measure").isEmpty()
                && BIOMASS.matcher(Names.words(name)).find()) {
            journal.warn("The survey " + name
                    + " has ages, and is taken to measure numbers at age despite its name. If it does not, "
                    + howToSet("measure: biomass"));
        }
    }

    private Optional<Setting> find(String key) {
        return entry == null ? Optional.empty() : entry.find(key);
    }

    private Optional<Survey> leaveOut(String why) {
        journal.leave(part, "its survey " + why);
        journal.warn("The survey " + name + " " + why + ", and is left out.");
        return Optional.empty();
    }

    private String howToSet(String setting) {
        return "put 'surveys: {" + Names.yamlScalar(name) + ": {" + setting + "}}' in " + StockSettings.FILE_NAME + ".";
    }

    private Survey.Measure measure() {
        Optional<Setting> given = find("measure");
        if (given.isPresent()) {
            List<String> choices = Arrays.stream(Survey.Measure.values())
                    .filter(measure -> frame.hasAges() || measure.isTotal())
                    .map(SurveyAssembly::keyOf)
                    .toList();
            return Survey.Measure.valueOf(given.get().oneOf("measure", choices).toUpperCase(Locale.ROOT));
        }
        if (grid.byAge() || !frame.hasAges()) {
            return grid.byAge() ? Survey.Measure.NUMBERS_AT_AGE : Survey.Measure.BIOMASS;
        }
        Survey.Measure stated = part.sampling().measure();
        String words = Names.words(name);
        if (stated != null) {
            return stated == Survey.Measure.SPAWNING_BIOMASS ? byCustom(words) : stated;
        }
        Survey.Measure measure = NUMBERS.matcher(words).find() ? Survey.Measure.TOTAL_NUMBERS : Survey.Measure.BIOMASS;
        measure = SPAWNERS.matcher(words).find() ? Survey.Measure.SPAWNING_BIOMASS : measure;
        journal.warn("The survey " + name + " has no ages, and is taken to measure "
                + keyOf(measure).replace('_', ' ') + ". If it does not, " + howToSet("measure: MEASURE"));
        return measure;
    }

    /** By custom, a Lowestoft or ICA series without ages is of spawning biomass. Its name may say otherwise. */
    private Survey.Measure byCustom(String words) {
        boolean spawners = SPAWNERS.matcher(words).find();
        boolean total = !spawners && TOTAL_BIOMASS.matcher(words).find();
        String sentence = "The survey " + name + " has no ages, and is taken to measure "
                + (total ? "total biomass, as its name says" : "spawning biomass, as is the custom of its format")
                + ". If it does not, " + howToSet(total ? "measure: spawning_biomass" : "measure: biomass");
        if (!spawners && (total || OTHER_THAN_SPAWNERS.matcher(words).find())) {
            journal.warn(sentence);
        } else {
            journal.note(sentence);
        }
        return total ? Survey.Measure.BIOMASS : Survey.Measure.SPAWNING_BIOMASS;
    }

    /** The ages that the settings choose, or else those that the file has values for. */
    private Span covered(Survey.Measure measure) {
        Span filed = grid.byAge()
                ? RawTable.extent(
                                grid.ages(),
                                age -> frame.whole()
                                        || RawTable.each(grid.years())
                                                .anyMatch(year -> !Double.isNaN(grid.at(year, age))))
                        .orElse(grid.ages())
                : Objects.requireNonNullElse(part.sampling().ages(), frame.ages());
        Span covered = find("ages")
                .map(value -> StockSettings.span(value, grid.byAge() ? grid.ages() : ANY_AGE, filed))
                .orElse(filed);
        if (!measure.isTotal() && !grid.byAge() && covered.size() > 1) {
            throw find("measure")
                    .orElseThrow()
                    .refuse("this survey has one value a year, so as numbers at age it needs one age, like 'ages: 1'.");
        }
        return covered;
    }

    private boolean plusGroup(Span ages) {
        return find("plus_group")
                .map(StockSettings::flag)
                .orElse((frame.plusGroup() && ages.last() == frame.ages().last())
                        || (grid.plusMarked() && ages.last() == grid.ages().last()));
    }

    private RawTable index(Survey.Measure measure, Span covered, Span ages, boolean plusGroup) {
        int oldest = plusGroup && grid.byAge() ? grid.ages().last() : ages.last();
        if (frame.hasAges() && covered.first() < ages.first()) {
            journal.note("The survey " + name + " covers ages younger than the stock's first, " + ages.first()
                    + (grid.byAge() ? ". They are left out." : "."));
        }
        if (frame.hasAges() && grid.byAge() && covered.last() > ages.last()) {
            journal.note("The survey " + name + " has ages beyond " + ages.last() + ". They are "
                    + (plusGroup ? "added to its plus group." : "left out."));
        }
        if (!measure.isTotal()) {
            return RawTable.of(
                    RawTable.tabulate(
                            grid.years(),
                            ages,
                            (year, age) -> grid.sumFrom(year, age, age == ages.last() ? oldest : age)),
                    true,
                    true);
        }
        Span summed = frame.hasAges() ? ages.endingAt(oldest) : covered;
        Span column = new Span(ages.first(), ages.first());
        return RawTable.of(
                RawTable.tabulate(
                        grid.years(), column, (year, age) -> grid.sumFrom(year, summed.first(), summed.last())),
                true,
                true);
    }

    private Optional<Span> years(RawTable index) {
        Optional<Span> filed = RawTable.extent(index.years(), index::hasYear);
        Optional<Setting> chosen = find("years");
        if (chosen.isPresent()) {
            Span wanted = StockSettings.span(chosen.get(), index.years(), filed.orElse(index.years()));
            boolean runsOn = wanted.last() > frame.lastCatchYear();
            warnOfLateYears(index, wanted.last());
            return RawTable.overlap(wanted, frame.years().endingAt(frame.years().last() + (runsOn ? 1 : 0)));
        }
        warnOfLateYears(index, index.years().last());
        Optional<Span> years = RawTable.extent(frame.yearsFor(index), index::hasYear);
        if (years.isPresent()
                && frame.whole()
                && frame.yearsFor(index).last() > frame.years().last()) {
            // SAM estimates a year past the catch even where its row is empty.
            years = Optional.of(years.get().endingAt(frame.yearsFor(index).last()));
        }
        if (years.isPresent() && !years.get().contains(filed.orElseThrow())) {
            journal.note("The survey " + name + " runs from " + filed.orElseThrow() + ", beyond the catch. Only "
                    + years.get() + " is used.");
        }
        return years;
    }

    /** The newest values are the ones that the analyst most expects to count, unless the stock's last years are cut off. */
    private void warnOfLateYears(RawTable index, int lastWanted) {
        int usable = frame.lastCatchYear() + 1;
        if (lastWanted > usable && frame.years().last() == frame.lastCatchYear()) {
            RawTable.extent(new Span(usable + 1, lastWanted), index::hasYear)
                    .ifPresent(late -> journal.warn("The survey " + name + " has values for " + late
                            + ", which are not used: the catch ends in " + frame.lastCatchYear()
                            + ", and a survey may run only one year past it. Add the later catch, or "
                            + howToSet("years: {last: " + usable + "}")));
        }
    }

    private double timing(Survey.Measure measure) {
        Optional<Setting> given = find("timing");
        if (given.isPresent()) {
            List<Setting> ends = given.get().oneOrMore();
            if (ends.size() > 2) {
                throw given.get()
                        .refuse(
                                "'timing' must be a fraction of the year, like 0.8, or a start and an end, like [0.5, 0.75].");
            }
            return (ends.get(0).number(Range.PROPORTION)
                            + ends.get(ends.size() - 1).number(Range.PROPORTION))
                    / 2;
        }
        if (!Double.isNaN(part.sampling().timing())) {
            return part.sampling().timing();
        }
        if (measure == Survey.Measure.SPAWNING_BIOMASS) {
            return 0;
        }
        if (!frame.hasAges()) {
            journal.note("The series " + Suggestions.quote(name)
                    + " is taken to show the biomass at the start of each year. If it does not, "
                    + howToSet("timing: 0.5"));
            return 0;
        }
        journal.warn("The survey " + name + " has no timing, so it is placed at mid-year. To place it, "
                + howToSet("timing: 0.8"));
        return MID_YEAR;
    }
}
