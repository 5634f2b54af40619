package org.otolith.events.kafka;

import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Identifier;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TopicExistsException;
import org.otolith.events.Topics;
import org.otolith.events.UnavailableException;

/** The broker as an administrator sees it. Each service creates the topics that are missing, so any may start first. */
@ApplicationScoped
public class Broker {

    private static final long MEGABYTE = 1024 * 1024;

    // Small segments, since Kafka only expires or compacts a segment after it is closed.
    private static final Map<String, String> KEPT = Map.of(
            "cleanup.policy", "compact",
            "segment.bytes", Long.toString(32 * MEGABYTE),
            "segment.ms", Long.toString(Duration.ofHours(1).toMillis()));
    private static final Map<String, String> EXPIRING = Map.of(
            "segment.bytes", Long.toString(16 * MEGABYTE),
            "retention.bytes", Long.toString(64 * MEGABYTE),
            "retention.ms", Long.toString(Duration.ofDays(1).toMillis()));

    /** For a topic that every worker reads whole when it starts. */
    private static final Map<String, String> SMALL = Map.of(
            "segment.bytes",
            Long.toString(4 * MEGABYTE),
            "retention.bytes",
            Long.toString(8 * MEGABYTE),
            "retention.ms",
            Long.toString(Duration.ofDays(1).toMillis()));

    private static final Map<String, String> WHOLE =
            Map.of("cleanup.policy", "delete", "retention.ms", "-1", "retention.bytes", "-1");
    private static final Map<String, String> FOR_A_MONTH = Map.of(
            "segment.bytes", Long.toString(16 * MEGABYTE),
            "retention.bytes", Long.toString(64 * MEGABYTE),
            "retention.ms", Long.toString(Duration.ofDays(30).toMillis()));

    private final Map<String, Object> config;
    private final Admin admin;
    private final KafkaSettings settings;
    private final String address;

    Broker(@Identifier("default-kafka-broker") Map<String, Object> config, KafkaSettings settings) {
        this.config = config;
        this.admin = Admin.create(clientConfig(AdminClientConfig.configNames()));
        this.settings = settings;
        this.address = String.valueOf(config.get(AdminClientConfig.BOOTSTRAP_SERVERS_CONFIG));
    }

    public Admin admin() {
        return admin;
    }

    /** Those of the {@code kafka.*} settings that a kind of client knows. */
    final Map<String, Object> clientConfig(Set<String> known) {
        Map<String, Object> kept = new HashMap<>(config);
        kept.keySet().retainAll(known);
        return kept;
    }

    /** Runs before the channels connect. */
    void createTopics(@Observes @Priority(1) StartupEvent event) {
        Set<String> existing = await(admin.listTopics().names());
        List<NewTopic> missing = Stream.of(
                        // One partition: every service reads all of these two, in order.
                        topic(Topics.RUNS, 1, KEPT),
                        topic(Topics.PROGRESS, 1, KEPT),
                        topic(Topics.PLANS, settings.partitions(), EXPIRING),
                        topic(Topics.DATA_SETS, settings.partitions(), EXPIRING),
                        topic(Topics.SLOW_DATA_SETS, settings.partitions(), EXPIRING),
                        topic(Topics.FITS, settings.partitions(), KEPT),
                        topic(Topics.CLAIMS, 1, SMALL),
                        topic(Topics.DEAD_LETTERS, 1, Map.of()),
                        // One partition each: the order of their messages is part of the record.
                        topic(Topics.OBSERVATIONS, 1, WHOLE),
                        topic(Topics.STOCKS, 1, WHOLE),
                        topic(Topics.ASSESSMENTS, 1, WHOLE),
                        topic(Topics.ASSESSMENT_FILES, 1, WHOLE),
                        topic(Topics.REJECTS, 1, FOR_A_MONTH),
                        topic(Topics.ASSESSMENT_JOBS, settings.partitions(), EXPIRING),
                        topic(Topics.ASSESSMENT_RESULTS, 1, EXPIRING))
                .filter(topic -> !existing.contains(topic.name()))
                .toList();
        for (KafkaFuture<Void> created : admin.createTopics(missing).values().values()) {
            try {
                await(created);
            } catch (UnavailableException e) {
                if (!(e.getCause() instanceof TopicExistsException)) {
                    throw e;
                }
            }
        }
    }

    private static NewTopic topic(String name, int partitions, Map<String, String> config) {
        return new NewTopic(name, Optional.of(partitions), Optional.empty()).configs(config);
    }

    /** The offset that the next record of a one-partition topic will take. */
    long endOffset(String topic) {
        TopicPartition partition = new TopicPartition(topic, 0);
        return await(admin.listOffsets(Map.of(partition, OffsetSpec.latest())).partitionResult(partition))
                .offset();
    }

    private <T> T await(KafkaFuture<T> answer) {
        try {
            return answer.get();
        } catch (ExecutionException e) {
            throw new UnavailableException(
                    "Kafka at " + address + " did not do as asked: " + e.getCause(), e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UnavailableException("Stopped while waiting for Kafka", e);
        }
    }

    @PreDestroy
    void close() {
        admin.close(Duration.ZERO);
    }
}
