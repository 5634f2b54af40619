package org.otolith.simulator;

import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Outgoing;
import org.jspecify.annotations.Nullable;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.settings.YamlReader;
import org.otolith.core.simulation.OperatingModel;
import org.otolith.core.simulation.Replicate;
import org.otolith.core.simulation.reader.OperatingModels;
import org.otolith.events.Assignment;
import org.otolith.events.DataBatch;
import org.otolith.events.Plan;
import org.otolith.events.Topics;
import org.otolith.events.codec.Codecs;
import org.otolith.events.kafka.RunLog;
import org.otolith.events.kafka.WorkHeaders;

/** Simulates the replicates of each plan. A plan is acknowledged only when the broker has its data. */
@ApplicationScoped
class Simulator {

    private final RunLog runs;

    Simulator(RunLog runs) {
        this.runs = runs;
    }

    /** Returns null, which sends nothing, for a plan that is no longer wanted. */
    @Incoming("simulator-plans")
    @Outgoing("simulator-data-sets")
    @Blocking
    @Nullable
    ProducerRecord<String, byte[]> simulate(ConsumerRecord<String, byte[]> message) {
        Plan plan = Codecs.PLAN.decode(message.value());
        Assignment assignment = plan.assignment();
        if (runs.isSuperseded(assignment.batch().run(), assignment.revision())) {
            return null;
        }
        return WorkHeaders.onward(
                message.headers(),
                plan.slow() ? Topics.SLOW_DATA_SETS : Topics.DATA_SETS,
                assignment.batch().key(),
                Codecs.DATA.encode(plan.years() > 0 ? DataBatch.ofLoop(plan) : simulated(plan)));
    }

    private static DataBatch simulated(Plan plan) {
        OperatingModel model = OperatingModels.read(YamlReader.read("plan", plan.operatingModel()));
        List<Replicate> replicates = IntStream.range(0, plan.replicates())
                .mapToObj(i -> model.simulate(new RandomStreams(plan.seed(), plan.firstReplicate() + i)))
                .toList();
        return new DataBatch(plan.assignment(), replicates);
    }
}
