package org.otolith.events.kafka;

import io.quarkus.runtime.ShutdownEvent;
import io.smallrye.reactive.messaging.kafka.KafkaClientService;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/**
 * Stops all channels fetching as soon as the process is told to stop. They are closed one after another, and each would otherwise
 * wait up to half a second for the answer to its last fetch.
 */
@Singleton
class ChannelPause {

    void pause(@Observes @Priority(1) ShutdownEvent event, KafkaClientService clients) {
        clients.getConsumerChannels().stream()
                .flatMap(channel -> clients.getConsumers(channel).stream())
                .forEach(consumer -> {
                    consumer.pause().subscribe().with(paused -> {}, alreadyClosed -> {});
                    // The pause takes effect when the poll that is under way ends.
                    consumer.unwrap().wakeup();
                });
    }
}
