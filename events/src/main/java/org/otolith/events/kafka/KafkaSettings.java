package org.otolith.events.kafka;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;

/** How missing topics are created. */
@ConfigMapping(prefix = "otolith.topics")
public interface KafkaSettings {

    /** The partitions of each topic that carries work, and so the most worker processes that can share it. */
    @WithDefault("24")
    int partitions();

    /** How long the fits of a deleted run may stay on disk. Kafka rewrites the whole topic of fits this often while it is in use. */
    @WithDefault("PT1H")
    Duration compactionLag();
}
