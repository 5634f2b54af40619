package org.otolith.system.services;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** Reads and writes the topics of a test's own broker, to repeat and damage messages. */
final class Wiretap implements AutoCloseable {

    private static final Duration POLL = Duration.ofMillis(50);

    private final Map<String, Object> config;
    private final KafkaProducer<String, byte[]> producer;
    private final List<Thread> followers = new ArrayList<>();
    private volatile boolean closed;

    Wiretap(String kafka) {
        config = Map.of("bootstrap.servers", kafka);
        producer = new KafkaProducer<>(config, new StringSerializer(), new ByteArraySerializer());
    }

    /** The settings that make a service's channel read another topic, in a group that no killed process holds up. */
    static String[] redirect(String channel, String topic) {
        String key = "mp.messaging.incoming." + channel;
        return new String[] {key + ".topic=" + topic, key + ".group.id=" + topic};
    }

    void createTopic(String name) throws ExecutionException, InterruptedException {
        try (Admin admin = Admin.create(config)) {
            admin.createTopics(List.of(new NewTopic(name, Optional.of(1), Optional.empty())))
                    .all()
                    .get();
        }
    }

    void send(ProducerRecord<String, byte[]> message) {
        producer.send(message);
        producer.flush();
    }

    /** Sends the message's key and headers to a topic, with this body. */
    void copy(ConsumerRecord<String, byte[]> message, String topic, byte[] value) {
        producer.send(new ProducerRecord<>(topic, null, message.key(), value, message.headers()));
    }

    void sendJunk(String topic, String key) {
        send(new ProducerRecord<>(topic, key, "not a message".getBytes(StandardCharsets.UTF_8)));
    }

    /** The messages on a topic whose keys start so. */
    List<ConsumerRecord<String, byte[]>> read(String topic, String keyStart) {
        try (KafkaConsumer<String, byte[]> consumer = consumer(topic)) {
            consumer.seekToBeginning(consumer.assignment());
            Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
            List<ConsumerRecord<String, byte[]>> messages = new ArrayList<>();
            while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
                consumer.poll(POLL).forEach(messages::add);
            }
            return messages.stream()
                    .filter(message -> message.key().startsWith(keyStart))
                    .toList();
        }
    }

    /** Acts on each message that comes to a topic from now on. */
    void follow(String topic, Consumer<ConsumerRecord<String, byte[]>> action) {
        KafkaConsumer<String, byte[]> consumer = consumer(topic);
        consumer.endOffsets(consumer.assignment()).forEach(consumer::seek);
        Thread follower = new Thread(() -> {
            try (consumer) {
                while (!closed) {
                    consumer.poll(POLL).forEach(action);
                }
            }
        });
        followers.add(follower);
        follower.start();
    }

    private KafkaConsumer<String, byte[]> consumer(String topic) {
        KafkaConsumer<String, byte[]> consumer =
                new KafkaConsumer<>(config, new StringDeserializer(), new ByteArrayDeserializer());
        consumer.assign(consumer.partitionsFor(topic).stream()
                .map(info -> new TopicPartition(topic, info.partition()))
                .toList());
        return consumer;
    }

    @Override
    public void close() throws InterruptedException {
        closed = true;
        for (Thread follower : followers) {
            follower.join();
        }
        producer.close(Duration.ZERO);
    }
}
