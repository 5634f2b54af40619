package org.otolith.aggregator.live;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.ApplicationScoped;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import org.otolith.core.io.ZipFiles;
import org.otolith.core.io.stock.StockArchive;
import org.otolith.core.live.LiveAssessment;
import org.otolith.core.live.LiveStock;
import org.otolith.core.settings.Suggestions;
import org.otolith.events.api.ProblemException;
import org.otolith.events.api.StockStatus;
import org.otolith.report.AssessmentData;
import org.otolith.report.Report;
import org.otolith.report.RunRecord;

/** The files of one version as they are served: marked with its number, and as out of date if there are newer data. */
@ApplicationScoped
class VersionFiles {

    private static final ObjectMapper JSON = new ObjectMapper();

    private final LiveQueries queries;
    private final LiveStore store;

    VersionFiles(LiveQueries queries, LiveStore store) {
        this.queries = queries;
        this.store = store;
    }

    byte[] get(LiveStock stock, int version, String name) {
        try {
            return switch (name) {
                case "data.zip" -> ZipFiles.pack(data(stock, version));
                case Report.WORKBOOK -> withFiles(stock, version).workbook();
                case Report.PAGE ->
                    Objects.requireNonNull(withFiles(stock, version).files().get(name));
                default -> text(stock, version, name).getBytes(StandardCharsets.UTF_8);
            };
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Map<String, byte[]> data(LiveStock stock, int version) {
        return StockArchive.tables(stock.at(version).snapshot().toFiles());
    }

    private Report withFiles(LiveStock stock, int version) throws IOException {
        return Report.ofAssessment(
                report(stock, version),
                store.file(stock, version, Report.STANDARD_GRAPHS)
                        .map(xml -> Map.of(Report.STANDARD_GRAPHS, xml.getBytes(StandardCharsets.UTF_8)))
                        .orElse(Map.of()));
    }

    private String text(LiveStock stock, int version, String name) throws IOException {
        return switch (name) {
            case AssessmentFiles.REPORT -> report(stock, version).toString();
            case AssessmentFiles.JSON ->
                RunRecord.ofVersion(data(stock, version))
                                .addToResults(flagged(stock, version, name).put("stock", stock.name()))
                                .put("version", version)
                                .put("out_of_date", version < stock.newest().number())
                                .toPrettyString()
                        + "\n";
            default -> stored(stock, version, name);
        };
    }

    private ObjectNode report(LiveStock stock, int version) throws IOException {
        ObjectNode report = AssessmentData.upgraded(
                flagged(stock, version, AssessmentFiles.REPORT).put("name", stock.name()));
        RunRecord.ofVersion(data(stock, version))
                .addTo(report)
                .withObjectProperty("inputs")
                .put("title", "Inputs: the files in data.zip");
        report.put("extent", "version " + version + ", " + report.path("extent").asText());

        StockStatus status = queries.status(stock);
        if (version < status.version()) {
            report.withArrayProperty("warnings")
                    .insert(
                            0,
                            "Out of date: this is version " + version + ", and the newest data are version "
                                    + status.version()
                                    + (status.state().equals(StockStatus.FAILED) ? ", whose fit failed." : "."));
        }
        return report;
    }

    /** A stored JSON file, whose warnings gain the slips that only the stock's history shows. */
    private ObjectNode flagged(LiveStock stock, int version, String name) throws IOException {
        ObjectNode file = (ObjectNode) JSON.readTree(stored(stock, version, name));
        LiveAssessment published =
                queries.published(stock, version).orElseThrow().read();
        published.flags().stream()
                .filter(flag ->
                        flag.kind().equals("unit-slip") && !published.warnings().contains(flag.message()))
                .forEach(flag -> file.withArrayProperty("warnings").add(flag.message()));
        return file;
    }

    private String stored(LiveStock stock, int version, String name) {
        if (queries.published(stock, version).isEmpty()) {
            throw new ProblemException(
                    404,
                    "Not assessed",
                    "Version " + version + " has no assessment: it is in hand, or a newer version"
                            + " was assessed in its place. 'otolith assess' makes one from its data.zip.");
        }
        return store.file(stock, version, name)
                .orElseThrow(() -> new ProblemException(
                        404,
                        "No such file",
                        "The assessment of version " + version + " has no file " + Suggestions.quote(name) + "."));
    }
}
