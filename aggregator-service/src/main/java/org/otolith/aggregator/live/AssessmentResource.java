package org.otolith.aggregator.live;

import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Multi;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.sse.OutboundSseEvent;
import jakarta.ws.rs.sse.Sse;
import java.util.List;
import java.util.function.Predicate;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import org.otolith.core.live.LiveStock;
import org.otolith.core.live.StockName;
import org.otolith.events.api.Reject;
import org.otolith.events.api.SeriesStatus;
import org.otolith.events.api.StockStatus;
import org.otolith.events.api.VersionStatus;
import org.otolith.events.live.AssessmentBook.Published;
import org.otolith.events.live.LiveLog;

/** The routes that read live stocks and their assessments. */
@Path("/api/assessments")
@Tag(name = "Live stocks")
public class AssessmentResource {

    private final LiveQueries queries;
    private final VersionFiles files;
    private final LiveStore store;
    private final LiveLog log;

    AssessmentResource(LiveQueries queries, VersionFiles files, LiveStore store, LiveLog log) {
        this.queries = queries;
        this.files = files;
        this.store = store;
        this.log = log;
    }

    @GET
    @Path("stocks")
    @Operation(summary = "Every stock, with its last good assessment")
    public List<StockStatus> stocks() {
        return queries.list();
    }

    @GET
    @Path("stocks/{stock}")
    @Operation(summary = "One stock, with its last good assessment")
    public StockStatus stock(@PathParam("stock") String stock) {
        return queries.status(queries.stock(stock));
    }

    @GET
    @Path("stocks/{stock}/series")
    @Operation(summary = "The series that rows may name")
    public List<SeriesStatus> series(@PathParam("stock") String stock) {
        return queries.series(queries.stock(stock));
    }

    @GET
    @Path("stocks/{stock}/settings")
    @Operation(summary = "The newest version's settings, and the estimators that can be fitted to its data")
    public SettingsView settings(@PathParam("stock") String name) {
        LiveStock stock = queries.stock(name);
        return SettingsView.of(stock.at(stock.newest().number()).snapshot());
    }

    @GET
    @Path("stocks/{stock}/versions")
    @Operation(summary = "Every version, oldest first")
    public List<VersionStatus> history(@PathParam("stock") String stock) {
        return queries.history(queries.stock(stock));
    }

    @GET
    @Path("stocks/{stock}/versions/{version}")
    @Operation(summary = "A version by its number, or 'latest', with each value that it changed")
    public VersionStatus version(@PathParam("stock") String name, @PathParam("version") String version) {
        LiveStock stock = queries.stock(name);
        return queries.version(stock, queries.number(stock, version));
    }

    @GET
    @Path("stocks/{stock}/versions/{version}/{file}")
    @Operation(
            summary =
                    "A version's data.zip, or a file of its assessment, such as assessment.json, estimates.csv or report.html")
    public Response versionFile(
            @PathParam("stock") String name, @PathParam("version") String version, @PathParam("file") String file) {
        LiveStock stock = queries.stock(name);
        int number = queries.number(stock, version);
        return answer(file, files.get(stock, number, file))
                .header("Otolith-Version", number)
                .header("Otolith-Out-Of-Date", number < stock.newest().number())
                .build();
    }

    @GET
    @Path("stocks/{stock}/history/report.json")
    @Operation(summary = "The historical retrospective: the estimates of every good assessment")
    public HistoricalRetrospective retrospective(@PathParam("stock") String name) {
        LiveStock stock = queries.stock(name);
        return HistoricalRetrospective.of(stock, queries.good(stock));
    }

    @GET
    @Path("stocks/{stock}/history/estimates.csv")
    @Operation(summary = "The historical retrospective as a table")
    public Response retrospectiveTable(@PathParam("stock") String name) {
        return answer("history.csv", AssessmentFiles.bytes(retrospective(name)::writeCsv))
                .build();
    }

    @GET
    @Path("stocks/{stock}/history/report.html")
    @Operation(summary = "The historical retrospective as plots")
    public Response retrospectivePage(@PathParam("stock") String name) {
        return answer("history.html", AssessmentFiles.bytes(retrospective(name)::writePage))
                .build();
    }

    @GET
    @Path("rejects")
    @Operation(summary = "The last 1,000 observations from Kafka that were refused, oldest first")
    public List<Reject> rejects() {
        return store.rejects();
    }

    @GET
    @Path("events")
    @Blocking
    @Produces(MediaType.SERVER_SENT_EVENTS)
    @Operation(summary = "Each new assessment, of one stock or all, as a server-sent event")
    public Multi<OutboundSseEvent> events(
            @QueryParam("stock") @Nullable String stock,
            @HeaderParam("Last-Event-ID") @Nullable String lastId,
            @Context Sse sse) {
        log.catchUp();
        long end = log.assessments().lastOffset();
        long offset = lastId != null && lastId.matches("-1|\\d{1,18}") ? Math.min(end, Long.parseLong(lastId)) : end;
        String wanted = stock == null ? null : StockName.normal(stock);
        Predicate<Published> shown = one -> log.stocks()
                .withId(one.stock())
                .filter(live -> wanted == null || wanted.equals(live.name()))
                .isPresent();
        return new AssessmentEvents(log.assessments(), sse, shown, offset).stream();
    }

    private static Response.ResponseBuilder answer(String file, byte[] content) {
        String type = switch (file.substring(file.lastIndexOf('.') + 1)) {
            case "zip" -> "application/zip";
            case "xlsx" -> "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
            case "xml" -> MediaType.APPLICATION_XML;
            case "json" -> MediaType.APPLICATION_JSON;
            case "csv" -> "text/csv; charset=utf-8";
            case "html" -> "text/html; charset=utf-8";
            default -> "text/plain; charset=utf-8";
        };
        return Response.ok(content, type).header("X-Content-Type-Options", "nosniff");
    }
}
