package org.otolith.aggregator;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import org.otolith.core.summary.StudySummary;
import org.otolith.report.ReportPage;

/** The route of the data in a run's {@code report.html}, from which the run's page draws the same charts. */
@Path("/api/runs/{run}/report.json")
public class ReportDataResource {

    private final Results results;

    ReportDataResource(Results results) {
        this.results = results;
    }

    @GET
    public Response data(@PathParam("run") String id) {
        StudySummary summary = results.snapshot(id).summary();
        StreamingOutput body =
                bytes -> ReportPage.writeData(id, summary, new OutputStreamWriter(bytes, StandardCharsets.UTF_8));
        return Response.ok(body, MediaType.APPLICATION_JSON).build();
    }
}
