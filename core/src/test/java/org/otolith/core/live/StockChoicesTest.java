package org.otolith.core.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.otolith.core.Fixtures;
import org.otolith.core.io.stock.StockFiles;
import org.otolith.core.io.stock.StockReader;
import org.otolith.core.stock.Span;

class StockChoicesTest {

    private final StockFiles example = StockReader.read(Path.of("../studies/example-stock"));

    private static StockFiles change(StockFiles stock, String change) {
        return StockChoices.change(stock, Fixtures.yaml(change));
    }

    @Test
    void aChangeKeepsWhatItDoesNotNameAndAnEmptyValueRemovesAKey() {
        StockFiles first = change(example, "{fbar: 2-4, assessment: {peels: 2, advice: {spr_percent: 35}}}");
        StockFiles second = change(first, "{assessment: {jitters: 0, advice: {spr_percent: ''}}}");

        assertThat(second.data().reporting().fbarAges()).isEqualTo(new Span(2, 4));
        assertThat(second.assessment().entries())
                .containsKeys("peels", "jitters")
                .doesNotContainKey("advice");
        assertThat(change(second, "{fbar: ''}").data().reporting().fbarAges()).isNull();
    }

    @Test
    void agesThatTheStockLacksAndKeysOfItsFilesAreRefused() {
        assertThatThrownBy(() -> change(example, "{fbar: 3-40}")).hasMessageContaining("'fbar' runs from 3 to 40");
        assertThatThrownBy(() -> change(example, "{maturity: 1}")).hasMessageContaining("'maturity'");
    }
}
