package org.otolith.estimator;

import io.micrometer.core.instrument.Timer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.numeric.Interruption;
import org.otolith.core.stock.StockData;
import org.otolith.events.FitBatch;

/** Times an estimator's fits, holds them to a limit, and remembers what went wrong. For one batch, on one thread. */
final class WatchedEstimator implements Estimator {

    private final Estimator estimator;
    private final Timer timer;
    private final Limit limit;
    private final Map<FitStatus, String> troubles = new EnumMap<>(FitStatus.class);

    /** Makes a fit, or throws if it takes too long. */
    interface Limit {

        Limit NONE = Supplier::get;

        Fit apply(Supplier<Fit> fit) throws TimeoutException;
    }

    WatchedEstimator(Estimator estimator, Timer timer, Limit limit) {
        this.estimator = estimator;
        this.timer = timer;
        this.limit = limit;
    }

    @Override
    public Fit fit(StockData data, FitRequest request) {
        Interruption.check();
        long start = System.nanoTime();
        try {
            return noted(limit.apply(() -> estimator.fit(data, request)));
        } catch (TimeoutException e) {
            troubles.putIfAbsent(FitStatus.TIMED_OUT, String.valueOf(e.getMessage()));
            return Fit.failed(FitStatus.TIMED_OUT);
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            troubles.putIfAbsent(FitStatus.ERROR, Objects.requireNonNullElse(e.getMessage(), e.toString()));
            throw e;
        } finally {
            timer.record(System.nanoTime() - start, TimeUnit.NANOSECONDS);
        }
    }

    /** An estimator that runs another program reports that one's failure, and gives the reason as a warning. */
    private Fit noted(Fit fit) {
        FitDetails details = fit.details();
        if (details != null && (fit.status() == FitStatus.ERROR || fit.status() == FitStatus.TIMED_OUT)) {
            troubles.putIfAbsent(fit.status(), String.join(" ", details.warnings()));
        }
        return fit;
    }

    /** The reasons for these fits' failures, which are then forgotten. A fit that did well on a second start needs none. */
    List<FitBatch.Reason> explain(int replicate, int position, List<Fit> fits) {
        List<FitBatch.Reason> reasons = new ArrayList<>();
        troubles.forEach((status, text) -> {
            if (fits.stream().anyMatch(fit -> fit.status() == status)) {
                reasons.add(new FitBatch.Reason(replicate, position, status, text));
            }
        });
        troubles.clear();
        return reasons;
    }

    @Override
    public Optional<String> unmetRequirement(StockData data) {
        return estimator.unmetRequirement(data);
    }

    @Override
    public Estimator withoutSampling(StockData data, Fit fit) {
        return estimator.withoutSampling(data, fit);
    }

    @Override
    public double cost(StockData data) {
        return estimator.cost(data);
    }
}
