package org.otolith.events.codec;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.mse.loop.Course;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.study.ReplicateFits;
import org.otolith.events.FitBatch;

/**
 * The fields of fits. Yearly estimates and truths are kept as 32-bit floats: seven digits are more than a fit resolves, and
 * it halves what a run stores.
 */
final class FitFields {

    private FitFields() {}

    static void writeBatch(Encoder out, FitBatch batch) {
        out.list(batch.replicates(), FitFields::writeReplicate);
        out.list(
                batch.reasons(),
                (fields, reason) -> fields.int32(reason.replicate())
                        .int32(reason.estimator())
                        .text(reason.status().id())
                        .text(reason.text()));
    }

    /** Versions 1 and 2 have no reasons. */
    static FitBatch readBatch(Decoder in) {
        return new FitBatch(
                in.list(FitFields::readReplicate), in.version() > 2 ? in.list(FitFields::readReason) : List.of());
    }

    private static FitBatch.Reason readReason(Decoder in) {
        return new FitBatch.Reason(in.int32(), in.int32(), FitStatus.withId(in.text()), in.text());
    }

    private static void writeReplicate(Encoder out, ReplicateFits replicate) {
        writeQuantities(out.int32(replicate.replicate()), replicate.truth());
        out.int32(replicate.redraws());
        out.list(replicate.fits(), (fields, peels) -> fields.list(peels, FitFields::writeFit));
        out.list(
                replicate.courses(),
                (fields, course) -> fields.map(
                        course.series(), (key, measure) -> key.text(measure.name()), FitFields::writeSeries));
    }

    /** Versions 1 to 3 have no closed loops. */
    private static ReplicateFits readReplicate(Decoder in) {
        return new ReplicateFits(
                in.int32(),
                readQuantities(in),
                in.int32(),
                in.list(fields -> fields.list(FitFields::readFit)),
                in.version() > 3
                        ? in.list(fields -> new Course(
                                fields.map(key -> Course.Measure.valueOf(key.text()), FitFields::readSeries)))
                        : List.of());
    }

    private static void writeFit(Encoder out, Fit fit) {
        out.text(fit.status().id())
                .float64(fit.objective())
                .float32(fit.gradient())
                .int32(fit.evaluations());
        writeQuantities(out, fit.estimates());
        out.map(fit.figures(), Encoder::text, Encoder::float64);
    }

    /** Version 1 has no figures. */
    private static Fit readFit(Decoder in) {
        return new Fit(
                FitStatus.withId(in.text()),
                in.float64(),
                in.float32(),
                in.int32(),
                readQuantities(in),
                in.version() > 1 ? in.map(Decoder::text, Decoder::float64) : Map.of(),
                null,
                null);
    }

    static void writeQuantities(Encoder out, Map<Quantity, Series> quantities) {
        out.int32(quantities.size());
        quantities.forEach((quantity, series) -> writeSeries(out.text(quantity.id()), series));
    }

    private static void writeSeries(Encoder out, Series series) {
        out.int32(series.years().first()).int32(series.years().size());
        for (int year = series.years().first(); year <= series.years().last(); year++) {
            out.float32(series.at(year));
        }
    }

    private static Series readSeries(Decoder in) {
        int firstYear = in.int32();
        return new Series(firstYear, Vectors.of(in.count(Float.BYTES), year -> in.float32()));
    }

    static Map<Quantity, Series> readQuantities(Decoder in) {
        Map<Quantity, Series> quantities = new EnumMap<>(Quantity.class);
        for (int left = in.count(1); left > 0; left--) {
            quantities.put(Quantity.withId(in.text()), readSeries(in));
        }
        return quantities;
    }
}
