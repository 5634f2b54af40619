package org.otolith.core.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.otolith.core.io.stock.StockReader;
import org.otolith.core.numeric.Interruption;
import org.otolith.core.registry.Estimators;
import org.otolith.core.settings.YamlReader;

@Timeout(60)
class ParallelTest {

    private static <T> List<T> map(int count, IntFunction<T> task) {
        return Parallel.map(
                Estimators.read(YamlReader.read("test", "name: adapt")),
                StockReader.read(Path.of("../studies/example-stock")).data(),
                count,
                task);
    }

    @Test
    void givesResultsInOrderAndPassesOnAFailure() {
        assertThat(map(5, number -> number * number)).containsExactly(1, 4, 9, 16, 25);
        assertThatThrownBy(() -> map(5, number -> 1 / (number - 3))).isInstanceOf(ArithmeticException.class);
    }

    @Test
    void interruptingTheCallerStopsTheTasks() throws InterruptedException {
        Thread caller = Thread.currentThread();
        CountDownLatch stopped = new CountDownLatch(1);
        assertThatThrownBy(() -> map(1, number -> {
                    caller.interrupt();
                    try {
                        while (true) {
                            Interruption.check();
                        }
                    } finally {
                        stopped.countDown();
                    }
                }))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        stopped.await();
    }
}
