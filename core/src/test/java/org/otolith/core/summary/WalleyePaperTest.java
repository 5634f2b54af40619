package org.otolith.core.summary;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.otolith.core.Fixtures;
import org.otolith.core.study.Overrides;
import org.otolith.core.study.Study;
import org.otolith.core.study.StudyReader;

class WalleyePaperTest {

    /** The whole study at 1,000 replicates, without the peels, which the paper's tables do not use. */
    @Test
    @Tag("slow")
    void agreesWithThePublishedTables() throws IOException {
        Study study = StudyReader.read(
                "walleye", Fixtures.text("walleye.yaml").replace("peels: 4", "peels: 0"), new Overrides(1000, null));
        StudySummary summary = Fixtures.run(study);
        List<PublishedFigures.Figure> figures = Fixtures.besidePublished(summary);

        assertThat(figures).hasSize(496);
        assertThat(figures.stream().filter(PublishedFigures.Figure::agrees).count())
                .isGreaterThanOrEqualTo(460);
        assertThat(summary.results().stream()
                        .mapToLong(result -> result.failed(0))
                        .sum())
                .isLessThan(summary.fits() / 1000);
    }
}
