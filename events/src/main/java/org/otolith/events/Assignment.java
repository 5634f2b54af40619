package org.otolith.events;

import java.util.List;

/**
 * What is to be fitted to a batch.
 *
 * @param revision the revision of the run that asked for this work; a later one supersedes it
 * @param estimators the settings of each estimator, as JSON
 */
public record Assignment(BatchId batch, long revision, int peels, List<String> estimators) {}
