package org.otolith.events.codec;

import java.util.List;
import java.util.Map;
import org.otolith.core.assessment.Assessment;
import org.otolith.core.assessment.MethodAssessment;
import org.otolith.core.diagnostics.ConfidenceLimits;
import org.otolith.core.diagnostics.Hindcast;
import org.otolith.core.diagnostics.Influence;
import org.otolith.core.diagnostics.Jitter;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.estimator.FittedSeries;
import org.otolith.core.estimator.Residuals;
import org.otolith.core.io.stock.source.FileUse;
import org.otolith.core.population.Population;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.stock.Table;

/**
 * The fields of a whole assessment, at full precision, on its way from a worker to the aggregator. They are not stored, so they
 * can follow the records that they hold: whatever a report shows must be here.
 */
final class AssessmentFields {

    private AssessmentFields() {}

    static void write(Encoder out, Assessment assessment) {
        StockFields.write(out.text(assessment.name()), assessment.data());
        writeFiles(out, assessment.files()).list(assessment.notes(), Encoder::text);
        out.map(assessment.settings(), Encoder::text, Encoder::text)
                .list(assessment.methods(), AssessmentFields::writeMethod);
    }

    static Assessment read(Decoder in) {
        return new Assessment(
                in.text(),
                StockFields.read(in),
                readFiles(in),
                in.list(Decoder::text),
                in.map(Decoder::text, Decoder::text),
                in.list(AssessmentFields::readMethod));
    }

    /** Also part of the stored log of stocks. */
    static Encoder writeFiles(Encoder out, List<FileUse> files) {
        return out.list(
                files,
                (fields, use) -> fields.text(use.file()).text(use.takenFor()).text(use.reason()));
    }

    static List<FileUse> readFiles(Decoder in) {
        return in.list(fields -> new FileUse(fields.text(), fields.text(), fields.text()));
    }

    private static void writeMethod(Encoder out, MethodAssessment method) {
        writeFit(out.text(method.label()).text(method.name()), method.fit());
        writeEstimates(out, method.estimates());
        out.map(
                method.limits(),
                AssessmentFields::writeQuantity,
                (fields, limits) -> writeSeries(writeSeries(fields, limits.low()), limits.high()));
        out.text(method.limitsMethod()).list(method.peels(), AssessmentFields::writeEstimates);
        out.map(method.mohnRho(), AssessmentFields::writeQuantity, Encoder::float64);
        out.list(
                method.hindcasts(),
                (fields, one) -> fields.text(one.survey()).float64(one.mase()).int32(one.predictions()));
        out.optional(
                method.jitter(),
                (fields, jitter) -> fields.int32(jitter.starts())
                        .int32(jitter.converged())
                        .int32(jitter.same())
                        .int32(jitter.better())
                        .float64(jitter.lowest()));
        out.optional(method.advice(), AdviceFields::write);
        out.list(method.warnings(), Encoder::text).optional(method.sheet(), SheetFields::write);
        out.map(method.influence().leftOut(), Encoder::text, AssessmentFields::writeFit);
        out.map(method.influence().profile(), Encoder::float64, AssessmentFields::writeFit);
        out.map(method.residuals().oneStep(), Encoder::text, AssessmentFields::writeTable);
        out.map(method.residuals().process(), Encoder::text, AssessmentFields::writeTable);
    }

    private static MethodAssessment readMethod(Decoder in) {
        return new MethodAssessment(
                in.text(),
                in.text(),
                readFit(in),
                readEstimates(in),
                in.map(
                        AssessmentFields::readQuantity,
                        fields -> new ConfidenceLimits(readSeries(fields), readSeries(fields))),
                in.text(),
                in.list(AssessmentFields::readEstimates),
                in.map(AssessmentFields::readQuantity, Decoder::float64),
                in.list(fields -> new Hindcast(fields.text(), fields.float64(), fields.int32())),
                in.flag() ? new Jitter(in.int32(), in.int32(), in.int32(), in.int32(), in.float64()) : null,
                in.flag() ? AdviceFields.read(in) : null,
                in.list(Decoder::text),
                in.version() > 2 && in.flag() ? SheetFields.read(in) : null,
                in.version() > 2
                        ? new Influence(
                                in.map(Decoder::text, AssessmentFields::readFit),
                                in.map(Decoder::float64, AssessmentFields::readFit))
                        : Influence.NONE,
                in.version() > 2
                        ? new Residuals(
                                in.map(Decoder::text, AssessmentFields::readTable),
                                in.map(Decoder::text, AssessmentFields::readTable))
                        : Residuals.NONE);
    }

    private static void writeFit(Encoder out, Fit fit) {
        out.text(fit.status().id())
                .float64(fit.objective())
                .float64(fit.gradient())
                .int32(fit.evaluations());
        writeEstimates(out, fit.estimates());
        out.map(fit.figures(), Encoder::text, Encoder::float64);
        out.optional(fit.population(), AssessmentFields::writePopulation);
        out.optional(fit.details(), AssessmentFields::writeDetails);
    }

    private static Fit readFit(Decoder in) {
        return new Fit(
                FitStatus.withId(in.text()),
                in.float64(),
                in.float64(),
                in.int32(),
                readEstimates(in),
                in.map(Decoder::text, Decoder::float64),
                in.flag() ? readPopulation(in) : null,
                in.flag() ? readDetails(in) : null);
    }

    private static void writePopulation(Encoder out, Population population) {
        List.of(population.numbers(), population.kill(), population.fishing()).forEach(table -> writeTable(out, table));
        out.list(population.byFleet(), AssessmentFields::writeTable);
        out.optional(population.naturalMortality(), AssessmentFields::writeTable);
    }

    private static Population readPopulation(Decoder in) {
        return new Population(
                readTable(in),
                readTable(in),
                readTable(in),
                in.list(AssessmentFields::readTable),
                in.flag() ? readTable(in) : null);
    }

    private static void writeDetails(Encoder out, FitDetails details) {
        out.map(details.parameters(), Encoder::text, Encoder::float64);
        out.map(details.settings(), Encoder::text, Encoder::text);
        out.list(details.series(), (fields, series) -> {
            fields.text(series.name()).flag(series.isCatch());
            List.of(series.observed(), series.predicted(), series.logSd()).forEach(table -> writeTable(fields, table));
        });
        writeEstimates(out, details.logStandardErrors());
        out.float64(details.aic().value()).text(details.aic().basis()).list(details.warnings(), Encoder::text);
        out.list(
                details.tables(),
                (fields, table) -> fields.text(table.title())
                        .list(table.header(), Encoder::text)
                        .list(table.rows(), (cells, row) -> cells.list(row, Encoder::text))
                        .int32(table.textColumns()));
    }

    private static FitDetails readDetails(Decoder in) {
        return new FitDetails(
                in.map(Decoder::text, Decoder::float64),
                in.map(Decoder::text, Decoder::text),
                in.list(fields -> new FittedSeries(
                        fields.text(), fields.flag(), readTable(fields), readTable(fields), readTable(fields))),
                readEstimates(in),
                new FitDetails.Aic(in.float64(), in.text()),
                in.list(Decoder::text),
                in.list(fields -> new FitDetails.Listing(
                        fields.text(),
                        fields.list(Decoder::text),
                        fields.list(row -> row.list(Decoder::text)),
                        fields.int32())));
    }

    private static void writeEstimates(Encoder out, Map<Quantity, Series> estimates) {
        out.map(estimates, AssessmentFields::writeQuantity, AssessmentFields::writeSeries);
    }

    private static Map<Quantity, Series> readEstimates(Decoder in) {
        return in.map(AssessmentFields::readQuantity, AssessmentFields::readSeries);
    }

    private static void writeQuantity(Encoder out, Quantity quantity) {
        out.text(quantity.id());
    }

    private static Quantity readQuantity(Decoder in) {
        return Quantity.withId(in.text());
    }

    private static Encoder writeSeries(Encoder out, Series series) {
        return out.int32(series.years().first())
                .float64s(series.values(), series.years().size());
    }

    private static Series readSeries(Decoder in) {
        return new Series(in.int32(), in.float64s());
    }

    private static void writeTable(Encoder out, Table table) {
        double[] values = table.values();
        out.span(table.years()).span(table.ages()).float64s(values, values.length);
    }

    private static Table readTable(Decoder in) {
        return Table.of(in.span(), in.span(), in.float64s());
    }
}
