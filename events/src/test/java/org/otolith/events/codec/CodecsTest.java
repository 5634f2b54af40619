package org.otolith.events.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.mse.loop.Course;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.simulation.Replicate;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Landings;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Reporting;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;
import org.otolith.core.study.ReplicateFits;
import org.otolith.core.study.Study;
import org.otolith.events.Assignment;
import org.otolith.events.BatchId;
import org.otolith.events.DataBatch;
import org.otolith.events.FitBatch;
import org.otolith.events.FitReceipt;
import org.otolith.events.Plan;
import org.otolith.events.Progress;
import org.otolith.events.Run;

class CodecsTest {

    private static final Assignment ASSIGNMENT =
            new Assignment(new BatchId("cod-0a1b2c3d", 17), 5, 2, List.of("{\"name\": \"é\"}"));
    private static final Map<Quantity, Series> SSB = Map.of(Quantity.SSB, new Series(1999, new double[] {1.5, 2.25}));
    private static final FitBatch FITS = new FitBatch(List.of(new ReplicateFits(
            7, SSB, 3, List.of(List.of(new Fit(FitStatus.CONVERGED, 0.1, 0.5, 12, SSB, null, null))))));

    private static StockData stock(long seed, int years, int ages) {
        SplittableRandom random = new SplittableRandom(seed);
        Span yearSpan = new Span(1990, 1989 + years);
        Span ageSpan = new Span(0, ages - 1);
        Supplier<Table> table = () -> Table.of(
                yearSpan,
                ageSpan,
                random.doubles(years * ages)
                        .map(value -> value < 0.1 ? Double.NaN : value)
                        .toArray());
        Table constant = Table.repeating(yearSpan, ageSpan, random.doubles(ages).toArray());
        return new StockData(
                yearSpan,
                ageSpan,
                random.nextBoolean(),
                new Biology(constant, table.get(), table.get(), table.get(), constant),
                List.of(
                        new Fleet("nets", table.get(), constant, new Precision(0.2, 400))
                                .withLandings(new Landings(table.get(), constant, table.get())),
                        new Fleet("rods", table.get(), table.get(), Precision.UNSTATED)),
                List.of(Survey.atAge("<spring>", 0.25, table.get(), Precision.lognormal(0.3))),
                new Reporting(ageSpan, random.nextBoolean() ? ageSpan : null));
    }

    @Property(tries = 100, seed = "1")
    void dataComeBackToTheBit(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 30) int years,
            @ForAll @IntRange(min = 1, max = 12) int ages) {
        DataBatch batch = new DataBatch(ASSIGNMENT, List.of(new Replicate(3, stock(seed, years, ages), SSB, 1)));
        assertThat(Codecs.DATA.decode(Codecs.DATA.encode(batch))).isEqualTo(batch);
    }

    @Test
    void plansComeBack() {
        Plan plan = new Plan(ASSIGNMENT, "{}", 999_999_999_999_999L, 41, 20, true, 25);
        assertThat(Codecs.PLAN.decode(Codecs.PLAN.encode(plan))).isEqualTo(plan);
        assertThat(Codecs.DATA.decode(Codecs.DATA.encode(DataBatch.ofLoop(plan))))
                .isEqualTo(DataBatch.ofLoop(plan));
    }

    /** Stored messages, spelt out field by field as docs/services.md gives them. These must open in every later release. */
    @Test
    void readsVersion1OfEveryStoredMessage() throws IOException {
        byte[] run = bytes(
                'R',
                "cod-0a1b2c3d",
                "f00d",
                "CANCELLED",
                1_700_000_000_000L,
                "name: cod",
                100,
                4,
                2005L,
                1000L,
                2,
                30,
                45);
        assertThat(Codecs.RUN.decode(run))
                .isEqualTo(new Run(
                        "cod-0a1b2c3d",
                        "f00d",
                        Run.State.CANCELLED,
                        Instant.ofEpochSecond(1_700_000_000),
                        "name: cod",
                        new Study.Size(100, 4, 2005),
                        1000,
                        List.of(30, 45)));
        assertThat(Codecs.RUN.decode(Codecs.RUN.encode(Codecs.RUN.decode(run)))).isEqualTo(Codecs.RUN.decode(run));

        byte[] fits = bytes(
                'F',
                1,
                7,
                1,
                "ssb",
                1999,
                2,
                1.5f,
                2.25f,
                3,
                1,
                1,
                "converged",
                0.1,
                0.5f,
                12,
                1,
                "ssb",
                1999,
                2,
                1.5f,
                2.25f);
        assertThat(Codecs.FITS.decode(fits)).isEqualTo(FITS);
        assertThat(Codecs.FITS.decode(Codecs.FITS.encode(FITS))).isEqualTo(FITS);

        Progress progress = new Progress(BitSet.valueOf(new long[] {0b1000001}), 60, 2);
        assertThat(Codecs.PROGRESS.decode(bytes('S', "A", 60L, 2L))).isEqualTo(progress);
        assertThat(Codecs.PROGRESS.decode(Codecs.PROGRESS.encode(progress))).isEqualTo(progress);
    }

    private static byte[] bytes(char kind, Object... fields) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeByte(kind);
        out.writeByte(1);
        for (Object field : fields) {
            if (field instanceof String text) {
                out.writeInt(text.length());
                out.writeBytes(text);
            } else if (field instanceof Integer value) {
                out.writeInt(value);
            } else if (field instanceof Long value) {
                out.writeLong(value);
            } else if (field instanceof Float value) {
                out.writeFloat(value);
            } else {
                out.writeDouble((Double) field);
            }
        }
        return bytes.toByteArray();
    }

    @Test
    void saysWhenAMessageIsOfAnotherKindOrALaterFormat() {
        byte[] bytes = Codecs.FITS.encode(FITS);
        assertThatThrownBy(() -> Codecs.PLAN.decode(bytes)).hasMessage("This is not a plan message");
        bytes[1] = 99;
        assertThatThrownBy(() -> Codecs.FITS.decode(bytes)).hasMessageContaining("format version 99");
    }

    @Property(tries = 2000, seed = "2")
    void aDamagedMessageIsReadOrRefusedAndNeverCrashes(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        byte[] whole =
                Codecs.DATA.encode(new DataBatch(ASSIGNMENT, List.of(new Replicate(3, stock(seed, 2, 2), SSB, 1))));
        assertThatThrownBy(() -> Codecs.DATA.decode(Arrays.copyOf(whole, random.nextInt(whole.length))))
                .isInstanceOf(MessageFormatException.class);
        whole[random.nextInt(whole.length)] = (byte) random.nextInt();
        try {
            assertThat(Codecs.DATA.decode(whole).replicates()).hasSize(1);
        } catch (MessageFormatException e) {
            assertThat(e).hasMessageContaining("data set message");
        }
    }

    @Test
    void readsVersion1OfReceipts() {
        byte[] stored = {'T', 1, 0, 0, 0, 0, 0, 0, 1, 2, 1, 0, 0, 0, 1, 0, 0, 0, 0};
        assertThat(Codecs.RECEIPT.decode(stored)).isEqualTo(new FitReceipt(258, true, 1, 0));
        assertThat(Codecs.RECEIPT.encode(FitReceipt.of(258, FITS))).isEqualTo(stored);
    }

    @Test
    void readsVersions2And3OfFits() throws IOException {
        Fit fit = new Fit(FitStatus.ERROR, 0.1, 0.5, 12, Map.of(), Map.of("ess", 17.0), null, null);
        List<ReplicateFits> replicates = List.of(new ReplicateFits(7, Map.of(), 3, List.of(List.of(fit))));
        byte[] second = bytes('F', 1, 7, 0, 3, 1, 1, "error", 0.1, 0.5f, 12, 0, 1, "ess", 17.0);
        second[1] = 2;
        assertThat(Codecs.FITS.decode(second)).isEqualTo(new FitBatch(replicates));

        byte[] third = bytes('F', 1, 7, 0, 3, 1, 1, "error", 0.1, 0.5f, 12, 0, 1, "ess", 17.0, 1, 7, 0, "error", "why");
        third[1] = 3;
        FitBatch explained = new FitBatch(replicates, List.of(new FitBatch.Reason(7, 0, FitStatus.ERROR, "why")));
        assertThat(Codecs.FITS.decode(third)).isEqualTo(explained);
    }

    @Test
    void readsVersion4OfFits() throws IOException {
        Course course = new Course(Map.of(Course.Measure.TAC, new Series(2026, new double[] {1.5, 2.25})));
        FitBatch loop = new FitBatch(List.of(new ReplicateFits(7, Map.of(), 3, List.of(), List.of(course))));
        byte[] fourth = bytes('F', 1, 7, 0, 3, 0, 1, 1, "TAC", 2026, 2, 1.5f, 2.25f, 0);
        fourth[1] = 4;
        assertThat(Codecs.FITS.decode(fourth)).isEqualTo(loop);
        assertThat(Codecs.FITS.encode(loop)).isEqualTo(fourth);
    }

    @Test
    void keepsAFitsFurtherFigures() {
        Fit fit = Fit.failed(FitStatus.POORLY_MIXED).withFigures(Map.of("r_hat", 1.25, "ess", 17.0));
        FitBatch batch = new FitBatch(List.of(new ReplicateFits(1, SSB, 0, List.of(List.of(fit)))));
        assertThat(Codecs.FITS.decode(Codecs.FITS.encode(batch))).isEqualTo(batch);
    }
}
