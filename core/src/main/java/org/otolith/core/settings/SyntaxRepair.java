package org.otolith.core.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.core.settings.TypingSlips.Mended;

/**
 * Finds what to type in a file that is not valid YAML. The parser often stops a line after the mistake, and speaks of its own grammar.
 * So small changes are tried on the lines that it points at and those before them, and the one that lets it read furthest is offered.
 */
final class SyntaxRepair {

    /** Each trial parses the file again. */
    private static final int MOST_CHARACTERS = 100_000;

    private static final int MOST_INDENTS = 6;
    private static final Pattern KEY_AND_TEXT = Pattern.compile("( *(?:- )?[\\w-]+: +)([^\\[{ ].*|\\[[^\\]]*] +\\w.*)");

    private final List<String> lines;
    private final ToIntFunction<String> firstFault;
    private int furthest;
    private Optional<Repair> best = Optional.empty();

    /** Lines count from 1. */
    record Repair(int line, String advice) {}

    private SyntaxRepair(List<String> lines, int stopped, ToIntFunction<String> firstFault) {
        this.lines = lines;
        this.firstFault = firstFault;
        furthest = stopped;
    }

    /**
     * @param stopped the line at which the parser gave up
     * @param opened the line on which what it was reading began, or 0
     * @param firstFault the line at which the parser gives up on a text, or the largest integer if it does not
     */
    static Optional<Repair> find(String yaml, int stopped, int opened, ToIntFunction<String> firstFault) {
        if (yaml.length() > MOST_CHARACTERS) {
            return Optional.empty();
        }
        SyntaxRepair search = new SyntaxRepair(yaml.lines().toList(), stopped, firstFault);
        int[] suspects = IntStream.of(stopped, search.lineBefore(stopped), opened)
                .filter(search::hasCode)
                .distinct()
                .toArray();
        for (int line : suspects) {
            TypingSlips.mend(search.lines.get(line - 1)).ifPresent(mended -> search.offer(line, mended));
        }
        IntStream.of(opened, search.lineBefore(stopped), stopped)
                .filter(search::hasCode)
                .forEach(search::tryClosing);
        IntStream.of(suspects).forEach(search::tryQuotes);
        IntStream.of(suspects).forEach(search::tryIndents);
        return search.best;
    }

    private String code(int line) {
        return TypingSlips.code(lines.get(line - 1));
    }

    private boolean hasCode(int line) {
        return line >= 1 && line <= lines.size() && !code(line).isBlank();
    }

    private int lineBefore(int line) {
        int before = Math.min(line - 1, lines.size());
        while (before >= 1 && !hasCode(before)) {
            before--;
        }
        return before;
    }

    private int reach(int line, String text) {
        List<String> changed = new ArrayList<>(lines);
        changed.set(line - 1, text);
        return firstFault.applyAsInt(String.join("\n", changed));
    }

    private void offer(int line, Mended mended) {
        int reach = furthest == Integer.MAX_VALUE ? 0 : reach(line, mended.line());
        if (reach > furthest) {
            furthest = reach;
            best = Optional.of(new Repair(line, mended.advice()));
        }
    }

    private void tryClosing(int line) {
        String code = code(line);
        for (String end : List.of("]", "}", "\"", "'")) {
            // It may end with the wrong mark, or with none.
            offer(line, Mended.by("Close it with " + end, code.replaceFirst("[)\\]}”’]$", "") + end));
            offer(line, Mended.by("Close it with " + end, code + end));
        }
    }

    private void tryQuotes(int line) {
        Matcher pair = KEY_AND_TEXT.matcher(code(line));
        if (pair.matches()) {
            if (pair.group(2).contains("\\")) {
                offer(
                        line,
                        Mended.by(
                                "Text with a backslash needs single quotes",
                                code(line).replace('"', '\'')));
            }
            String rule = pair.group(2).contains(":") ? "Text with a colon needs quotes" : "This text needs quotes";
            offer(
                    line,
                    Mended.by(
                            rule,
                            pair.group(1)
                                    + '"'
                                    + pair.group(2).replace("\\", "\\\\").replace("\"", "\\\"")
                                    + '"'));
        }
    }

    /** Several depths may be valid, and only the writer knows which was meant. */
    private void tryIndents(int line) {
        String text = code(line).stripLeading();
        List<Integer> better = IntStream.rangeClosed(1, lines.size())
                .mapToObj(this::code)
                .filter(code -> !code.isBlank())
                .map(SyntaxRepair::indent)
                .distinct()
                .sorted()
                .limit(MOST_INDENTS)
                .filter(depth -> reach(line, " ".repeat(depth) + text) > furthest)
                .toList();
        String advice = "Its indentation of " + indent(code(line)) + " does not fit the lines around it. Indent "
                + Suggestions.quote(text) + " by "
                + better.stream().map(String::valueOf).collect(Collectors.joining(" or "))
                + " spaces, so that it lines up with the keys that it belongs beside.";
        better.forEach(depth -> offer(line, new Mended(" ".repeat(depth) + text, advice)));
    }

    private static int indent(String line) {
        return line.length() - line.stripLeading().length();
    }
}
