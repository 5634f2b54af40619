package org.otolith.core.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.io.Decimals;
import org.otolith.core.io.TextTable;
import org.otolith.core.population.Quantity;
import org.otolith.core.study.Study;

/** The short comparison of estimators that the terminal shows at the end of a run. */
public final class Comparison {

    /** A study with no more scenario-estimator pairs than this is shown in full. */
    private static final int MOST_ROWS = 24;

    private static final int MOST_EXPERIMENTS = 8;

    private Comparison() {}

    public static String of(StudySummary summary) {
        Study study = summary.study();
        return study.title().replaceAll("\\p{Cc}+", " ").strip() + "\n"
                + String.format(
                        Locale.ROOT,
                        "Scenarios: %,d. Replicates: %,d. Fits: %,d. %s\n",
                        study.scenarios().size(),
                        study.size().replicates(),
                        summary.fits(),
                        problems(summary.problems()))
                + (summary.results().size() <= MOST_ROWS ? byScenario(summary) : byExperiment(summary));
    }

    private static String problems(Map<FitStatus, Long> counts) {
        String failed = counts.entrySet().stream()
                .filter(entry -> entry.getKey().failed())
                .map(entry -> String.format(
                        Locale.ROOT, "%,d %s", entry.getValue(), entry.getKey().id()))
                .collect(Collectors.joining(", "));
        String text = "Failed: " + (failed.isEmpty() ? "none" : failed) + ".\n";
        Long ranAway = counts.get(FitStatus.RAN_AWAY);
        return ranAway == null
                ? text
                : text
                        + String.format(
                                Locale.ROOT,
                                "Ran away to a boundless stock: %,d. These count as huge overestimates.\n",
                                ranAway);
    }

    private static String byScenario(StudySummary summary) {
        Study study = summary.study();
        List<String> header = new ArrayList<>(study.factors());
        header.addAll(List.of("estimator", "SSB MRE", "MARE", "Exploit. MRE", "MARE", "failed"));
        TextTable table = new TextTable(study.factors().size() + 1).add(header);
        for (MethodSummary result : summary.results()) {
            List<String> row =
                    new ArrayList<>(study.scenarios().get(result.scenario()).levels());
            row.add(result.label());
            for (Quantity quantity : List.of(Quantity.SSB, Quantity.EXPLOITATION)) {
                Optional<ErrorStatistics> errors = result.of(quantity).map(QuantitySummary::finalYear);
                row.add(signed(errors.map(known -> known.mre().value()).orElse(Double.NaN)));
                row.add(plain(errors.map(known -> known.mare().value()).orElse(Double.NaN)));
            }
            row.add(Integer.toString(result.failed(0)));
            table.add(row);
        }
        return table + """

                Errors in the final year, in percent, of spawning biomass (SSB) and exploitation.
                MRE is the median error (bias); MARE is the median absolute error.
                """;
    }

    private static String byExperiment(StudySummary summary) {
        List<Study.Experiment> experiments = summary.study().experiments();
        TextTable table = new TextTable(1)
                .add("Spawning biomass", "typical error", "worst error", "worst bias", "best in", "failed");
        for (Study.Experiment experiment : experiments.subList(0, Math.min(MOST_EXPERIMENTS, experiments.size()))) {
            table.add(experiment.name());
            for (Standing standing : Standing.of(summary, experiment, Quantity.SSB)) {
                table.add(
                        "  " + standing.label(),
                        plain(standing.typicalMare()),
                        plain(standing.worstMare()),
                        signed(standing.worstMre()),
                        standing.best() + "/" + experiment.scenarios().size(),
                        Integer.toString(standing.failed()));
            }
        }
        if (experiments.size() > MOST_EXPERIMENTS) {
            table.add("... and " + (experiments.size() - MOST_EXPERIMENTS) + " more in the report");
        }
        return table + """

                Errors in the final year, in percent. Error is the median absolute error (MARE)
                and bias the median error (MRE), in the median or the worst scenario.
                'Best in' counts the scenarios where the estimator had the lowest error.
                """;
    }

    private static String plain(double value) {
        return Double.isFinite(value) ? Decimals.fixed(value, 1) : "-";
    }

    private static String signed(double value) {
        return (value >= 0.05 ? "+" : "") + plain(value);
    }
}
