package org.otolith.core.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.otolith.core.Fixtures;
import org.otolith.core.diagnostics.Parallel;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.registry.Estimators;
import org.otolith.core.stock.StockData;

class ProgressTest {

    private static final StockData STOCK =
            Fixtures.randomStock(5, 12, 5, true, 0.2).data();
    private static final Estimator SCAA = Estimators.read(Fixtures.yaml("{name: scaa}"));

    @Test
    void aStageLiesWithinTheOneThatItsThreadWasIn() {
        try (Progress outer = Progress.begin("outer", 3)) {
            outer.advance();
            assertThat(Progress.during("inner", outer::read))
                    .extracting(Progress.Reading::name, Progress.Reading::done, Progress.Reading::parts)
                    .containsExactly(tuple("outer", 1, 3), tuple("inner", 0, 0));
            assertThat(outer.read()).hasSize(1);
        }
    }

    @Test
    void oneFitCountsItsEvaluations() {
        try (Progress watched = Progress.begin("fit", 0)) {
            Fit fit = SCAA.fit(STOCK);
            assertThat(watched.read().get(0).evaluations()).isPositive().isEqualTo(fit.evaluations());
        }
    }

    @Test
    void refitsOnOtherThreadsAreCounted() {
        List<Progress.Reading> seen = new CopyOnWriteArrayList<>();
        try (Progress watched = Progress.begin("all", 0)) {
            Parallel.map(
                    "bootstrap",
                    SCAA,
                    STOCK,
                    40,
                    number -> seen.add(watched.read().get(1)));
        }
        assertThat(seen)
                .extracting(Progress.Reading::name, Progress.Reading::parts)
                .containsOnly(tuple("bootstrap", 40));
        // At most 8 run at once, so the last to start finds at least 32 done.
        assertThat(seen.stream().mapToInt(Progress.Reading::done).max().orElseThrow())
                .isBetween(32, 39);
    }
}
