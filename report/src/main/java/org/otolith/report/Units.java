package org.otolith.report;

import static org.otolith.core.assessment.ReportSettings.UNITS;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import org.otolith.core.assessment.ReportSettings;
import org.otolith.core.population.Quantity;

/** A stock's units, each empty if neither its settings nor its files give it. */
record Units(String weight, String numbers) {

    static Units of(Map<String, String> settings) {
        return new Units(UNITS.value(ReportSettings.WEIGHT, settings), UNITS.value(ReportSettings.NUMBERS, settings));
    }

    String of(Quantity quantity) {
        return switch (quantity) {
            case SSB, BIOMASS, CARRYING_CAPACITY, MSY -> weight;
            case RECRUITMENT, ABUNDANCE -> numbers;
            default -> "";
        };
    }

    void addTo(ObjectNode report, boolean hasAges) {
        ObjectNode units = report.putObject("units").put("weight", weight);
        if (hasAges) {
            units.put("numbers", numbers);
        }
    }
}
