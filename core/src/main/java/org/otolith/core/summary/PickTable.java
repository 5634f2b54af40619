package org.otolith.core.summary;

import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.io.CsvWriter;
import org.otolith.core.io.Decimals;
import org.otolith.core.population.Quantity;
import org.otolith.core.study.OutputColumns;

/** The {@link Picks} of a study's selection rules as tables. */
public final class PickTable {

    public static final String LEGEND =
            "How often, in percent, a rule picked the candidate with the smallest error in the final year, or one whose error was within 5 or 10 points of that.";

    private PickTable() {}

    /** {@code selection.csv}: a row for each scenario, rule and quantity. */
    public static void write(StudySummary summary, Writer out) {
        CsvWriter csv = new CsvWriter(out);
        csv.text(summary.study().factors())
                .text(List.of(OutputColumns.ESTIMATOR))
                .text(OutputColumns.SELECTION)
                .endRow();
        for (Picks picks : summary.picks()) {
            csv.text(summary.study().scenarios().get(picks.scenario()).levels())
                    .text(List.of(picks.rule(), picks.quantity().id()))
                    .whole(picks.replicates());
            picks.within().forEach(count -> csv.fixed(100.0 * count / picks.replicates(), 2));
            csv.text(List.of(picked(picks))).endRow();
        }
    }

    /** One quantity's rows, for reading. */
    public static FitDetails.Listing listing(StudySummary summary, Quantity quantity) {
        List<String> header = new ArrayList<>(summary.study().factors());
        header.addAll(List.of("rule", "picks", "best", "within 5", "within 10"));
        List<List<String>> rows = new ArrayList<>();
        for (Picks picks : summary.picks()) {
            if (picks.quantity() == quantity) {
                List<String> row = new ArrayList<>(
                        summary.study().scenarios().get(picks.scenario()).levels());
                row.addAll(List.of(picks.rule(), picked(picks)));
                picks.within().forEach(count -> row.add(Decimals.fixed(100.0 * count / picks.replicates(), 0)));
                rows.add(row);
            }
        }
        return new FitDetails.Listing(
                "Selection rules, judged by " + quantity.title().toLowerCase(Locale.ROOT),
                header,
                rows,
                summary.study().factors().size() + 2);
    }

    private static String picked(Picks picks) {
        return picks.picked().entrySet().stream()
                .map(entry -> entry.getKey() + " " + entry.getValue())
                .collect(Collectors.joining("; "));
    }
}
