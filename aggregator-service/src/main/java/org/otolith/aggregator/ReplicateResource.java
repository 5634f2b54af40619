package org.otolith.aggregator;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otolith.core.estimator.Fit;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.settings.Suggestions;
import org.otolith.core.study.Batches;
import org.otolith.core.study.ReplicateFits;
import org.otolith.core.study.Scenario;
import org.otolith.events.BatchId;
import org.otolith.events.Run;
import org.otolith.events.api.ProblemException;
import org.otolith.events.kafka.RunLog;

/** The route of one replicate's fits and truth. It reads one batch, and summarises nothing. */
@Path("/api/runs/{run}/scenarios/{scenario}/replicates/{replicate}")
public class ReplicateResource {

    private final RunLog runs;
    private final FitStore store;

    /** A replicate, with its series by quantity. */
    public record OneReplicate(Map<String, StoredSeries> truth, List<EstimatorFits> estimators) {}

    /** An estimator's fit to all the data, and then one for each peel. */
    public record EstimatorFits(String label, List<OneFit> fits) {}

    /** How a fit ended, and where. */
    public record OneFit(String status, boolean failed, Map<String, StoredSeries> estimates) {}

    /** A value, or null, for each year from the first, to the precision at which fits are stored. */
    public record StoredSeries(int firstYear, List<@Nullable Float> values) {}

    ReplicateResource(RunLog runs, FitStore store) {
        this.runs = runs;
        this.store = store;
    }

    /** Scenarios and replicates count from 1. */
    @GET
    public OneReplicate replicate(
            @PathParam("run") String id,
            @PathParam("scenario") String scenario,
            @PathParam("replicate") String replicate) {
        Run run = runs.existing(id);
        int position = number("scenario", scenario, run.batchSizes().size()) - 1;
        ReplicateFits stored =
                stored(run, position, number("replicate", replicate, run.size().replicates()));
        List<Scenario.Method> methods =
                run.readStudy().scenarios().get(position).methods();
        return new OneReplicate(
                byQuantity(stored.truth()),
                IntStream.range(0, methods.size())
                        .mapToObj(method -> new EstimatorFits(
                                methods.get(method).label(),
                                stored.fits().get(method).stream()
                                        .map(ReplicateResource::fit)
                                        .toList()))
                        .toList());
    }

    private ReplicateFits stored(Run run, int scenario, int replicate) {
        Batches.Batch batch = run.batches()
                .ofScenario(scenario)
                .get((replicate - 1) / run.batchSizes().get(scenario));
        if (!store.progress(run).has(batch.number())) {
            throw new ProblemException(
                    404, "Not fitted", "Replicate " + replicate + " of this scenario has not been fitted yet.");
        }
        return store.batch(new BatchId(run.id(), batch.number())).replicates().get(replicate - batch.firstReplicate());
    }

    private static int number(String what, String given, int last) {
        int number = given.matches("\\d{1,9}") ? Integer.parseInt(given) : 0;
        if (number < 1 || number > last) {
            throw new ProblemException(
                    404,
                    "No such " + what,
                    "This run has no " + what + " " + Suggestions.quote(given) + ". They go from 1 to " + last + ".");
        }
        return number;
    }

    private static OneFit fit(Fit fit) {
        return new OneFit(fit.status().id(), fit.status().failed(), byQuantity(fit.estimates()));
    }

    private static Map<String, StoredSeries> byQuantity(Map<Quantity, Series> all) {
        Map<String, StoredSeries> byId = new LinkedHashMap<>();
        new TreeMap<>(all).forEach((quantity, series) -> {
            List<@Nullable Float> values = new ArrayList<>();
            Arrays.stream(series.values()).forEach(value -> values.add(Double.isFinite(value) ? (float) value : null));
            byId.put(quantity.id(), new StoredSeries(series.years().first(), values));
        });
        return byId;
    }
}
