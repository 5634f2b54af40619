package org.otolith.core.advice.points;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import org.otolith.core.advice.CodReference;

/** {@code benchmarks/refpts}: the points of North Sea cod beside EqSim's, and the CPU that a new JVM spends on them. */
public final class PointsBenchmark {

    /** EqSim's bootstraps and simulations, without the fit, as recorded with its answers. */
    private static final double EQSIM_SECONDS = 273;

    private static final double LEAST_RATIO = 20;

    private PointsBenchmark() {}

    /** Takes a seed, and ends with status 1 if a point or the time is out of bounds. */
    public static void main(String[] arguments) {
        FittedStock cod = CodReference.stock();
        PointSettings settings = CodReference.settings(cod.data());
        OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        long start = system.getProcessCpuTime();
        ReferencePoints points =
                PointAnalysis.of(cod, settings, Long.parseLong(arguments[0])).points();
        double seconds = (system.getProcessCpuTime() - start) / 1e9;
        boolean passed = EQSIM_SECONDS / seconds >= LEAST_RATIO;
        System.out.printf("%-20s %12s %8s %12s %7s %9s%n", "point", "Otolith", "error", "EqSim", "gap %", "allowed");
        for (Point point : Point.values()) {
            Double allowed = EqSimAgreementTest.TOLERANCES.get(point);
            if (allowed != null) {
                double theirs = CodReference.point(point.id());
                double gap = 100 * (points.value(point) / theirs - 1);
                passed &= Math.abs(gap) <= allowed;
                System.out.printf(
                        "%-20s %12.4f %8.4f %12.4f %7.1f %9.1f%n",
                        point.id(), points.value(point), points.get(point).error(), theirs, gap, allowed);
            }
        }
        System.out.printf(
                "CPU: %.1f s on all threads, 1/%.0f of EqSim's recorded %.0f s.%n",
                seconds, EQSIM_SECONDS / seconds, EQSIM_SECONDS);
        System.exit(passed ? 0 : 1);
    }
}
