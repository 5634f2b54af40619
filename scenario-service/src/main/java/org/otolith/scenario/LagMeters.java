package org.otolith.scenario;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Identifier;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.otolith.events.Topics;

/**
 * Gauges of the work that is queued or in hand. The broker is asked when they are read: a consumer's own figure stands still
 * while it is busy, and is missing when no worker is left.
 */
@ApplicationScoped
class LagMeters {

    private static final Map<String, String> GROUP_OF_TOPIC = Map.of(
            Topics.PLANS, "otolith-simulator",
            Topics.DATA_SETS, "otolith-estimator",
            Topics.SLOW_DATA_SETS, "otolith-slow-estimator");

    private static final Duration PATIENCE = Duration.ofSeconds(2);

    private final Map<String, Object> config;
    private @Nullable Admin admin;

    LagMeters(@Identifier("default-kafka-broker") Map<String, Object> config) {
        this.config = new HashMap<>(config);
        this.config.keySet().retainAll(AdminClientConfig.configNames());
    }

    void register(@Observes StartupEvent event, MeterRegistry metrics) {
        GROUP_OF_TOPIC.forEach((topic, group) -> Gauge.builder("otolith.consumer.lag", () -> read(topic, group))
                .tags("topic", topic, "group", group)
                .register(metrics));
    }

    private synchronized double read(String topic, String group) {
        if (admin == null) {
            admin = Admin.create(config);
        }
        try {
            return (double) lag(admin, topic, group);
        } catch (ExecutionException | TimeoutException e) {
            return Double.NaN;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Double.NaN;
        }
    }

    private static long lag(Admin admin, String topic, String group)
            throws InterruptedException, ExecutionException, TimeoutException {
        List<TopicPartition> partitions = await(
                        admin.describeTopics(List.of(topic)).allTopicNames())
                .values()
                .stream()
                .flatMap(description -> description.partitions().stream())
                .map(info -> new TopicPartition(topic, info.partition()))
                .toList();
        Map<TopicPartition, OffsetAndMetadata> committed =
                await(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata());
        Map<TopicPartition, ListOffsetsResultInfo> starts = await(offsets(admin, partitions, OffsetSpec.earliest()));
        Map<TopicPartition, ListOffsetsResultInfo> ends = await(offsets(admin, partitions, OffsetSpec.latest()));
        long lag = 0;
        for (TopicPartition partition : partitions) {
            OffsetAndMetadata done = committed.get(partition);
            long start = Objects.requireNonNull(starts.get(partition)).offset();
            lag += Objects.requireNonNull(ends.get(partition)).offset()
                    - Math.max(start, done == null ? 0 : done.offset());
        }
        return lag;
    }

    private static KafkaFuture<Map<TopicPartition, ListOffsetsResultInfo>> offsets(
            Admin admin, List<TopicPartition> partitions, OffsetSpec which) {
        return admin.listOffsets(partitions.stream().collect(Collectors.toMap(Function.identity(), partition -> which)))
                .all();
    }

    private static <T> T await(KafkaFuture<T> answer)
            throws InterruptedException, ExecutionException, TimeoutException {
        return answer.get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
    }

    @PreDestroy
    synchronized void close() {
        if (admin != null) {
            admin.close(Duration.ZERO);
        }
    }
}
