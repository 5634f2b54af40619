package org.otolith.aggregator.live;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.otolith.core.io.ZipFiles;
import org.otolith.core.live.LiveStock;
import org.otolith.events.Topics;
import org.otolith.events.api.Reject;
import org.otolith.events.codec.LiveJson;
import org.otolith.events.kafka.Broker;
import org.otolith.events.kafka.TopicAccess;
import org.otolith.events.kafka.TopicFollower;

/** The assessments' files, which stay on Kafka and are fetched by offset, and the latest rejects. */
@ApplicationScoped
class LiveStore {

    private static final int MOST_REJECTS = 1000;
    private static final int MOST_FILES = 100;
    private static final int MOST_BYTES = 64 << 20;

    private final TopicAccess topics;
    private final TopicFollower follower;
    private final Map<String, Long> offsets = new ConcurrentHashMap<>();
    private final Map<String, Reject> rejects = new LinkedHashMap<>();

    LiveStore(Broker broker, TopicAccess topics) {
        this.topics = topics;
        follower = new TopicFollower(
                broker,
                "otolith-live-store",
                Map.of(
                        Topics.ASSESSMENT_FILES, message -> offsets.put(message.key(), message.offset()),
                        Topics.REJECTS, message -> keep(LiveJson.reject(message.value()))));
    }

    @PostConstruct
    void start() {
        follower.start();
    }

    @PreDestroy
    void stop() {
        follower.close();
    }

    private static String key(LiveStock stock, int version) {
        return stock.id() + "/" + version;
    }

    void put(LiveStock stock, int version, byte[] zip) {
        topics.append(Topics.ASSESSMENT_FILES, key(stock, version), zip);
    }

    /** The text of one of an assessment's files. */
    Optional<String> file(LiveStock stock, int version, String name) {
        if (!offsets.containsKey(key(stock, version))) {
            follower.catchUp(Topics.ASSESSMENT_FILES);
        }
        return Optional.ofNullable(offsets.get(key(stock, version)))
                .map(offset -> ZipFiles.unpack(topics.read(Topics.ASSESSMENT_FILES, offset), MOST_FILES, MOST_BYTES)
                        .get(name))
                .map(bytes -> new String(bytes, StandardCharsets.UTF_8));
    }

    private void keep(Reject reject) {
        synchronized (rejects) {
            rejects.put(reject.key(), reject);
            if (rejects.size() > MOST_REJECTS) {
                rejects.remove(rejects.keySet().iterator().next());
            }
        }
    }

    /** Oldest first. */
    List<Reject> rejects() {
        follower.catchUp(Topics.REJECTS);
        synchronized (rejects) {
            return List.copyOf(rejects.values());
        }
    }
}
