package org.otolith.core.simulation;

import org.otolith.core.random.RandomStreams;
import org.otolith.core.settings.Setting;

/** Produces a true population and the data that would be collected from it. */
public interface OperatingModel {

    Replicate simulate(RandomStreams random);

    /** Reads the {@code operating_model} of a study, after its factors are filled in. */
    static OperatingModel read(Setting setting) {
        return AgeStructuredModelReader.read(setting);
    }
}
