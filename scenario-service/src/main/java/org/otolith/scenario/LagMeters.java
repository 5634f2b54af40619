package org.otolith.scenario;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.otolith.events.Topics;
import org.otolith.events.kafka.Broker;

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

    private final Admin admin;

    LagMeters(Broker broker) {
        admin = broker.admin();
    }

    void register(@Observes StartupEvent event, MeterRegistry metrics) {
        GROUP_OF_TOPIC.forEach((topic, group) -> Gauge.builder("otolith.consumer.lag", () -> read(topic, group))
                .tags("topic", topic, "group", group)
                .register(metrics));
    }

    private double read(String topic, String group) {
        try {
            return (double) lag(topic, group);
        } catch (ExecutionException | TimeoutException e) {
            return Double.NaN;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Double.NaN;
        }
    }

    private long lag(String topic, String group) throws InterruptedException, ExecutionException, TimeoutException {
        List<TopicPartition> partitions = await(
                        admin.describeTopics(List.of(topic)).allTopicNames())
                .values()
                .stream()
                .flatMap(description -> description.partitions().stream())
                .map(info -> new TopicPartition(topic, info.partition()))
                .toList();
        Map<TopicPartition, OffsetAndMetadata> committed =
                await(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata());
        Map<TopicPartition, ListOffsetsResultInfo> starts = await(offsets(partitions, OffsetSpec.earliest()));
        Map<TopicPartition, ListOffsetsResultInfo> ends = await(offsets(partitions, OffsetSpec.latest()));
        long lag = 0;
        for (TopicPartition partition : partitions) {
            OffsetAndMetadata done = committed.get(partition);
            long start = Objects.requireNonNull(starts.get(partition)).offset();
            lag += Objects.requireNonNull(ends.get(partition)).offset()
                    - Math.max(start, done == null ? 0 : done.offset());
        }
        return lag;
    }

    private KafkaFuture<Map<TopicPartition, ListOffsetsResultInfo>> offsets(
            List<TopicPartition> partitions, OffsetSpec which) {
        return admin.listOffsets(partitions.stream().collect(Collectors.toMap(Function.identity(), partition -> which)))
                .all();
    }

    private static <T> T await(KafkaFuture<T> answer)
            throws InterruptedException, ExecutionException, TimeoutException {
        return answer.get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
    }
}
