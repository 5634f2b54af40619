package org.otolith.core.settings;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.otolith.core.stock.Span;

/** One value of a settings file: a scalar, a list or a mapping. Its accessors refuse a value of the wrong kind. */
public final class Setting {

    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d[\\d_]*+\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

    private static final Pattern DIGITS = Pattern.compile("\\d{1,9}");

    private static final int LONGEST_NAME = 60;

    /** A mapping with no keys, from which every default is read. */
    public static final Setting EMPTY = mapping(new Place("defaults", 0, ""), Map.of());

    final Place place;
    /** That of its key. The value itself may stand on a later line, or have been filled in from elsewhere. */
    private final Place keyPlace;

    private final @Nullable String text;
    private final @Nullable List<Setting> items;
    private final @Nullable Map<String, Setting> entries;

    /** Where a value stands, the key under which it does, and that line as it was typed. */
    record Place(String source, int line, String key, String typed) {
        Place(String source, int line, String key) {
            this(source, line, key, "");
        }
    }

    private Setting(
            Place place, @Nullable String text, @Nullable List<Setting> items, @Nullable Map<String, Setting> entries) {
        this(place, place, text, items, entries);
    }

    private Setting(
            Place place,
            Place keyPlace,
            @Nullable String text,
            @Nullable List<Setting> items,
            @Nullable Map<String, Setting> entries) {
        this.place = place;
        this.keyPlace = keyPlace;
        this.text = text;
        this.items = items;
        this.entries = entries;
    }

    static Setting scalar(Place place, String text) {
        return new Setting(place, text, null, null);
    }

    /** The value of a command-line option, to be checked like one from a file. */
    public static Setting option(String name, String text) {
        return scalar(new Place("--" + name, 0, name), text);
    }

    static Setting list(Place place, List<Setting> items) {
        return new Setting(place, null, List.copyOf(items), null);
    }

    static Setting mapping(Place place, Map<String, Setting> entries) {
        return new Setting(place, null, null, Collections.unmodifiableMap(entries));
    }

    public boolean isScalar() {
        return text != null;
    }

    public boolean isList() {
        return items != null;
    }

    public boolean isMapping() {
        return entries != null;
    }

    public boolean isNumber() {
        return text != null && NUMBER.matcher(text).matches();
    }

    /** A refusal that points at this value. */
    public InputException refuse(String problem) {
        return refuse(problem, "");
    }

    /** The same with a remedy, which gives way to the line as it should be typed if that has a slip in it. */
    public InputException refuse(String problem, String remedy) {
        String advice =
                TypingSlips.mend(place.typed()).map(TypingSlips.Mended::advice).orElse(remedy);
        return new InputException(place.source(), place.line(), (problem + " " + advice).strip());
    }

    /** Warnings of lists, here and within, that are valid but may hold a number split at a comma, as [0,3] may. */
    public List<String> doubts(String file) {
        return TypingSlips.doubts(this, file);
    }

    /** The key of this value, quoted for a message. */
    public String name() {
        return place.key().isEmpty() ? "the file" : Suggestions.quote(place.key());
    }

    public String text() {
        if (text == null) {
            throw refuse(name() + " must be a single value, but is " + describe() + ".");
        }
        return text;
    }

    /** Refuses a name, given at this value, that would not fit a table cell or a line of the terminal. */
    public String checkName(String name) {
        if (name.isBlank() || name.length() > LONGEST_NAME || name.chars().anyMatch(Character::isISOControl)) {
            throw refuse(Suggestions.quote(name) + " cannot be a name. Use one line of 1 to " + LONGEST_NAME
                    + " characters.");
        }
        return name;
    }

    public double number() {
        if (!isNumber()) {
            throw refuse(
                    name() + " must be a number, but is " + describe() + ".",
                    text == null || !DIGITS.matcher(text).find()
                            ? ""
                            : "Write numbers like 0.25, with a point and no percent sign or unit, and put commas between those of a list.");
        }
        double value = Double.parseDouble(text().replace("_", ""));
        if (Double.isInfinite(value)) {
            throw refuse(name() + " is too large a number: " + describe() + ".");
        }
        return value;
    }

    public double number(Range range) {
        double value = number();
        if (!range.contains(value)) {
            throw refuse(name() + " is " + text() + ", but must be " + range.description() + ".");
        }
        return value;
    }

    public int integer(int least, int most) {
        return (int) wholeNumber(least, most);
    }

    public long wholeNumber(long least, long most) {
        double value = number();
        if (value != Math.rint(value) || value < (double) least || value > (double) most) {
            throw refuse(String.format(
                    Locale.ROOT, "%s is %s, but must be a whole number from %,d to %,d.", name(), text(), least, most));
        }
        return (long) value;
    }

    public boolean flag() {
        return oneOf("value", List.of("true", "false")).equals("true");
    }

    /** The text, which must be one of the choices; {@code what} names the kind of thing chosen. */
    public String oneOf(String what, Collection<String> choices) {
        if (!choices.contains(text())) {
            List<String> words = List.of(text().split("[,;\\s]+", -1));
            throw refuse(
                    "unknown " + what + " " + describe() + ".",
                    words.size() > 1 && words.stream().filter(choices::contains).count() > 1
                            ? "A list needs square brackets, and commas between its values: ["
                                    + String.join(", ", words) + "]."
                            : Suggestions.forName(text(), choices));
        }
        return text();
    }

    public List<Setting> items() {
        if (items == null) {
            throw refuse(name() + " must be a list, like [a, b], but is " + describe() + ".");
        }
        return items;
    }

    /** The items of a list, or any other value as a list of one. */
    public List<Setting> oneOrMore() {
        if (items != null && items.isEmpty()) {
            throw refuse(name() + " is an empty list. Give at least one value.");
        }
        return items == null ? List.of(this) : items;
    }

    /** One number for each {@code unit} (year or age) of the span; a single number stands for all of them. */
    public double[] numbers(Span span, String unit, Range range) {
        if (items == null) {
            double[] same = new double[span.size()];
            Arrays.fill(same, number(range));
            return same;
        }
        items.forEach(Setting::number);
        if (items.size() != span.size()) {
            throw refuse(name() + " has " + items.size() + (items.size() == 1 ? " value" : " values") + ", but needs "
                    + span.size() + ": one for each " + unit + " from " + span.first() + " to " + span.last()
                    + ", or a single number for all.");
        }
        return items.stream().mapToDouble(item -> item.number(range)).toArray();
    }

    public Map<String, Setting> entries() {
        if (entries == null) {
            throw refuse(name() + " must hold 'key: value' pairs, but is " + describe() + ".");
        }
        return entries;
    }

    /** Refuses any key but these, and returns this mapping. */
    public Setting allowing(String... keys) {
        List<String> known = List.of(keys);
        if (entries == null) {
            throw refuse(name() + " must hold 'key: value' pairs, but is " + describe() + ".", example(known));
        }
        String above = "";
        for (Map.Entry<String, Setting> entry : entries.entrySet()) {
            String key = entry.getKey();
            if (!known.contains(key)) {
                Setting written = at(entry.getValue().keyPlace);
                throw written.refuse(
                        "unknown key " + Suggestions.quote(key) + ".",
                        Suggestions.forName(key, known)
                                + (written.place.typed().stripLeading().startsWith(key) ? misplaced(above) : ""));
            }
            above = entry.getValue().isMapping() || "".equals(entry.getValue().text) ? Suggestions.quote(key) : "";
        }
        return this;
    }

    /** The other cause of an unknown key that has a line to itself; {@code above} is the key before it, if that can hold keys. */
    private String misplaced(String above) {
        return (above.isEmpty() ? "" : " If it belongs under " + above + ", indent it further.")
                + (place.key().isEmpty() ? "" : " If it does not belong under " + name() + ", indent it less.");
    }

    /** How to write a mapping of these keys. A span takes its ends from what was written in its place. */
    private String example(List<String> keys) {
        List<String> ends = DIGITS.matcher(toJson().replaceAll("\\\\u....", " "))
                .results()
                .map(MatchResult::group)
                .toList();
        if (keys.containsAll(List.of("first", "last")) && !ends.isEmpty()) {
            return "Write {first: " + ends.get(0) + ", last: " + ends.get(ends.size() - 1) + "}.";
        }
        return keys.isEmpty()
                ? ""
                : "Indent them on the lines below it, with keys from: " + String.join(", ", keys) + ".";
    }

    public Optional<Setting> find(String key) {
        return Optional.ofNullable(entries().get(key));
    }

    public Setting get(String key) {
        return find(key)
                .orElseThrow(() -> refuse(name() + " lacks the key '" + key + "'. Add it"
                        + entries().values().stream()
                                .filter(Setting::isMapping)
                                .flatMap(inner -> inner.find(key).stream())
                                .findFirst()
                                .map(deeper -> ", or indent line " + deeper.keyPlace.line() + " less if that is meant.")
                                .orElse(".")));
    }

    /** A mapping that holds this value under the key, for values that have a short and a long form. */
    public Setting under(String key) {
        return mapping(place, Map.of(key, this));
    }

    /** A key with nothing under it counts as an empty mapping. */
    public Setting orEmpty() {
        return "".equals(text) ? EMPTY : this;
    }

    /** This mapping with one more scalar. */
    public Setting with(String key, String value) {
        Map<String, Setting> more = new LinkedHashMap<>(entries());
        more.put(key, scalar(new Place(place.source(), place.line(), key), value));
        return mapping(place, more);
    }

    /** This mapping with a list of texts under a key. */
    public Setting with(String key, List<String> values) {
        Place at = new Place(place.source(), place.line(), key);
        Map<String, Setting> more = new LinkedHashMap<>(entries());
        more.put(key, list(at, values.stream().map(value -> scalar(at, value)).toList()));
        return mapping(place, more);
    }

    public Setting without(String key) {
        Map<String, Setting> fewer = new LinkedHashMap<>(entries());
        fewer.remove(key);
        return mapping(place, fewer);
    }

    /** Whether there is nothing here: no text, or a mapping with no keys. */
    public boolean isBlank() {
        return "".equals(text) || (entries != null && entries.isEmpty());
    }

    /** This value with another laid over it. Mappings merge key by key, and a key that ends up blank is removed. */
    public Setting changedBy(Setting change) {
        if (!change.isMapping()) {
            return change;
        }
        Map<String, Setting> merged = new LinkedHashMap<>(entries == null ? Map.of() : entries);
        change.entries().forEach((key, value) -> {
            Setting changed = merged.getOrDefault(key, EMPTY).changedBy(value);
            merged.compute(key, (same, old) -> changed.isBlank() ? null : changed);
        });
        return mapping(isMapping() && !isBlank() ? place : change.place, merged);
    }

    /** A copy in which each scalar is replaced by what the function returns for it, under the scalar's key. */
    public Setting mapScalars(UnaryOperator<Setting> replace) {
        if (items != null) {
            return list(
                    place, items.stream().map(item -> item.mapScalars(replace)).toList());
        }
        if (entries != null) {
            Map<String, Setting> mapped = new LinkedHashMap<>();
            entries.forEach((key, value) -> mapped.put(key, value.mapScalars(replace)));
            return mapping(place, mapped);
        }
        return replace.apply(this).keyedAt(keyPlace);
    }

    Setting keyedAt(Place key) {
        return new Setting(place, key, text, items, entries);
    }

    /** The same value standing elsewhere, as the target of a YAML alias does. */
    Setting at(Place elsewhere) {
        return new Setting(elsewhere, text, items, entries);
    }

    /** The value as JSON with every scalar a string. {@link YamlReader} reads it back unchanged. */
    public String toJson() {
        if (items != null) {
            return items.stream().map(Setting::toJson).collect(Collectors.joining(",", "[", "]"));
        }
        if (entries != null) {
            return entries.entrySet().stream()
                    .map(entry ->
                            jsonString(entry.getKey()) + ": " + entry.getValue().toJson())
                    .collect(Collectors.joining(",", "{", "}"));
        }
        return jsonString(text());
    }

    private static String jsonString(String value) {
        StringBuilder json = new StringBuilder("\"");
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            if (c < ' ' || c > '~' || c == '"' || c == '\\') {
                json.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else {
                json.append(c);
            }
        }
        return json.append('"').toString();
    }

    private String describe() {
        if (text == null) {
            return items == null ? "a set of 'key: value' pairs" : "a list";
        }
        return text.isEmpty() ? "empty" : Suggestions.quote(text);
    }
}
