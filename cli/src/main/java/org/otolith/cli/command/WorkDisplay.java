package org.otolith.cli.command;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.otolith.core.numeric.Progress;

/** Shows what this process is working on, once that has lasted a while: on one line of a terminal, or as occasional lines of a log. */
public final class WorkDisplay {

    private static final long QUIET_MILLIS = 2000;
    private static final long TERMINAL_MILLIS = 250;
    private static final long LOG_MILLIS = 5000;

    private final PrintWriter err;
    private final boolean terminal;
    private int lineLength;
    private boolean working;

    WorkDisplay(PrintWriter err, boolean terminal) {
        this.err = err;
        this.terminal = terminal;
    }

    /** Does the work on this thread, and meanwhile shows the stages that it goes through. */
    public <T> T during(String name, Supplier<T> work) {
        ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
        setWorking(true);
        try (Progress stage = Progress.begin(name, 0)) {
            ScheduledFuture<?> ticks = clock.scheduleWithFixedDelay(
                    () -> show(stage.read()),
                    QUIET_MILLIS,
                    terminal ? TERMINAL_MILLIS : LOG_MILLIS,
                    TimeUnit.MILLISECONDS);
            T result = work.get();
            ticks.cancel(false);
            return result;
        } finally {
            setWorking(false);
            clock.shutdownNow();
        }
    }

    /** Prints a line that stays, while the work goes on. */
    public synchronized void say(String line) {
        erase();
        err.println(line);
    }

    private synchronized void setWorking(boolean now) {
        working = now;
        erase();
    }

    private synchronized void show(List<Progress.Reading> stages) {
        if (!working) {
            return;
        }
        String line = describe(stages);
        if (terminal) {
            err.print("\r" + line + " ".repeat(Math.max(0, lineLength - line.length())));
            lineLength = line.length();
        } else {
            err.println(line);
        }
        err.flush();
    }

    private void erase() {
        if (lineLength > 0) {
            err.print("\r" + " ".repeat(lineLength) + "\r");
            err.flush();
            lineLength = 0;
        }
    }

    /** The time left is that of the outermost stage which has counted parts, at its pace so far. */
    static String describe(List<Progress.Reading> stages) {
        List<String> phrases = new ArrayList<>();
        for (Progress.Reading stage : stages.subList(1, stages.size())) {
            phrases.add(stage.name()
                    + (stage.parts() == 0
                            ? ""
                            : " " + Subcommand.count(stage.done()) + " of " + Subcommand.count(stage.parts())));
        }
        Progress.Reading innermost = stages.get(stages.size() - 1);
        if (innermost.evaluations() > 0) {
            phrases.add(Subcommand.count(innermost.evaluations()) + " evaluations");
        }
        phrases.add(stages.stream()
                .filter(stage -> stage.done() > 0 && stage.done() < stage.parts())
                .findFirst()
                .map(stage -> stage.elapsed()
                        .multipliedBy(stage.parts() - stage.done())
                        .dividedBy(stage.done()))
                .map(left -> inWords(left.plusMillis(999)) + " left")
                .orElse(inWords(stages.get(0).elapsed()) + " so far"));
        return stages.get(0).name() + ": " + String.join(", ", phrases);
    }

    public static String inWords(Duration time) {
        if (time.toHours() > 0) {
            return time.toHours() + " h " + time.toMinutesPart() + " min";
        }
        return (time.toMinutes() > 0 ? time.toMinutes() + " min " : "") + time.toSecondsPart() + " s";
    }
}
