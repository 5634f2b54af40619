package org.otolith.scenario.live;

import io.micrometer.core.instrument.MeterRegistry;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.otolith.events.StockEntry;
import org.otolith.events.Topics;
import org.otolith.events.UnavailableException;
import org.otolith.events.codec.LiveJson;
import org.otolith.events.kafka.TopicAccess;
import org.otolith.events.live.LiveLog;

/** Checks what comes on the public topic. A message is acknowledged only when each row is in the log or among the rejects. */
@ApplicationScoped
class ObservationRelay {

    private final LiveLog log;
    private final TopicAccess topics;
    private final RowMeters meters;

    ObservationRelay(LiveLog log, TopicAccess topics, MeterRegistry metrics) {
        this.log = log;
        this.topics = topics;
        this.meters = new RowMeters(metrics, "kafka");
    }

    @Incoming("scenario-observations")
    @Blocking
    void relay(ConsumerRecords<String, byte[]> messages) {
        log.persistently(() -> {
            log.catchUp();
            ObservationBatch batch = new ObservationBatch(log.stocks(), Instant.now());
            messages.forEach(batch::add);
            for (StockEntry.Observations entry : batch.entries()) {
                if (log.append(entry).isPresent()) {
                    meters.accepted(entry.rows().size());
                } else if (log.stocks().find(entry.stock()).isEmpty()) {
                    // The next attempt puts these rows among the rejects.
                    throw new UnavailableException("A stock was renamed or deleted while its rows were read.", null);
                }
            }
            topics.appendAll(batch.rejects().stream()
                    .map(reject -> new ProducerRecord<>(Topics.REJECTS, reject.key(), LiveJson.encode(reject)))
                    .toList());
            batch.rejects().forEach(reject -> meters.rejected(reject.reason(), 1));
        });
    }
}
