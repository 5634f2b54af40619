package org.otolith.core.io.stock.source;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the names of files, sheets and columns, and the titles of files, say about their values. */
public final class Names {

    private static final Pattern PLAIN_YAML = Pattern.compile("[A-Za-z]([\\w .()-]*[\\w)])?");
    private static final int LONGEST = 500;
    private static final Pattern EXTENSION = Pattern.compile("(?i)\\.(csv|tsv|txt|dat|prn|xlsx|xlsm|low|ya?ml)$");
    private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll}{2})(?=\\p{Lu}\\p{Ll})");
    private static final Pattern WEIGHT = anyOf("weights?|wts?|wgt|waa|mass");
    private static final Pattern STOCK_WEIGHT =
            anyOf("(stock|ssb) (mean )?(weights?|wts?)|weights? (at age )?in (the )?stock");

    /** Words that settle the role whatever else is said, in order of precedence. */
    private static final List<Map.Entry<Pattern, Role>> BIOLOGY = List.of(
            Map.entry(
                    anyOf("prop(ortion)? (of )?f|f prop|harvest spwn|(f|fishing( mortality)?) before"),
                    Role.F_BEFORE_SPAWNING),
            Map.entry(anyOf("prop(ortion)? (of )?m|m prop|m spwn|(m|mortality) before"), Role.M_BEFORE_SPAWNING),
            Map.entry(anyOf("tag(s|ging|\\d+)?|fishing mortality|stock n(umbers?)?|lengths?"), Role.UNUSED),
            Map.entry(
                    anyOf("land\\w* (frac\\w*|share|prop\\w*)|(is|frac\\w*|share|prop\\w*) landed"),
                    Role.LANDED_FRACTION),
            Map.entry(anyOf("matur\\w*|ogive"), Role.MATURITY),
            Map.entry(anyOf("(extra|lamprey( induced)?) mortality"), Role.EXTRA_MORTALITY),
            Map.entry(anyOf("mortality"), Role.NATURAL_MORTALITY));

    /** Words for a source of fish, which with a word for weight give the weight of those fish. */
    private static final List<Map.Entry<Pattern, Role>> SOURCES = List.of(
            Map.entry(anyOf("(surveys?|index|indices|cpue|lpue)\\d*|tuning|catch (per|rates?)"), Role.SURVEY),
            Map.entry(anyOf("catch(es)?\\d*|yield|kill|removals|landings (and |plus )?discards"), Role.CATCH),
            Map.entry(anyOf("discards?|dis"), Role.DISCARDS),
            Map.entry(anyOf("landings?|land"), Role.LANDINGS));

    /** The customary short names, which are too easily met by chance to be sought in a title. */
    private static final Map<Role, Pattern> CODES = new EnumMap<>(Map.ofEntries(
            Map.entry(Role.CATCH, Pattern.compile("cn|canum|caa|caton|obsc")),
            Map.entry(Role.LANDINGS, Pattern.compile("ln|lanum|laton")),
            Map.entry(Role.DISCARDS, Pattern.compile("dn|dinum|diton")),
            Map.entry(Role.CATCH_WEIGHT, Pattern.compile("cw|weca|cwt|cwaa")),
            Map.entry(Role.LANDINGS_WEIGHT, Pattern.compile("lw|wela")),
            Map.entry(Role.DISCARDS_WEIGHT, Pattern.compile("dw|wedi")),
            Map.entry(Role.STOCK_WEIGHT, Pattern.compile("sw|west|swt|swaa")),
            Map.entry(Role.NATURAL_MORTALITY, Pattern.compile("nm|natmort?|m")),
            Map.entry(Role.MATURITY, Pattern.compile("mo|mat|maa|matprop|propmat")),
            Map.entry(Role.F_BEFORE_SPAWNING, Pattern.compile("pf|fprop|propf")),
            Map.entry(Role.M_BEFORE_SPAWNING, Pattern.compile("pm|mprop|propm")),
            Map.entry(Role.SURVEY, Pattern.compile("tun|obsi")),
            Map.entry(Role.LANDED_FRACTION, Pattern.compile("lf"))));

    private static final Pattern FILLER = Pattern.compile(
            "at|by|in|of|the|age|ages|n|no|numbers?|mean|total|data|stock|natural|prop|proportion|before|spawning|f"
                    + "|kg|grams|tonnes|tons|thousands|millions");
    private static final Pattern VERSION =
            Pattern.compile("old|new|raw|final|copy|backup|bak|orig|original|revised|updated|v\\d+|(19|20)\\d\\d+");

    private static final Pattern TOTAL = Pattern.compile(
            "(grand |sub )?(totals?|sum)( (of |over |for )?(all|ages?|years?|fleets?|gears?|areas?|n|no|numbers?|t|tonnes|\\d+))*"
                    + "|all( (ages|years|fleets|gears|areas))?|overall|subtotal|tot|totalt|totaal|totale|totalnum|gesamt|summe|suma"
                    + "|tonnes|tonsland|sop");

    private Names() {}

    /** Whether a heading or a name says only that its values are the sum of others. */
    public static boolean isTotal(String name) {
        return TOTAL.matcher(words(shortened(name).replaceAll("\\(.*\\)", ""))).matches();
    }

    /** The text in lower case, with single spaces in place of all that is neither letter nor digit. */
    public static String words(String text) {
        return WORD_BREAK
                .splitAsStream(shortened(text))
                .filter(word -> !word.isEmpty())
                .collect(Collectors.joining(" "))
                .toLowerCase(Locale.ROOT);
    }

    /** As much of a name or title as is worth reading. */
    public static String shortened(String text) {
        return text.substring(0, Math.min(text.length(), LONGEST));
    }

    /** The text on one line, with no control characters to disturb a terminal. */
    public static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Z}\\uFEFF\\u200B]+", " ").strip();
    }

    /** Whether two names are the same to a reader, whatever their case and spacing. */
    public static boolean same(String one, String other) {
        return spelling(one).equals(spelling(other));
    }

    /** A name without what a reader overlooks: its case, its spacing, how its letters are encoded and a final stop or star. */
    public static String spelling(String name) {
        return Normalizer.normalize(printable(name), Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceFirst("(?<=[\\p{L}\\p{N}])[.*\\u2020]{1,3}$", "");
    }

    /** The name, with a number after it if it is one of those taken. */
    public static String distinct(String name, List<String> taken) {
        return Stream.iterate(1, number -> number + 1)
                .map(number -> number == 1 ? name : name + " " + number)
                .filter(candidate -> taken.stream().noneMatch(other -> same(other, candidate)))
                .findFirst()
                .orElseThrow();
    }

    /** The names made printable and distinct, with {@code blank} in place of an empty one. */
    public static List<String> distinct(List<String> names, String blank) {
        List<String> distinct = new ArrayList<>();
        names.stream()
                .map(Names::printable)
                .forEach(name -> distinct.add(distinct(name.isEmpty() ? blank : name, distinct)));
        return distinct;
    }

    public static String stem(String fileName) {
        return EXTENSION.matcher(fileName).replaceFirst("");
    }

    static Role ofTitle(String title) {
        String words = words(title);
        Role biology = firstMatch(BIOLOGY, words);
        if (biology != Role.UNKNOWN) {
            return biology;
        }
        if (STOCK_WEIGHT.matcher(words).find()) {
            return Role.STOCK_WEIGHT;
        }
        Role source = firstMatch(SOURCES, words);
        return WEIGHT.matcher(words).find() ? source.weight() : source;
    }

    /** The role by a name's words, or else by the last of them that is a customary short name. */
    public static Role ofName(String name) {
        Role role = ofTitle(name);
        List<String> words = split(name);
        for (int i = words.size() - 1; i >= 0 && role == Role.UNKNOWN; i--) {
            role = ofCode(words.get(i));
        }
        return role;
    }

    /** The role by the last two letters of a name such as {@code hadivcn}. */
    public static Role ofEnding(String name) {
        String words = words(name);
        return words.length() < 2 ? Role.UNKNOWN : ofCode(words.substring(words.length() - 2));
    }

    /** What a file's or sheet's name says, or else its title. */
    public static FoundTable.Meaning meaning(Origin origin, String title) {
        String stem = origin.stem();
        Role role = ofName(stem);
        if (role != Role.UNKNOWN) {
            FoundTable.Sign sign =
                    otherWords(stem).findAny().isEmpty() ? FoundTable.Sign.WHOLE_NAME : FoundTable.Sign.PART_OF_NAME;
            return new FoundTable.Meaning(role, "", sign, "by its name");
        }
        role = ofTitle(title);
        return role == Role.UNKNOWN
                ? FoundTable.Meaning.UNKNOWN
                : new FoundTable.Meaning(role, "", FoundTable.Sign.TITLE, "by its title");
    }

    /** The words that tell one fleet's name from another's: "trawl" in {@code catch_trawl_2020}. */
    public static String qualifier(String name) {
        return otherWords(name).filter(word -> !VERSION.matcher(word).matches()).collect(Collectors.joining(" "));
    }

    /** A name without the words that tell one version of a file from another. */
    public static String withoutVersion(String name) {
        return split(name).stream()
                .filter(word -> !VERSION.matcher(word).matches())
                .collect(Collectors.joining(" "));
    }

    public static Pattern anyOf(String phrases) {
        return Pattern.compile("(?<![^ ])(" + phrases + ")(?![^ ])");
    }

    private static Stream<String> otherWords(String name) {
        return split(name).stream()
                .filter(word -> !FILLER.matcher(word).matches())
                .filter(word -> word.matches(".*\\d")
                        || (ofTitle(word) == Role.UNKNOWN
                                && (ofCode(word) == Role.UNKNOWN || ofTitle(name) != Role.UNKNOWN)));
    }

    private static List<String> split(String name) {
        return List.of(words(name).split(" ", -1));
    }

    private static Role ofCode(String word) {
        return CODES.entrySet().stream()
                .filter(code -> code.getValue().matcher(word).matches())
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(Role.UNKNOWN);
    }

    private static Role firstMatch(List<Map.Entry<Pattern, Role>> rules, String words) {
        return rules.stream()
                .filter(rule -> rule.getKey().matcher(words).find())
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(Role.UNKNOWN);
    }

    /** The text as a YAML value or key, quoted unless it is plainly a name. */
    public static String yamlScalar(String text) {
        String printable = printable(text);
        return PLAIN_YAML.matcher(printable).matches()
                ? printable
                : "\"" + printable.replace("\\", "\\\\").replace("\"", "\\\"") + "\"";
    }
}
