package org.otolith.aggregator.live;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.enterprise.context.ApplicationScoped;
import java.io.IOException;
import org.otolith.core.io.ZipFiles;
import org.otolith.core.io.stock.StockArchive;
import org.otolith.core.live.LiveStock;
import org.otolith.core.settings.Suggestions;
import org.otolith.events.api.ProblemException;
import org.otolith.events.api.StockStatus;
import org.otolith.report.ReportPage;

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
        if (name.equals("data.zip")) {
            return ZipFiles.pack(
                    StockArchive.tables(stock.at(version).snapshot().toFiles()));
        }
        if (name.equals("report.html")) {
            return AssessmentFiles.bytes(out -> ReportPage.write("assessment", report(stock, version), out));
        }
        return AssessmentFiles.bytes(out -> out.write(text(stock, version, name)));
    }

    private String text(LiveStock stock, int version, String name) throws IOException {
        return switch (name) {
            case AssessmentFiles.REPORT -> report(stock, version).toString();
            case AssessmentFiles.JSON ->
                ((ObjectNode) JSON.readTree(stored(stock, version, name)))
                                .put("version", version)
                                .put("out_of_date", version < stock.newest().number())
                                .toPrettyString()
                        + "\n";
            default -> stored(stock, version, name);
        };
    }

    private JsonNode report(LiveStock stock, int version) throws IOException {
        ObjectNode report = (ObjectNode) JSON.readTree(stored(stock, version, AssessmentFiles.REPORT));
        report.put("extent", "version " + version + ", " + report.path("extent").asText());
        queries.published(stock, version).stream()
                .flatMap(published -> published.read().flags().stream())
                .filter(flag -> flag.kind().equals("unit-slip"))
                .forEach(flag -> report.withArrayProperty("warnings").add(flag.message()));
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

    private String stored(LiveStock stock, int version, String name) {
        if (queries.published(stock, version).isEmpty()) {
            throw new ProblemException(
                    404,
                    "Not assessed",
                    "Version " + version + " has no assessment: it is in hand, or a newer version"
                            + " was assessed in its place. 'otolith assess' makes one from its data.zip.");
        }
        return store.file(stock.name(), version, name)
                .orElseThrow(() -> new ProblemException(
                        404,
                        "No such file",
                        "The assessment of version " + version + " has no file " + Suggestions.quote(name) + "."));
    }
}
