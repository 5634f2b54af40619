package org.otolith.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.io.Decimals;

/** A table in a report's data. Wherever it stands in them, it gets a sheet in the workbook. A cell is text, a number or null. */
final class ReportTable {

    private final ObjectNode node;

    /** The first {@code textColumns} hold labels, and the rest figures. */
    ReportTable(String title, List<String> header, int textColumns) {
        node = AssessmentJson.listing(new FitDetails.Listing(title, header, List.of(), textColumns));
    }

    static ReportTable settings() {
        return new ReportTable("Every setting used", List.of("Setting", "Value"), 2);
    }

    static boolean isTable(JsonNode node) {
        return node.has("title") && node.has("header") && node.has("rows");
    }

    /** A figure with the digits that it has in the CSV files. */
    static JsonNode figure(double value) {
        return Double.isFinite(value)
                ? DoubleNode.valueOf(Double.parseDouble(Decimals.significant(value)))
                : NullNode.getInstance();
    }

    /** A heading with its unit, if that is known. */
    static String heading(String name, String unit) {
        return unit.isEmpty() ? name : name + " (" + unit + ")";
    }

    ArrayNode row() {
        return node.withArrayProperty("rows").addArray();
    }

    /** Adds a row of one whole number, such as a year, and then figures. */
    void row(int label, double... figures) {
        ArrayNode row = row().add(label);
        for (double value : figures) {
            row.add(figure(value));
        }
    }

    ObjectNode node() {
        return node;
    }
}
