package org.otolith.scenario.live;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.multipart.FileUpload;
import org.otolith.core.io.TextFiles;
import org.otolith.core.io.stock.StockArchive;
import org.otolith.core.io.stock.source.SizeLimits;
import org.otolith.core.live.Receipt;
import org.otolith.core.live.RowTable;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Suggestions;
import org.otolith.events.api.Problem;

/** The routes that change live stocks. OpenAPI has one operation for a path, so each is described once for both its bodies. */
@Path("/api/stocks/{stock}")
@Produces(MediaType.APPLICATION_JSON)
@Tag(name = "Live stocks")
@APIResponse(responseCode = "202", description = "Stored, and to be assessed")
@APIResponse(
        responseCode = "4XX",
        description = "Refused, with the reason",
        content = @Content(mediaType = Problem.MEDIA_TYPE, schema = @Schema(implementation = Problem.class)))
public class StockResource {

    private static final int MOST_FILE_BYTES = 8 << 20;

    private final StockIntake intake;

    StockResource(StockIntake intake) {
        this.intake = intake;
    }

    @POST
    @Consumes("application/zip")
    @ResponseStatus(202)
    @Operation(summary = "Register a stock from its files: a zip file, or a form with a part for each")
    @RequestBody(
            content = {
                @Content(mediaType = "application/zip", schema = @Schema(type = SchemaType.STRING, format = "binary")),
                @Content(mediaType = MediaType.MULTIPART_FORM_DATA, schema = @Schema(type = SchemaType.OBJECT))
            })
    public Receipt register(
            @PathParam("stock") String stock,
            @QueryParam("replace") @DefaultValue("false") boolean replace,
            @QueryParam("settings") @DefaultValue("{}") String settings,
            byte[] zip) {
        return intake.register(stock, StockArchive.unpack(zip), replace, settings);
    }

    @POST
    @Consumes(MediaType.MULTIPART_FORM_DATA)
    @ResponseStatus(202)
    @Operation(hidden = true)
    public Receipt registerForm(
            @PathParam("stock") String stock,
            @QueryParam("replace") @DefaultValue("false") boolean replace,
            @QueryParam("settings") @DefaultValue("{}") String settings,
            @RestForm(FileUpload.ALL) List<FileUpload> uploads)
            throws IOException {
        Map<String, byte[]> files = new LinkedHashMap<>();
        for (FileUpload upload : uploads) {
            String name = String.valueOf(upload.fileName());
            byte[] content = Files.readAllBytes(upload.uploadedFile());
            if (uploads.size() == 1 && name.toLowerCase(Locale.ROOT).endsWith(".zip")) {
                files.putAll(StockArchive.unpack(content));
            } else if (files.put(name, content) != null) {
                throw new InputException("The file " + Suggestions.quote(name) + " is given twice.");
            }
        }
        if (files.isEmpty()) {
            throw new InputException("The form has no files. Attach the stock's, or one zip file of them.");
        }
        return intake.register(stock, files, replace, settings);
    }

    @POST
    @Path("settings")
    @Consumes(MediaType.APPLICATION_JSON)
    @ResponseStatus(202)
    @Operation(summary = "Change 'fbar' or keys under 'assessment', and keep the data. An empty value removes a key")
    @RequestBody(
            content =
                    @Content(
                            schema = @Schema(type = SchemaType.OBJECT),
                            example = "{\"fbar\": \"2-4\", \"assessment\": {\"units\": {\"weight\": \"tonnes\"}}}"))
    public Receipt choose(@PathParam("stock") String stock, byte[] json) {
        return intake.choose(stock, TextFiles.decode("settings", json, SizeLimits.SETTINGS_BYTES));
    }

    /** {@code source} is the name by which messages refer to the body. */
    @POST
    @Path("observations")
    @Consumes("text/csv")
    @ResponseStatus(202)
    @Operation(summary = "Add, correct or retract values: all the rows, or none")
    @RequestBody(
            content = {
                @Content(
                        mediaType = "text/csv",
                        schema = @Schema(type = SchemaType.STRING),
                        example = "series,year,age,value\ncatch,2024,3,1250.5"),
                @Content(
                        mediaType = MediaType.APPLICATION_JSON,
                        schema = @Schema(type = SchemaType.ARRAY, implementation = ObservationRow.class))
            })
    public Receipt observe(
            @PathParam("stock") String stock, @QueryParam("source") @DefaultValue("rows") String source, byte[] csv) {
        return intake.observe(stock, () -> RowTable.read(source, TextFiles.decode(source, csv, MOST_FILE_BYTES)));
    }

    @POST
    @Path("observations")
    @Consumes(MediaType.APPLICATION_JSON)
    @ResponseStatus(202)
    @Operation(hidden = true)
    public Receipt observeJson(@PathParam("stock") String stock, byte[] json) {
        return intake.observe(stock, () -> RowJson.read(json));
    }

    @POST
    @Path("confirm")
    @ResponseStatus(202)
    @Operation(summary = "Declare flagged data to be right. The place is the flag's, such as 'spring 2024 age 2'")
    public Receipt confirm(@PathParam("stock") String stock, @QueryParam("place") @DefaultValue("") String place) {
        return intake.confirm(stock, place);
    }

    @POST
    @Path("rename")
    @ResponseStatus(202)
    @Operation(summary = "Give a stock another name. It keeps its versions and assessments")
    public Receipt rename(@PathParam("stock") String stock, @QueryParam("to") @DefaultValue("") String to) {
        return intake.rename(stock, to);
    }

    @DELETE
    @APIResponse(responseCode = "204", description = "Deleted")
    @Operation(summary = "Delete a stock, with its versions and assessments")
    public void delete(@PathParam("stock") String stock) {
        intake.delete(stock);
    }

    /** A row as OpenAPI describes it. */
    record ObservationRow(
            @Schema(required = true) String series,
            @Schema(required = true) int year,

            @Schema(description = "Left out for a series with one value a year")
            int age,

            @Schema(required = true, nullable = true, description = "Null retracts the value")
            double value,

            @Schema(description = "Of two rows for one value the higher holds; 0 if left out")
            long revision) {}
}
