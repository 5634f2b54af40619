package org.otolith.core.summary;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Sets a walleye {@code summary.csv} beside Tables 2 to 6 of Radomski et al. 2005. It uses the JDK alone, so that {@code
 * benchmarks/walleye-paper} can run this file as it is.
 */
public final class PublishedFigures {

    /** The factors, the estimator and the quantity, which both files have first. */
    private static final int KEY_COLUMNS = 8;

    private static final int NEEDED = 460;

    private PublishedFigures() {}

    /** A published figure and ours, in percent. */
    record Figure(String key, String statistic, String table, double published, double ours) {

        /** The paper had 100 replicates: allow 35% of its value, or 3 points of MARE, or 7 of MRE. */
        boolean agrees() {
            return Math.abs(ours - published) <= Math.max(0.35 * Math.abs(published), statistic.equals("mare") ? 3 : 7);
        }
    }

    static List<Figure> compare(List<String> summary, List<String> published) {
        List<String> columns = List.of(summary.get(0).split(","));
        Map<String, String[]> ours = new HashMap<>();
        summary.stream().map(line -> line.split(",", -1)).forEach(row -> ours.put(key(row), row));
        return published.stream()
                .skip(1)
                .map(line -> line.split(","))
                .map(row -> new Figure(
                        key(row),
                        row[KEY_COLUMNS],
                        row[KEY_COLUMNS + 1],
                        Double.parseDouble(row[KEY_COLUMNS + 2]),
                        Double.parseDouble(ours.get(key(row))[columns.indexOf(row[KEY_COLUMNS])])))
                .toList();
    }

    private static String key(String[] row) {
        return String.join(",", Arrays.copyOf(row, KEY_COLUMNS));
    }

    /** Takes the two files, lists the figures that disagree, and fails if too few agree. */
    public static void main(String[] args) throws IOException {
        List<Figure> figures = compare(Files.readAllLines(Path.of(args[0])), Files.readAllLines(Path.of(args[1])));
        System.out.printf("%-5s %-76s %-5s %9s %9s%n", "table", "figures that disagree", "", "paper", "Otolith");
        figures.stream()
                .filter(figure -> !figure.agrees())
                .forEach(figure -> System.out.printf(
                        Locale.ROOT,
                        "%-5s %-76s %-5s %9.2f %9.2f%n",
                        figure.table(),
                        figure.key(),
                        figure.statistic(),
                        figure.published(),
                        figure.ours()));
        long agreeing = figures.stream().filter(Figure::agrees).count();
        System.out.printf("%n%d of %d figures agree; %d are needed.%n", agreeing, figures.size(), NEEDED);
        System.exit(agreeing >= NEEDED ? 0 : 1);
    }
}
