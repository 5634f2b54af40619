package org.otolith.core.estimator.statespace;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.statespace.model.SimulatedData;
import org.otolith.core.estimator.statespace.model.Trajectory;
import org.otolith.core.laplace.Allocations;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;

/** The timings of benchmarks/state-space.R. Each line has a name, one fit's CPU-seconds and bytes, and the failed and all fits. */
public final class StateSpaceBenchmark {

    private static final int ROUNDS = 5;
    private static final int FITS = 20;

    private StateSpaceBenchmark() {}

    /** Times the reference cases that are named; or else all of them, refits and longer series. */
    public static void main(String[] cases) {
        for (String name : cases.length == 0 ? ReferenceCase.NAMES : List.of(cases)) {
            ReferenceCase reference = ReferenceCase.named(name);
            print(name, FITS, number -> reference.estimator().fit(reference.data(), movedStart(number)));
        }
        if (cases.length == 0) {
            refits();
            growth();
        }
    }

    private static FitRequest movedStart(int number) {
        return new FitRequest(null, new RandomStreams(1, number), FitRequest.Detail.STANDARD_ERRORS);
    }

    /** As in a closed loop: one more simulated year, from the last fit, without standard errors. */
    private static void refits() {
        ReferenceCase cod = ReferenceCase.named("nscod");
        Solution solution = cod.estimator().solve(cod.data(), FitRequest.PLAIN);
        FitRequest warm = FitRequest.PLAIN.from(solution.fit(FitRequest.Detail.ESTIMATES));
        print("refit", 5 * FITS, number -> {
            DoubleSupplier normal = new RandomStreams(1, number).normal("future");
            Trajectory stock = solution.draw(normal);
            stock.advance(normal);
            return cod.estimator().fit(SimulatedData.withNextYear(stock, cod.data(), normal), warm);
        });
    }

    /** North Sea cod with constant mean recruitment, carried on under its own history of F, forward and back in turn. */
    private static void growth() {
        ReferenceCase cod = ReferenceCase.named("nscod");
        StateSpace estimator = new StateSpace(cod.settings().with("recruitment", "constant"));
        Trajectory stock = estimator.solve(cod.data(), FitRequest.PLAIN).estimate();
        DoubleSupplier normal = new RandomStreams(1, 1).normal("future");
        Span real = stock.years();
        int period = 2 * (real.size() - 1);
        StockData data = cod.data();
        for (int years : new int[] {52, 104, 260, 520}) {
            while (data.years().size() < years) {
                int phase = stock.years().size() % period;
                stock.advance(stock.fishing(real.first() + Math.min(phase, period - phase)), normal);
                data = SimulatedData.withNextYear(stock, data, normal);
            }
            StockData longer = data;
            print("years-" + years, FITS * 52 / years, number -> estimator.fit(longer, movedStart(number)));
        }
    }

    /** The median over several rounds of the mean of a round, after one more that lets the compiler finish. */
    private static void print(String name, int fits, IntFunction<Fit> fit) {
        double[] seconds = new double[ROUNDS + 1];
        long bytes = Allocations.bytes();
        int failed = 0;
        for (int round = 0; round <= ROUNDS; round++) {
            long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            for (int number = 0; number < fits; number++) {
                failed += fit.apply(round * fits + number).status().failed() ? 1 : 0;
            }
            seconds[round] = (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9 / fits;
        }
        Arrays.sort(seconds, 1, seconds.length);
        int all = fits * seconds.length;
        System.out.println(name + " " + seconds[1 + ROUNDS / 2] + " " + (Allocations.bytes() - bytes) / all + " "
                + failed + " " + all);
    }
}
