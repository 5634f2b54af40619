package org.otolith.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.otolith.cli.client.Client;
import org.otolith.events.api.RunStatus;

/** The run that tests disturb: the walleye study, just long enough to be caught in the middle. */
final class Walleye {

    static final int REPLICATES = 20;
    static final int FITS = 645 * REPLICATES;

    /** Worked out once, and only when it is asked for: that takes as long as a run, which must not end meanwhile. */
    static final class Undisturbed {
        static final String SUMMARY = Expected.summaryCsv(Expected.WALLEYE, REPLICATES);

        private Undisturbed() {}
    }

    private Walleye() {}

    /** Waits until the run has stored some fits and not all, and returns how many. */
    static long awaitMidRun(Client client, String id) {
        RunStatus status =
                Processes.await().ignoreExceptions().until(() -> client.status(id), now -> now.fits() > 1000);
        assertThat(status.state()).as("the run is caught before its end").isEqualTo(RunStatus.RUNNING);
        return status.fits();
    }
}
