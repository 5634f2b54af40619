package org.otolith.core.simulation;

import java.util.List;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.settings.Setting;

/** Produces a true population and the data that would be collected from it. */
public interface OperatingModel {

    Replicate simulate(RandomStreams random);

    /** Reads the {@code operating_model} of a study, after its factors are filled in. */
    static OperatingModel read(Setting setting) {
        String type = setting.find("type")
                .map(value -> value.oneOf(
                        "operating model type",
                        List.of("age-structured", "biomass-dynamic", "conditioned", "conditioned-biomass")))
                .orElse("age-structured");
        return switch (type) {
            case "biomass-dynamic" -> BiomassDynamicModelReader.read(setting);
            case "conditioned" -> new ConditionedModel(setting);
            case "conditioned-biomass" -> new ConditionedBiomassModel(setting);
            default -> AgeStructuredModelReader.read(setting);
        };
    }
}
