package org.otolith.core.settings;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * How a value is written in a settings file, and how it is read.
 *
 * @param schema JSON Schema keywords, in which a form stands for its schema and a list of keys for their properties
 */
public record Form<T>(Function<Setting, T> reader, Map<String, ?> schema) {

    public static final Form<Integer> YEAR_OR_AGE = integer(0, 9999);

    /** Text that fits a table cell and a line of the terminal. */
    public static final Form<String> NAME = text().readBy(value -> value.checkName(value.text()));

    public T read(Setting setting) {
        return reader.apply(setting);
    }

    public static Form<Double> number(Range range) {
        return new Form<>(
                value -> value.number(range),
                Map.of("type", "number", "minimum", range.least(), "maximum", range.most()));
    }

    public static Form<Double> number(double least, double most) {
        return number(Range.of(least, most));
    }

    public static Form<Integer> integer(int least, int most) {
        return new Form<>(
                value -> value.integer(least, most), Map.of("type", "integer", "minimum", least, "maximum", most));
    }

    public static Form<Boolean> flag() {
        return new Form<>(Setting::flag, Map.of("type", "boolean"));
    }

    public static Form<String> text() {
        return new Form<>(Setting::text, Map.of("type", List.of("string", "number", "boolean")));
    }

    /** One of some words; {@code what} names the kind of thing chosen. */
    public static Form<String> choice(String what, String... options) {
        return choice(what, List.of(options), option -> option);
    }

    /** One of some constants, each written as its {@link #id}. */
    public static <E extends Enum<E>> Form<E> choice(String what, E[] options) {
        return choice(what, List.of(options), Form::id);
    }

    public static <T> Form<T> choice(String what, List<T> options, Function<T, String> id) {
        List<String> ids = options.stream().map(id).toList();
        return new Form<>(value -> options.get(ids.indexOf(value.oneOf(what, ids))), Map.of("enum", ids));
    }

    /** The words of a choice; none for any other form. */
    public List<String> options() {
        return schema.get("enum") instanceof List<?> words
                ? words.stream().map(String::valueOf).toList()
                : List.of();
    }

    /** How a constant is written: WEIGHTED_MEAN as weighted-mean. */
    public static String id(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** A mapping that has no keys but these. */
    public static Form<Setting> mapping(Key<?>... keys) {
        return mapping(List.of(keys));
    }

    public static Form<Setting> mapping(Collection<Key<?>> keys) {
        String[] names = keys.stream().map(Key::name).distinct().toArray(String[]::new);
        return new Form<>(value -> value.allowing(names), Map.of("type", "object", "properties", keys));
    }

    /** Any of these forms, for the caller to tell apart. A key that none of them has is refused. */
    public static Form<Setting> anyOf(Form<?>... forms) {
        Form<Setting> any = new Form<>(value -> value, Map.of("anyOf", List.of(forms)));
        List<Key<?>> keys = any.keys().toList();
        return any.readBy(
                value -> value.isMapping() && !keys.isEmpty() ? mapping(keys).read(value) : value);
    }

    /** The keys of this mapping, or of all the mappings in this union. */
    private Stream<Key<?>> keys() {
        Object parts = schema.containsKey("anyOf") ? schema.get("anyOf") : schema.get("properties");
        return parts instanceof Collection<?> each
                ? each.stream().flatMap(part -> part instanceof Form<?> form ? form.keys() : Stream.of((Key<?>) part))
                : Stream.of();
    }

    /** A mapping from names of the user's choice to values of this form, in the order given. */
    public Form<Map<String, T>> byName() {
        return new Form<>(
                mapping -> {
                    Map<String, T> values = new LinkedHashMap<>();
                    mapping.entries().forEach((name, value) -> values.put(name, read(value)));
                    return values;
                },
                Map.of("type", "object", "additionalProperties", this));
    }

    public Form<List<T>> list() {
        return new Form<>(list -> list.items().stream().map(reader).toList(), Map.of("type", "array", "items", this));
    }

    /** One value, or a list that is not empty. */
    public Form<List<T>> oneOrMore() {
        return new Form<>(
                list -> list.oneOrMore().stream().map(reader).toList(),
                Map.of("anyOf", List.of(this, list().with("minItems", 1))));
    }

    /** This form, or the other for a value that passes the test. */
    public Form<T> or(Predicate<Setting> test, Form<? extends T> other) {
        return new Form<>(
                value -> test.test(value) ? other.read(value) : read(value), Map.of("anyOf", List.of(this, other)));
    }

    /** This form, or a word such as 'estimated', which is read as its meaning. */
    public Form<T> orWord(String word, T meaning) {
        return or(value -> value.text().equals(word), new Form<>(value -> meaning, Map.of("const", word)));
    }

    public Form<T> orMapping(Form<? extends T> mapping) {
        return or(Setting::isMapping, mapping);
    }

    public <U> Form<U> map(Function<? super T, ? extends U> convert) {
        return readBy(value -> convert.apply(read(value)));
    }

    /** Written like this form, and read in another way. */
    public <U> Form<U> readBy(Function<Setting, U> other) {
        return new Form<>(other, schema);
    }

    /** With one more keyword in its schema, for a rule that the reader checks itself. */
    public Form<T> with(String keyword, Object value) {
        Map<String, Object> more = new LinkedHashMap<>(schema);
        more.put(keyword, value);
        return new Form<>(reader, more);
    }
}
