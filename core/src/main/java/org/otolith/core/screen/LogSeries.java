package org.otolith.core.screen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.SeriesKind;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/** One series, with a working copy of its logarithms to base 10. A zero has none, and is NaN as a missing value is. */
final class LogSeries {

    static final double LN_10 = Elementary.log(10);

    final SeriesKind kind;
    final String owner;
    final String name;
    /** Its name within a sentence, as a singular noun. */
    final String title;

    final Table table;
    final Span years;
    final Span ages;
    final boolean byAge;
    final boolean plusGroup;
    private final double[] logs;

    private LogSeries(
            StockData data,
            SeriesKind kind,
            String owner,
            String title,
            Table table,
            boolean byAge,
            boolean plusGroup) {
        name = kind.nameIn(data, owner);
        this.kind = kind;
        this.owner = owner;
        this.title = title;
        this.table = table;
        this.byAge = byAge;
        this.plusGroup = plusGroup;
        years = table.years();
        ages = table.ages();
        logs = Arrays.stream(table.values())
                .map(value -> value > 0 && Double.isFinite(value) ? Elementary.log(value) / LN_10 : Double.NaN)
                .toArray();
    }

    /** Every series of a stock. A table of weights that serves twice is listed once. */
    static List<LogSeries> of(StockData data) {
        List<LogSeries> all = new ArrayList<>();
        boolean aged = data.hasAges();
        if (aged) {
            addBiology(data, all);
        }
        for (Fleet fleet : data.fleets()) {
            String name = fleet.name();
            String of = data.fleets().size() == 1 ? "" : " of the fleet " + name;
            all.add(new LogSeries(data, SeriesKind.CATCH, name, "catch" + of, fleet.kill(), aged, data.plusGroup()));
            if (aged && all.stream().noneMatch(other -> other.kind.isWeight() && other.table.equals(fleet.weight()))) {
                all.add(new LogSeries(
                        data, SeriesKind.CATCH_WEIGHT, name, "catch weight" + of, fleet.weight(), true, false));
            }
            if (fleet.effort() != null) {
                all.add(new LogSeries(data, SeriesKind.EFFORT, name, "effort" + of, fleet.effort(), false, false));
            }
        }
        for (Survey survey : data.surveys()) {
            all.add(new LogSeries(
                    data,
                    SeriesKind.SURVEY,
                    survey.name(),
                    survey.name().equals("survey") ? "survey" : "survey " + survey.name(),
                    survey.index(),
                    aged && !survey.measure().isTotal(),
                    survey.plusGroup()
                            || (data.plusGroup()
                                    && survey.ages().last() == data.ages().last())));
        }
        return all;
    }

    private static void addBiology(StockData data, List<LogSeries> all) {
        Biology biology = data.biology();
        all.add(ofBiology(data, SeriesKind.STOCK_WEIGHT, "stock weight", biology.weight()));
        all.add(ofBiology(data, SeriesKind.MATURITY, "maturity", biology.maturity()));
        all.add(ofBiology(data, SeriesKind.NATURAL_MORTALITY, "natural mortality (M)", biology.baseMortality()));
        all.add(ofBiology(
                data, SeriesKind.F_BEFORE_SPAWNING, "share of F before spawning", biology.fishingBeforeSpawning()));
        all.add(ofBiology(
                data, SeriesKind.M_BEFORE_SPAWNING, "share of M before spawning", biology.naturalBeforeSpawning()));
        if (biology.extraMortality() != null) {
            all.add(ofBiology(data, SeriesKind.EXTRA_MORTALITY, "extra mortality", biology.extraMortality()));
        }
    }

    private static LogSeries ofBiology(StockData data, SeriesKind kind, String title, Table table) {
        return new LogSeries(data, kind, "", title, table, true, false);
    }

    /** Whether it counts fish at age, so that a year class runs through it. */
    boolean hasCohorts() {
        return byAge && (kind == SeriesKind.CATCH || kind == SeriesKind.SURVEY);
    }

    double log(int year, int age) {
        return years.contains(year) && ages.contains(age) ? logs[cell(year, age)] : Double.NaN;
    }

    int cell(int year, int age) {
        return (year - years.first()) * ages.size() + age - ages.first();
    }

    /** The usual change in the logarithm as a cohort passes from this age to the next. */
    double cohortStep(int age) {
        return Robust.median(years, year -> log(year + 1, age + 1) - log(year, age));
    }

    boolean isPlusGroup(int age) {
        return plusGroup && age == ages.last();
    }

    /** Takes a slip out of the working copy, since it says nothing of its year class. */
    void discard(int year, int age) {
        logs[cell(year, age)] = Double.NaN;
    }

    /** Undoes a slip in the working copy. */
    void divide(Span inYears, Span atAges, int power) {
        Robust.each(inYears).forEach(year -> Robust.each(atAges).forEach(age -> logs[cell(year, age)] -= power));
    }

    /** The message opens with the series' name, which {@code rest} follows. It is confirmed by its first year, so that it may grow. */
    Finding finding(Span inYears, Span atAges, int power, String rest) {
        Place place = new Place(name, inYears.first(), byAge && atAges.size() == 1 ? atAges.first() : null);
        return new Finding(place, inYears, atAges, power, "The " + title + " " + rest);
    }

    /** One about some rising years. It is confirmed by the last, so that another such year raises it again. */
    Finding finding(int[] inYears, String message) {
        int last = inYears[inYears.length - 1];
        return new Finding(new Place(name, last, null), new Span(inYears[0], last), ages, 0, message);
    }
}
