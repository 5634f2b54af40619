package org.otolith.core.settings;

import java.math.BigDecimal;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The slips of someone who is used to spreadsheets, word processors or R, found in one line of YAML. They are never mended unasked. */
final class TypingSlips {

    /** Longer lines were not typed by hand. */
    private static final int LONGEST_LINE = 400;

    private static final String OUTSIDE_QUOTES = "(?=(?:[^\"]*+\"[^\"]*+\")*+[^\"]*+$)";
    private static final Pattern COMMENT = Pattern.compile("(?:^|\\h)\\h*+#.*" + OUTSIDE_QUOTES);

    /** The start of a number that may hold a comma. Spans such as 'ages: [0,8]' and plain pairs such as [5,10] are lists. */
    private static final String WITH_COMMA =
            "(?<![\\w.,])(?<!(?:ages|years|fbar): \\[?)(?!(?<=\\[)[1-9]\\d*,[1-9]\\d*])";

    private static final String NUMBER_ENDS = "(?![\\d.]|,\\d)";
    private static final String NUMBER = "-?[\\d.]+(?:e-?\\d+)?";
    private static final String THOUSANDS = "Write numbers without separators of thousands, and decimals with a point";

    private static final List<Slip> COMMAS = List.of(
            slip(THOUSANDS, "(?<=[1-9]|\\d\\d)[, ](?=000\\b)", ""),
            slip(THOUSANDS, WITH_COMMA + "([1-9]\\d{0,2}),(\\d{3})" + NUMBER_ENDS, "$1$2"),
            slip("Write decimal points, not commas", WITH_COMMA + "(\\d+),(\\d+)" + NUMBER_ENDS, "$1.$2"));

    private static final List<Slip> PUNCTUATION = List.of(
            slip("YAML does not allow tabs here, so use spaces", "\t", "  "),
            slip("There is a no-break space, as in text from a web page, so use plain spaces", "[\\h&&[^ ]]", " "),
            slip("Use straight quotes, not curly ones", "[“”„‘](.*?)[”“’]", "\"$1\""),
            slip("Use a plain hyphen", "(?<!\\d)[−–](?=\\d)|(?<=^ {0,40})[–—•*](?= )", "-"),
            slip("Put a colon after a key, not '='", "((?:^|[{,]) *(?:- )?[\\w-]+) *(?:=|<-) *", "$1: "),
            slip("Put a space after the colon", "((?:^|[{,]) *(?:- )?[\\w-]+):(?=[^ /\\\\])", "$1: "),
            slip("Put a space after the hyphen", "^( *)-(?=[A-Za-z{])", "$1- "),
            slip("Put a colon after the key", "^( *[A-Za-z_]\\w*)(?:;|(?= |$))(?![^\\[{]*:)", "$1:"),
            slip("Put a space before a comment's '#'", "(?<=[\\d\\]}])#.*", ""),
            slip("End the line without a semicolon or comma", ";$|^([^\\[{]*: [^\\[{]*),$", "$1"),
            slip("Put a list in square brackets", ": c?\\((.*)\\)$", ": [$1]"));

    private static final List<Slip> VALUES = List.of(
            slip("Write no percent sign", "(?<=percent: [\\d.]{1,9}) ?%", ""),
            new Slip(
                    "Write a fraction, with no percent sign",
                    Pattern.compile("(\\d+(?:\\.\\d+)?) ?%" + OUTSIDE_QUOTES),
                    percent -> new BigDecimal(percent.group(1))
                            .movePointLeft(2)
                            .stripTrailingZeros()
                            .toPlainString()),
            slip("Put commas between the values, not semicolons", " *; *", ", "),
            slip("Put commas between the values", "(?<=\\d) +(?=-?\\.?\\d)|(?<=\\{.{0,300}[^ ,{:]) +(?=\\w+: )", ", "),
            slip("Put a list in square brackets", ": (" + NUMBER + "(?:, ?" + NUMBER + ")++)$", ": [$1]"));

    private record Slip(String advice, Pattern pattern, Function<MatchResult, String> replacement) {}

    /** A line as it should have been, and the sentences that say so. */
    record Mended(String line, String advice) {

        static Mended by(String rule, String line) {
            return new Mended(line, rule + ": " + shown(line) + ".");
        }
    }

    private TypingSlips() {}

    private static Slip slip(String advice, String pattern, String replacement) {
        return new Slip(advice, Pattern.compile("(?:" + pattern + ")" + OUTSIDE_QUOTES), match -> replacement);
    }

    /** The line without its comment, or nothing of one that is too long to look at. */
    static String code(String line) {
        return line.length() > LONGEST_LINE
                ? ""
                : COMMENT.matcher(line).replaceFirst("").stripTrailing();
    }

    /** For a line that has been refused. */
    static Optional<Mended> mend(String line) {
        return mend(line, List.of(PUNCTUATION, COMMAS, VALUES));
    }

    static List<String> doubts(Setting root, String file) {
        Map<Integer, String> typed = new TreeMap<>();
        collectListedNumbers(root, typed);
        return typed.entrySet().stream()
                .flatMap(line -> doubt("Line " + line.getKey() + " of " + file, line.getValue()).stream())
                .toList();
    }

    private static void collectListedNumbers(Setting value, Map<Integer, String> typed) {
        if (value.isList()) {
            value.items().stream()
                    .filter(Setting::isNumber)
                    .forEach(item -> typed.put(item.place.line(), item.place.typed()));
            value.items().forEach(item -> collectListedNumbers(item, typed));
        } else if (value.isMapping()) {
            value.entries().values().forEach(inner -> collectListedNumbers(inner, typed));
        }
    }

    /** A warning for a line that was accepted as a list of numbers, of which one may have been split at a comma. */
    private static Optional<String> doubt(String where, String line) {
        return mend(line, List.of(COMMAS))
                .map(joined ->
                        where + " is " + shown(code(line)) + ", in which each comma separates two values. If you meant "
                                + shown(joined.line()) + ", write that. If not, put a space after each comma.");
    }

    private static Optional<Mended> mend(String line, List<List<Slip>> slips) {
        String mended = code(line);
        Set<String> advice = new LinkedHashSet<>();
        for (Slip slip : slips.stream().flatMap(List::stream).toList()) {
            String before = mended;
            mended = slip.pattern().matcher(before).replaceAll(slip.replacement());
            if (!mended.equals(before)) {
                advice.add(slip.advice());
            }
        }
        return advice.isEmpty() ? Optional.empty() : Optional.of(Mended.by(String.join(". ", advice), mended));
    }

    /** Whole, unlike other quotations, since it is to be copied. */
    private static String shown(String line) {
        return "'" + line.strip().replaceAll("\\p{Cc}", " ") + "'";
    }
}
