package org.otolith.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.otolith.core.Version;
import org.otolith.core.sensitivity.Sensitivity;
import org.otolith.core.sensitivity.SensitivityTables;

/** What the script of a sensitivity analysis's report shows. */
final class SensitivityData {

    private SensitivityData() {}

    static JsonNode of(Sensitivity analysis) {
        ObjectNode root = JsonNodeFactory.instance
                .objectNode()
                .put("name", analysis.name())
                .put("extent", analysis.extent())
                .put("label", analysis.label())
                .put("version", Version.current())
                .put("count", SensitivityTables.count(analysis))
                .put("headline", SensitivityTables.headline(analysis))
                .put("threshold", Sensitivity.SENSITIVE_PERCENT);
        SensitivityTables.warnings(analysis).forEach(root.putArray("warnings")::add);
        analysis.plainNotes().forEach(root.putArray("notes")::add);
        root.set("base", AssessmentJson.listing(SensitivityTables.base(analysis)));
        ArrayNode outputs = root.putArray("outputs");
        analysis.base()
                .outputs()
                .keySet()
                .forEach(output -> outputs.addArray().add(output).add(SensitivityTables.title(output)));
        ArrayNode results = root.putArray("results");
        for (Sensitivity.Result result : analysis.results()) {
            ObjectNode node = results.addObject()
                    .put("kind", result.kind())
                    .put("subject", result.subject())
                    .put("change", result.change())
                    .put("status", result.status().id());
            analysis.flags(result).forEach(node.putArray("flags")::add);
            ArrayNode percents = node.putArray("percents");
            analysis.base()
                    .outputs()
                    .keySet()
                    .forEach(output -> percents.add(AssessmentJson.number(analysis.percentChange(result, output))));
        }
        return root;
    }
}
