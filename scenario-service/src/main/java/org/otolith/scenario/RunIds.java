package org.otolith.scenario;

import java.nio.charset.StandardCharsets;
import org.otolith.core.Version;
import org.otolith.core.io.Sha256;
import org.otolith.core.study.Study;

/** Derives the identity of a run from its content, so that two services given the same study agree on it. */
final class RunIds {

    private static final int ID_DIGITS = 8;

    private RunIds() {}

    /** Any edit, another number of replicates or seed, or another release gives another fingerprint. */
    static String fingerprint(String studyText, Study.Size size) {
        return sha256(Version.current() + "\n" + size.replicates() + "\n" + size.seed() + "\n" + studyText);
    }

    /** The id of a study's run, after so many earlier runs of the same study. */
    static String id(String name, String fingerprint, int earlierRuns) {
        return name + "-" + sha256(fingerprint + earlierRuns).substring(0, ID_DIGITS);
    }

    private static String sha256(String text) {
        return Sha256.of(text.getBytes(StandardCharsets.UTF_8));
    }
}
