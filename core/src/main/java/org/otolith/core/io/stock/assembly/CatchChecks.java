package org.otolith.core.io.stock.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.otolith.core.io.Decimals;
import org.otolith.core.io.stock.format.TableMeanings;
import org.otolith.core.io.stock.source.FoundTable;
import org.otolith.core.io.stock.source.Names;
import org.otolith.core.io.stock.source.RawTable;
import org.otolith.core.io.stock.source.Role;
import org.otolith.core.io.stock.source.StockSettings;
import org.otolith.core.io.stock.source.Unit;
import org.otolith.core.io.stock.source.Years;
import org.otolith.core.stock.StockData;

/**
 * Holds the catch that was read against the yearly totals in the files. A sum of products is a year's numbers at age times their
 * weights.
 */
final class CatchChecks {

    /** Sums of products are commonly this far from the tonnage in a few years, since mean weights are estimates. */
    private static final double APART = 0.1;

    private static final double FEW_YEARS = 0.2;
    private static final double FAR_APART = 0.15;
    /** A difference below this share of the mean total, in a year of little catch, changes no result. */
    private static final double SLIGHT = 0.02;

    private static final double THOUSAND = 1000;

    private final StockData data;
    private final List<FleetTables> fleets;
    private final StockSettings settings;
    private final Candidates candidates;
    private final ReadingLog journal;
    private final List<RawTable> products;

    CatchChecks(
            StockData data,
            List<FleetTables> fleets,
            StockSettings settings,
            Candidates candidates,
            ReadingLog journal) {
        this.data = data;
        this.fleets = fleets;
        this.settings = settings;
        this.candidates = candidates;
        this.journal = journal;
        this.products = data.fleets().stream()
                .map(fleet -> RawTable.of(
                        fleet.kill().combine(fleet.weight(), (number, weight) -> number * weight), true, true))
                .toList();
    }

    void run(StockDimensions frame) {
        yearly(Role.UNUSED).stream().filter(TableMeanings::isTotal).forEach(this::checkTotalOfTable);
        if (!data.hasAges()) {
            return;
        }
        fleets.forEach(fleet -> checkAges(fleet, frame));

        boolean everyAge = fleets.stream()
                .allMatch(fleet -> RawTable.each(fleet.grid().ages())
                        .filter(age -> age < data.ages().first()
                                || age > frame.oldestIn(data.ages().last()))
                        .allMatch(age -> RawTable.each(data.years())
                                .noneMatch(year -> fleet.grid().at(year, age) > 0)));
        for (Role role : List.of(Role.CATCH, Role.LANDINGS)) {
            List<FoundTable> tonnages = yearly(role);
            List<FoundTable> byFleet =
                    tonnages.stream().filter(CatchChecks::isOfAFleet).toList();
            Gap together = new Gap(
                    year -> byFleet.stream()
                            .mapToDouble(part -> part.grid().total(year))
                            .sum(),
                    products(fleetsWhere(fleet -> true)));
            tonnages.forEach(tonnage -> checkTonnage(tonnage, together, everyAge));
        }
        yearly(Role.DISCARDS).forEach(this::checkDiscards);
    }

    private List<FoundTable> yearly(Role... roles) {
        return candidates.inOrderFound(roles).stream()
                .filter(part -> part.grid().byYear() && !part.grid().byAge() && !candidates.isClaimed(part))
                .filter(part -> RawTable.each(part.grid().years())
                        .anyMatch(year -> part.grid().total(year) > 0))
                .toList();
    }

    private void checkAges(FleetTables fleet, StockDimensions frame) {
        RawTable grid = fleet.grid();
        String place = "The catch in " + fleet.main().origin().fullLabel();
        String toFold = "put 'ages: {last: %d}' in " + StockSettings.FILE_NAME + ", or its fish are fitted as one age.";
        EarlyPlusGroup.find(grid, frame)
                .ifPresent(early -> journal.warn(early.describe(place) + toFold.replace("%d", "" + early.age())));
        int[] years =
                RawTable.each(data.years()).filter(year -> grid.total(year) > 0).toArray();
        int[] unknown = RawTable.each(data.years())
                .filter(year -> fleets.size() > 1 && year >= grid.years().first() && !grid.hasYear(year))
                .toArray();
        if (unknown.length > 0) {
            journal.warn(place + " has no numbers at age for " + Years.list(unknown)
                    + ". Write 0 if it caught nothing then; if it did, give those years a catch, or choose others with 'years' in "
                    + StockSettings.FILE_NAME + ".");
        }
        int last = grid.ages().last();
        if (last < data.ages().last() && EarlyPlusGroup.fullness(grid, years, last) > 1) {
            journal.warn(
                    place + " ends at age " + last + ", with more fish than at the age before, and other fleets have"
                            + " older ages. If " + last + "+ is its plus group, " + toFold.replace("%d", "" + last));
        }
        checkNumbers(grid, years, place);
    }

    private void checkNumbers(RawTable grid, int[] years, String place) {
        for (double whole : List.of(1.0, 100.0)) {
            if (years.length > 2
                    && Arrays.stream(years).allMatch(year -> Math.abs(grid.total(year) / whole - 1) < SLIGHT)) {
                journal.warn(
                        place + " adds up to " + (int) whole + " in every year, so it seems to hold proportions. It is"
                                + " read as numbers of fish: multiply each year by its catch in numbers.");
            }
        }
        if (grid.unit().kind() == Unit.Kind.MASS) {
            journal.warn(place + " is said to be in " + grid.unit().title()
                    + ", but is read as numbers of fish. If it is" + " in weight, divide it by the weights at age.");
        }
    }

    /** A total in the catch's own table may be of numbers or of weight. */
    private void checkTotalOfTable(FoundTable total) {
        int[] inTable = fleetsWhere(
                fleet -> fleet.main().origin().whole().equals(total.origin().whole()));
        int[] own = fleetsWhere(fleet -> fleet.main()
                .origin()
                .equals(total.origin()
                        .at(fleet.main().origin().column(), total.origin().series())));
        if (inTable.length == 0
                || (own.length == 0 && !Names.isTotal(total.origin().series()))) {
            return;
        }
        int[] summed = own.length == 0 ? inTable : own;
        IntToDoubleFunction numbers = year -> Arrays.stream(summed)
                .mapToDouble(fleet -> fleets.get(fleet).grid().total(year))
                .sum();
        checkYears(total, summed);
        Gap gap = new Gap(total.grid()::total, numbers);
        Gap inWeight = new Gap(total.grid()::total, products(summed));
        if (gap.isWide() && inWeight.isWide()) {
            gap = inWeight.years.size() < gap.years.size() ? inWeight : gap;
            journal.warn(
                    "The totals in " + total.origin().fullLabel() + " differ from the sums of the values beside them "
                            + gap.describe() + ". The totals are not used: check which is right.");
        }
    }

    /** Fleets that have no catch at age of their own are in it if their tonnages agree with it {@code together}. */
    private void checkTonnage(FoundTable tonnage, Gap together, boolean everyAge) {
        int[] named = fleetsWhere(
                fleet -> !tonnage.name().isEmpty() && Names.same(fleet.main().name(), tonnage.name()));
        int[] summed = named.length == 0 ? fleetsWhere(fleet -> true) : named;
        Gap gap = new Gap(tonnage.grid()::total, products(summed));

        if (named.length == 0 && isOfAFleet(tonnage) && !gap.agrees()) {
            if (!together.agrees()) {
                journal.leave(tonnage, "a catch without ages");
                journal.warn("The catch in " + tonnage.origin().fullLabel() + " has no ages, and is not in the fit. "
                        + size(tonnage)
                        + " Unless the catch at age includes it, the stock will seem too small: give it ages,"
                        + " or raise the catch at age by it." + toIgnore(tonnage));
                return;
            }
            gap = together;
        }
        journal.take(tonnage, "check on the catch");
        checkYears(tonnage, summed);
        report(tonnage, gap, everyAge);
    }

    /** Landings may fall short of a catch with discards, and any total may exceed a catch that has lost some ages. */
    private void report(FoundTable tonnage, Gap gap, boolean everyAge) {
        boolean landedOnly = tonnage.role() == Role.LANDINGS
                && fleets.stream().anyMatch(fleet -> fleet.main().role() == Role.CATCH || fleet.discards() != null);
        if (gap.isWide() && (gap.exceeds() ? everyAge : !landedOnly)) {
            journal.warn("The total " + tonnage.role().title() + " in "
                    + tonnage.origin().fullLabel()
                    + " differs from the sums of products (numbers times weights at age) " + gap.describe()
                    + ". Only the catch at age is fitted: if the totals are right, raise it to them."
                    + toIgnore(tonnage));
        } else if (gap.scale != 1) {
            journal.warn("The sums of products (numbers times weights at age) are "
                    + Decimals.significant(1 / gap.scale)
                    + " times the totals in " + tonnage.origin().fullLabel() + ", so biomass and catches in the results"
                    + " are not in that file's unit. Thousands of fish and kilograms give tonnes.");
        }
    }

    private static boolean isOfAFleet(FoundTable part) {
        return !part.name().isEmpty() && !Names.isTotal(part.name()) && Unit.of(part.name()) == Unit.UNSTATED;
    }

    private void checkDiscards(FoundTable discards) {
        boolean included = fleets.stream().anyMatch(fleet -> fleet.discards() != null)
                || (fleets.stream().allMatch(fleet -> fleet.main().role() == Role.CATCH)
                        && !candidates.inOrderFound(Role.LANDINGS).isEmpty());
        journal.leave(discards, included ? "the catch includes the discards" : "discards without ages");
        if (!included) {
            journal.warn("The discards in " + discards.origin().fullLabel() + " have no ages, and are not in the fit. "
                    + size(discards) + " Unless the catch at age includes them, give them ages." + toIgnore(discards));
        }
    }

    /** Warns of years that have a total and no catch at age, unless the settings leave them out. */
    private void checkYears(FoundTable total, int[] summed) {
        int[] unaged = RawTable.each(total.grid().years())
                .filter(year -> total.grid().total(year) > 0
                        && (settings.find("years").isEmpty() || data.years().contains(year))
                        && Arrays.stream(summed)
                                .allMatch(fleet -> fleets.get(fleet).grid().total(year) == 0))
                .toArray();
        if (unaged.length > 0) {
            boolean outside = Arrays.stream(unaged).noneMatch(data.years()::contains);
            journal.warn(total.origin().fullLabel() + " has a total catch but "
                    + (data.hasAges() ? "no ages" : "no fleets")
                    + " for " + Years.list(unaged) + ", and that catch is not in the fit. "
                    + (outside
                            ? "If that is meant, put 'years: " + data.years().first() + "-"
                                    + data.years().last() + "' in " + StockSettings.FILE_NAME + "."
                            : "Give those years a catch, from the composition of the years around them."));
        }
    }

    private String size(FoundTable part) {
        double sum = RawTable.each(data.years()).mapToDouble(part.grid()::total).sum();
        double fitted = RawTable.each(data.years())
                .mapToDouble(products(fleetsWhere(fleet -> true)))
                .sum();
        return Double.isFinite(100 * sum / fitted)
                ? "It comes to " + Decimals.fixed(100 * sum / fitted, 0)
                        + "% of the weight of the catch at age, if their units agree."
                : "";
    }

    private String toIgnore(FoundTable part) {
        boolean alone = part.origin().sheet().isEmpty()
                && candidates.inOrderFound(Role.values()).stream()
                        .noneMatch(other ->
                                other.origin().file().equals(part.origin().file())
                                        && other.grid().byAge());
        return alone
                ? " To pass over the file, put 'ignore: "
                        + Names.yamlScalar(part.origin().fileName()) + "' in " + StockSettings.FILE_NAME + "."
                : "";
    }

    private int[] fleetsWhere(Predicate<FleetTables> test) {
        return IntStream.range(0, fleets.size())
                .filter(i -> test.test(fleets.get(i)))
                .toArray();
    }

    private IntToDoubleFunction products(int[] summed) {
        return year -> Arrays.stream(summed)
                .mapToDouble(fleet -> products.get(fleet).total(year))
                .sum();
    }

    /** The years in which stated totals are far from sums, once a difference of units is allowed for. */
    private final class Gap {

        /** The power of a thousand nearest to the usual ratio of the totals to the sums. */
        private final double scale;

        private final int compared;

        private final List<Integer> years = new ArrayList<>();
        private final List<Double> ratios = new ArrayList<>();

        Gap(IntToDoubleFunction stated, IntToDoubleFunction summed) {
            int[] both = RawTable.each(data.years())
                    .filter(year -> stated.applyAsDouble(year) > 0 && summed.applyAsDouble(year) > 0)
                    .toArray();
            double[] all = Arrays.stream(both)
                    .mapToDouble(
                            year -> Math.min(stated.applyAsDouble(year) / summed.applyAsDouble(year), Float.MAX_VALUE))
                    .toArray();
            this.compared = both.length;
            double middle = all.length == 0 ? 1 : Arrays.stream(all).sorted().toArray()[all.length / 2];
            this.scale = DoubleStream.of(1 / THOUSAND / THOUSAND, 1 / THOUSAND, THOUSAND, THOUSAND * THOUSAND)
                    .filter(power -> middle > power / 2 && middle < power * 2)
                    .findFirst()
                    .orElse(1);
            double mean = Arrays.stream(both).mapToDouble(summed).average().orElse(0);
            for (int i = 0; i < both.length; i++) {
                double off = Math.abs(all[i] / scale - 1);
                if (off > APART && off * summed.applyAsDouble(both[i]) > SLIGHT * mean) {
                    years.add(both[i]);
                    ratios.add(all[i] / scale);
                }
            }
        }

        boolean isWide() {
            return years.size() > FEW_YEARS * compared
                    || ratios.stream().anyMatch(ratio -> Math.abs(ratio - 1) > FAR_APART);
        }

        boolean agrees() {
            return !isWide() && scale == 1;
        }

        boolean exceeds() {
            return ratios.stream().anyMatch(ratio -> ratio > 1);
        }

        String describe() {
            String least = Decimals.fixed(ratios.stream().min(Double::compare).orElseThrow(), 2);
            String most = Decimals.fixed(ratios.stream().max(Double::compare).orElseThrow(), 2);
            return "in " + Years.list(years.stream().mapToInt(Integer::intValue).toArray()) + ", where a total is "
                    + (least.equals(most) ? least : least + " to " + most) + " times its sum";
        }
    }
}
