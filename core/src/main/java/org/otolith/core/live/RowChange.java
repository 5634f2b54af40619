package org.otolith.core.live;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.otolith.core.numeric.Elementary;

/**
 * A value that changed, and how surprising it is.
 *
 * @param before null if there was none
 * @param value null if it was retracted
 * @param basis what {@code expected} comes from: {@code fit}, or {@code history} for the series' own nearest years
 * @param surprise ln(value / expected) in standard deviations
 * @param slip the power of ten by which the value seems to be out, if it does
 */
public record RowChange(
        String series,
        int year,
        @Nullable Integer age,
        @Nullable Double before,
        @Nullable Double value,
        @Nullable Double expected,
        @Nullable String basis,
        @Nullable Double surprise,
        @Nullable Integer slip) {

    private static final int HISTORY_YEARS = 10;

    /** Keeps a series that has never varied from making any change infinitely surprising. */
    private static final double LEAST_LOG_SD = 0.1;

    /** The median absolute deviation of a normal variable is its standard deviation over this. */
    private static final double SD_PER_MAD = 1.4826;

    /** A slip of one decimal place, less some noise. */
    private static final double NEAR_SLIP = Elementary.log(7);

    /** Further than {@link #NEAR_YEARS} from any known value, a stock can really have changed tenfold. */
    private static final double FAR_SLIP = Elementary.log(70);

    private static final int NEAR_YEARS = 2;
    private static final double SLIP_SURPRISE = 4;

    /** The values that differ between two versions, the most surprising first, judged by what was known at {@code judged}. */
    public static List<RowChange> between(
            VersionData earlier, VersionData later, VersionData judged, Expectations fit) {
        List<RowChange> changes = new ArrayList<>();
        for (LiveSeries series : later.catalogue().all()) {
            VersionData.each(later.catalogue().years())
                    .boxed()
                    .flatMap(year -> series.columns().mapToObj(column -> series.cell(year, column)))
                    .filter(cell -> Double.compare(earlier.value(cell), later.value(cell)) != 0)
                    .forEach(cell ->
                            changes.add(of(cell, earlier.value(cell), later.value(cell), fit.at(cell), judged)));
        }
        changes.sort(Comparator.comparing((RowChange change) -> change.slip() == null)
                .thenComparingDouble(change -> change.surprise() == null ? 1 : -Math.abs(change.surprise())));
        return changes;
    }

    private static RowChange of(
            DataCell cell, double before, double value, Optional<Expectation> fit, VersionData judged) {
        Optional<Expectation> history = history(judged, cell);
        Expectation expected = fit.or(() -> history).orElse(null);
        Double surprise = null;
        Integer slip = null;
        if (expected != null && value > 0) {
            double logRatio = expected.logRatio(value);
            surprise = finite(logRatio / expected.logSd());
            // The history must agree, since a fit that was misled by a slip would flag its correction.
            double least = Math.min(
                    Math.abs(logRatio), Math.abs(history.orElse(expected).logRatio(value)));
            if (surprise != null && least >= leastSlip(judged, cell) && Math.abs(surprise) >= SLIP_SURPRISE) {
                slip = (int) Math.round(logRatio / Elementary.log(10));
            }
        }
        return new RowChange(
                cell.series(),
                cell.year(),
                cell.age() == DataCell.NO_AGE ? null : cell.age(),
                finite(before),
                finite(value),
                expected == null ? null : expected.value(),
                expected == null ? null : (fit.isPresent() ? "fit" : "history"),
                surprise,
                slip);
    }

    private static double leastSlip(VersionData data, DataCell cell) {
        boolean near = IntStream.rangeClosed(cell.year() - NEAR_YEARS, cell.year() + NEAR_YEARS)
                .anyMatch(year -> data.value(new DataCell(cell.series(), year, cell.age())) > 0);
        return near ? NEAR_SLIP : FAR_SLIP;
    }

    /** The median of the nearest other years at the same age, and a spread that a few slips among them do not move. */
    private static Optional<Expectation> history(VersionData data, DataCell cell) {
        double[] logs = IntStream.range(1, 2 * data.catalogue().years().size())
                .map(step -> cell.year() + (step % 2 == 0 ? step / 2 : -(step + 1) / 2))
                .mapToDouble(year -> data.value(new DataCell(cell.series(), year, cell.age())))
                .filter(value -> value > 0)
                .limit(HISTORY_YEARS)
                .map(Elementary::log)
                .toArray();
        if (logs.length == 0) {
            return Optional.empty();
        }
        double centre = StatUtils.percentile(logs, 50);
        double spread = SD_PER_MAD
                * StatUtils.percentile(
                        Arrays.stream(logs).map(log -> Math.abs(log - centre)).toArray(), 50);
        return Optional.of(new Expectation(Elementary.exp(centre), Math.max(LEAST_LOG_SD, spread)))
                .filter(Expectation::isUsable);
    }

    static @Nullable Double finite(double number) {
        return Double.isFinite(number) ? number : null;
    }

    /** The cell in words. */
    public String label() {
        return cell().label();
    }

    DataCell cell() {
        return new DataCell(series, year, age == null ? DataCell.NO_AGE : age);
    }
}
