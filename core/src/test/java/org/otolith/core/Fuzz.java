package org.otolith.core;

import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Feeds a reader damaged text. {@code -Dfuzz.tries} and {@code -Dfuzz.seed} make a longer or another run. */
public final class Fuzz {

    /** Only a hang takes this long. */
    private static final Duration HANG = Duration.ofMinutes(2);

    private static final int LONGEST = 200_000;
    private static final Pattern TOKEN = Pattern.compile("[\\w.+-]+");
    private static final String CHARACTERS = "0129,;\t\n -+.\"'#*:[]{}&!|/%(a\0\u00e9\u2212";
    private static final List<String> WORDS = List.of(
            ("|0|1|-1|2|99|250|251|999|9999|2000|2147483647|99999999999|1e308|1e-320|0.5|1,5|NA|NaN|.inf|true|null|[]|{}|[[1]]|*a|&a"
                            + "|year|age|total|all|fleet|survey|catch|effort|timing|units|g|%|+gp|3+|>0|2001/02|2001.5|2001-02-30|2004*|1-9999")
                    .split("\\|", -1));

    private Fuzz() {}

    /**
     * Runs the reader, which says whether it gave a result, once for each seed. Anything that it throws fails the test, and so
     * does a run in which it reads all of its inputs or none.
     */
    public static void run(int usualTries, Predicate<SplittableRandom> reader) {
        int tries = Integer.getInteger("fuzz.tries", usualTries);
        long first = Long.getLong("fuzz.seed", 1);
        int read = 0;
        List<AssertionError> failures = new ArrayList<>();
        for (long seed = first; seed < first + tries; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            try {
                read += assertTimeoutPreemptively(HANG, () -> reader.test(random)) ? 1 : 0;
            } catch (RuntimeException | AssertionError | StackOverflowError e) {
                failures.add(new AssertionError("Seed " + seed + ": " + e + " at " + place(e), e));
            }
        }
        if (!failures.isEmpty()) {
            AssertionError all = new AssertionError(failures.size() + " of " + tries + " inputs failed");
            failures.stream().limit(20).forEach(all::addSuppressed);
            throw all;
        }
        if (tries >= usualTries && (read == 0 || read == tries)) {
            throw new AssertionError(read + " of " + tries + " inputs were read, so the damage tests nothing");
        }
    }

    private static String place(Throwable failure) {
        return List.of(failure.getStackTrace()).stream()
                .map(StackTraceElement::toString)
                .filter(frame -> frame.contains("otolith"))
                .findFirst()
                .orElse("");
    }

    /** The text after one to three slips, each of a character, a word, a line or a stretch. */
    public static String damage(String text, SplittableRandom random) {
        String damaged = text;
        for (int edits = random.nextInt(1, 4); edits > 0 && !damaged.isEmpty(); edits--) {
            damaged = slip(damaged, random);
            damaged = damaged.substring(0, Math.min(damaged.length(), LONGEST));
        }
        return damaged;
    }

    private static String slip(String text, SplittableRandom random) {
        int at = random.nextInt(text.length());
        String before = text.substring(0, at);
        String after = text.substring(Math.min(text.length(), at + random.nextInt(4)));
        String character = String.valueOf(CHARACTERS.charAt(random.nextInt(CHARACTERS.length())));
        return switch (random.nextInt(16)) {
            case 0, 1, 2 -> before + character + after;
            case 3 -> before;
            case 4 ->
                before + text.substring(at, text.length() - after.length()).repeat(random.nextInt(20_000)) + after;
            case 5, 6, 7 -> moveLine(text, random);
            default -> replaceWord(text, random);
        };
    }

    private static String moveLine(String text, SplittableRandom random) {
        List<String> lines = new ArrayList<>(List.of(text.split("\n", -1)));
        int one = random.nextInt(lines.size());
        int other = random.nextInt(lines.size());
        switch (random.nextInt(3)) {
            case 0 -> lines.remove(one);
            case 1 -> lines.add(other, lines.get(one));
            default -> Collections.swap(lines, one, other);
        }
        return String.join("\n", lines);
    }

    /** Replaces one word, or every word like it, by an awkward one or by another from the text. */
    private static String replaceWord(String text, SplittableRandom random) {
        List<MatchResult> words = TOKEN.matcher(text).results().toList();
        if (words.isEmpty()) {
            return text;
        }
        MatchResult word = words.get(random.nextInt(random.nextBoolean() ? words.size() : Math.min(words.size(), 20)));
        String other = random.nextInt(4) == 0
                ? words.get(random.nextInt(words.size())).group()
                : WORDS.get(random.nextInt(WORDS.size()));
        return random.nextInt(5) == 0 && other.length() < 100
                ? text.replace(word.group(), other)
                : text.substring(0, word.start()) + other + text.substring(word.end());
    }
}
