package org.otolith.events.codec;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.live.DataCell;
import org.otolith.core.live.DataRow;
import org.otolith.core.live.FitOutcome;
import org.otolith.core.live.StockChoices;
import org.otolith.core.live.StockSnapshot;
import org.otolith.core.stock.Span;
import org.otolith.events.AssessmentJob;
import org.otolith.events.StockEntry;

/** The codecs of live stocks. The log of stocks is stored: each of its versions must stay readable for good. */
public final class LiveCodecs {

    /** Kafka's default limit, less room for a key and the record's frame. */
    public static final int MOST_BYTES = 1_000_000;

    /** All three hold {@link StockFields}, and so take its version. */
    private static final int VERSION = 3;

    private static final char ENTRY_KIND = 'L';
    private static final int REGISTRATION = 1;
    private static final int OBSERVATIONS = 2;
    private static final int CONFIRMATION = 3;
    private static final int RENAMING = 4;
    private static final int DELETION = 5;
    private static final int SETTINGS = 9;

    public static final Codec<StockEntry> ENTRY =
            new Codec<>(ENTRY_KIND, VERSION, "stock", LiveCodecs::writeEntry, LiveCodecs::readEntry);

    public static final Codec<AssessmentJob> JOB =
            new Codec<>('J', VERSION, "assessment job", LiveCodecs::writeJob, LiveCodecs::readJob);

    public static final Codec<FitOutcome> OUTCOME =
            new Codec<>('A', VERSION, "assessment", LiveCodecs::writeOutcome, LiveCodecs::readOutcome);

    private LiveCodecs() {}

    /** Whether the bytes are an entry that a later release wrote, and not mere damage. */
    public static boolean isLaterEntry(byte @Nullable [] bytes) {
        return bytes != null && bytes.length > 1 && bytes[0] == ENTRY_KIND && bytes[1] > VERSION && bytes[1] < ' ';
    }

    private static void writeEntry(Encoder out, StockEntry entry) {
        out.int64(entry.acceptedAt().toEpochMilli());
        if (entry instanceof StockEntry.Registration registration) {
            writeSnapshot(out.int8(REGISTRATION).flag(registration.replace()), registration.snapshot());
        } else if (entry instanceof StockEntry.Settings settings) {
            out.int8(SETTINGS).text(settings.stock());
            out.optional(
                    settings.choices().fbarAges(),
                    (fields, ages) -> fields.int32(ages.first()).int32(ages.last()));
            out.text(settings.choices().settings());
        } else if (entry instanceof StockEntry.Confirmation confirmation) {
            DataCell place = confirmation.place();
            out.int8(CONFIRMATION)
                    .text(entry.stock())
                    .text(place.series())
                    .int32(place.year())
                    .int32(place.age());
        } else if (entry instanceof StockEntry.Renaming renaming) {
            out.int8(RENAMING).text(entry.stock()).text(renaming.name());
        } else if (entry instanceof StockEntry.Deletion) {
            out.int8(DELETION).text(entry.stock());
        } else if (entry instanceof StockEntry.Observations observations) {
            out.int8(OBSERVATIONS).text(observations.stock());
            out.optional(
                    observations.relayed(),
                    (fields, at) ->
                            fields.int32(at.partition()).int64(at.offset()).int64(at.timestamp()));
            List<String> series = observations.rows().stream()
                    .map(row -> row.cell().series())
                    .distinct()
                    .toList();
            out.list(series, Encoder::text)
                    .list(
                            observations.rows(),
                            (fields, row) -> fields.int32(
                                            series.indexOf(row.cell().series()))
                                    .int32(row.cell().year())
                                    .int32(row.cell().age())
                                    .float64(row.value())
                                    .int64(row.revision()));
        }
    }

    private static StockEntry readEntry(Decoder in) {
        Instant at = Instant.ofEpochMilli(in.int64());
        int kind = in.int8();
        return switch (kind) {
            case REGISTRATION -> new StockEntry.Registration(at, in.flag(), readSnapshot(in));
            case OBSERVATIONS -> readObservations(at, in);
            case CONFIRMATION ->
                new StockEntry.Confirmation(at, in.text(), new DataCell(in.text(), in.int32(), in.int32()));
            case RENAMING -> new StockEntry.Renaming(at, in.text(), in.text());
            case SETTINGS ->
                new StockEntry.Settings(
                        at,
                        in.text(),
                        new StockChoices(in.flag() ? new Span(in.int32(), in.int32()) : null, in.text()));
            case DELETION -> new StockEntry.Deletion(at, in.text());
            default -> throw new IllegalArgumentException("no entry is of kind " + kind);
        };
    }

    private static StockEntry readObservations(Instant at, Decoder in) {
        String stock = in.text();
        StockEntry.Relayed relayed = in.flag() ? new StockEntry.Relayed(in.int32(), in.int64(), in.int64()) : null;
        List<String> series = in.list(Decoder::text);
        return new StockEntry.Observations(at, stock, relayed, in.list(fields -> readRow(fields, series)));
    }

    private static DataRow readRow(Decoder in, List<String> series) {
        int index = in.int32();
        if (index < 0 || index >= series.size()) {
            throw new IllegalArgumentException("a row names series " + index);
        }
        return new DataRow(new DataCell(series.get(index), in.int32(), in.int32()), in.float64(), in.int64());
    }

    private static void writeJob(Encoder out, AssessmentJob job) {
        writeSnapshot(out.int32(job.version()), job.stock());
        out.text(job.id());
    }

    private static AssessmentJob readJob(Decoder in) {
        int version = in.int32();
        StockSnapshot stock = readSnapshot(in);
        return new AssessmentJob(in.version() > 2 ? in.text() : stock.name(), version, stock);
    }

    private static void writeSnapshot(Encoder out, StockSnapshot stock) {
        StockFields.write(out.text(stock.name()), stock.data());
        AssessmentFields.writeFiles(out.text(stock.settings()), stock.files()).list(stock.notes(), Encoder::text);
    }

    private static StockSnapshot readSnapshot(Decoder in) {
        return new StockSnapshot(
                in.text(), StockFields.read(in), in.text(), AssessmentFields.readFiles(in), in.list(Decoder::text));
    }

    private static void writeOutcome(Encoder out, FitOutcome outcome) {
        out.text(outcome.stock())
                .int32(outcome.version())
                .float64(outcome.seconds())
                .text(outcome.status().id())
                .text(outcome.reason());
        out.optional(outcome.assessment(), AssessmentFields::write);
    }

    private static FitOutcome readOutcome(Decoder in) {
        return new FitOutcome(
                in.text(),
                in.int32(),
                in.float64(),
                FitStatus.withId(in.text()),
                in.text(),
                in.flag() ? AssessmentFields.read(in) : null);
    }
}
