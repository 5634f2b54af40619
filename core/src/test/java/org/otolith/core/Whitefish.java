package org.otolith.core;

import org.otolith.core.simulation.Replicate;
import org.otolith.core.study.Overrides;
import org.otolith.core.study.Study;
import org.otolith.core.study.StudyReader;

/** The stocks of the bundled whitefish studies. */
public final class Whitefish {

    private Whitefish() {}

    public static Study study(String name) {
        return StudyReader.read(name, Fixtures.text("whitefish-" + name + ".yaml"), Overrides.NONE);
    }

    public static Replicate stock(String study, int scenario, int replicate) {
        return Fixtures.simulate(study(study).scenarios().get(scenario), replicate);
    }

    /** The two-fleet stock with no error in its data or catchability, and the double logistics of its estimator as true selectivities. */
    public static Replicate exactTwoFleets() {
        String text = Fixtures.text("whitefish-treaty.yaml")
                .replace("cv: 0.1, sample_size: 200", "cv: 0")
                .replace("catchability_sd: 0.2", "catchability_sd: 0")
                .replace("sd: 0.03", "sd: 0")
                .replaceAll(
                        "\\{type: constant.*",
                        "{type: shifting-logistic, inflections: [3.5, 7], slopes: [2, 0.3], correlation: 0, sd: 0}");
        return Fixtures.simulate(
                StudyReader.read("exact", text, Overrides.NONE).scenarios().get(0), 1);
    }
}
