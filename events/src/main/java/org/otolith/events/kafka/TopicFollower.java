package org.otolith.events.kafka;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.jboss.logging.Logger;
import org.otolith.events.UnavailableException;

/** Reads one-partition topics from their beginning and for ever, on one thread and outside any consumer group. */
public final class TopicFollower implements AutoCloseable {

    private static final Logger LOG = Logger.getLogger(TopicFollower.class);
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final Duration POLL = Duration.ofSeconds(1);

    private final Broker broker;
    private final Map<String, Consumer<ConsumerRecord<String, byte[]>>> handlers;
    private final Map<String, Long> positions = new HashMap<>();
    private final Thread thread;
    private volatile boolean closed;

    /** Follows each topic that has a handler, once it is started. */
    public TopicFollower(Broker broker, String name, Map<String, Consumer<ConsumerRecord<String, byte[]>>> handlers) {
        this.broker = broker;
        this.handlers = handlers;
        thread = new Thread(this::follow, name);
        thread.setDaemon(true);
    }

    public void start() {
        thread.start();
    }

    private void follow() {
        KafkaConsumer<String, byte[]> consumer = broker.consumer(Map.of());
        List<TopicPartition> partitions = handlers.keySet().stream()
                .map(topic -> new TopicPartition(topic, 0))
                .toList();
        consumer.assign(partitions);
        while (!closed) {
            try {
                consumer.poll(POLL).forEach(this::handle);
                partitions.forEach(partition -> advance(partition.topic(), consumer.position(partition)));
            } catch (KafkaException e) {
                if (!(e instanceof InterruptException)) {
                    LOG.warnf("Could not read %s, and will try again: %s", handlers.keySet(), e);
                }
                pause();
            }
        }
        // Kafka's client will not close on a thread that is marked as interrupted.
        Thread.interrupted();
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }

    private synchronized void pause() {
        long deadline = System.nanoTime() + POLL.toNanos();
        try {
            while (!closed && System.nanoTime() - deadline < 0) {
                wait(POLL.toMillis());
            }
        } catch (InterruptedException e) {
            closed = true;
        }
    }

    private void handle(ConsumerRecord<String, byte[]> message) {
        try {
            Objects.requireNonNull(handlers.get(message.topic())).accept(message);
        } catch (RuntimeException e) {
            LOG.warnf("Passed over offset %d of %s: %s", message.offset(), message.topic(), e);
        }
    }

    private synchronized void advance(String topic, long position) {
        positions.put(topic, position);
        notifyAll();
    }

    /** Waits until everything written to the topic so far has been handled. */
    public void catchUp(String topic) {
        awaitOffset(topic, broker.endOffset(topic));
    }

    /** Waits until every message before this offset has been handled. A transaction's marker takes an offset, and is no message. */
    public synchronized void awaitOffset(String topic, long end) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        try {
            while (positions.getOrDefault(topic, 0L) < end) {
                long left = deadline - System.nanoTime();
                if (left <= 0 || closed) {
                    throw new UnavailableException(
                            "This service has not yet read all of " + topic + ". Try again.", null);
                }
                TimeUnit.NANOSECONDS.timedWait(this, left);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UnavailableException("Stopped while reading " + topic, e);
        }
    }

    /** Does work for a message, waiting out an outage of Kafka: the message must be neither dropped nor overtaken. */
    public void persistently(Runnable work) {
        while (true) {
            try {
                work.run();
                return;
            } catch (UnavailableException e) {
                if (closed || Thread.currentThread().isInterrupted()) {
                    throw e;
                }
                LOG.warnf("Will try again: %s", e.getMessage());
                pause();
            }
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        thread.interrupt();
        notifyAll();
    }
}
