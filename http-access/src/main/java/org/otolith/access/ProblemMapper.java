package org.otolith.access;

import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Provider;
import org.otolith.events.api.Problem;

/** Turns whatever a REST resource throws into a problem. A service that has no resources never loads it. */
@Provider
public class ProblemMapper implements ExceptionMapper<Exception> {

    @Override
    public Response toResponse(Exception e) {
        if (e instanceof WebApplicationException refusal) {
            Response bare = refusal.getResponse();
            return describe(Response.fromResponse(bare), Problems.of(bare.getStatus()));
        }
        Problem problem = Problems.of(e);
        return describe(Response.status(problem.status()), problem);
    }

    private static Response describe(Response.ResponseBuilder response, Problem problem) {
        return response.type(Problem.MEDIA_TYPE).entity(Problems.json(problem)).build();
    }
}
