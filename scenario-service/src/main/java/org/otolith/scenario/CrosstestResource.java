package org.otolith.scenario;

import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;
import org.otolith.core.crosstest.Crosstest;
import org.otolith.core.crosstest.CrosstestOptions;
import org.otolith.core.io.stock.StockFiles;
import org.otolith.core.live.LiveStock;
import org.otolith.core.settings.InputException;
import org.otolith.core.study.Overrides;
import org.otolith.core.study.StudyLimits;
import org.otolith.core.study.StudyReader;
import org.otolith.events.api.ProblemException;
import org.otolith.events.api.Submission;
import org.otolith.events.live.LiveLog;

/** The route that starts the cross-test of a live stock. */
@Path("/api/stocks/{stock}/crosstest")
@Tag(name = "Live stocks")
public class CrosstestResource {

    private final LiveLog log;
    private final RunControl control;
    /** Writing the study takes seconds of fitting, in a service that is sized for planning. */
    private final Semaphore writing = new Semaphore(1);

    CrosstestResource(LiveLog log, RunControl control) {
        this.log = log;
        this.control = control;
    }

    @POST
    @ResponseStatus(202)
    @Operation(summary = "Fit the stock's newest data, and run a cross-test with that fit as the truth")
    public Submission start(
            @PathParam("stock") String name,
            @QueryParam("estimator") @Nullable String builder,
            @QueryParam("replicates") @Nullable String replicates) {
        CrosstestOptions options = new CrosstestOptions(builder, List.of(), size(replicates));
        log.catchUp();
        LiveStock stock = log.stocks().get(name);
        String text = study(stock.at(stock.newest().number()).snapshot().toFiles(), options);
        return control.submit(text, StudyReader.read("study.yaml", text, Overrides.NONE));
    }

    private String study(StockFiles stock, CrosstestOptions options) {
        if (!writing.tryAcquire()) {
            throw new ProblemException(
                    429, "Busy", "Another cross-test is being prepared. Try again in a few seconds.");
        }
        try {
            return Crosstest.study(stock.name(), stock.data(), stock.assessment(), options);
        } finally {
            writing.release();
        }
    }

    /** Refuses a bad number before anything is fitted. */
    private static Overrides size(@Nullable String replicates) {
        if (replicates == null) {
            return Overrides.NONE;
        }
        int number = replicates.matches("\\d{1,9}") ? Integer.parseInt(replicates) : 0;
        if (number < 1 || number > StudyLimits.REPLICATES) {
            throw new InputException("'replicates' must be a whole number from 1 to " + StudyLimits.REPLICATES + ".");
        }
        return new Overrides(number, null);
    }
}
