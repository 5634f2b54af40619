package org.otolith.core.live;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otolith.core.io.stock.source.FileUse;
import org.otolith.core.screen.Place;
import org.otolith.core.screen.Screen;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Landings;
import org.otolith.core.stock.SeriesKind;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/**
 * The data of one version: the registered stock with the rows' values laid over it. They depend on each cell's value alone,
 * and not on the order in which rows came. Gaps and extents follow the rules for files, so that {@code assess} agrees.
 */
public final class VersionData {

    /** A note that the first release stored. The screen now gives it, for as long as it is true. */
    private static final String NOW_SCREENED = FileUse.WARNING + "The catch is zero or missing at every age in";

    private final String name;
    private final StockSnapshot registered;
    private final SeriesCatalogue catalogue;
    private final Map<DataCell, Double> values;
    private final List<DataCell> confirmed;
    private final Span years;

    private interface Cells {
        double at(int year, int column);
    }

    VersionData(String name, StockSnapshot registered, Map<DataCell, Double> values, List<DataCell> confirmed) {
        this.name = name;
        this.confirmed = confirmed;
        this.registered = registered;
        this.catalogue = new SeriesCatalogue(registered.data());
        this.values = values;
        this.years = catchYears();
    }

    public SeriesCatalogue catalogue() {
        return catalogue;
    }

    /** The value that was given for a cell, or NaN. */
    double value(DataCell cell) {
        Double given = values.get(cell);
        return given != null
                ? given
                : catalogue.named(cell.series()).map(series -> series.at(cell)).orElse(Double.NaN);
    }

    /** The same without its confirmations, which may lapse and so must not pass into the stock's own settings. */
    public VersionData unconfirmed() {
        return new VersionData(name, registered, values, List.of());
    }

    boolean isConfirmed(DataCell cell) {
        return confirmed.stream().anyMatch(place -> place.covers(cell));
    }

    /** The place that a label such as {@code spring 2024 age 2} names, or an {@link InputException} if it has no value. */
    public DataCell place(String label) {
        DataCell place = catalogue.place(label);
        LiveSeries series = catalogue.named(place.series()).orElseThrow();
        if (!hasValues(series, place.year())
                && yearsOf(series).filter(used -> used.contains(place.year())).isEmpty()) {
            throw new InputException(
                    "The stock has no value of " + series.name() + " in " + place.year() + " to confirm.");
        }
        return place;
    }

    /** A cell as the screen names it. */
    Place placeOf(DataCell cell) {
        String series = catalogue
                .named(cell.series())
                .map(one -> one.kind().nameIn(registered.data(), one.owner()))
                .orElse(cell.series());
        return new Place(series, cell.year(), cell.age() == DataCell.NO_AGE ? null : cell.age());
    }

    private boolean hasValues(LiveSeries series, int year) {
        return series.columns().anyMatch(column -> !Double.isNaN(value(series.cell(year, column))));
    }

    /** Whether the year has values, or was registered without any and so is meant to be there. */
    private boolean holds(List<LiveSeries> group, int year) {
        return group.stream().anyMatch(series -> hasValues(series, year))
                || group.stream()
                        .allMatch(series -> series.table().years().contains(year)
                                && series.columns()
                                        .allMatch(column ->
                                                Double.isNaN(series.table().at(year, column))));
    }

    /** The catch grows a year at a time, so that a row that is early, or has a mistyped year, opens no gap. */
    private Span catchYears() {
        List<LiveSeries> catches = catalogue.all().stream()
                .filter(series -> series.kind() == SeriesKind.CATCH)
                .toList();
        int first = registered.data().years().first();
        int last = registered.data().years().last();
        while (holds(catches, last + 1)) {
            last++;
        }
        while (holds(catches, first - 1)) {
            first--;
        }
        return extent(catches, new Span(first, last)).orElse(registered.data().years());
    }

    private Optional<Span> extent(List<LiveSeries> group, Span within) {
        int[] held = each(within).filter(year -> holds(group, year)).toArray();
        return held.length == 0 ? Optional.empty() : Optional.of(new Span(held[0], held[held.length - 1]));
    }

    /** The years in which a series is used; empty for a survey that has no value in them. */
    public Optional<Span> yearsOf(LiveSeries series) {
        Span onePast = years.endingAt(years.last() + 1);
        if (series.kind() == SeriesKind.SURVEY) {
            return extent(List.of(series), onePast);
        }
        boolean runsOn = series.kind() != SeriesKind.CATCH
                && IntStream.rangeClosed(onePast.last(), catalogue.years().last())
                        .anyMatch(year -> hasValues(series, year));
        return Optional.of(runsOn ? onePast : years);
    }

    /** A sentence on the values that are kept but not used, since the catch does not reach their years. */
    Optional<String> waiting() {
        Map<String, Optional<Span>> used = new HashMap<>();
        int[] unused = values.entrySet().stream()
                .filter(entry -> !entry.getValue().isNaN())
                .map(Map.Entry::getKey)
                .filter(cell -> used.computeIfAbsent(
                                cell.series(), series -> catalogue.named(series).flatMap(this::yearsOf))
                        .filter(span -> span.contains(cell.year()))
                        .isEmpty())
                .mapToInt(DataCell::year)
                .sorted()
                .toArray();
        return unused.length == 0
                ? Optional.empty()
                : Optional.of(unused.length + (unused.length == 1 ? " value for " : " values for ")
                        + new Span(unused[0], unused[unused.length - 1])
                        + " cannot be used yet. The catch runs from " + years
                        + " and grows without gaps, and other series may run one year past it.");
    }

    /** A sentence on a new last year of which only part of the catch has come. That year already moves the advice on. */
    Optional<String> incomplete() {
        List<DataCell> cells = catalogue.all().stream()
                .filter(series -> series.kind() == SeriesKind.CATCH)
                .flatMap(series -> series.columns().mapToObj(column -> series.cell(years.last(), column)))
                .toList();
        long given = cells.stream().filter(cell -> !Double.isNaN(value(cell))).count();
        return years.last() <= registered.data().years().last() || given == cells.size()
                ? Optional.empty()
                : Optional.of("The catch of " + years.last() + " has only " + given + " of its " + cells.size()
                        + " values. The rest are taken as missing.");
    }

    /** The stock as it is assessed. */
    public StockSnapshot snapshot() {
        StockData base = registered.data();
        Biology given = base.biology();
        Biology biology = base.hasAges()
                ? new Biology(
                        totalMortality(),
                        filled(SeriesKind.STOCK_WEIGHT, ""),
                        filled(SeriesKind.MATURITY, ""),
                        filled(SeriesKind.F_BEFORE_SPAWNING, ""),
                        filled(SeriesKind.M_BEFORE_SPAWNING, ""),
                        given.extraMortality() == null ? null : filled(SeriesKind.EXTRA_MORTALITY, ""))
                : given.map(this::constant);
        List<Survey> surveys = base.surveys().stream()
                .flatMap(survey -> observed(SeriesKind.SURVEY, survey.name()).map(survey::withIndex).stream())
                .toList();
        List<Fleet> fleets = base.fleets().stream().map(this::fleet).toList();
        StockData data =
                new StockData(years, base.ages(), base.plusGroup(), biology, fleets, surveys, base.reporting());
        List<String> notes = new ArrayList<>();
        waiting().ifPresent(sentence -> notes.add(FileUse.WARNING + sentence));
        incomplete().ifPresent(sentence -> notes.add(FileUse.WARNING + sentence));
        for (String note : registered.notes()) {
            if (note.startsWith(NOW_SCREENED)) {
                continue;
            }
            int start = note.startsWith(FileUse.WARNING) ? FileUse.WARNING.length() : 0;
            notes.add(
                    data.equals(base) ? note : note.substring(0, start) + "When registered: " + note.substring(start));
        }
        return new StockSnapshot(name, data, settings(), registered.files(), notes);
    }

    /** Confirmations go among the settings, where {@code assess} looks for them. */
    private String settings() {
        if (confirmed.isEmpty()) {
            return registered.settings();
        }
        Setting given = Objects.requireNonNullElse(registered.toFiles().assessment(), Setting.EMPTY)
                .orEmpty();
        List<String> labels = new ArrayList<>(Screen.confirmed(given));
        confirmed.forEach(place -> labels.add(placeOf(place).label()));
        return given.with(Screen.CONFIRMED, labels).toJson();
    }

    private Table totalMortality() {
        Table rest = filled(SeriesKind.NATURAL_MORTALITY, "");
        if (registered.data().biology().extraMortality() == null) {
            return rest;
        }
        Table extra = filled(SeriesKind.EXTRA_MORTALITY, "");
        Table given = registered.data().biology().naturalMortality();
        return tabulate(catalogue.find(SeriesKind.NATURAL_MORTALITY, "").orElseThrow(), rest.years(), (year, age) -> {
            double sum =
                    rest.at(year, age) + extra.at(Math.min(year, extra.years().last()), age);
            // A cell that no row has changed keeps its every bit.
            return Math.abs(sum - given.at(year, age)) < 1e-12 ? given.at(year, age) : sum;
        });
    }

    private Fleet fleet(Fleet fleet) {
        return new Fleet(
                fleet.name(),
                observed(SeriesKind.CATCH, fleet.name()).orElseThrow(),
                registered.data().hasAges() ? filled(SeriesKind.CATCH_WEIGHT, fleet.name()) : constant(fleet.weight()),
                fleet.precision(),
                observed(SeriesKind.EFFORT, fleet.name())
                        .filter(effort -> !Arrays.stream(effort.values()).allMatch(Double::isNaN))
                        .orElse(null),
                fleet.landings() == null
                        ? null
                        : new Landings(
                                filled(SeriesKind.LANDED_FRACTION, fleet.name()),
                                filled(SeriesKind.LANDINGS_WEIGHT, fleet.name()),
                                filled(SeriesKind.DISCARDS_WEIGHT, fleet.name())));
    }

    private Table constant(Table table) {
        return Table.filled(years, table.ages(), table.values()[0]);
    }

    private Optional<Table> observed(SeriesKind kind, String owner) {
        LiveSeries series = catalogue.find(kind, owner).orElseThrow();
        return yearsOf(series).map(span -> tabulate(series, span, (year, column) -> value(series.cell(year, column))));
    }

    /** A gap in biology takes the nearest year's value at its age, the earlier of two. */
    private Table filled(SeriesKind kind, String owner) {
        LiveSeries series = catalogue.find(kind, owner).orElseThrow();
        int reach = catalogue.years().size();
        return tabulate(series, yearsOf(series).orElseThrow(), (year, age) -> {
            for (int step = 0; step < 2 * reach; step++) {
                double value = known(series, year + (step % 2 == 0 ? step / 2 : -(step + 1) / 2), age);
                if (!Double.isNaN(value)) {
                    return value;
                }
            }
            return series.table().at(series.table().years().last(), age);
        });
    }

    /** A weight of zero above an age that has a weight means that no fish was weighed. */
    private double known(LiveSeries series, int year, int age) {
        DataCell cell = series.cell(year, age);
        double value = value(cell);
        boolean placeholder = value == 0
                && series.kind().isWeight()
                && series.at(cell) != 0
                && series.columns().anyMatch(younger -> younger < age && value(series.cell(year, younger)) > 0);
        return placeholder ? Double.NaN : value;
    }

    private static Table tabulate(LiveSeries series, Span span, Cells cells) {
        return Table.of(
                span,
                series.table().ages(),
                each(span)
                        .boxed()
                        .flatMapToDouble(year -> series.columns().mapToDouble(column -> cells.at(year, column)))
                        .toArray());
    }

    static IntStream each(Span span) {
        return IntStream.rangeClosed(span.first(), span.last());
    }
}
