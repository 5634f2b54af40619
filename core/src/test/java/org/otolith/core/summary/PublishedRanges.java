package org.otolith.core.summary;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * Sets a {@code summary.csv} beside a paper that has no separate implementation, and gives a figure or a range for each. Some also have a
 * range within which the result counts as agreeing. It uses the JDK alone, so that {@code benchmarks/papers} can run this file as it is.
 */
public final class PublishedRanges {

    private PublishedRanges() {}

    /** Takes the two files, lists the figures, and fails if any is outside its range of agreement. */
    public static void main(String[] args) throws IOException {
        List<List<String>> summary = cells(args[0]);
        List<List<String>> published = cells(args[1]);
        int keys = published.get(0).indexOf("statistic");
        int differing = 0;
        System.out.printf("%-48s %-5s %16s %15s%n", "", "", "paper", "Otolith");
        for (List<String> row : published.subList(1, published.size())) {
            List<String> ours = summary.stream()
                    .filter(each -> each.subList(0, keys).equals(row.subList(0, keys)))
                    .findFirst()
                    .orElseThrow();
            String statistic = row.get(keys);
            double value = Double.parseDouble(ours.get(summary.get(0).indexOf(statistic)));
            double error = Double.parseDouble(ours.get(summary.get(0).indexOf(statistic + "_se")));
            boolean checked = !row.get(keys + 3).isEmpty();
            boolean differs = checked
                    && (value < Double.parseDouble(row.get(keys + 3)) || value > Double.parseDouble(row.get(keys + 4)));
            differing += differs ? 1 : 0;
            System.out.printf(
                    Locale.ROOT,
                    "%-48s %-5s %16s %7.1f +- %4.1f%s%n",
                    String.join(",", row.subList(0, keys)),
                    statistic,
                    row.subList(keys + 1, keys + 3).stream().distinct().collect(Collectors.joining(" to ")),
                    value,
                    error,
                    differs ? "  differs: outside " + row.get(keys + 3) + " to " + row.get(keys + 4) : "");
        }
        System.out.printf("%n%d figures lie outside their ranges of agreement.%n", differing);
        System.exit(differing == 0 ? 0 : 1);
    }

    private static List<List<String>> cells(String file) throws IOException {
        return Files.readAllLines(Path.of(file)).stream()
                .map(line -> List.of(line.split(",", -1)))
                .toList();
    }
}
