package org.otolith.aggregator.live;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import org.otolith.core.assessment.AdviceTables;
import org.otolith.core.assessment.Assessment;
import org.otolith.core.assessment.AssessmentTables;
import org.otolith.core.assessment.AssessmentText;
import org.otolith.core.assessment.DiagnosticTables;
import org.otolith.core.io.ZipFiles;
import org.otolith.core.live.Expectations;
import org.otolith.core.live.SeriesCatalogue;
import org.otolith.report.AssessmentData;
import org.otolith.report.AssessmentJson;
import org.otolith.report.Report;
import org.otolith.report.StandardGraphs;

/** The files that are stored for an assessment: those of {@code assess}, with the report's data in place of the report. */
final class AssessmentFiles {

    static final String JSON = "assessment.json";
    static final String TEXT = "assessment.txt";
    static final String REPORT = "report.json";
    static final String EXPECTED = "expected.csv";

    private AssessmentFiles() {}

    /** The text of a file. */
    interface FileText {
        void writeTo(Writer out) throws IOException;
    }

    static byte[] zip(Assessment assessment, SeriesCatalogue series) {
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put(JSON, bytes(out -> out.write(AssessmentJson.of(assessment).toString())));
        files.put(TEXT, bytes(out -> out.write(AssessmentText.of(assessment))));
        files.put(REPORT, bytes(out -> out.write(AssessmentData.of(assessment).toString())));
        files.put(Report.STANDARD_GRAPHS, StandardGraphs.xml(assessment));
        files.put("estimates.csv", bytes(out -> AssessmentTables.writeEstimates(assessment, out)));
        files.put("comparison.csv", bytes(out -> AssessmentTables.writeComparison(assessment, out)));
        files.put("at-age.csv", bytes(out -> AssessmentTables.writeAtAge(assessment, out)));
        files.put("catch-options.csv", bytes(out -> AdviceTables.writeOptions(assessment, out)));
        files.put("status.csv", bytes(out -> AdviceTables.writeStatus(assessment, out)));
        files.put("leave-out.csv", bytes(out -> DiagnosticTables.writeLeftOut(assessment, out)));
        files.put("mortality-profile.csv", bytes(out -> DiagnosticTables.writeProfile(assessment, out)));
        files.put("residuals.csv", bytes(out -> DiagnosticTables.writeResiduals(assessment, out)));
        assessment.modelFile().ifPresent(text -> files.put("model.cfg", bytes(out -> out.write(text))));
        files.put(
                EXPECTED,
                bytes((assessment.main().failed() ? Expectations.NONE : Expectations.of(assessment, series))::write));
        return ZipFiles.pack(files);
    }

    static byte[] bytes(FileText text) {
        StringWriter out = new StringWriter();
        try {
            text.writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString().getBytes(StandardCharsets.UTF_8);
    }
}
