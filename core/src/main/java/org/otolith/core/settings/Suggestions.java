package org.otolith.core.settings;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Tells the user what a misspelt name may have been. */
public final class Suggestions {

    private static final int LONGEST_SHOWN = 60;

    private Suggestions() {}

    /** A sentence that offers the nearest of the known names, or lists them all when none is near. */
    public static String forName(String given, Collection<String> known) {
        String typed = shorten(given).toLowerCase(Locale.ROOT);
        return known.stream()
                .min(Comparator.comparingInt(name -> editDistance(typed, name)))
                .filter(name -> editDistance(typed, name) <= Math.min(name.length() / 2, 1 + typed.length() / 4))
                .map(name -> "Did you mean '" + name + "'?")
                .orElse(
                        known.isEmpty()
                                ? "There are none to choose from."
                                : "Choose from: " + String.join(", ", known) + ".");
    }

    /** The user's text in quotes, cut short and without control characters, for use in a message. */
    public static String quote(String text) {
        return "'" + shorten(text).replaceAll("\\p{Cc}", " ") + "'";
    }

    private static String shorten(String text) {
        return text.length() <= LONGEST_SHOWN ? text : text.substring(0, LONGEST_SHOWN) + "...";
    }

    /** The fewest insertions, deletions, replacements and swaps of neighbours that turn one text into the other. */
    private static int editDistance(String from, String to) {
        int[][] distance = new int[from.length() + 1][to.length() + 1];
        for (int i = 0; i <= from.length(); i++) {
            for (int j = 0; j <= to.length(); j++) {
                if (i == 0 || j == 0) {
                    distance[i][j] = i + j;
                    continue;
                }
                int replace = distance[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                distance[i][j] = Math.min(replace, 1 + Math.min(distance[i - 1][j], distance[i][j - 1]));
                if (i > 1
                        && j > 1
                        && from.charAt(i - 1) == to.charAt(j - 2)
                        && from.charAt(i - 2) == to.charAt(j - 1)) {
                    distance[i][j] = Math.min(distance[i][j], 1 + distance[i - 2][j - 2]);
                }
            }
        }
        return distance[from.length()][to.length()];
    }
}
