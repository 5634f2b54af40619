package org.otolith.core.stock;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Everything an estimator may know about a stock, simulated or real.
 *
 * <p>A stock without age data has one age group, whose "numbers" are biomass: its weights are 1, and the rest of its biology
 * is missing.
 *
 * @param years the years with catch; surveys may run one year past them
 * @param plusGroup whether the oldest age holds all older fish too
 */
public record StockData(
        Span years,
        Span ages,
        boolean plusGroup,
        Biology biology,
        List<Fleet> fleets,
        List<Survey> surveys,
        Reporting reporting) {

    /** The one age group of a stock without age data. */
    public static final Span ALL_AGES = new Span(0, 0);

    /** The years by which a survey may end before the catch and still be running, as when its samples are not yet aged. */
    private static final int LONGEST_LAG = 2;

    public StockData {
        fleets = List.copyOf(fleets);
        surveys = List.copyOf(surveys);
    }

    /** A stock known only by its catch in weight and its indices of biomass, all with the one age group. */
    public static StockData withoutAges(Span years, double[] yield, List<Survey> indices) {
        Table unknown = Table.filled(years, ALL_AGES, Double.NaN);
        Table one = Table.filled(years, ALL_AGES, 1);
        Fleet fleet = new Fleet("catch", Table.of(years, ALL_AGES, yield), one, Precision.UNSTATED);
        return new StockData(
                years,
                ALL_AGES,
                true,
                Biology.spawningFirst(unknown, one, unknown),
                List.of(fleet),
                indices,
                new Reporting(ALL_AGES, null));
    }

    public boolean hasAges() {
        return ages.size() > 1;
    }

    /** The years with catch and the one after, at whose start the last survivors are counted. */
    public Span abundanceYears() {
        return years.endingAt(years.last() + 1);
    }

    /** The numbers killed by all fleets together, year after year; NaN where any fleet's is missing. */
    public double[] totalKill() {
        double[] total = new double[years.size() * ages.size()];
        for (Fleet fleet : fleets) {
            double[] kill = fleet.kill().valuesOn(years, ages);
            for (int cell = 0; cell < total.length; cell++) {
                total[cell] += kill[cell];
            }
        }
        return total;
    }

    /** The youngest age that counts as fully fished. As in a catch curve, it is the one after the age most caught in numbers. */
    public int fullyFishedAge() {
        double[] kill = totalKill();
        double[] sums = new double[ages.size()];
        for (int cell = 0; cell < kill.length; cell++) {
            sums[cell % sums.length] += Double.isNaN(kill[cell]) ? 0 : kill[cell];
        }
        return ages.first()
                + 1
                + IntStream.range(0, sums.length).reduce(0, (most, a) -> sums[a] > sums[most] ? a : most);
    }

    /** The weight killed by all fleets in each year; NaN where any part is missing. */
    public double[] totalYield() {
        double[] total = new double[years.size()];
        for (Fleet fleet : fleets) {
            double[] kill = fleet.kill().valuesOn(years, ages);
            double[] weight = fleet.weight().valuesOn(years, ages);
            for (int cell = 0; cell < kill.length; cell++) {
                total[cell / ages.size()] += kill[cell] == 0 ? 0 : kill[cell] * weight[cell];
            }
        }
        return total;
    }

    /** Whether any fleet's landings are told apart from its catch. */
    public boolean hasLandings() {
        return fleets.stream().anyMatch(fleet -> fleet.landings() != null);
    }

    /** The weight landed by all fleets in each year; NaN where any part is missing. */
    public double[] totalLandings() {
        List<Fleet> landing = fleets.stream()
                .map(fleet -> fleet.withKill(
                                fleet.kill().combine(fleet.landingsOrWhole().share(), (kill, share) -> kill * share))
                        .withWeight(
                                fleet.weight().combine(fleet.landingsOrWhole().weight(), (all, landed) -> landed)))
                .toList();
        return withSeries(landing, surveys).totalYield();
    }

    public List<Survey> surveysOf(Survey.Measure measure) {
        return surveys.stream().filter(survey -> survey.measure() == measure).toList();
    }

    public StockData withSeries(List<Fleet> otherFleets, List<Survey> otherSurveys) {
        return new StockData(years, ages, plusGroup, biology, otherFleets, otherSurveys, reporting);
    }

    public StockData without(Survey left) {
        return withSeries(
                fleets, surveys.stream().filter(survey -> !survey.equals(left)).toList());
    }

    public StockData withBiology(Biology other) {
        return new StockData(years, ages, plusGroup, other, fleets, surveys, reporting);
    }

    public StockData withReporting(Reporting other) {
        return new StockData(years, ages, plusGroup, biology, fleets, surveys, other);
    }

    /** Whether a survey is taken to be still going on, and not to have stopped. */
    public boolean isRunning(Survey survey) {
        return survey.index().years().last() >= years.last() - LONGEST_LAG;
    }

    /**
     * The data as they would have stood some years earlier: a running survey keeps its lead or lag on the catch, and one that
     * stopped long ago loses nothing from the years that are left.
     */
    public StockData peel(int yearsRemoved) {
        if (yearsRemoved == 0) {
            return this;
        }
        Span kept = years.endingAt(years.last() - yearsRemoved);
        UnaryOperator<Table> cut =
                table -> table.upTo(Math.max(years.last(), table.years().last()) - yearsRemoved);
        List<Fleet> keptFleets = new ArrayList<>();
        for (Fleet fleet : fleets) {
            if (fleet.kill().years().first() <= kept.last()) {
                keptFleets.add(fleet.map(cut));
            }
        }
        List<Survey> keptSurveys = new ArrayList<>();
        for (Survey survey : surveys) {
            int last = isRunning(survey) ? survey.index().years().last() - yearsRemoved : kept.last();
            if (survey.index().years().first() <= last) {
                keptSurveys.add(survey.withIndex(survey.index().upTo(last)));
            }
        }
        return new StockData(kept, ages, plusGroup, biology.map(cut), keptFleets, keptSurveys, reporting);
    }
}
