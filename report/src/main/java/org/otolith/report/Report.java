package org.otolith.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import org.otolith.core.assessment.Assessment;
import org.otolith.core.assessment.StockPoints;

/** A report on a stock, and the files that go with it. The page holds those too, so that it can be sent on alone. */
public final class Report {

    public static final String PAGE = "report.html";
    public static final String WORKBOOK = "tables.xlsx";
    public static final String STANDARD_GRAPHS = "standard-graphs.xml";

    private final String kind;
    private final ObjectNode data;
    private final Map<String, byte[]> attachments;

    private Report(String kind, ObjectNode data, Map<String, byte[]> attachments) {
        this.kind = kind;
        this.data = data;
        this.attachments = attachments;
    }

    public static Report of(Assessment assessment, RunRecord run) {
        return ofAssessment(
                run.addTo(AssessmentData.of(assessment)), Map.of(STANDARD_GRAPHS, StandardGraphs.xml(assessment)));
    }

    public static Report of(StockPoints points, RunRecord run) {
        return new Report("points", run.addTo(PointsData.of(points)), Map.of());
    }

    /** From data that this release or an earlier one made with {@link AssessmentData#of}. */
    public static Report ofAssessment(ObjectNode data, Map<String, byte[]> attachments) {
        return new Report("assessment", data, attachments);
    }

    /** Every table of the report. */
    public byte[] workbook() {
        return TableWorkbook.of(data);
    }

    /** The page and the files beside it, by name. */
    public Map<String, byte[]> files() {
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put(WORKBOOK, workbook());
        files.putAll(attachments);
        ObjectNode whole = data.objectNode().setAll(data);
        files.forEach(whole.putObject("attachments")::put);
        StringWriter page = new StringWriter();
        try {
            ReportPage.write(kind, whole, page);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        files.put(PAGE, page.toString().getBytes(StandardCharsets.UTF_8));
        return files;
    }
}
