package org.otolith.core.simulation.reader;

import java.util.List;
import org.otolith.core.settings.Setting;
import org.otolith.core.simulation.OperatingModel;
import org.otolith.core.simulation.age.AgeStructuredModelReader;
import org.otolith.core.simulation.biomass.BiomassDynamicModelReader;
import org.otolith.core.simulation.conditioned.ConditionedBiomassModel;
import org.otolith.core.simulation.conditioned.ConditionedModel;

/** The types of operating model that a study can name. */
public final class OperatingModels {

    private OperatingModels() {}

    /** Reads the {@code operating_model} of a study, after its factors are filled in. */
    public static OperatingModel read(Setting setting) {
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
