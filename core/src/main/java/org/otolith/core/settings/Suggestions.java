package org.otolith.core.settings;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;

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

    /** Levenshtein distance, one row of the table at a time. */
    private static int editDistance(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 1; i <= from.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= to.length(); j++) {
                int replace = diagonal + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[to.length()];
    }
}
