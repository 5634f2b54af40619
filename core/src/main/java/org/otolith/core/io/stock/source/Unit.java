package org.otolith.core.io.stock.source;

import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A unit that a table states for its values. */
public enum Unit {
    GRAMS(Kind.MASS, 1, "g|gr|gram(me)?s?"),
    POUNDS(Kind.MASS, 453.59237, "lbs?|pounds?"),
    KILOGRAMS(Kind.MASS, 1e3, "kgs?|kilo(gram(me)?)?s?"),
    TONNES(Kind.MASS, 1e6, "t|mt|(metric )?ton(ne)?s?"),
    KILOTONNES(Kind.MASS, 1e9, "kt|kilotonnes?|(1?000s?|thousands?( of)?) ?(t|mt|ton(ne)?s)"),
    INDIVIDUALS(Kind.COUNT, 1, "1|numbers?|individuals|fish"),
    THOUSANDS(Kind.COUNT, 1e3, "(x ?)?(thousands?|1?[, ]?000s?|10\\^3|1e\\+?0?3)( (of )?fish)?"),
    MILLIONS(Kind.COUNT, 1e6, "(x ?)?(millions?|1000000|10\\^6|1e\\+?0?6)( (of )?fish)?"),
    PERCENT(Kind.SHARE, 0.01, "%|per ?cent(age)?"),
    UNSTATED(Kind.NONE, Double.NaN, "");

    private static final Pattern IN_TEXT = Pattern.compile(
            "(?i)[(\\[] *(?:units? *[:=] *|in )?([^()\\[\\]]{1,30})[)\\]]|\\bin (\\w+(?: of)?(?: tonnes)?)");
    /** "Numbers" are often thousands, so in a title or heading they state no unit. */
    private static final Pattern VAGUE = Pattern.compile("(?i)1|numbers?|fish");

    /** Units of one kind can be converted into each other. */
    public enum Kind {
        MASS,
        COUNT,
        SHARE,
        NONE
    }

    private final Kind kind;
    private final double size;
    private final String spellings;

    Unit(Kind kind, double size, String spellings) {
        this.kind = kind;
        this.size = size;
        this.spellings = spellings;
    }

    /** The unit that the whole of a cell names. */
    public static Unit of(String cell) {
        String bare = Names.shortened(cell)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[()\\[\\]'\u2019]", "")
                .strip();
        return Arrays.stream(values())
                .filter(unit -> bare.matches(unit.spellings))
                .findFirst()
                .orElse(UNSTATED);
    }

    /** The unit in a title or heading: in brackets, or after "in". */
    public static Unit within(String text) {
        Matcher match = IN_TEXT.matcher(Names.shortened(text));
        while (match.find()) {
            for (int group = 1; group <= match.groupCount(); group++) {
                Unit unit = match.group(group) == null ? UNSTATED : of(match.group(group));
                if (unit != UNSTATED
                        && !VAGUE.matcher(match.group(group).strip()).matches()) {
                    return unit;
                }
            }
        }
        return UNSTATED;
    }

    /** The same for a heading or a file's name, where the unit may also be the last word, as in {@code weight_kg}. */
    public static Unit ofHeading(String heading) {
        String last = Names.shortened(heading).replaceFirst("^.*[ _.](?=[A-Za-z%]+$)", "");
        boolean named = last.length() < heading.length() && !VAGUE.matcher(last).matches();
        return within(heading) == UNSTATED && named ? of(last) : within(heading);
    }

    public Kind kind() {
        return kind;
    }

    /** A value in this unit, expressed in another of its kind. */
    public double convert(double value, Unit other) {
        return this == other ? value : value * size / other.size;
    }

    public String title() {
        return name().toLowerCase(Locale.ROOT);
    }
}
