package org.otolith.core.summary;

import java.util.function.Consumer;
import org.otolith.core.study.ReplicateFits;

/** The stored fits of a run, read a scenario at a time so that memory does not grow with the study. */
public interface FitSource {

    /** Gives each fitted replicate of a scenario once, in ascending order. */
    void forEachReplicate(int scenario, Consumer<ReplicateFits> action);
}
