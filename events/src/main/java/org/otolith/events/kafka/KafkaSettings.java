package org.otolith.events.kafka;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;

/** How missing topics are created. Topics that exist are left as they are. */
@ConfigMapping(prefix = "otolith.topics")
public interface KafkaSettings {

    /** The partitions of each topic that carries work, and so the most worker processes that can share it. */
    @WithDefault("24")
    int partitions();
}
