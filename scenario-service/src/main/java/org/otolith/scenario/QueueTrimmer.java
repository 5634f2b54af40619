package org.otolith.scenario;

import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.DeleteRecordsOptions;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;
import org.otolith.events.Topics;
import org.otolith.events.UnavailableException;
import org.otolith.events.kafka.Broker;
import org.otolith.events.kafka.Tickers;
import org.otolith.events.kafka.TopicSetup;

/** Frees the disk of queued messages once they are acknowledged. Nothing else deletes them. */
@ApplicationScoped
class QueueTrimmer {

    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final Duration PARTING = Duration.ofSeconds(2);

    private final Broker broker;
    private final TopicSetup topics;
    private boolean upgraded;

    QueueTrimmer(Broker broker, TopicSetup topics) {
        this.broker = broker;
        this.topics = topics;
    }

    void start(@Observes StartupEvent event, Tickers tickers, ScenarioSettings settings) {
        tickers.repeat("otolith-trimmer", settings.trimEvery(), this::trim);
    }

    private void trim() {
        if (!upgraded) {
            topics.upgradeTopics();
            upgraded = true;
        }
        trim(PATIENCE);
    }

    /** The embedded broker stops with the services, and would keep a short run's data sets until it next starts. */
    void stop(@Observes @Priority(2) ShutdownEvent event) {
        try {
            trim(PARTING);
        } catch (UnavailableException e) {
            Logger.getLogger(QueueTrimmer.class).infof("The queues will be trimmed later. %s", e.getMessage());
        }
    }

    private void trim(Duration patience) {
        Map<TopicPartition, RecordsToDelete> done = Topics.QUEUES.entrySet().stream()
                .flatMap(queue -> broker.backlog(queue.getKey(), queue.getValue(), patience).stream())
                .filter(backlog -> backlog.acknowledged() > backlog.start() && backlog.acknowledged() <= backlog.end())
                .collect(Collectors.toMap(
                        Broker.Backlog::partition, backlog -> RecordsToDelete.beforeOffset(backlog.acknowledged())));
        if (!done.isEmpty()) {
            broker.await(broker.admin()
                    .deleteRecords(done, new DeleteRecordsOptions().timeoutMs((int) patience.toMillis()))
                    .all());
        }
    }
}
