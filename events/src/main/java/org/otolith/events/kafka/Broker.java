package org.otolith.events.kafka;

import io.smallrye.common.annotation.Identifier;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.otolith.events.UnavailableException;

/** The broker as an administrator sees it. */
@ApplicationScoped
public class Broker {

    private final Map<String, Object> config;
    private final Admin admin;
    private final String address;

    /** The offsets of a partition's first message, of the first that a group has not acknowledged, and of the next to come. */
    public record Backlog(TopicPartition partition, long start, long acknowledged, long end) {}

    Broker(@Identifier("default-kafka-broker") Map<String, Object> config) {
        this.config = config;
        this.admin = Admin.create(clientConfig(AdminClientConfig.configNames()));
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

    /** A consumer of committed messages. It belongs to no group unless the further settings name one. */
    public KafkaConsumer<String, byte[]> consumer(Map<String, Object> more) {
        Map<String, Object> settings = clientConfig(ConsumerConfig.configNames());
        settings.remove(ConsumerConfig.GROUP_ID_CONFIG);
        settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        settings.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        settings.putAll(more);
        return new KafkaConsumer<>(settings, new StringDeserializer(), new ByteArrayDeserializer());
    }

    /** The offset up to which a one-partition topic can be read now. */
    long endOffset(String topic) {
        TopicPartition partition = new TopicPartition(topic, 0);
        return await(admin.listOffsets(
                                Map.of(partition, OffsetSpec.latest()),
                                new ListOffsetsOptions(IsolationLevel.READ_COMMITTED))
                        .partitionResult(partition))
                .offset();
    }

    /** How far a group has got in each partition of a topic. The broker has so long to answer each question. */
    public List<Backlog> backlog(String topic, String group, Duration patience) {
        int limit = (int) patience.toMillis();
        List<TopicPartition> partitions = await(
                        admin.describeTopics(List.of(topic), new DescribeTopicsOptions().timeoutMs(limit))
                                .allTopicNames())
                .values()
                .stream()
                .flatMap(description -> description.partitions().stream())
                .map(info -> new TopicPartition(topic, info.partition()))
                .toList();
        Map<TopicPartition, OffsetAndMetadata> committed =
                await(admin.listConsumerGroupOffsets(group, new ListConsumerGroupOffsetsOptions().timeoutMs(limit))
                        .partitionsToOffsetAndMetadata());
        ToLongFunction<TopicPartition> starts = offsets(partitions, OffsetSpec.earliest(), limit);
        ToLongFunction<TopicPartition> ends = offsets(partitions, OffsetSpec.latest(), limit);
        return partitions.stream()
                .map(partition -> {
                    OffsetAndMetadata done = committed.get(partition);
                    long start = starts.applyAsLong(partition);
                    return new Backlog(
                            partition,
                            start,
                            Math.max(start, done == null ? 0 : done.offset()),
                            ends.applyAsLong(partition));
                })
                .toList();
    }

    private ToLongFunction<TopicPartition> offsets(List<TopicPartition> partitions, OffsetSpec which, int limit) {
        ListOffsetsResult answers = admin.listOffsets(
                partitions.stream().collect(Collectors.toMap(Function.identity(), partition -> which)),
                new ListOffsetsOptions(IsolationLevel.READ_COMMITTED).timeoutMs(limit));
        return partition -> await(answers.partitionResult(partition)).offset();
    }

    /** The answer, or an {@link UnavailableException} with Kafka's own as its cause. */
    public <T> T await(KafkaFuture<T> answer) {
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
