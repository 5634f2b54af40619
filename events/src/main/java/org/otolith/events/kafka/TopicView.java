package org.otolith.events.kafka;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.otolith.events.codec.Codec;

/** The latest message for each key of a compacted, one-partition topic that is read from its beginning. */
public final class TopicView<T> implements AutoCloseable {

    private final String topic;
    private final TopicFollower follower;
    private final Map<String, Revision<T>> latest = new ConcurrentHashMap<>();

    /** A message and its offset, which orders it against every other change to its key, whoever wrote them. */
    public record Revision<T>(long number, T value) {}

    public TopicView(Broker broker, String topic, Codec<T> codec) {
        this.topic = topic;
        follower = new TopicFollower(broker, topic, Map.of(topic, message -> {
            if (message.key() != null) {
                latest.put(message.key(), new Revision<>(message.offset(), codec.decode(message.value())));
            }
        }));
    }

    public void start() {
        follower.start();
    }

    /** Waits until everything written to the topic so far is in this view. */
    public void catchUp() {
        follower.catchUp(topic);
    }

    public Optional<Revision<T>> find(String key) {
        return Optional.ofNullable(latest.get(key));
    }

    public List<T> values() {
        return latest.values().stream().map(Revision::value).toList();
    }

    @Override
    public void close() {
        follower.close();
    }
}
