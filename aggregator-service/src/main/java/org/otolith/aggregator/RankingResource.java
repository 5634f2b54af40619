package org.otolith.aggregator;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;
import java.io.StringWriter;
import org.otolith.core.summary.RankingTable;

/** The route of a run's {@code ranking.csv}. */
@Path("/api/runs/{run}/ranking.csv")
public class RankingResource {

    private final Results results;

    RankingResource(Results results) {
        this.results = results;
    }

    @GET
    public Response ranking(@PathParam("run") String id) {
        StringWriter csv = new StringWriter();
        RankingTable.write(results.snapshot(id).summary(), csv);
        return Response.ok(csv.toString(), "text/csv; charset=utf-8").build();
    }
}
