package org.otolith.core.summary;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sets a {@code summary.csv} beside a file of {@code studies/published}. That file's columns before {@code statistic} pick a row
 * of the summary; {@code published} is the paper's figure, and {@code check} a separate implementation's. It uses the JDK alone,
 * so that {@code benchmarks/papers} can run this file as it is.
 */
public final class PublishedFigures {

    private static final int WALLEYE_NEEDED = 460;

    private PublishedFigures() {}

    /** One figure, in percent. The tolerance is NaN for walleye, which is compared with the paper itself. */
    public record Figure(String key, String statistic, double published, double check, double tolerance, double ours) {

        /** The walleye paper had 100 replicates: allow 35% of its value, or 3 points of MARE, or 7 of MRE. */
        public boolean agrees() {
            return Double.isNaN(tolerance)
                    ? Math.abs(ours - published)
                            <= Math.max(0.35 * Math.abs(published), statistic.equals("mare") ? 3 : 7)
                    : Math.abs(ours - check) <= tolerance;
        }
    }

    public static List<Figure> compare(List<String> summary, List<String> published) {
        List<String> header = List.of(published.get(0).split(","));
        List<String> keys = header.subList(0, header.indexOf("statistic"));
        Function<Map<String, String>, String> key =
                row -> keys.stream().map(row::get).collect(Collectors.joining(","));
        Map<String, Map<String, String>> ours = rows(summary).collect(Collectors.toMap(key, row -> row));
        return rows(published)
                .map(row -> new Figure(
                        key.apply(row),
                        row.get("statistic"),
                        number(row.get("published")),
                        number(row.get("check")),
                        number(row.getOrDefault("tolerance", "")),
                        number(ours.get(key.apply(row)).get(row.get("statistic")))))
                .toList();
    }

    private static Stream<Map<String, String>> rows(List<String> lines) {
        String[] header = lines.get(0).split(",");
        return lines.stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(cells -> IntStream.range(0, header.length)
                        .boxed()
                        .collect(Collectors.toMap(i -> header[i], i -> cells[i])));
    }

    private static double number(String cell) {
        return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
    }

    /** Takes the two files, lists the figures (for walleye, those that disagree), and fails if too few agree. */
    public static void main(String[] args) throws IOException {
        List<Figure> figures = compare(Files.readAllLines(Path.of(args[0])), Files.readAllLines(Path.of(args[1])));
        boolean walleye = Double.isNaN(figures.get(0).tolerance());
        String format = "%-"
                + figures.stream()
                        .mapToInt(figure -> figure.key().length())
                        .max()
                        .orElseThrow() + "s %-9s %8s %8s %8s%s%n";
        DoubleFunction<String> text = value -> Double.isNaN(value) ? "" : String.format(Locale.ROOT, "%.1f", value);
        System.out.printf(format, "", "", "paper", "separate", "Otolith", "");
        figures.stream()
                .filter(figure -> !walleye || !figure.agrees())
                .forEach(figure -> System.out.printf(
                        format,
                        figure.key(),
                        figure.statistic(),
                        text.apply(figure.published()),
                        text.apply(figure.check()),
                        text.apply(figure.ours()),
                        figure.agrees() ? "" : "  differs"));
        long agreeing = figures.stream().filter(Figure::agrees).count();
        int needed = walleye ? WALLEYE_NEEDED : figures.size();
        System.out.printf(
                "%n%d of %d figures agree. This check fails with fewer than %d.%n", agreeing, figures.size(), needed);
        System.exit(agreeing >= needed ? 0 : 1);
    }
}
