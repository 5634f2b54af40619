package org.otolith.system.support;

import static org.assertj.core.api.Assertions.assertThat;

import org.otolith.cli.client.Client;
import org.otolith.events.api.RunStatus;

/** The run that tests disturb: the walleye study, just long enough to be caught in the middle. */
public final class Walleye {

    public static final int REPLICATES = 20;
    public static final int FITS = 645 * REPLICATES;

    /** Worked out once, and only when it is asked for: that takes as long as a run, which must not end meanwhile. */
    public static final class Undisturbed {
        public static final String SUMMARY = Expected.summaryCsv(Expected.WALLEYE, REPLICATES);

        private Undisturbed() {}
    }

    private Walleye() {}

    /** Waits until the run has stored some fits and not all, and returns how many. */
    public static long awaitMidRun(Client client, String id) {
        RunStatus status =
                Processes.await().ignoreExceptions().until(() -> client.status(id), now -> now.fits() > 1000);
        assertThat(status.state()).as("the run is caught before its end").isEqualTo(RunStatus.RUNNING);
        return status.fits();
    }
}
