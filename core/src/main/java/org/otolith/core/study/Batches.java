package org.otolith.core.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Divides a study's replicates into batches. A message costs more than a quick fit, so a batch holds about a tenth of a
 * second of fitting; and less where its data or its fits would not stay well under Kafka's limit of 1 MB.
 *
 * <p>Batches are numbered from 0 by scenario and then replicate. The numbers are part of the keys of stored fits.
 */
public final class Batches {

    private static final double MICROSECONDS = 100_000;
    /** The message of a closed loop holds a whole stock's data, which take longer to pass on. */
    private static final double LOOP_MICROSECONDS = 500_000;

    private static final int BYTES = 400_000;
    /** Bounds the framing of fits that hold few estimates. */
    private static final int MOST_FITS = 1000;

    private final int replicates;
    private final List<Integer> sizes;
    private final int[] firstOfScenario;

    /** Some of a scenario's replicates, which count from 1. */
    public record Batch(int number, int scenario, int firstReplicate, int replicates) {}

    /** Batches of so many replicates, for each scenario. */
    public Batches(int replicates, List<Integer> sizes) {
        this.replicates = replicates;
        this.sizes = List.copyOf(sizes);
        firstOfScenario = new int[sizes.size() + 1];
        for (int scenario = 0; scenario < sizes.size(); scenario++) {
            firstOfScenario[scenario + 1] = firstOfScenario[scenario] + 1 + (replicates - 1) / sizes.get(scenario);
        }
    }

    public static Batches of(Study study) {
        List<Integer> sizes = new ArrayList<>();
        for (Scenario scenario : study.scenarios()) {
            Scenario.Workload workload = scenario.workload();
            int bytes = Math.max(Double.BYTES * workload.dataValues(), Float.BYTES * workload.fitValues());
            int bySize = Math.min(BYTES / bytes, MOST_FITS / (scenario.methods().size() * study.fitsEach()));
            sizes.add(Math.max(1, Math.min(bySize, (int)
                    ((study.isClosedLoop() ? LOOP_MICROSECONDS : MICROSECONDS) / workload.microseconds()))));
        }
        return new Batches(study.size().replicates(), sizes);
    }

    public List<Integer> sizes() {
        return sizes;
    }

    public int count() {
        return firstOfScenario[sizes.size()];
    }

    public List<Batch> ofScenario(int scenario) {
        List<Batch> batches = new ArrayList<>();
        int size = sizes.get(scenario);
        for (int first = 1; first <= replicates; first += size) {
            batches.add(new Batch(
                    firstOfScenario[scenario] + batches.size(),
                    scenario,
                    first,
                    Math.min(size, replicates - first + 1)));
        }
        return batches;
    }

    /** All batches, early replicates first, so that a partial run covers every scenario and its pace stays even. */
    public List<Batch> inWorkingOrder() {
        return IntStream.range(0, sizes.size())
                .boxed()
                .flatMap(scenario -> ofScenario(scenario).stream())
                .sorted(Comparator.comparingInt(Batch::firstReplicate))
                .toList();
    }
}
