package org.otolith.core.io.stock.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.core.io.stock.source.FileUse;
import org.otolith.core.io.stock.source.FoundTable;
import org.otolith.core.io.stock.source.Names;
import org.otolith.core.io.stock.source.NumberStyle;
import org.otolith.core.io.stock.source.Origin;
import org.otolith.core.io.stock.source.RawTable;
import org.otolith.core.io.stock.source.Role;
import org.otolith.core.io.stock.source.SizeLimits;
import org.otolith.core.io.stock.source.StockSettings;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/** Reads the data of an ASAP3 input file, and passes over its starting values and model settings. */
final class AsapReader {

    private static final Pattern SIGNATURE =
            Pattern.compile("(?im)\\A\\s*#\\s*ASAP VERSION|^[ \\t]*" + AsapNumbers.TEST_VALUE + "[ \\t,]*(#.*)?$");
    private static final int IN_BIOMASS = 1;
    private static final int MOST_MATRICES = 200;
    private static final int PHASES = 8;

    private final Origin origin;
    private final AsapNumbers numbers;
    private final List<String> names;
    private final Span years;
    private final Span ages;
    private final int fleets;
    private final int blocks;
    private final int indices;
    private final List<RawTable> weights = new ArrayList<>();
    private final List<FoundTable> parts = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    /** What the file holds, and the ages over which it averages F. */
    record Contents(List<FoundTable> parts, Span fbarAges) {}

    private AsapReader(Origin origin, String text) {
        this.origin = origin;
        this.numbers = new AsapNumbers(origin, text);
        this.names = names(text);
        int yearCount = numbers.whole("the number of years", 1, SizeLimits.YEARS);
        int firstYear = numbers.whole("the first year", 0, SizeLimits.LAST_YEAR);
        this.years = SizeLimits.years(firstYear, firstYear + yearCount - 1, numbers::refuse);
        this.ages = new Span(1, numbers.whole("the number of ages", 2, SizeLimits.OLDEST_AGE));
        this.fleets = numbers.whole("the number of fleets", 1, SizeLimits.FLEETS);
        this.blocks = numbers.whole("the number of selectivity blocks", 1, SizeLimits.YEARS);
        this.indices = numbers.whole("the number of indices", 0, SizeLimits.SURVEYS);
    }

    /** The names of the fleets and indices follow the test value. ASAP writes each after "#$", and some scripts bare. */
    private static List<String> names(String text) {
        List<String> lines =
                text.lines().map(line -> line.strip().replaceFirst(",++$", "")).toList();
        List<String> marked = lines.stream()
                .filter(line -> line.startsWith("#$"))
                .map(line -> line.substring(2))
                .toList();
        Stream<String> bare = lines.stream()
                .dropWhile(line -> !line.startsWith(AsapNumbers.TEST_VALUE))
                .skip(1)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"));
        return (marked.isEmpty() ? bare : marked.stream()).map(Names::printable).toList();
    }

    static boolean recognises(String text) {
        return SIGNATURE.matcher(text).find();
    }

    static Contents read(Origin origin, String text) {
        return new AsapReader(origin, text).contents();
    }

    private Contents contents() {
        notes.add("An ASAP file has no first age, so its ages are numbered from 1. Numbers at age are each year's"
                + " composition scaled to its total.");
        int[] pointers = readBiology();
        numbers.wholes("a year's selectivity block", fleets * years.size(), 1, blocks);
        numbers.wholes("a block's selectivity type", blocks, 1, 3);
        numbers.skip("the selectivity of the blocks", blocks * selectivityValues());
        List<Span> fleetAges = spans("a fleet's", fleets);
        Span fbarAges = spans("average F's", 1).get(0);
        numbers.skip("the options for average F and release mortality", 2 + fleets);
        List<RawTable> landed = matrices("the catch", fleets, ages.size() + 1);
        List<RawTable> discarded = matrices("the discards", fleets, ages.size() + 1);
        numbers.skip("the release proportions", fleets * years.size() * ages.size());
        readIndices();
        numbers.skip("the phases and lambdas", PHASES + years.size() + indices + 2 * fleets);
        RawTable cv = numbers.matrix("the CV of the catch", years, fleets);
        numbers.skip("the CV of the discards", years.size() * fleets);
        RawTable sampleSize = numbers.matrix("the sample size of the catch", years, fleets);
        numbers.requireTestValue();
        for (int fleet = 0; fleet < fleets; fleet++) {
            int column = fleet + 1;
            String name = name(fleet, "fleet " + column);
            Precision precision = precision(year -> cv.at(year, column), year -> sampleSize.at(year, column), true);
            boolean discards = RawTable.each(years)
                    .anyMatch(year -> discarded.get(column - 1).at(year, ages.last() + 1) > 0);
            addRemovals(
                    discards ? Role.LANDINGS : Role.CATCH,
                    name,
                    landed.get(fleet),
                    weights.get(pointers[2 * fleet] - 1),
                    fleetAges.get(fleet),
                    precision);
            if (discards) {
                addRemovals(
                        Role.DISCARDS,
                        name,
                        discarded.get(fleet),
                        weights.get(pointers[2 * fleet + 1] - 1),
                        fleetAges.get(fleet),
                        precision);
            }
        }
        return new Contents(parts, fbarAges);
    }

    /** Returns the pointers to the weight matrices. */
    private int[] readBiology() {
        add(
                Role.NATURAL_MORTALITY,
                "",
                numbers.matrix("natural mortality", years, ages.size()),
                FoundTable.Sampling.UNSTATED);
        if (numbers.whole("the fecundity option", 0, 1) == 1) {
            notes.add(FileUse.WARNING + origin.label()
                    + " counts spawners by maturity alone. Here spawning biomass is maturity" + " times weight.");
        }
        RawTable spawning = numbers.matrix("the time of spawning", RawTable.ANY, 1);
        RawTable before = RawTable.of(Table.filled(RawTable.ANY, RawTable.ANY, spawning.at(0, 1)), false, false);
        add(Role.F_BEFORE_SPAWNING, "", before, FoundTable.Sampling.UNSTATED);
        add(Role.M_BEFORE_SPAWNING, "", before, FoundTable.Sampling.UNSTATED);
        add(Role.MATURITY, "", numbers.matrix("maturity", years, ages.size()), FoundTable.Sampling.UNSTATED);
        weights.addAll(
                matrices("the weights", numbers.whole("the number of weight matrices", 1, MOST_MATRICES), ages.size()));
        int[] pointers = numbers.wholes("a pointer to a weight matrix", 2 * fleets + 4, 1, weights.size());
        RawTable spawners = weights.get(pointers[2 * fleets + 2] - 1);
        add(Role.STOCK_WEIGHT, "", spawners, FoundTable.Sampling.UNSTATED);
        if (!spawners.table().equals(weights.get(pointers[2 * fleets + 3] - 1).table())) {
            notes.add("The stock weights are those that the file gives for spawning biomass, not those for 1 January.");
        }
        return pointers;
    }

    private void addRemovals(Role role, String name, RawTable data, RawTable weight, Span caught, Precision precision) {
        Table kill = RawTable.tabulate(years, ages, (year, age) -> {
            double total = data.at(year, ages.last() + 1);
            return total == 0 || !caught.contains(age)
                    ? 0
                    : scaled(caught, a -> data.at(year, a), a -> weight.at(year, a), total, age);
        });
        List<Integer> unaged = RawTable.each(years)
                .filter(year -> Double.isNaN(kill.at(year, caught.first())))
                .boxed()
                .toList();
        if (!unaged.isEmpty()) {
            notes.add(FileUse.WARNING + "The " + role.title() + " of " + name
                    + " lack a total or an age composition in " + unaged.size() + " years, from " + unaged.get(0)
                    + ". Their numbers at age are missing.");
        }
        add(
                role,
                name,
                new RawTable(kill, data.lines(), true, true, true),
                new FoundTable.Sampling(Double.NaN, null, null, precision));
        add(role.weight(), name, weight, FoundTable.Sampling.UNSTATED);
    }

    /** N(a) = total p(a) / sum of p(b) u(b), where u is what one fish adds to the total: its weight, or 1. */
    private static double scaled(
            Span span, IntToDoubleFunction share, IntToDoubleFunction unit, double total, int age) {
        double sum = 0;
        for (int a = span.first(); a <= span.last(); a++) {
            sum += share.applyAsDouble(a) > 0 ? share.applyAsDouble(a) * unit.applyAsDouble(a) : 0;
        }
        return sum > 0 ? total * share.applyAsDouble(age) / sum : Double.NaN;
    }

    private void readIndices() {
        int[] totalUnits = numbers.wholes("the unit of an index", indices, 0, 2);
        int[] shareUnits = numbers.wholes("the unit of an index's composition", indices, 0, 2);
        int[] pointers = numbers.wholes("an index's weight matrix", indices, -1, MOST_MATRICES);
        double[] months = IntStream.range(0, indices).mapToDouble(i -> month()).toArray();
        numbers.skip("the selectivity options of the indices", 2 * indices);
        int[] firstAges = numbers.wholes("an index's first age", indices, -1, ages.last());
        int[] lastAges = numbers.wholes("an index's last age", indices, -1, SizeLimits.OLDEST_AGE);
        int[] aged = numbers.wholes("whether an index has a composition", indices, 0, 1);
        int[] used = numbers.wholes("whether an index is used", indices, 0, 1);
        numbers.skip("the selectivity of the indices", indices * selectivityValues());
        for (int i = 0; i < indices; i++) {
            RawTable data = indexData();
            String name = name(fleets + i, "index " + (i + 1));
            if (used[i] == 0) {
                notes.add("The index " + name + " is switched off in " + origin.label() + ", and is left out.");
                continue;
            }
            if (totalUnits[i] == 0 || firstAges[i] < 1 || lastAges[i] < firstAges[i] || lastAges[i] > ages.last()) {
                throw origin.refuse(
                        0,
                        "the index " + name + " is in use, so needs a unit of 1 or 2, and a first and last age within "
                                + ages + ". It has the unit " + totalUnits[i] + " and the ages " + firstAges[i] + " to "
                                + lastAges[i] + ".");
            }
            Index index = new Index(
                    name,
                    data,
                    new Span(firstAges[i], lastAges[i]),
                    timing(name, months[i]),
                    totalUnits[i] == IN_BIOMASS);
            if (aged[i] == 1 && index.hasComposition()) {
                addIndexAtAge(index, indexWeights(index, pointers[i], shareUnits[i]), shareUnits[i] == IN_BIOMASS);
            } else {
                addTotalIndex(index);
            }
        }
    }

    private double timing(String index, double month) {
        if (month < 0) {
            notes.add("The index " + index + " stands for mean abundance over the year, and is placed at mid-year.");
            return 0.5;
        }
        if (month < 1) {
            notes.add((month == 0 ? "" : FileUse.WARNING) + "The index " + index + " has the month "
                    + NumberStyle.exact(month)
                    + " in " + origin.label()
                    + ", where January is 1. It is placed at the start of the year. To move it, put"
                    + " 'surveys: {" + Names.yamlScalar(index) + ": {timing: 0.5}}' in " + StockSettings.FILE_NAME
                    + ".");
        }
        return Math.max(month - 1, 0) / 12;
    }

    /** An index that is all in numbers needs no weights, and may point at none. */
    private RawTable indexWeights(Index index, int pointer, int shareUnit) {
        boolean valid = pointer >= 1 && pointer <= weights.size();
        if (!valid && (index.inBiomass() || shareUnit == IN_BIOMASS)) {
            throw origin.refuse(
                    0,
                    "the index " + index.name() + " is in biomass and points at weight matrix " + pointer
                            + ", but the file has matrices 1 to " + weights.size() + ".");
        }
        return weights.get(valid ? pointer - 1 : 0);
    }

    /** The columns of {@code data} are the year, the total, its CV, the composition and the sample size. */
    private record Index(String name, RawTable data, Span ages, double timing, boolean inBiomass) {

        double total(int year) {
            return data.at(year, 2) > 0 ? data.at(year, 2) : Double.NaN;
        }

        double share(int year, int age) {
            return data.at(year, 3 + age);
        }

        boolean hasComposition() {
            return RawTable.each(data.years())
                    .anyMatch(year -> RawTable.each(ages).anyMatch(age -> share(year, age) > 0));
        }

        double cv(int year) {
            return total(year) > 0 ? data.at(year, 3) : Double.NaN;
        }

        double sampleSize(int year) {
            return total(year) > 0 ? data.at(year, data.ages().last()) : Double.NaN;
        }
    }

    private void addIndexAtAge(Index index, RawTable weight, boolean sharesInBiomass) {
        Table atAge = RawTable.tabulate(
                years,
                index.ages(),
                (year, age) -> scaled(
                        index.ages(),
                        a -> sharesInBiomass && index.share(year, a) > 0
                                ? index.share(year, a) / weight.at(year, a)
                                : index.share(year, a),
                        a -> index.inBiomass() ? weight.at(year, a) : 1,
                        index.total(year),
                        age));
        RawTable grid = RawTable.of(atAge, true, true);
        long lost = RawTable.each(years)
                .filter(year -> index.total(year) > 0 && !grid.hasYear(year))
                .count();
        if (lost > 0) {
            notes.add(FileUse.WARNING + "The index " + index.name() + " has a total but no age composition in " + lost
                    + " years, which are missing.");
        }
        add(
                Role.SURVEY,
                index.name(),
                grid,
                new FoundTable.Sampling(index.timing(), null, null, precision(index::cv, index::sampleSize, true)));
    }

    private void addTotalIndex(Index index) {
        Survey.Measure measure = index.inBiomass() ? Survey.Measure.BIOMASS : Survey.Measure.TOTAL_NUMBERS;
        add(
                Role.SURVEY,
                index.name(),
                RawTable.of(RawTable.tabulate(years, RawTable.ANY, (year, age) -> index.total(year)), true, false),
                new FoundTable.Sampling(
                        index.timing(), measure, index.ages(), precision(index::cv, index::sampleSize, false)));
    }

    private RawTable indexData() {
        RawTable data = numbers.matrix("an index", years, ages.size() + 4);
        for (int year = years.first(); year <= years.last(); year++) {
            if (data.at(year, 1) != year && data.at(year, 1) != year - years.first() + 1) {
                throw origin.refuse(
                        data.line(year, 1),
                        "this row of an index must start with the year " + year
                                + ". Is a value missing or surplus here or above?");
            }
        }
        return data;
    }

    private double month() {
        double month = numbers.next("the month of an index");
        if (!(month == -1 || (month >= 0 && month <= 13))) {
            throw numbers.refuse(
                    "the month of an index must be from 0 to 13, or -1, but is " + NumberStyle.exact(month) + ".");
        }
        return month;
    }

    /** The means over the years that state them; the variance of a log is ln(1 + CV^2). */
    private Precision precision(IntToDoubleFunction cv, IntToDoubleFunction sampleSize, boolean aged) {
        double variance = RawTable.each(years)
                .mapToDouble(cv)
                .filter(value -> value > 0)
                .map(value -> Elementary.log(1 + value * value))
                .average()
                .orElse(Double.NaN);
        double size = RawTable.each(years)
                .mapToDouble(sampleSize)
                .filter(value -> value > 0)
                .average()
                .orElse(Double.NaN);
        if (Double.isNaN(variance) || (aged && Double.isNaN(size))) {
            return Precision.UNSTATED;
        }
        return new Precision(Math.sqrt(variance), aged ? size : Double.NaN);
    }

    private List<Span> spans(String whose, int count) {
        int[] first = numbers.wholes(whose + " first age", count, 1, ages.last());
        return Arrays.stream(first)
                .mapToObj(from -> new Span(from, numbers.whole(whose + " last age", from, ages.last())))
                .toList();
    }

    private List<RawTable> matrices(String what, int count, int columns) {
        return IntStream.range(0, count)
                .mapToObj(i -> numbers.matrix(what, years, columns))
                .toList();
    }

    /** Four values for each age, and for each of the six parameters of the logistic curves. */
    private int selectivityValues() {
        return 4 * (ages.size() + 6);
    }

    /** A fleet's name is needed to pair its parts, so one that is blank or repeated gives way to its number. */
    private String name(int position, String otherwise) {
        String name = names.size() == fleets + indices ? names.get(position) : "";
        return name.isEmpty()
                        || (position < fleets
                                && names.subList(0, position).stream().anyMatch(other -> Names.same(other, name)))
                ? otherwise
                : name;
    }

    private void add(Role role, String name, RawTable grid, FoundTable.Sampling sampling) {
        parts.add(new FoundTable(
                origin.at(role.key(), name),
                grid,
                new FoundTable.Meaning(role, name, FoundTable.Sign.CONTENT, "an ASAP3 file"),
                sampling,
                notes));
    }
}
