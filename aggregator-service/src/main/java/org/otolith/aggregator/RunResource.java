package org.otolith.aggregator;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.otolith.events.api.ProblemException;
import org.otolith.events.api.RunStatus;

/** The routes that read runs and their results. */
@Path("/api/runs")
public class RunResource {

    private static final int BUFFER_CHARS = 1 << 16;
    private static final Map<String, String> MEDIA_TYPES = Map.of(
            "csv",
            "text/csv; charset=utf-8",
            "html",
            "text/html; charset=utf-8",
            "txt",
            "text/plain; charset=utf-8",
            "yaml",
            "application/yaml; charset=utf-8",
            "json",
            MediaType.APPLICATION_JSON);

    private final Results results;
    private final FitStore store;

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
    @Path("{run}/" + RunFiles.REPORT_DATA)
    public Response reportData(@PathParam("run") String id) {
        return file(id, RunFiles.REPORT_DATA);
    }

    /** One of the run's output files, made from the fits stored so far. */
    @GET
    @Path("{run}/{file}")
    public Response file(@PathParam("run") String id, @PathParam("file") String file) {
        String mediaType = MEDIA_TYPES.get(file.substring(file.lastIndexOf('.') + 1));
        if (mediaType == null) {
            throw noSuchFile();
        }
        Results.Snapshot run = results.snapshot(id);
        RunFiles.Content content = switch (file) {
            case "set-aside.csv" -> out -> SetAsideTable.write(run, store, out);
            case "study.yaml" -> out -> out.write(run.run().studyText());
            default -> run.files().byName().get(file);
        };
        if (content == null) {
            throw noSuchFile();
        }
        StreamingOutput body = bytes -> {
            Writer out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8), BUFFER_CHARS);
            content.write(out);
            out.flush();
        };
        return Response.ok(body, mediaType).build();
    }

    /** A client must be able to tell this from a wrong address, since it asks for files that only some kinds of run have. */
    private static ProblemException noSuchFile() {
        return new ProblemException(404, "No such file", "This run has no file of that name.");
    }
}
