package org.otolith.core.mse.performance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.otolith.core.estimator.Fit;
import org.otolith.core.mse.loop.Course;
import org.otolith.core.mse.truth.FittedModel;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.population.Series;
import org.otolith.core.stock.Span;

/** One rule's replicates in one scenario, as the floats in which they were stored. */
final class Tally {

    private final Map<Course.Measure, List<float[]>> series = new EnumMap<>(Course.Measure.class);
    private final List<BitSet> failed = new ArrayList<>();
    private final int years;
    private final FittedModel model;

    Tally(int years, FittedModel model) {
        this.years = years;
        this.model = model;
    }

    void add(Course course, List<Fit> fits) {
        course.series()
                .forEach((measure, values) -> series.computeIfAbsent(measure, none -> new ArrayList<>())
                        .add(floats(values)));
        BitSet failures = new BitSet();
        IntStream.range(0, years).filter(y -> fits.get(y).status().failed()).forEach(failures::set);
        failed.add(failures);
    }

    static float[] floats(Series series) {
        double[] values = series.values();
        float[] floats = new float[values.length];
        IntStream.range(0, values.length).forEach(y -> floats[y] = (float) values[y]);
        return floats;
    }

    int size() {
        return failed.size();
    }

    List<float[]> of(Course.Measure measure) {
        return series.getOrDefault(measure, List.of());
    }

    /** The replicates that are below Blim in a year, counted from 0. */
    int[] below(int year) {
        return IntStream.range(0, size()).filter(i -> isBelow(i, year)).toArray();
    }

    private boolean isBelow(int replicate, int year) {
        return of(Course.Measure.SSB).get(replicate)[year] < model.blim;
    }

    /** A statistic of the sample, and then of each resample. */
    double[] resampled(Statistic statistic, Period period, Resamples resamples) {
        Span span = period.of(years);
        return switch (statistic) {
            case CATCH -> resamples.median(i -> mean(values(Course.Measure.CATCH, i, span)));
            case SSB -> resamples.median(i -> mean(values(Course.Measure.SSB, i, span)));
            case FBAR -> resamples.median(i -> mean(values(Course.Measure.FBAR, i, span)));
            case RISK1 -> resamples.mean(shares(span, this::isBelow));
            case RISK2 ->
                resamples.mean(Arrays.stream(shares(span, this::isBelow))
                        .map(Math::ceil)
                        .toArray());
            case RISK3 ->
                resamples.greatestShare(each(span).mapToObj(this::below).toList());
            case CATCH_VARIATION ->
                resamples.median(i -> mean(changes(of(Course.Measure.CATCH).get(i), span)));
            case FAILED_FITS ->
                resamples.mean(shares(span, (i, y) -> failed.get(i).get(y)));
            case CAPPED ->
                resamples.mean(shares(span, (i, y) -> of(Course.Measure.FBAR).get(i)[y] >= (float) model.maxFbar));
            case YEARLY_CATCH -> resamples.median(i -> values(Course.Measure.CATCH, i, span));
            case YEARLY_SSB -> resamples.median(i -> values(Course.Measure.SSB, i, span));
            case FORECAST_RATIO ->
                resamples.median(i -> each(span)
                        .mapToDouble(y -> of(Course.Measure.FORECAST_SSB).get(i)[y]
                                / of(Course.Measure.SSB).get(i)[y])
                        .toArray());
        };
    }

    private static IntStream each(Span span) {
        return IntStream.rangeClosed(span.first(), span.last());
    }

    private double[] values(Course.Measure measure, int replicate, Span span) {
        float[] all = of(measure).get(replicate);
        return Vectors.of(span.size(), y -> all[span.first() + y]);
    }

    /** The year before the first advice enters no statistic, and nothing can be a share of no catch. */
    private static double[] changes(float[] catches, Span span) {
        return each(span)
                .filter(y -> y > 0 && catches[y - 1] > 0)
                .mapToDouble(y -> Math.abs((double) catches[y] / catches[y - 1] - 1))
                .toArray();
    }

    private static double[] mean(double[] values) {
        return new double[] {Arrays.stream(values).average().orElse(0)};
    }

    private interface Event {
        boolean occurs(int replicate, int year);
    }

    /** For each replicate, the share of these years in which something occurs. */
    private double[] shares(Span span, Event event) {
        return Vectors.of(
                size(), i -> (double) each(span).filter(y -> event.occurs(i, y)).count() / span.size());
    }
}
