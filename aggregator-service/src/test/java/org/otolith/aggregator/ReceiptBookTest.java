package org.otolith.aggregator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.BitSet;
import org.junit.jupiter.api.Test;
import org.otolith.events.BatchId;
import org.otolith.events.FitReceipt;
import org.otolith.events.Progress;

class ReceiptBookTest {

    private static final String RUN = "cod-0a1b2c3d";

    private final ReceiptBook book = new ReceiptBook();

    private static Place place(int batch, int partition) {
        return new Place(new BatchId(RUN, batch), partition);
    }

    @Test
    void aBatchCountsOnceHoweverOftenAndWhereverItComes() {
        book.accept(place(3, 1), new FitReceipt(10, true, 8, 1));
        book.accept(place(3, 1), new FitReceipt(11, true, 8, 1));
        book.accept(place(3, 5), new FitReceipt(0, true, 8, 1));
        book.accept(place(0, 1), new FitReceipt(12, true, 4, 0));

        assertThat(book.progress(RUN)).isEqualTo(new Progress(BitSet.valueOf(new long[] {0b1001}), 12, 1));
        assertThat(book.copies(new BatchId(RUN, 3)).get(0).receipt().offset())
                .as("the one that compaction keeps")
                .isEqualTo(11);
        assertThat(book.places(RUN)).containsExactly(place(0, 1), place(3, 1), place(3, 5));
    }

    @Test
    void aBatchIsGoneOnlyWhenEveryCopyIs() {
        book.accept(place(3, 1), new FitReceipt(10, true, 8, 1));
        book.accept(place(3, 5), new FitReceipt(0, true, 8, 2));
        book.accept(place(3, 1), null);
        book.accept(place(3, 1), null);
        assertThat(book.progress(RUN)).isEqualTo(new Progress(BitSet.valueOf(new long[] {0b1000}), 8, 2));

        book.accept(place(3, 5), null);
        assertThat(book.progress(RUN)).isEqualTo(Progress.NONE);
    }

    @Test
    void junkSpoilsAPlaceWithFitsUntilTheyAreSentAgain() {
        book.accept(place(0, 0), new FitReceipt(1, true, 8, 0));
        book.accept(place(0, 0), FitReceipt.ofJunk(2));
        book.accept(place(1, 0), FitReceipt.ofJunk(3));
        assertThat(book.spoiled()).containsExactly(place(0, 0));
        assertThat(book.progress(RUN).fits()).isEqualTo(8);

        book.accept(place(0, 0), new FitReceipt(4, true, 8, 0));
        assertThat(book.spoiled()).isEmpty();
    }

    @Test
    void aPlaceIsReadFromItsKey() {
        assertThat(place(17, 23).key()).isEqualTo("cod-0a1b2c3d/17@23");
        assertThat(Place.ofKey("cod-0a1b2c3d/17@23")).isEqualTo(place(17, 23));
        assertThatThrownBy(() -> Place.ofKey("cod-0a1b2c3d/17")).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void oneSweepFollowsTheLastRemovalByTheCompactionLag() {
        DiskSweep sweep = new DiskSweep();
        Duration lag = Duration.ofSeconds(60);
        assertThat(sweep.isDue(lag, Instant.ofEpochSecond(1000))).isFalse();

        sweep.note(new BatchId(RUN, 0), Instant.ofEpochSecond(1000));
        sweep.note(DiskSweep.KEY, Instant.ofEpochSecond(1010));
        assertThat(sweep.isDue(lag, Instant.ofEpochSecond(1059))).isFalse();
        assertThat(sweep.isDue(lag, Instant.ofEpochSecond(1061))).isTrue();

        sweep.note(DiskSweep.KEY, Instant.ofEpochSecond(1061));
        assertThat(sweep.isDue(lag, Instant.ofEpochSecond(9999))).isFalse();
    }
}
