package org.otolith.core.estimator.statespace.configuration;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Suggestions;

/** The keys and values of a model.cfg. A line {@code $name} opens a key, whose values are the words up to the next such line. */
final class ConfigurationText {

    private static final int LARGEST = 1_000_000;

    private record Entry(int line, List<List<String>> rows) {}

    private final String source;
    private final Map<String, Entry> entries = new LinkedHashMap<>();

    ConfigurationText(String source, String text, List<String> known) {
        this.source = source;
        Entry open = null;
        int number = 0;
        for (String line : text.lines().toList()) {
            number++;
            String content = line.replaceFirst("#.*", "").strip();
            if (content.isEmpty()) {
                continue;
            }
            List<String> words = List.of(content.replace("\"", "").split("\\s+", -1));
            if (content.startsWith("$")) {
                open = open(words.get(0).substring(1), number, known);
                words = words.subList(1, words.size());
            } else if (open == null) {
                throw new InputException(
                        source, number, "this is no configuration of SAM, in which a line like '$minAge' comes first.");
            }
            if (!words.isEmpty()) {
                open.rows().add(words);
            }
        }
    }

    private Entry open(String name, int line, List<String> known) {
        if (!known.contains(name)) {
            throw new InputException(
                    source, line, "unknown key " + Suggestions.quote(name) + ". " + Suggestions.forName(name, known));
        }
        Entry entry = new Entry(line, new ArrayList<>());
        if (entries.put(name, entry) != null) {
            throw new InputException(source, line, name + " is given twice. Remove one.");
        }
        return entry;
    }

    InputException refuse(String key, String problem) {
        Entry entry = entries.get(key);
        return new InputException(source, entry == null ? 0 : entry.line(), key + " " + problem);
    }

    private List<List<String>> rows(String key) {
        Entry entry = entries.get(key);
        return entry == null ? List.of() : entry.rows();
    }

    /** Whether the key is there and has any value. */
    boolean has(String key) {
        return !rows(key).isEmpty();
    }

    List<String> words(String key) {
        return rows(key).stream().flatMap(List::stream).toList();
    }

    double number(String key, String word) {
        if (!Setting.option(key, word).isNumber()) {
            throw refuse(key, "holds " + Suggestions.quote(word) + ", which is no number.");
        }
        return Double.parseDouble(word.replace("_", ""));
    }

    /** NA, and any negative number, is −1. */
    int whole(String key, String word) {
        double value = word.equals("NA") ? -1 : number(key, word);
        if (value != Math.rint(value) || value > LARGEST) {
            throw refuse(key, "holds " + Suggestions.quote(word) + ", but needs whole numbers below a million.");
        }
        return (int) Math.max(-1, value);
    }

    int[] wholes(String key) {
        return words(key).stream().mapToInt(word -> whole(key, word)).toArray();
    }

    /** A key's only value. */
    int whole(String key, int otherwise) {
        return has(key) ? whole(key, exactly(key, 1, "one").get(0)) : otherwise;
    }

    List<String> exactly(String key, int count, String wanted) {
        List<String> words = words(key);
        if (words.size() != count) {
            throw refuse(key, "has " + words.size() + " values, but needs " + wanted + ".");
        }
        return words;
    }

    /** A matrix, each of whose rows is for one of these things. */
    int[][] matrix(String key, List<String> things) {
        List<List<String>> rows = rows(key);
        if (rows.size() != things.size()) {
            throw refuse(
                    key,
                    "has " + rows.size() + " rows, but needs " + things.size() + ": one for each of "
                            + String.join(", ", things) + ".");
        }
        return rows.stream()
                .map(row -> row.stream().mapToInt(word -> whole(key, word)).toArray())
                .toArray(int[][]::new);
    }
}
