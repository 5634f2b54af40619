package org.otolith.core.summary;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.core.estimator.FitDetails;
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
    private static final int LINE_WIDTH = 100;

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
                        problems(summary))
                + summary.notices().stream().map(Comparison::paragraph).collect(Collectors.joining())
                + summary.rankings().stream()
                        .filter(ranking ->
                                ranking.quantity() == study.headline().get(0))
                        .findFirst()
                        .map(ranking -> ranked(summary, ranking))
                        .orElseGet(() ->
                                summary.results().size() <= MOST_ROWS ? byScenario(summary) : byExperiment(summary))
                + picks(summary);
    }

    private static String picks(StudySummary summary) {
        FitDetails.Listing listing =
                PickTable.listing(summary, summary.study().headline().get(0));
        if (listing.rows().isEmpty() || listing.rows().size() > MOST_ROWS) {
            return "";
        }
        return "\n" + listing.text() + paragraph(PickTable.LEGEND).stripTrailing() + "\n";
    }

    private static String ranked(StudySummary summary, Ranking ranking) {
        TextTable table = new TextTable(RankingTable.TEXT_COLUMNS)
                .add(ranking.quantity().title())
                .add(RankingTable.HEADER);
        RankingTable.rows(summary, ranking).forEach(table::add);
        return table + "\n"
                + Stream.of(
                                List.of(RankingTable.legend(summary.study())),
                                Verdict.of(summary, ranking),
                                List.of(summary.study().notes()))
                        .flatMap(List::stream)
                        .filter(text -> !text.isBlank())
                        .map(Comparison::paragraph)
                        .collect(Collectors.joining())
                        .stripTrailing()
                + "\n";
    }

    /** Text broken into lines, and a blank line after it. */
    private static String paragraph(String text) {
        return text.replaceAll("[\\p{Cc} ]+", " ").strip().replaceAll("(.{1," + LINE_WIDTH + "})(?: |$)", "$1\n")
                + "\n";
    }

    private static String problems(StudySummary summary) {
        Map<FitStatus, Long> counts = summary.problems();
        Function<Boolean, String> listed = failed -> counts.entrySet().stream()
                .filter(entry -> entry.getKey().failed() == failed)
                .map(entry -> String.format(
                        Locale.ROOT, "%,d %s", entry.getValue(), entry.getKey().id()))
                .collect(Collectors.joining(", "));
        return "Failed: " + (listed.apply(true).isEmpty() ? "none" : listed.apply(true)) + ".\n"
                + (listed.apply(false).isEmpty()
                        ? ""
                        : "Doubtful, and kept in the errors: " + listed.apply(false) + ".\n")
                + (summary.redraws() == 0
                        ? ""
                        : String.format(
                                Locale.ROOT,
                                "Draws that were no population, and were made again: %,d.\n",
                                summary.redraws()));
    }

    private static String byScenario(StudySummary summary) {
        Study study = summary.study();
        List<String> header = new ArrayList<>(study.factors());
        header.add("estimator");
        study.headline().forEach(quantity -> header.addAll(List.of(quantity.id() + " MRE", "MARE", "in 20%")));
        header.add("failed");
        TextTable table = new TextTable(study.factors().size() + 1).add(header);
        for (MethodSummary result : summary.results()) {
            List<String> row =
                    new ArrayList<>(study.scenarios().get(result.scenario()).levels());
            row.add(result.label());
            for (Quantity quantity : study.headline()) {
                row.addAll(result.of(quantity)
                        .map(QuantitySummary::finalYear)
                        .map(errors -> List.of(
                                Decimals.signedPercent(errors.mre().value()),
                                Decimals.percent(errors.mare().value()),
                                Decimals.percent(errors.within20())))
                        .orElse(List.of("-", "-", "-")));
            }
            row.add(Integer.toString(result.failed(0)));
            table.add(row);
        }
        return table + """

                Errors in the final year, in percent. MRE is the median error (bias), MARE the median
                absolute error, and 'in 20%' the share of estimates that close to the truth.
                """;
    }

    private static String byExperiment(StudySummary summary) {
        Quantity headline = summary.study().headline().get(0);
        List<Study.Experiment> experiments = summary.study().experiments();
        TextTable table = new TextTable(1)
                .add(headline.title(), "typical error", "worst error", "worst bias", "best in", "failed");
        for (Study.Experiment experiment : experiments.subList(0, Math.min(MOST_EXPERIMENTS, experiments.size()))) {
            table.add(experiment.name());
            for (Standing standing : Standing.of(summary, experiment, headline)) {
                table.add(
                        "  " + standing.label(),
                        Decimals.percent(standing.typicalMare()),
                        Decimals.percent(standing.worstMare()),
                        Decimals.signedPercent(standing.worstMre()),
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
}
