package org.otolith.scenario;

import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import org.otolith.events.Progress;
import org.otolith.events.Run;
import org.otolith.events.Topics;
import org.otolith.events.codec.Codecs;
import org.otolith.events.kafka.Broker;
import org.otolith.events.kafka.TopicView;

/** Which batches of each run the aggregator has reported stored. */
@ApplicationScoped
class ProgressLog {

    private final TopicView<Progress> view;

    ProgressLog(Broker broker) {
        view = new TopicView<>(broker, Topics.PROGRESS, Codecs.PROGRESS);
    }

    void start(@Observes StartupEvent event) {
        view.start();
    }

    @PreDestroy
    void stop() {
        view.close();
    }

    void catchUp() {
        view.catchUp();
    }

    Progress of(Run run) {
        return view.find(run.id()).map(TopicView.Revision::value).orElse(Progress.NONE);
    }
}
