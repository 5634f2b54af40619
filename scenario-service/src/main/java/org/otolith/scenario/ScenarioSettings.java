package org.otolith.scenario;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;

/** The settings of the scenario service. */
@ConfigMapping(prefix = "otolith.scenario")
public interface ScenarioSettings {

    /** The most batches that are planned and not yet stored, which the runs share. Allow at least 16 for each worker thread. */
    @WithDefault("256")
    int batchesInFlight();

    /** Whether unfinished runs go on when the service starts. If not, they wait to be submitted again. */
    @WithDefault("true")
    boolean resumeOnStart();

    /** How long a run may store nothing before its batches in flight are taken for lost and planned again. */
    @WithDefault("PT1H")
    Duration replanAfter();

    /** How often acknowledged messages are deleted from the queues. */
    @WithDefault("PT10S")
    Duration trimEvery();

    /** Whether no other scenario process can be running, so that this one plans without an election. */
    @WithDefault("false")
    boolean alone();
}
