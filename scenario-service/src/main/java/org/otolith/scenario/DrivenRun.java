package org.otolith.scenario;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jboss.logging.Logger;
import org.otolith.core.study.Batches;
import org.otolith.core.study.Scenario;
import org.otolith.core.study.Study;
import org.otolith.events.Assignment;
import org.otolith.events.BatchId;
import org.otolith.events.FitBatch;
import org.otolith.events.Plan;
import org.otolith.events.Progress;
import org.otolith.events.Run;
import org.otolith.events.Topics;
import org.otolith.events.codec.Codecs;
import org.otolith.events.kafka.WorkHeaders;

/** One revision of a run, and the messages that take it forward. */
final class DrivenRun {

    private static final Logger LOG = Logger.getLogger(DrivenRun.class);

    /** A batch that is expected to take a second or more is slow. */
    private static final double SLOW_MICROSECONDS = 1e6;

    private static final int MOST_FAILURES = 3;

    private final Run run;
    private final long revision;
    private final Study study;
    private final Schedule schedule;
    private final Map<Integer, Wording> wordings = new HashMap<>();

    /** What all the plans of a scenario say, as JSON. One process plans for every worker, so it is worked out once. */
    private record Wording(String operatingModel, List<String> estimators) {

        static Wording of(Scenario scenario) {
            return new Wording(
                    scenario.operatingModel().toJson(),
                    scenario.methods().stream()
                            .map(method -> method.settings().toJson())
                            .toList());
        }
    }

    DrivenRun(Run run, long revision, Study study, Duration replanAfter) {
        this.run = run;
        this.revision = revision;
        this.study = study;
        schedule = new Schedule(run.batches(), batch -> isSlow(study, batch), replanAfter);
    }

    long revision() {
        return revision;
    }

    List<ProducerRecord<String, byte[]>> duePlans(Progress stored, int window, Instant now) {
        return schedule.release(stored, window, now).stream().map(this::plan).toList();
    }

    void startOver() {
        schedule.startOver();
    }

    /**
     * Answers a dead letter with the plan again or, after too many, with fits that say why the batch was set aside. A letter
     * without a ticket may be junk under a borrowed key, so it does not count against the batch.
     */
    Optional<ProducerRecord<String, byte[]>> answer(DeadLetters.Letter letter) {
        int number = letter.batch().number();
        Optional<Batches.Batch> batch = schedule.inFlight(number);
        if (batch.isEmpty() || letter.ticket() == null) {
            return batch.map(this::plan);
        }
        if (!letter.ticket().equals(ticket(number))) {
            return Optional.empty();
        }
        schedule.countFailure(number);
        return Optional.of(
                schedule.failures(number) < MOST_FAILURES ? plan(batch.get()) : setAside(batch.get(), letter));
    }

    private ProducerRecord<String, byte[]> plan(Batches.Batch batch) {
        Wording wording = wordings.computeIfAbsent(
                batch.scenario(), position -> Wording.of(study.scenarios().get(position)));
        BatchId id = new BatchId(run.id(), batch.number());
        Plan plan = new Plan(
                new Assignment(id, revision, study.size().peels(), wording.estimators()),
                wording.operatingModel(),
                study.size().seed(),
                batch.firstReplicate(),
                batch.replicates(),
                isSlow(study, batch),
                study.years());
        return WorkHeaders.with(
                new ProducerRecord<>(Topics.PLANS, id.key(), Codecs.PLAN.encode(plan)),
                WorkHeaders.TICKET,
                ticket(batch.number()));
    }

    private ProducerRecord<String, byte[]> setAside(Batches.Batch batch, DeadLetters.Letter letter) {
        String reason = "On " + letter.topic() + ": " + letter.reason();
        LOG.warnf("%s is set aside. %s", letter.batch().key(), reason);
        int estimators = study.scenarios().get(batch.scenario()).methods().size();
        FitBatch fits = FitBatch.setAside(batch, estimators, study.fitsEach(), reason);
        return new ProducerRecord<>(Topics.FITS, letter.batch().key(), Codecs.FITS.encode(fits));
    }

    private String ticket(int batch) {
        return revision + "." + schedule.failures(batch);
    }

    private static boolean isSlow(Study study, Batches.Batch batch) {
        return batch.replicates()
                        * study.scenarios().get(batch.scenario()).workload().microseconds()
                >= SLOW_MICROSECONDS;
    }
}
