package org.otolith.core.simulation.reader;

import java.util.List;
import java.util.function.Function;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.Kind;
import org.otolith.core.settings.Setting;
import org.otolith.core.simulation.OperatingModel;
import org.otolith.core.simulation.age.AgeStructuredModelReader;
import org.otolith.core.simulation.biomass.BiomassDynamicModelReader;
import org.otolith.core.simulation.conditioned.ConditionedBiomassModel;
import org.otolith.core.simulation.conditioned.ConditionedModel;
import org.otolith.core.simulation.conditioned.StateSpaceModel;

/** The types of operating model that a study can name. */
public final class OperatingModels {

    private static final List<Kind<Function<Setting, OperatingModel>>> KINDS = List.of(
            new Kind<>("age-structured", AgeStructuredModelReader.KEYS, AgeStructuredModelReader::read),
            new Kind<>("biomass-dynamic", BiomassDynamicModelReader.KEYS, BiomassDynamicModelReader::read),
            new Kind<>("conditioned", ConditionedModel.KEYS, ConditionedModel::new),
            new Kind<>("state-space", StateSpaceModel.KEYS, StateSpaceModel::new),
            new Kind<>("conditioned-biomass", ConditionedBiomassModel.KEYS, ConditionedBiomassModel::new));

    public static final Form<Function<Setting, OperatingModel>> FORM =
            Kind.oneOf("operating model type", KINDS, KINDS.get(0));

    private OperatingModels() {}

    /** Reads the {@code operating_model} of a study, after its factors are filled in. */
    public static OperatingModel read(Setting setting) {
        return FORM.read(setting).apply(setting);
    }
}
