package org.otolith.core.simulation;

import org.otolith.core.random.RandomStreams;

/** Produces a true population and the data that would be collected from it. */
public interface OperatingModel {

    Replicate simulate(RandomStreams random);
}
