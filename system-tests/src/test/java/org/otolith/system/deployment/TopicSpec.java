package org.otolith.system.deployment;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.config.ConfigResource;

/** A topic's partitions, and the settings that it does not leave to the broker. */
public record TopicSpec(int partitions, Map<String, String> config) {

    /** The manifests' topics by name, as they would be with another value of {@code otolith.topics.partitions}. */
    public static Map<String, TopicSpec> in(Manifests manifests, int workPartitions) {
        int stated = Integer.parseInt(manifests.settings().get("OTOLITH_TOPICS_PARTITIONS"));
        Map<String, TopicSpec> topics = new TreeMap<>();
        manifests.all("KafkaTopic").forEach((name, topic) -> {
            int partitions = topic.at("/spec/partitions").asInt();
            topics.put(
                    name,
                    new TopicSpec(
                            partitions == stated ? workPartitions : partitions,
                            Manifests.strings(topic.at("/spec/config"))));
        });
        return topics;
    }

    /** A broker's topics by name. */
    public static Map<String, TopicSpec> on(String kafka) throws ExecutionException, InterruptedException {
        Map<String, TopicSpec> topics = new TreeMap<>();
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", kafka))) {
            for (TopicDescription topic : admin.describeTopics(
                            admin.listTopics().names().get())
                    .allTopicNames()
                    .get()
                    .values()) {
                ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic.name());
                Map<String, String> config =
                        admin.describeConfigs(List.of(resource)).all().get().get(resource).entries().stream()
                                .filter(entry -> entry.source() == ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG)
                                .collect(Collectors.toMap(ConfigEntry::name, ConfigEntry::value));
                topics.put(topic.name(), new TopicSpec(topic.partitions().size(), config));
            }
        }
        return topics;
    }
}
