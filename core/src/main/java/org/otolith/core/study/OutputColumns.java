package org.otolith.core.study;

import java.util.List;
import java.util.stream.Stream;
import org.otolith.core.population.Quantity;

/** The columns of a study's output files that follow the factors and {@code estimator}. No factor may share a name. */
public final class OutputColumns {

    public static final String ESTIMATOR = "estimator";
    private static final List<String> ERRORS =
            List.of("replicates", "failed", "mre", "mre_se", "mare", "mare_se", "mean_re", "rmse", "within_20");
    public static final List<String> SUMMARY = aroundErrors(List.of("quantity"));
    /** Those that follow {@link #SUMMARY} in a study with limits. */
    public static final List<String> COVERAGE = List.of("limits_given", "limits_coverage", "limits_coverage_se");

    public static final List<String> BY_YEAR =
            aroundErrors(List.of("quantity", "year"), "mean_ratio", "rmse_absolute", "pee", "relative_correlation");
    public static final List<String> TRENDS = List.of(
            "quantity",
            "true_trend",
            "estimated_trend",
            "trend_error",
            "absolute_trend_error",
            "link_with_final_error");
    public static final List<String> RETROSPECTIVE = List.of(
            "quantity", "peel", "year", "replicates", "failed", "mre", "mare", "revision", "mohn_rho", "mohn_rho_se");

    public static final List<String> SELECTION =
            List.of("quantity", "replicates", "picked_best", "picked_within_5", "picked_within_10", "picked_each");

    // Those of a closed loop, which follow the factors directly.
    public static final List<String> PERFORMANCE = List.of("rule", "period", "statistic", "value", "se");
    public static final List<String> TRAJECTORIES = List.of("rule", "quantity", "year", "median", "p05", "p95");

    private OutputColumns() {}

    private static List<String> aroundErrors(List<String> before, String... after) {
        return Stream.of(before, ERRORS, List.of(after)).flatMap(List::stream).toList();
    }

    public static List<String> fits(List<Quantity> quantities) {
        return Stream.concat(
                        Stream.of("replicate", "redraws", "peel", "status", "objective", "gradient", "evaluations"),
                        quantities.stream()
                                .flatMap(quantity -> Stream.of(quantity.id() + "_estimate", quantity.id() + "_truth")))
                .toList();
    }

    static boolean isReserved(String name) {
        return name.equals(ESTIMATOR)
                || Stream.of(SELECTION, COVERAGE, BY_YEAR, TRENDS, RETROSPECTIVE, fits(List.of(Quantity.values())))
                        .anyMatch(columns -> columns.contains(name));
    }
}
