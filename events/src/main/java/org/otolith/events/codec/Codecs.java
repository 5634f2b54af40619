package org.otolith.events.codec;

import java.time.Instant;
import java.util.BitSet;
import org.otolith.core.simulation.Replicate;
import org.otolith.core.study.Study;
import org.otolith.events.Assignment;
import org.otolith.events.BatchId;
import org.otolith.events.Claim;
import org.otolith.events.DataBatch;
import org.otolith.events.FitBatch;
import org.otolith.events.FitReceipt;
import org.otolith.events.Plan;
import org.otolith.events.Progress;
import org.otolith.events.Run;

/** The codec of each message. Runs, progress, fits and receipts are stored: each of their versions must stay readable for good. */
public final class Codecs {

    public static final Codec<Run> RUN = new Codec<>('R', "run", Codecs::writeRun, Codecs::readRun);
    public static final Codec<Plan> PLAN = new Codec<>('P', 3, "plan", Codecs::writePlan, Codecs::readPlan);
    public static final Codec<DataBatch> DATA = new Codec<>('D', 4, "data set", Codecs::writeData, Codecs::readData);
    public static final Codec<FitBatch> FITS = new Codec<>('F', 4, "fit", FitFields::writeBatch, FitFields::readBatch);
    public static final Codec<Claim> CLAIM = new Codec<>(
            'C',
            "claim",
            (out, claim) -> out.int64(claim.holder())
                    .int32(claim.turn())
                    .int32(claim.deaths())
                    .text(claim.state().name()),
            in -> new Claim(in.int64(), in.int32(), in.int32(), Claim.State.valueOf(in.text())));
    public static final Codec<Progress> PROGRESS = new Codec<>(
            'S',
            "progress",
            (out, progress) -> out.bytes(progress.stored().toByteArray())
                    .int64(progress.fits())
                    .int64(progress.failedFits()),
            in -> new Progress(BitSet.valueOf(in.bytes()), in.int64(), in.int64()));

    public static final Codec<FitReceipt> RECEIPT = new Codec<>(
            'T',
            "receipt",
            (out, receipt) -> out.int64(receipt.offset())
                    .flag(receipt.readable())
                    .int32(receipt.fits())
                    .int32(receipt.failedFits()),
            in -> new FitReceipt(in.int64(), in.flag(), in.int32(), in.int32()));

    private Codecs() {}

    private static void writeRun(Encoder out, Run run) {
        out.text(run.id())
                .text(run.fingerprint())
                .text(run.state().name())
                .int64(run.submittedAt().toEpochMilli());
        out.text(run.studyText())
                .int32(run.size().replicates())
                .int32(run.size().peels())
                .int64(run.size().seed());
        out.int64(run.totalFits()).list(run.batchSizes(), Encoder::int32);
    }

    private static Run readRun(Decoder in) {
        return new Run(
                in.text(),
                in.text(),
                Run.State.valueOf(in.text()),
                Instant.ofEpochMilli(in.int64()),
                in.text(),
                new Study.Size(in.int32(), in.int32(), in.int64()),
                in.int64(),
                in.list(Decoder::int32));
    }

    private static void writeAssignment(Encoder out, Assignment assignment) {
        out.text(assignment.batch().run()).int32(assignment.batch().number()).int64(assignment.revision());
        out.int32(assignment.peels()).list(assignment.estimators(), Encoder::text);
    }

    private static Assignment readAssignment(Decoder in) {
        return new Assignment(new BatchId(in.text(), in.int32()), in.int64(), in.int32(), in.list(Decoder::text));
    }

    private static void writePlan(Encoder out, Plan plan) {
        writeAssignment(out, plan.assignment());
        writeWork(out, plan);
    }

    private static void writeWork(Encoder out, Plan plan) {
        out.text(plan.operatingModel())
                .int64(plan.seed())
                .int32(plan.firstReplicate())
                .int32(plan.replicates())
                .flag(plan.slow())
                .int32(plan.years());
    }

    private static Plan readPlan(Decoder in) {
        return readWork(in, readAssignment(in));
    }

    private static Plan readWork(Decoder in, Assignment assignment) {
        return new Plan(
                assignment,
                in.text(),
                in.int64(),
                in.int32(),
                in.int32(),
                in.version() > 1 && in.flag(),
                in.version() > 2 ? in.int32() : 0);
    }

    private static void writeData(Encoder out, DataBatch batch) {
        writeAssignment(out, batch.assignment());
        out.list(batch.replicates(), (fields, replicate) -> {
            StockFields.write(fields.int32(replicate.number()), replicate.data());
            FitFields.writeQuantities(fields, replicate.truth());
            fields.int32(replicate.redraws());
        });
        out.optional(batch.loop(), Codecs::writeWork);
    }

    private static DataBatch readData(Decoder in) {
        Assignment assignment = readAssignment(in);
        return new DataBatch(
                assignment,
                in.list(fields -> new Replicate(
                        fields.int32(), StockFields.read(fields), FitFields.readQuantities(fields), fields.int32())),
                in.version() > 3 && in.flag() ? readWork(in, assignment) : null);
    }
}
