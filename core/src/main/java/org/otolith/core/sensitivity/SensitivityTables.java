package org.otolith.core.sensitivity;

import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.core.assessment.Listings;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.io.CsvWriter;
import org.otolith.core.io.Decimals;
import org.otolith.core.io.stock.source.FileUse;
import org.otolith.core.population.Quantity;

/** A {@link Sensitivity} as a file, and as the tables and sentences that the terminal and the report share. */
public final class SensitivityTables {

    private static final int MOST_TERMINAL_ROWS = 25;
    private static final List<String> NOT_IN_TERMINAL = List.of("exploitation", "ssbr_unfished", "ssbr_ratio");

    private SensitivityTables() {}

    /** {@code sensitivity.csv}: the base fit, and then a row for each change. */
    public static void write(Sensitivity analysis, Writer out) {
        Set<String> outputs = analysis.base().outputs().keySet();
        CsvWriter csv = new CsvWriter(out);
        csv.text(List.of("kind", "subject", "change", "status", "flags", "objective", "better_objective"));
        outputs.forEach(output -> csv.text(List.of(output, output + "_change")));
        csv.endRow();
        Stream.concat(Stream.of(analysis.base()), analysis.results().stream()).forEach(result -> {
            Sensitivity.Result better = result.better();
            csv.text(List.of(
                            result.kind(),
                            result.subject(),
                            inWords(result.change()),
                            result.status().id(),
                            String.join(" ", analysis.flags(result))))
                    .significant(result.objective())
                    .significant(better == null ? Double.NaN : better.objective());
            outputs.forEach(output -> csv.significant(result.outputs().getOrDefault(output, Double.NaN))
                    .fixed(analysis.percentChange(result, output), 2));
            csv.endRow();
        });
    }

    /** A spreadsheet would take a leading sign for a formula. */
    private static String inWords(String change) {
        return change.replaceFirst("^\\+", "up ").replaceFirst("^-", "down ");
    }

    /** An output's name for the reader. */
    public static String title(String output) {
        int bracket = output.indexOf('[');
        String fleet = bracket < 0 ? "" : " (" + output.substring(bracket + 1, output.length() - 1) + ")";
        return switch (bracket < 0 ? output : output.substring(0, bracket)) {
                    case "f" -> "Fully selected F";
                    case "ssbr_unfished" -> "Unfished SSB per recruit";
                    case "ssbr" -> "SSB per recruit at the limit";
                    case "ssbr_ratio" -> "Share of unfished SSB per recruit";
                    case Outputs.HARVEST_LIMIT -> "Harvest limit";
                    default -> Quantity.withId(output).title();
                }
                + fleet;
    }

    /** The output that matters most: the harvest limit, or biomass where there is none. */
    public static String headline(Sensitivity analysis) {
        return analysis.base().outputs().containsKey(Outputs.HARVEST_LIMIT) ? Outputs.HARVEST_LIMIT : Outputs.BIOMASS;
    }

    public static FitDetails.Listing base(Sensitivity analysis) {
        return new FitDetails.Listing(
                "With nothing changed (biomass, exploitation and F are means of the last years)",
                List.of("", "estimate"),
                analysis.base().outputs().entrySet().stream()
                        .map(output -> List.of(title(output.getKey()), Listings.readable(output.getValue())))
                        .toList(),
                1);
    }

    /** What the reader must see first. */
    public static List<String> warnings(Sensitivity analysis) {
        List<String> warnings = new ArrayList<>(FileUse.warningsAmong(analysis.notes()));
        if (analysis.base().failed()) {
            warnings.add(
                    0,
                    "The fit with nothing changed failed ("
                            + analysis.base().status().id() + "), so no change was tried. "
                            + analysis.base().status().meaning());
            return warnings;
        }
        analysis.results().stream()
                .filter(result -> result.better() != null)
                .min(Comparator.comparingDouble(
                        result -> Objects.requireNonNull(result.better()).objective()))
                .ifPresent(result -> {
                    Sensitivity.Result better = Objects.requireNonNull(result.better());
                    warnings.add("The unchanged model has a better optimum (objective "
                            + Decimals.significant(better.objective()) + " against "
                            + Decimals.significant(analysis.base().objective())
                            + "), found from " + result.subject() + " " + result.change() + ". There, "
                            + title(headline(analysis)).toLowerCase(Locale.ROOT) + " differs by "
                            + Decimals.signedPercent(analysis.percentChange(better, headline(analysis)))
                            + "%. The changes below are measured from the worse one.");
                });
        String failed = analysis.results().stream()
                .filter(Sensitivity.Result::failed)
                .map(result -> result.subject() + " " + result.change() + " ("
                        + result.status().id() + ")")
                .collect(Collectors.joining("; "));
        if (!failed.isEmpty()) {
            warnings.add("These changes made the fit fail: " + failed + ".");
        }
        return warnings;
    }

    /** How many changes were tried, and how many are flagged. */
    public static String count(Sensitivity analysis) {
        ToLongFunction<String> flagged = flag -> analysis.results().stream()
                .filter(result -> analysis.flags(result).contains(flag))
                .count();
        return "Of " + analysis.results().size() + " changes, " + flagged.applyAsLong("sensitive")
                + " moved an output by 10% or more, " + flagged.applyAsLong("failed") + " made the fit fail, and "
                + flagged.applyAsLong("better-optimum") + " led to a better optimum.";
    }

    public static String text(Sensitivity analysis) {
        StringBuilder text = new StringBuilder();
        warnings(analysis)
                .forEach(warning -> text.append("WARNING ").append(warning).append("\n\n"));
        text.append(analysis.name())
                .append(": ")
                .append(analysis.extent())
                .append(". ")
                .append(analysis.label())
                .append(": ")
                .append(analysis.base().status().id())
                .append(".\n");
        if (!analysis.base().failed()) {
            text.append('\n')
                    .append(base(analysis).text())
                    .append('\n')
                    .append(count(analysis))
                    .append('\n');
            List<Sensitivity.Result> flagged = analysis.results().stream()
                    .filter(result -> analysis.flags(result).contains("sensitive"))
                    .sorted(Comparator.comparingDouble(
                            result -> -Math.abs(analysis.percentChange(result, headline(analysis)))))
                    .toList();
            if (!flagged.isEmpty()) {
                text.append('\n').append(changes(analysis, flagged).text());
            }
        }
        text.append('\n');
        analysis.plainNotes().forEach(note -> text.append("Note: ").append(note).append('\n'));
        return text.toString().replaceAll("[\\p{Cc}&&[^\n]]", " ");
    }

    private static FitDetails.Listing changes(Sensitivity analysis, List<Sensitivity.Result> flagged) {
        List<String> outputs = analysis.base().outputs().keySet().stream()
                .filter(output -> analysis.base().outputs().size() < 4
                        || !(NOT_IN_TERMINAL.contains(output) || output.startsWith(Outputs.HARVEST_LIMIT + "[")))
                .toList();
        List<List<String>> rows = flagged.stream()
                .limit(MOST_TERMINAL_ROWS)
                .map(result -> Stream.concat(
                                Stream.of(result.subject(), result.change()),
                                outputs.stream()
                                        .map(output -> Decimals.signedPercent(analysis.percentChange(result, output))))
                        .toList())
                .toList();
        return new FitDetails.Listing(
                "Percent change, for " + (rows.size() < flagged.size() ? "the largest " + rows.size() + " of " : "")
                        + "those of 10% or more",
                Stream.concat(Stream.of("", ""), outputs.stream()).toList(),
                rows,
                2);
    }
}
