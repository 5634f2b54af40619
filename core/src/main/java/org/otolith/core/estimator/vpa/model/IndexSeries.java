package org.otolith.core.estimator.vpa.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otolith.core.estimator.cohort.CohortGrid;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.population.Exposure;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;

/**
 * One column of a survey, and the abundance that it sees: A[y] = Σ w N exp(−s M − t F), summed over its ages. The weight w is 1
 * for numbers, and s and t are the shares of the year's mortality that come before the survey. In the year after the last
 * catch, F is taken to be as in the year before. A value of zero has no logarithm and is left out, like a missing one.
 */
public final class IndexSeries {

    private final Survey survey;
    private final int age;
    private final CohortGrid grid;
    private final int firstAge;
    private final int lastAge;
    private final @Nullable LogExposure exposure;
    private final double[] logIndex;
    private final int[] observedYears;

    /** Receives the derivative of ln A by the ln N of a cell. */
    interface SlopeSink {
        void add(int cell, double slope);
    }

    /** ln w − s M, and t, in every cell. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record LogExposure(double[] logWeight, double[] fishingShare) {

        static LogExposure of(Survey survey, StockData data) {
            Exposure seen = new Exposure(survey, data.biology(), data.abundanceYears(), data.ages());
            double[] natural = data.biology().naturalMortality().valuesCarriedOn(data.abundanceYears(), data.ages());
            double[] logWeight = Vectors.of(
                    natural.length,
                    cell -> Elementary.log(seen.weight[cell] * seen.maturity[cell])
                            - seen.naturalShare[cell] * natural[cell]);
            return new LogExposure(logWeight, seen.fishingShare);
        }
    }

    /** Without an exposure, the series sees one age's numbers at the start of the year. */
    private IndexSeries(Survey survey, StockData data, int age, Span seen, @Nullable LogExposure exposure) {
        this.survey = survey;
        this.age = age;
        this.exposure = exposure;
        grid = CohortGrid.of(data);
        firstAge = seen.first() - data.ages().first();
        lastAge = seen.last() - data.ages().first();
        logIndex = new double[grid.years() + 1];
        int[] observed = new int[logIndex.length];
        int count = 0;
        for (int y = 0; y < logIndex.length; y++) {
            double value = survey.index().at(data.years().first() + y, age);
            logIndex[y] = Double.NaN;
            if (value > 0 && seesFish(y)) {
                logIndex[y] = Elementary.log(value);
                observed[count++] = y;
            }
        }
        observedYears = Arrays.copyOf(observed, count);
    }

    /** A series for each column of a survey, youngest first. */
    static List<IndexSeries> of(Survey survey, StockData data) {
        Span ages = survey.ages();
        int oldestSeen = survey.plusGroup() ? data.ages().last() : ages.last();
        if (survey.measure().isTotal()) {
            int column = survey.index().ages().first();
            return List.of(
                    new IndexSeries(survey, data, column, ages.endingAt(oldestSeen), LogExposure.of(survey, data)));
        }
        LogExposure exposure = survey.timing() == 0 && oldestSeen == ages.last() ? null : LogExposure.of(survey, data);
        List<IndexSeries> columns = new ArrayList<>();
        for (int age = ages.first(); age <= ages.last(); age++) {
            columns.add(
                    new IndexSeries(survey, data, age, new Span(age, age == ages.last() ? oldestSeen : age), exposure));
        }
        return columns;
    }

    /** False where the biology gives the index nothing to weigh, or is missing. */
    private boolean seesFish(int y) {
        if (exposure == null) {
            return true;
        }
        double weight = 0;
        for (int cell = cell(y); cell <= y * grid.ages() + lastAge; cell++) {
            weight += Elementary.exp(exposure.logWeight[cell] - exposure.fishingShare[cell]);
        }
        return weight > 0;
    }

    public Survey survey() {
        return survey;
    }

    /** The age that heads the column. */
    public int age() {
        return age;
    }

    /** The survey's name, and the age unless the index is a total. */
    public String name() {
        return survey.name() + (survey.measure().isTotal() ? "" : "," + age);
    }

    /** Whether each value is of one cohort's numbers. */
    public boolean followsCohorts() {
        return !survey.measure().isTotal() && firstAge == lastAge && lastAge < grid.ages() - grid.firstCohort();
    }

    public boolean dependsOnFishing() {
        return exposure != null;
    }

    /** The youngest cell that the series sees in a year; years count from 0. */
    public int cell(int y) {
        return y * grid.ages() + firstAge;
    }

    public int[] observedYears() {
        return observedYears;
    }

    /** NaN where there is no observation. */
    public double logIndex(int y) {
        return logIndex[y];
    }

    /** ln A[y]. */
    public double logAbundance(Abundance state, int y) {
        if (exposure == null) {
            return state.logNumbers[cell(y)];
        }
        if (firstAge == lastAge) {
            return logTerm(exposure, state, cell(y));
        }
        double sum = 0;
        for (int cell = cell(y); cell <= y * grid.ages() + lastAge; cell++) {
            sum += Elementary.exp(logTerm(exposure, state, cell));
        }
        return Elementary.log(sum);
    }

    private double logTerm(LogExposure seen, Abundance state, int cell) {
        return seen.logWeight[cell]
                + state.logNumbers[cell]
                - seen.fishingShare[cell] * state.fishing[fishedCell(cell)];
    }

    private int fishedCell(int cell) {
        return cell < grid.fishedCells() ? cell : cell - grid.ages();
    }

    /** Passes on a multiple of each derivative of ln A[y]. */
    void addSlopes(Abundance state, int y, double scale, SlopeSink sink) {
        if (exposure == null) {
            sink.add(cell(y), scale);
            return;
        }
        double logTotal = logAbundance(state, y);
        for (int cell = cell(y); cell <= y * grid.ages() + lastAge; cell++) {
            double share =
                    firstAge == lastAge ? scale : scale * Elementary.exp(logTerm(exposure, state, cell) - logTotal);
            sink.add(cell, share);
            sink.add(fishedCell(cell), -share * exposure.fishingShare[cell] * state.fishingSlope[fishedCell(cell)]);
        }
    }
}
