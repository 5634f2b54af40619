package org.otolith.events.kafka;

import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;
import org.otolith.events.UnavailableException;

/** Writes and reads messages by offset, which a channel does not show. Its clients are made when they are first needed. */
@ApplicationScoped
public class TopicAccess {

    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final int READ_BYTES = 64 * 1024;

    private final Broker broker;
    private final Map<String, KafkaConsumer<String, byte[]>> readers = new ConcurrentHashMap<>();
    private @Nullable KafkaProducer<String, byte[]> producer;

    TopicAccess(Broker broker) {
        this.broker = broker;
    }

    /** Returns the message's offset, once every in-sync replica has it. */
    public long append(String topic, String key, byte[] value) {
        return appendAll(List.of(new ProducerRecord<>(topic, key, value))).get(0);
    }

    /** The same for several, which keep their order. */
    public List<Long> appendAll(List<ProducerRecord<String, byte[]>> messages) {
        try {
            List<Future<RecordMetadata>> sent =
                    messages.stream().map(message -> producer().send(message)).toList();
            List<Long> offsets = new ArrayList<>();
            for (Future<RecordMetadata> answer : sent) {
                offsets.add(answer.get().offset());
            }
            return offsets;
        } catch (ExecutionException | KafkaException e) {
            throw new UnavailableException("Kafka did not confirm the message: " + e, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UnavailableException("Stopped while waiting for Kafka", e);
        }
    }

    private synchronized KafkaProducer<String, byte[]> producer() {
        if (producer == null) {
            Map<String, Object> config = broker.clientConfig(ProducerConfig.configNames());
            config.put(ProducerConfig.ACKS_CONFIG, "all");
            config.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
            config.put(ProducerConfig.LINGER_MS_CONFIG, 0);
            producer = new KafkaProducer<>(config, new StringSerializer(), new ByteArraySerializer());
        }
        return producer;
    }

    /** The value at an offset of a one-partition topic. */
    public byte[] read(String topic, long offset) {
        return readFrom(new TopicPartition(topic, 0), offset).stream()
                .filter(message -> message.offset() == offset)
                .map(ConsumerRecord::value)
                .findFirst()
                .orElseThrow(() -> notGiven(topic, offset));
    }

    /** At least one message from this offset on, with any small ones that follow. Compaction may have taken the first. */
    public List<ConsumerRecord<String, byte[]>> readFrom(TopicPartition partition, long offset) {
        // The consumer asks for what follows by itself. That must be little, and must not hold up the next read.
        KafkaConsumer<String, byte[]> consumer = readers.computeIfAbsent(
                partition.topic(),
                topic -> broker.consumer(Map.of(
                        ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 0,
                        ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, READ_BYTES,
                        ConsumerConfig.RECEIVE_BUFFER_CONFIG, -1)));
        synchronized (consumer) {
            try {
                consumer.assign(List.of(partition));
                consumer.seek(partition, offset);
                List<ConsumerRecord<String, byte[]>> messages =
                        consumer.poll(PATIENCE).records(partition);
                if (messages.isEmpty()) {
                    throw notGiven(partition.topic(), offset);
                }
                return messages;
            } catch (KafkaException e) {
                throw new UnavailableException("Could not read " + partition.topic() + ": " + e, e);
            }
        }
    }

    private static UnavailableException notGiven(String topic, long offset) {
        return new UnavailableException("Kafka did not give offset " + offset + " of " + topic + ".", null);
    }

    @PreDestroy
    void close() {
        synchronized (this) {
            if (producer != null) {
                producer.close(Duration.ZERO);
            }
        }
        for (KafkaConsumer<String, byte[]> consumer : readers.values()) {
            synchronized (consumer) {
                consumer.close(CloseOptions.timeout(Duration.ZERO));
            }
        }
    }
}
