package org.otolith.cli.output;

import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import org.otolith.cli.command.Subcommand;
import org.otolith.cli.command.WorkDisplay;
import org.otolith.events.api.RunStatus;

/** Shows a run's progress and the time remaining: on one line of a terminal, or as occasional lines of a log. */
public final class ProgressDisplay {

    private static final int BAR_WIDTH = 20;
    private static final Duration LOG_INTERVAL = Duration.ofSeconds(5);
    /** The pace is taken over recent progress, since the first seconds run before the compiler has warmed up. */
    private static final Duration PACE_WINDOW = Duration.ofSeconds(10);

    private static final Duration STALL = Duration.ofSeconds(60);

    private final PrintWriter err;
    private final boolean terminal;
    private final Deque<Reading> changes = new ArrayDeque<>();
    private Instant lastLogged = Instant.EPOCH;
    private int lineLength;

    private record Reading(Instant at, long fits) {}

    public ProgressDisplay(PrintWriter err, boolean terminal) {
        this.err = err;
        this.terminal = terminal;
    }

    public void show(RunStatus status, Instant now) {
        if (changes.isEmpty() || changes.getLast().fits() != status.fits()) {
            changes.add(new Reading(now, status.fits()));
        }
        while (changes.size() > 2 && changes.getFirst().at().isBefore(now.minus(PACE_WINDOW))) {
            changes.removeFirst();
        }
        String line = String.format(
                Locale.ROOT,
                "%3d%%  %,d of %,d fits%s%s",
                100 * status.fits() / status.totalFits(),
                status.fits(),
                status.totalFits(),
                status.failedFits() == 0 ? "" : ", " + Subcommand.count(status.failedFits()) + " failed",
                outlook(status, now));
        if (terminal) {
            int filled = (int) (BAR_WIDTH * status.fits() / status.totalFits());
            line = "[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] " + line;
            err.print("\r" + line + " ".repeat(Math.max(0, lineLength - line.length())));
            err.flush();
            lineLength = line.length();
        } else if (now.isAfter(lastLogged.plus(LOG_INTERVAL)) || status.fits() == status.totalFits()) {
            err.println(line);
            lastLogged = now;
        }
    }

    private String outlook(RunStatus status, Instant now) {
        Reading first = changes.getFirst();
        Reading last = changes.getLast();
        if (status.fits() == status.totalFits()) {
            return "";
        }
        if (now.isAfter(last.at().plus(STALL))) {
            return ", none new for " + WorkDisplay.inWords(Duration.between(last.at(), now));
        }
        if (last.fits() <= first.fits()) {
            return "";
        }
        Duration left = Duration.between(first.at(), last.at())
                .multipliedBy(status.totalFits() - last.fits())
                .dividedBy(last.fits() - first.fits());
        return ", " + WorkDisplay.inWords(left.plusMillis(999)) + " left";
    }

    public void endLine() {
        if (lineLength > 0) {
            err.println();
            lineLength = 0;
        }
    }
}
