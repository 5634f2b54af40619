package org.otolith.core.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.otolith.core.live.LiveFixtures.NOW;
import static org.otolith.core.live.LiveFixtures.WHOLE;
import static org.otolith.core.live.LiveFixtures.send;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.otolith.core.io.stock.StockArchive;
import org.otolith.core.io.stock.StockFiles;
import org.otolith.core.io.stock.source.FileUse;

class DoubtsTest {

    private static final String PLACE = "spring 2024 age 2";
    private static final double RIGHT = WHOLE.data().surveys().get(0).index().at(2024, 2);

    private final LiveStock stock = new LiveStock(StockSnapshot.of("cod", WHOLE), NOW);

    private VersionData newest() {
        return stock.at(stock.newest().number());
    }

    private List<String> flagged(RowChange... earlier) {
        return Doubts.standing(newest(), List.of(earlier)).stream()
                .map(flag -> flag.kind() + " " + flag.place())
                .toList();
    }

    private Receipt confirm(String label) {
        return stock.confirm(newest().place(label), NOW);
    }

    @Test
    void aFlagStaysUntilItsValueIsCorrectedOrRetracted() {
        assertThat(flagged()).isEmpty();
        for (String mended : List.of(Double.toString(RIGHT), "NA")) {
            send(stock, "spring,2024,2," + 1000 * RIGHT);
            send(stock, "autumn,2010,3,50");
            assertThat(flagged()).containsExactly("unit-slip " + PLACE);
            send(stock, "spring,2024,2," + mended);
            assertThat(flagged()).isEmpty();
        }
    }

    @Test
    void aConfirmationHoldsUntilTheValueChangesAndGoesWithTheData() {
        send(stock, "spring,2024,2," + 1000 * RIGHT);
        assertThat(confirm(PLACE)).isEqualTo(new Receipt("cod", 3, true, 0, 0));
        assertThat(confirm(PLACE).created()).isFalse();
        send(stock, "spring,2024,3,100");
        assertThat(flagged()).isEmpty();
        StockFiles exported =
                StockArchive.read(StockArchive.tables(newest().snapshot().toFiles()));
        assertThat(FileUse.warningsAmong(exported.screened().notes())).isEmpty();
        assertThat(Doubts.standing(stock.at(2), List.of())).hasSize(1);
        send(stock, "spring,2024,2," + 2000 * RIGHT);
        assertThat(flagged()).containsExactly("unit-slip " + PLACE);
    }

    /** The value is in fact sound, so the screen has nothing to say of it. */
    @Test
    void aSlipThatOnlyAnEarlierFitSawStaysInTheSameWay() {
        RowChange slip = new RowChange("spring", 2024, 2, null, RIGHT, RIGHT / 10, "fit", 6.0, 1);
        assertThat(flagged(slip, slip)).containsExactly("unit-slip " + PLACE);
        confirm("Spring 2024");
        assertThat(flagged(slip)).isEmpty();
        send(stock, "spring,2024,3,100");
        assertThat(flagged(slip)).hasSize(1);
        send(stock, "spring,2024,2," + 1.1 * RIGHT);
        assertThat(flagged(slip)).isEmpty();
    }

    @Test
    void onlyDataThatExistCanBeConfirmed() {
        assertThatThrownBy(() -> confirm("sprung 2024")).hasMessageContaining("'spring'");
        assertThatThrownBy(() -> confirm("spring")).hasMessageContaining("a series, a year");
        assertThatThrownBy(() -> confirm("spring 2024 age 30")).hasMessageContaining("the age in spring");
        assertThatThrownBy(() -> confirm("spring 2042")).hasMessageContaining("no value of spring in 2042");
    }
}
