package org.otolith.aggregator;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.otolith.core.summary.Comparison;
import org.otolith.core.summary.PickTable;
import org.otolith.core.summary.RankingTable;
import org.otolith.core.summary.ResultTables;
import org.otolith.core.summary.StudySummary;
import org.otolith.events.api.RunStatus;
import org.otolith.report.ReportPage;

/** The routes that read runs and their results. */
@Path("/api/runs")
public class RunResource {

    private static final int BUFFER_CHARS = 1 << 16;

    private final Results results;
    private final FitStore store;

    private interface Content {
        void write(Results.Snapshot run, Writer out) throws IOException;
    }

    RunResource(Results results, FitStore store) {
        this.results = results;
        this.store = store;
    }

    @GET
    public List<RunStatus> list() {
        return results.list();
    }

    @GET
    @Path("{run}")
    public RunStatus status(@PathParam("run") String run) {
        return results.status(run);
    }

    /** The data in a run's {@code report.html}, from which the run's page draws the same charts. */
    @GET
    @Path("{run}/report.json")
    public Response reportData(@PathParam("run") String id) {
        StudySummary summary = results.snapshot(id).summary();
        StreamingOutput body =
                bytes -> ReportPage.writeData(id, summary, new OutputStreamWriter(bytes, StandardCharsets.UTF_8));
        return Response.ok(body, MediaType.APPLICATION_JSON).build();
    }

    /** One of the run's output files, made from the fits stored so far. */
    @GET
    @Path("{run}/{file}")
    public Response file(@PathParam("run") String id, @PathParam("file") String file) {
        return switch (file) {
            case "summary.csv" -> stream(id, "text/csv", (run, out) -> ResultTables.writeSummary(run.summary(), out));
            case "by-year.csv" -> stream(id, "text/csv", (run, out) -> ResultTables.writeByYear(run.summary(), out));
            case "retrospective.csv" ->
                stream(id, "text/csv", (run, out) -> ResultTables.writeRetrospective(run.summary(), out));
            case "trends.csv" -> stream(id, "text/csv", (run, out) -> ResultTables.writeTrends(run.summary(), out));
            case "selection.csv" -> stream(id, "text/csv", (run, out) -> PickTable.write(run.summary(), out));
            case "ranking.csv" -> stream(id, "text/csv", (run, out) -> RankingTable.write(run.summary(), out));
            case "set-aside.csv" -> stream(id, "text/csv", (run, out) -> SetAsideTable.write(run, store, out));
            case "fits.csv" ->
                stream(
                        id,
                        "text/csv",
                        (run, out) -> ResultTables.writeFits(run.summary().study(), run.fits(), out));
            case "report.html" -> stream(id, "text/html", (run, out) -> ReportPage.write(id, run.summary(), out));
            case "comparison.txt" -> stream(id, "text/plain", (run, out) -> out.write(Comparison.of(run.summary())));
            case "study.yaml" ->
                stream(id, "application/yaml", (run, out) -> out.write(run.run().studyText()));
            default -> throw new NotFoundException();
        };
    }

    private Response stream(String id, String mediaType, Content content) {
        Results.Snapshot snapshot = results.snapshot(id);
        StreamingOutput body = bytes -> {
            Writer out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8), BUFFER_CHARS);
            content.write(snapshot, out);
            out.flush();
        };
        return Response.ok(body, mediaType + "; charset=utf-8").build();
    }
}
