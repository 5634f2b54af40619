package org.otolith.events.kafka;

import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.jboss.logging.Logger;
import org.otolith.events.Topics;
import org.otolith.events.UnavailableException;

/** Creates the topics that are missing, so that any service may start first. */
@ApplicationScoped
public class TopicSetup {

    private static final Logger LOG = Logger.getLogger(TopicSetup.class);
    private static final String DAY = Long.toString(Duration.ofDays(1).toMillis());
    private static final String COMPACTION_LAG = "max.compaction.lag.ms";

    // Small segments, since Kafka only frees or compacts a segment after it is closed.
    private static final Map<String, String> KEPT = Map.of(
            "cleanup.policy", "compact",
            "segment.bytes", megabytes(32),
            "segment.ms", Long.toString(Duration.ofHours(1).toMillis()));

    /** Kafka's own retention would drop messages whether or not they had been read. The scenario service trims these. */
    private static final Map<String, String> QUEUE =
            Map.of("segment.bytes", megabytes(16), "retention.bytes", "-1", "retention.ms", "-1");

    /** What the first release gave its queues. */
    private static final Map<String, String> EXPIRING_QUEUE =
            Map.of("retention.bytes", megabytes(64), "retention.ms", DAY);

    /** For a topic that every worker reads whole when it starts. */
    private static final Map<String, String> SMALL =
            Map.of("segment.bytes", megabytes(4), "retention.bytes", megabytes(8), "retention.ms", DAY);

    private static final Map<String, String> WHOLE =
            Map.of("cleanup.policy", "delete", "retention.ms", "-1", "retention.bytes", "-1");

    private static final Map<String, String> FOR_A_MONTH = Map.of(
            "segment.bytes", megabytes(16),
            "retention.bytes", megabytes(64),
            "retention.ms", Long.toString(Duration.ofDays(30).toMillis()));

    private final Broker broker;
    private final KafkaSettings settings;

    TopicSetup(Broker broker, KafkaSettings settings) {
        this.broker = broker;
        this.settings = settings;
    }

    private static String megabytes(long count) {
        return Long.toString(count << 20);
    }

    private String compactionLag() {
        return Long.toString(settings.compactionLag().toMillis());
    }

    private Stream<NewTopic> topics() {
        Map<String, String> fits = new HashMap<>(KEPT);
        fits.put(COMPACTION_LAG, compactionLag());
        return Stream.of(
                topic(Topics.PLANS, settings.partitions(), QUEUE),
                topic(Topics.DATA_SETS, settings.partitions(), QUEUE),
                topic(Topics.SLOW_DATA_SETS, settings.partitions(), QUEUE),
                topic(Topics.ASSESSMENT_JOBS, settings.partitions(), QUEUE),
                topic(Topics.FITS, settings.partitions(), fits),
                // One partition each: they are read whole, and the order of their messages is part of the record.
                topic(Topics.RUNS, 1, KEPT),
                topic(Topics.RECEIPTS, 1, KEPT),
                topic(Topics.PROGRESS, 1, KEPT),
                topic(Topics.CLAIMS, 1, SMALL),
                topic(Topics.DEAD_LETTERS, 1, Map.of()),
                topic(Topics.OBSERVATIONS, 1, WHOLE),
                topic(Topics.STOCKS, 1, WHOLE),
                topic(Topics.ASSESSMENTS, 1, WHOLE),
                topic(Topics.ASSESSMENT_FILES, 1, WHOLE),
                topic(Topics.REJECTS, 1, FOR_A_MONTH),
                topic(Topics.ASSESSMENT_RESULTS, 1, QUEUE));
    }

    private static NewTopic topic(String name, int partitions, Map<String, String> config) {
        return new NewTopic(name, Optional.of(partitions), Optional.empty()).configs(config);
    }

    /** Runs before anything reads. Under ACLs a service sees only its own topics, and the operator creates them all. */
    void createTopics(@Observes @Priority(1) StartupEvent event) {
        Set<String> existing = broker.await(broker.admin().listTopics().names());
        List<NewTopic> missing =
                topics().filter(topic -> !existing.contains(topic.name())).toList();
        for (KafkaFuture<Void> created :
                broker.admin().createTopics(missing).values().values()) {
            try {
                broker.await(created);
            } catch (UnavailableException e) {
                if (!(e.getCause() instanceof TopicExistsException || e.getCause() instanceof AuthorizationException)) {
                    throw e;
                }
            }
        }
    }

    /** Replaces the settings that the first release gave its topics. Whatever an operator has chosen stays. */
    public void upgradeTopics() {
        List<ConfigResource> topics = Stream.concat(Topics.QUEUES.keySet().stream(), Stream.of(Topics.FITS))
                .map(name -> new ConfigResource(ConfigResource.Type.TOPIC, name))
                .toList();
        try {
            Map<ConfigResource, Collection<AlterConfigOp>> changes = new HashMap<>();
            broker.await(broker.admin().describeConfigs(topics).all())
                    .forEach((topic, config) -> config.entries()
                            .forEach(entry -> upgraded(topic.name(), entry)
                                    .ifPresent(value -> changes.computeIfAbsent(topic, key -> new ArrayList<>())
                                            .add(new AlterConfigOp(
                                                    new ConfigEntry(entry.name(), value), AlterConfigOp.OpType.SET)))));
            if (!changes.isEmpty()) {
                broker.await(broker.admin().incrementalAlterConfigs(changes).all());
            }
        } catch (UnavailableException e) {
            if (!(e.getCause() instanceof AuthorizationException)) {
                throw e;
            }
            LOG.info("This service has no right to the topics' settings, and leaves them to the operator.");
        }
    }

    private Optional<String> upgraded(String topic, ConfigEntry entry) {
        if (topic.equals(Topics.FITS)) {
            return Optional.of(compactionLag()).filter(lag -> entry.name().equals(COMPACTION_LAG) && entry.isDefault());
        }
        return Optional.ofNullable(EXPIRING_QUEUE.get(entry.name()))
                .filter(old -> old.equals(entry.value()))
                .map(old -> "-1");
    }
}
