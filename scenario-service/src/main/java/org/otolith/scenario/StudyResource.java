package org.otolith.scenario;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;
import org.otolith.core.io.TextFiles;
import org.otolith.core.settings.InputException;
import org.otolith.core.study.Overrides;
import org.otolith.core.study.StudyLimits;
import org.otolith.core.study.StudyReader;
import org.otolith.events.api.RunStatus;
import org.otolith.events.api.Submission;

/** The routes that change runs. */
@Path("/api/studies")
public class StudyResource {

    private final RunControl control;

    StudyResource(RunControl control) {
        this.control = control;
    }

    /** Takes a study file as the body; {@code source} is the name by which error messages refer to it. */
    @POST
    @Consumes("application/yaml")
    @ResponseStatus(202)
    public Submission submit(
            byte[] body,
            @QueryParam("source") @DefaultValue("study") String source,
            @QueryParam("replicates") @Nullable String replicates,
            @QueryParam("seed") @Nullable String seed) {
        String text = TextFiles.decode(source, body, StudyLimits.FILE_BYTES);
        return control.submit(text, StudyReader.read(source, text, overrides(replicates, seed)));
    }

    private static Overrides overrides(@Nullable String replicates, @Nullable String seed) {
        try {
            return new Overrides(
                    replicates == null ? null : Integer.valueOf(replicates), seed == null ? null : Long.valueOf(seed));
        } catch (NumberFormatException e) {
            throw new InputException("'replicates' and 'seed' must be whole numbers.");
        }
    }

    @POST
    @Path("{run}/cancel")
    public RunStatus cancel(@PathParam("run") String run) {
        return control.cancel(run);
    }

    @DELETE
    @Path("{run}")
    public void delete(@PathParam("run") String run) {
        control.delete(run);
    }
}
