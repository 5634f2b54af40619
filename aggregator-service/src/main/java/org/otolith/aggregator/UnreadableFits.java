package org.otolith.aggregator;

import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.streams.processor.api.Record;
import org.jboss.logging.Logger;
import org.otolith.events.Topics;
import org.otolith.events.kafka.WorkHeaders;

/** Answers to messages on the fits topic that could not be read. They wait here, since a global store cannot send. */
@Singleton
class UnreadableFits {

    private static final Logger LOG = Logger.getLogger(UnreadableFits.class);
    private static final int MOST_WAITING = 256;

    private final BlockingQueue<ProducerRecord<String, byte[]>> waiting = new ArrayBlockingQueue<>(MOST_WAITING);

    /** Queues a dead letter, on which the planner asks for the batch again if it still lacks it. */
    void setAside(Record<String, byte[]> message, String reason) {
        LOG.warnf("%s on %s goes to the dead letters: %s", message.key(), Topics.FITS, reason);
        byte[] value = Objects.requireNonNullElse(message.value(), new byte[0]);
        ProducerRecord<String, byte[]> letter = WorkHeaders.onward(
                message.headers(),
                Topics.DEAD_LETTERS,
                message.key(),
                Arrays.copyOf(value, Math.min(value.length, WorkHeaders.MOST_BYTES)));
        queue(WorkHeaders.with(WorkHeaders.with(letter, WorkHeaders.SOURCE, Topics.FITS), WorkHeaders.REASON, reason));
    }

    /** Queues a batch's fits again, since compaction would keep only the junk that came after them under their key. */
    void restore(String key, byte[] stored) {
        queue(new ProducerRecord<>(Topics.FITS, key, stored));
    }

    private void queue(ProducerRecord<String, byte[]> message) {
        if (!waiting.offer(message)) {
            LOG.warnf("Too many unreadable fits at once: %s is not sent to %s", message.key(), message.topic());
        }
    }

    List<ProducerRecord<String, byte[]>> take() {
        List<ProducerRecord<String, byte[]>> messages = new ArrayList<>();
        waiting.drainTo(messages);
        return messages;
    }
}
