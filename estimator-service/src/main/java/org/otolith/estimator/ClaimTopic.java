package org.otolith.estimator;

import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Identifier;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.errors.TopicExistsException;
import org.otolith.events.Claim;
import org.otolith.events.UnavailableException;

/** Creates the topic of claims, which only workers use, before their channels connect. */
@ApplicationScoped
class ClaimTopic {

    /** Small, since a worker reads it all when it starts. */
    private static final Map<String, String> EXPIRING = Map.of(
            "segment.bytes", Integer.toString(4 << 20),
            "retention.bytes", Integer.toString(8 << 20),
            "retention.ms", Long.toString(Claims.MEMORY.toMillis()));

    void create(
            @Observes @Priority(2) StartupEvent event, @Identifier("default-kafka-broker") Map<String, Object> config)
            throws InterruptedException {
        Map<String, Object> adminConfig = new HashMap<>(config);
        adminConfig.keySet().retainAll(AdminClientConfig.configNames());
        try (Admin admin = Admin.create(adminConfig)) {
            if (!admin.listTopics().names().get().contains(Claim.TOPIC)) {
                NewTopic topic = new NewTopic(Claim.TOPIC, Optional.of(1), Optional.empty()).configs(EXPIRING);
                admin.createTopics(List.of(topic)).all().get();
            }
        } catch (ExecutionException e) {
            if (!(e.getCause() instanceof TopicExistsException)) {
                throw new UnavailableException("Kafka did not create " + Claim.TOPIC + ": " + e.getCause(), e);
            }
        }
    }
}
