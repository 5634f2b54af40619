package org.otolith.core.estimator.statespace;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.random.RandomStreams;

/** The timings of benchmarks/state-space.R. Prints a name and CPU-seconds on each line. */
public final class StateSpaceBenchmark {

    private static final int ROUNDS = 5;

    private StateSpaceBenchmark() {}

    public static void main(String[] cases) {
        for (String name : cases.length == 0 ? ReferenceCase.NAMES : List.of(cases)) {
            ReferenceCase reference = ReferenceCase.named(name);
            StateSpace estimator = reference.estimator();
            print(name, 30, number -> estimator.fit(reference.data(), movedStart(number)));
        }
    }

    private static FitRequest movedStart(int number) {
        return new FitRequest(null, new RandomStreams(1, number), FitRequest.Detail.STANDARD_ERRORS);
    }

    /** The median over several rounds of the mean CPU time of a fit, after a round that lets the compiler finish. */
    private static void print(String name, int fits, IntFunction<Fit> fit) {
        double[] seconds = new double[ROUNDS + 1];
        for (int round = 0; round <= ROUNDS; round++) {
            long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            for (int number = 0; number < fits; number++) {
                if (fit.apply(round * fits + number).status().failed()) {
                    System.err.println(name + ": fit " + (round * fits + number) + " failed");
                }
            }
            seconds[round] = (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9 / fits;
        }
        Arrays.sort(seconds, 1, seconds.length);
        System.out.println(name + " " + seconds[1 + ROUNDS / 2]);
    }
}
