package org.otolith.core.simulation.age;

import java.util.Arrays;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/** A survey at the start of each year, which observes N[y,a] to a power γ[a] (Chen et al. 2008, section 3). */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record SurveyDesign(int lastYear, double[] power, Observation observation) {

    Survey observe(Table numbers, RandomStreams random) {
        Table seen = numbers.upTo(lastYear);
        if (Arrays.stream(power).anyMatch(value -> value != 1)) {
            double[] values = seen.values();
            Arrays.setAll(values, cell -> Elementary.exp(power[cell % power.length] * Elementary.log(values[cell])));
            seen = Table.of(seen.years(), seen.ages(), values);
        }
        return Survey.atAge("survey", 0, observation.observe(seen, random), observation.precision());
    }
}
