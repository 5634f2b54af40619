package org.otolith.aggregator.live;

import io.quarkus.runtime.ShutdownEvent;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jboss.logging.Logger;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.live.Expectations;
import org.otolith.core.live.FitOutcome;
import org.otolith.core.live.LiveStock;
import org.otolith.core.live.Review;
import org.otolith.events.Topics;
import org.otolith.events.UnavailableException;
import org.otolith.events.codec.LiveCodecs;
import org.otolith.events.codec.LiveJson;
import org.otolith.events.codec.MessageFormatException;
import org.otolith.events.kafka.TopicAccess;
import org.otolith.events.live.LiveLog;

/** Stores each result's files, and then publishes it with what it changed. A result that has been overtaken is dropped. */
@ApplicationScoped
class AssessmentPublisher {

    private static final Logger LOG = Logger.getLogger(AssessmentPublisher.class);

    private final LiveLog log;
    private final LiveStore store;
    private final LiveQueries queries;
    private final TopicAccess topics;

    AssessmentPublisher(LiveLog log, LiveStore store, LiveQueries queries, TopicAccess topics) {
        this.log = log;
        this.store = store;
        this.queries = queries;
        this.topics = topics;
    }

    void stop(@Observes ShutdownEvent event) {
        log.stop();
    }

    @Incoming("aggregator-assessment-results")
    @Blocking
    void receive(ConsumerRecord<String, byte[]> message) {
        FitOutcome outcome;
        try {
            outcome = LiveCodecs.OUTCOME.decode(message.value());
        } catch (MessageFormatException e) {
            LOG.warnf("Passed over offset %d of %s: %s", message.offset(), message.topic(), e.getMessage());
            return;
        }
        log.persistently(() -> {
            log.catchUp();
            log.stocks()
                    .withId(outcome.stock())
                    .filter(stock -> outcome.version() <= stock.newest().number()
                            && outcome.version() > log.assessments().newestVersion(stock.id()))
                    .ifPresent(stock -> publish(stock, outcome));
        });
    }

    private void publish(LiveStock stock, FitOutcome outcome) {
        byte[] message;
        try {
            message = review(stock, storeFiles(stock, outcome));
        } catch (UnavailableException e) {
            throw e;
        } catch (RuntimeException e) {
            LOG.errorf(e, "Could not report on version %d of a stock", outcome.version());
            FitOutcome failed = outcome.failing(
                    FitStatus.ERROR, "Its results could not be written. The aggregator's log has the reason.");
            message = LiveJson.encode(new Review(stock, null, Expectations.NONE, List.of()).of(failed, Instant.now()));
        }
        topics.append(Topics.ASSESSMENTS, stock.name(), message);
    }

    private byte[] review(LiveStock stock, FitOutcome outcome) {
        return LiveJson.encode(queries.review(stock, outcome.version()).of(outcome, Instant.now()));
    }

    private FitOutcome storeFiles(LiveStock stock, FitOutcome outcome) {
        if (outcome.assessment() != null) {
            byte[] zip = AssessmentFiles.zip(
                    outcome.assessment(), stock.at(outcome.version()).catalogue());
            if (zip.length > LiveCodecs.MOST_BYTES) {
                return outcome.tooLarge();
            }
            store.put(stock, outcome.version(), zip);
        }
        return outcome;
    }
}
