package org.otolith.report;

import static org.otolith.report.AssessmentJson.number;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.otolith.core.advice.points.Point;
import org.otolith.core.advice.points.ReferencePoints;
import org.otolith.core.advice.sheet.AdviceSheet;
import org.otolith.core.advice.sheet.CatchScenarios;
import org.otolith.core.advice.sheet.Scenario;
import org.otolith.core.assessment.AdviceListings;
import org.otolith.core.assessment.AdviceTables;

/** The key {@code advice} of {@code assessment.json}. */
final class AdviceJson {

    private AdviceJson() {}

    static ObjectNode of(AdviceSheet sheet) {
        ObjectNode node = JsonNodeFactory.instance.objectNode();
        values(sheet.points(), node.putObject("points"));
        bases(sheet.points(), node);
        node.put("summary", sheet.summary());
        rows(AdviceTables.status(sheet), node.putArray("status"));
        CatchScenarios scenarios = sheet.scenarios();
        if (scenarios != null) {
            Scenario.Outcome advised =
                    scenarios.advised().map(Scenario::outcome).orElse(null);
            node.put("year", scenarios.year());
            node.set(
                    "catch",
                    number(advised == null ? Double.NaN : advised.yield().median()));
            node.set(
                    "fbar", number(advised == null ? Double.NaN : advised.fbar().median()));
            node.put("headline", AdviceListings.headline(sheet)).put("uncertainty", scenarios.uncertainty());
            scenarios.notes().forEach(node.putArray("notes")::add);
            ArrayNode assumptions = node.putArray("assumptions");
            scenarios
                    .assumptions()
                    .forEach(row -> assumptions
                            .addObject()
                            .put("id", row.id())
                            .put("title", row.title())
                            .put("year", row.year())
                            .put("source", row.source())
                            .set("value", number(row.value())));
            rows(AdviceTables.options(scenarios), node.putArray("options"));
        }
        return node;
    }

    /** Every point by its id, null if it is absent. */
    static void values(ReferencePoints points, ObjectNode node) {
        for (Point point : Point.values()) {
            node.set(point.id(), number(points.value(point)));
        }
    }

    static void bases(ReferencePoints points, ObjectNode node) {
        ArrayNode agreed = node.putArray("agreed");
        ObjectNode basis = node.putObject("basis");
        points.values().forEach((point, value) -> {
            basis.put(point.id(), value.basis());
            if (value.agreed()) {
                agreed.add(point.id());
            }
        });
    }

    static void rows(List<Map<String, Object>> rows, ArrayNode array) {
        for (Map<String, Object> row : rows) {
            ObjectNode node = array.addObject();
            row.forEach((name, value) -> {
                if (value instanceof Double real) {
                    node.set(name, number(real));
                } else if (value instanceof Integer whole) {
                    node.put(name, whole);
                } else if (value instanceof Boolean flag) {
                    node.put(name, flag);
                } else {
                    node.put(name, value.toString());
                }
            });
        }
    }
}
