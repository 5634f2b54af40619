package org.otolith.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.otolith.core.numeric.Interruption;

@org.junit.jupiter.api.Timeout(60)
class SupervisorTest {

    private static final Duration LONG = Duration.ofHours(1);

    private final Supervisor supervisor = new Supervisor();

    @Test
    void goesOnWithoutACalculationThatIgnoresInterruption() throws InterruptedException {
        Semaphore release = new Semaphore(0);
        Semaphore started = new Semaphore(0);
        Supplier<String> deaf = () -> {
            started.release();
            release.acquireUninterruptibly();
            return "late";
        };
        assertThat(supervisor.run(deaf, Duration.ZERO, () -> {
                    started.acquireUninterruptibly();
                    return true;
                }))
                .isEmpty();
        assertThat(supervisor.abandoned()).isEqualTo(1);
        assertThat(supervisor.run(() -> "next", LONG, () -> true)).contains("next");
        release.release();
        while (supervisor.abandoned() > 0) {
            Thread.sleep(10);
        }
    }

    @Test
    void interruptsACalculationThatIsNoLongerWanted() throws InterruptedException {
        AtomicBoolean wanted = new AtomicBoolean(true);
        CountDownLatch stopped = new CountDownLatch(1);
        Supplier<String> endless = () -> {
            wanted.set(false);
            try {
                while (true) {
                    Interruption.check();
                }
            } finally {
                stopped.countDown();
            }
        };
        assertThatThrownBy(() -> supervisor.run(endless, LONG, wanted::get)).isInstanceOf(CancellationException.class);
        stopped.await();
    }

    @Test
    void theLimitOnCpuStopsACalculationThatWorksAndNotOneThatIsKeptWaiting() {
        Duration cpuLimit = Duration.ofMillis(100);
        Supplier<String> working = () -> {
            while (true) {
                Interruption.check();
            }
        };
        assertThat(supervisor.run(working, LONG, cpuLimit, () -> true)).isEmpty();

        // The supervisor asks every 100 ms whether it is wanted, so this waits for several times the limit.
        Semaphore glances = new Semaphore(0);
        Supplier<String> starved = () -> {
            glances.acquireUninterruptibly(5);
            return "done";
        };
        assertThat(supervisor.run(starved, LONG, cpuLimit, () -> {
                    glances.release();
                    return true;
                }))
                .contains("done");
    }

    @Test
    void anErrorInTheCalculationBecomesAReason() {
        Supplier<String> overflowing = () -> {
            throw new StackOverflowError("too deep");
        };
        assertThatThrownBy(() -> supervisor.run(overflowing, LONG, () -> true))
                .hasMessage("java.lang.StackOverflowError: too deep");
    }
}
