package org.otolith.core.live;

import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.otolith.core.assessment.Assessment;
import org.otolith.core.assessment.AssessmentOptions;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.settings.InputException;

/**
 * What came of assessing one version.
 *
 * @param stock its {@link LiveStock#id}
 * @param assessment null if none could be made
 * @param status the first estimator's, or why there is no assessment
 * @param reason in sentences; empty if there is an assessment
 */
public record FitOutcome(
        String stock,
        int version,
        double seconds,
        FitStatus status,
        String reason,
        @Nullable Assessment assessment) {

    private static final System.Logger LOG = System.getLogger(FitOutcome.class.getName());

    /** Assesses as {@code otolith assess} does. Whatever goes wrong is returned, unless the work was stopped. */
    public static FitOutcome of(StockSnapshot stock, int version) {
        long start = System.nanoTime();
        try {
            Assessment assessment = Assessment.of(stock.toFiles(), AssessmentOptions.NONE, label -> {});
            double seconds = (System.nanoTime() - start) / 1e9;
            return new FitOutcome(
                    stock.name(), version, seconds, assessment.main().fit().status(), "", assessment);
        } catch (InputException e) {
            return failed(stock, version, FitStatus.UNUSABLE_DATA, String.valueOf(e.getMessage()));
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            LOG.log(System.Logger.Level.WARNING, "An assessment stopped with an error", e);
            return failed(stock, version, FitStatus.ERROR, FitStatus.ERROR.meaning());
        }
    }

    public static FitOutcome failed(StockSnapshot stock, int version, FitStatus why, String sentences) {
        return new FitOutcome(stock.name(), version, 0, why, sentences, null);
    }

    public FitOutcome failing(FitStatus why, String sentences) {
        return new FitOutcome(stock, version, seconds, why, sentences, null);
    }

    public FitOutcome under(String id) {
        return new FitOutcome(id, version, seconds, status, reason, assessment);
    }

    /** In place of an assessment that no Kafka message can hold. */
    public FitOutcome tooLarge() {
        return failing(
                FitStatus.ERROR, "The results are over the limit of 1 MB. Register the stock with fewer estimators.");
    }
}
