package org.otolith.core.summary;

import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.otolith.core.io.CsvWriter;
import org.otolith.core.io.Decimals;
import org.otolith.core.study.Study;

/** A ranking as a table: in words for the terminal and the report, and as {@code ranking.csv}. */
public final class RankingTable {

    /** The leading columns of {@link #rows} that hold text. */
    public static final int TEXT_COLUMNS = 2;

    public static final List<String> HEADER =
            List.of("estimator", "worst in", "typical error", "worst error", "failed", "bias", "spread", "coverage");

    private static final List<String> COLUMNS = List.of("quantity", "estimator", "replicates", "failed_percent");

    /** After "typical" and then "worst", the columns of each score. */
    private static final List<String> SCORE = List.of("_rank", "", "_se", "_gap", "_gap_se", "_tied");

    private static final int PLACES = 3;

    private RankingTable() {}

    public static List<List<String>> rows(StudySummary summary, Ranking ranking) {
        List<List<String>> rows = new ArrayList<>();
        for (Ranking.Place place : ranking.places()) {
            Optional<QuantitySummary> first = summary.find(0, place.label(), ranking.quantity());
            Optional<ErrorStatistics> errors = first.map(QuantitySummary::finalYear);
            rows.add(List.of(
                    place.label(),
                    summary.study().scenarioName(place.worstScenario()),
                    cell(place.typical()),
                    cell(place.worst()),
                    Decimals.percent(place.failed()),
                    Decimals.signedPercent(errors.map(e -> e.mre().value()).orElse(Double.NaN)),
                    Decimals.percent(
                            errors.map(e -> (e.box().upperQuartile() - e.box().lowerQuartile()) / 2)
                                    .orElse(Double.NaN)),
                    Decimals.percent(
                            first.map(found -> found.coverage().percent()).orElse(Double.NaN))));
        }
        return rows;
    }

    private static String cell(Ranking.Score score) {
        if (Double.isInfinite(score.error())) {
            return "fails";
        }
        return (score.tied() ? "* " : "")
                + Decimals.percent(score.error())
                + (Double.isFinite(score.standardError()) ? " (" + Decimals.percent(score.standardError()) + ")" : "");
    }

    /** What the columns of {@link #rows} mean. */
    public static String legend(Study study) {
        return "All in percent, for the final year. Error is the median absolute error in the estimator's median or worst"
                + " scenario, with its Monte Carlo standard error in brackets. A failed fit counts as the largest error, and"
                + " 'fails' means that half or more failed. * marks the leader and those that cannot be told from it. Bias (the"
                + " median error), spread (half the interquartile range) and the coverage of the 95% limits are those in "
                + study.scenarioName(0) + ".";
    }

    /** {@code ranking.csv}: only a header for a study that asks for no ranking. */
    public static void write(StudySummary summary, Writer out) {
        CsvWriter csv = new CsvWriter(out);
        csv.text(COLUMNS);
        for (String score : List.of("typical", "worst")) {
            csv.text(SCORE.stream().map(score::concat).toList());
        }
        csv.text(List.of("worst_scenario")).endRow();
        for (Ranking ranking : summary.rankings()) {
            for (Ranking.Place place : ranking.places()) {
                csv.text(List.of(ranking.quantity().id(), place.label()))
                        .whole(ranking.replicates())
                        .fixed(place.failed(), PLACES);
                for (Ranking.Score score : List.of(place.typical(), place.worst())) {
                    csv.whole(score.rank())
                            .fixed(score.error(), PLACES)
                            .fixed(score.standardError(), PLACES)
                            .fixed(score.gap(), PLACES)
                            .fixed(score.gapStandardError(), PLACES)
                            .text(List.of(Boolean.toString(score.tied())));
                }
                csv.text(List.of(summary.study().scenarioName(place.worstScenario())))
                        .endRow();
            }
        }
    }
}
