package org.otolith.events.kafka;

import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.otolith.events.Run;
import org.otolith.events.Topics;
import org.otolith.events.UnknownRunException;
import org.otolith.events.codec.Codecs;

/** Every run and its state. Each process of each service follows the whole topic. */
@ApplicationScoped
public class RunLog {

    private final TopicView<Run> view;

    RunLog(Broker broker) {
        view = new TopicView<>(broker, Topics.RUNS, Codecs.RUN);
    }

    void start(@Observes StartupEvent event) {
        view.start();
    }

    @PreDestroy
    void stop() {
        view.close();
    }

    /** Waits until every change made so far, by any process, is known here. */
    public void catchUp() {
        view.catchUp();
    }

    /** All runs, deleted ones too, oldest first. */
    public List<Run> all() {
        return view.values().stream().sorted(Run.OLDEST_FIRST).toList();
    }

    /** The run and its revision, or an {@link UnknownRunException}. */
    public TopicView.Revision<Run> get(String id) {
        return find(id).orElseThrow(() -> new UnknownRunException(id));
    }

    /** Work may arrive before its run does, as it will in a process that has just started. */
    private Optional<TopicView.Revision<Run>> find(String id) {
        if (view.find(id).isEmpty()) {
            catchUp();
        }
        return view.find(id);
    }

    /** The same, where a deleted run is as good as unknown. */
    public Run existing(String id) {
        Run run = get(id).value();
        if (run.state() == Run.State.DELETED) {
            throw new UnknownRunException(id);
        }
        return run;
    }

    /** Whether work that this revision asked for is void: the run has been changed since, or is another release's. */
    public boolean isSuperseded(String id, long revision) {
        return find(id).filter(current ->
                        current.number() > revision || current.value().isOfAnotherRelease())
                .isPresent();
    }

    /** Whether the run has been cancelled, deleted or interrupted since this revision, and not resumed. */
    public boolean isStopped(String id, long revision) {
        return view.find(id)
                .filter(current ->
                        current.number() > revision && current.value().state() != Run.State.RUNNING)
                .isPresent();
    }

    /** Whether the run was submitted before this time, or is not yet known here. */
    public boolean mayPredate(String id, Instant time) {
        return view.find(id)
                .map(current -> current.value().submittedAt().isBefore(time))
                .orElse(true);
    }
}
