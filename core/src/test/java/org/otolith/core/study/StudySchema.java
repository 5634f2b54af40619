package org.otolith.core.study;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.otolith.core.estimator.EstimatorEntry;
import org.otolith.core.estimator.external.ExternalEstimator;
import org.otolith.core.registry.Estimators;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Numbers;
import org.otolith.core.settings.YamlReader;
import org.otolith.core.stock.Span;

/** Writes the JSON Schema of study files from the keys that their readers declare. */
final class StudySchema {

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int WIDTH = 120;
    private static final int LONGEST_REPEATED = 130;
    private static final List<String> FIRST_KEYWORDS = List.of("type", "minimum", "maximum");

    /** How often each property's schema occurred in the first pass. One that is long and repeated is defined once. */
    private final Map<JsonNode, Integer> uses = new HashMap<>();

    private final Map<JsonNode, String> defined = new LinkedHashMap<>();
    private boolean sharing;

    private StudySchema() {}

    static String text() {
        StudySchema schema = new StudySchema();
        schema.study();
        schema.sharing = true;
        return print(schema.study(), "", 0) + "\n";
    }

    private ObjectNode study() {
        ObjectNode study = JSON.createObjectNode()
                .put("$schema", "https://json-schema.org/draft/2020-12/schema")
                .put("$comment", "Generated from the keys that the readers declare: see docs/developing.md.")
                .put("title", "Otolith study")
                .put(
                        "description",
                        "A simulation study. 'otolith check' also checks what a schema cannot, such as the lengths of lists.");
        study.setAll(form(StudyKeys.STUDY, false));
        ObjectNode definitions = study.putObject("$defs");
        definitions
                .putObject("factor")
                .put("description", "The current level of a factor.")
                .put("type", "string")
                .put("pattern", "^\\$[A-Za-z][A-Za-z0-9_]*$");
        definitions.set("estimators", form(reference("estimator").oneOrMore(), false));
        definitions.set("estimator", estimator());
        defined.forEach((schema, name) -> definitions.set(name, schema));
        return study;
    }

    private static Form<?> reference(String name) {
        return new Form<>(value -> value, Map.of("$ref", "#/$defs/" + name));
    }

    /** A name, or a mapping with a name and settings. Estimators that have the same keys share one mapping. */
    private ObjectNode estimator() {
        Map<List<Key<?>>, List<String>> byKeys = new LinkedHashMap<>();
        for (EstimatorEntry entry : Estimators.all()) {
            byKeys.computeIfAbsent(entry.keys(), keys -> new ArrayList<>()).add(entry.name());
        }
        ObjectNode external = JSON.createObjectNode()
                .put("description", "A command that the workers' operator has registered.")
                .put("type", "string")
                .put("pattern", "^" + ExternalEstimator.PREFIX + ExternalEstimator.NAME + "$");
        ObjectNode estimator = JSON.createObjectNode();
        ArrayNode options = estimator.putArray("anyOf");
        options.add(names(Estimators.all().stream().map(EstimatorEntry::name).toList()));
        options.add(external).add(settings(external, List.of()));
        byKeys.forEach((keys, names) -> options.add(settings(names(names), keys)));
        return estimator;
    }

    private static JsonNode names(List<String> names) {
        return JSON.valueToTree(Map.of("enum", names));
    }

    private ObjectNode settings(JsonNode name, List<Key<?>> keys) {
        List<Key<?>> all = Key.join(List.of(EstimatorEntry.NAME, EstimatorEntry.LABEL), keys);
        ObjectNode settings = form(Form.mapping(all), true);
        settings.withObjectProperty("properties").set(EstimatorEntry.NAME.name(), name);
        return settings;
    }

    /** With {@code factors}, every value inside the form may be a factor instead. */
    private ObjectNode form(Form<?> form, boolean factors) {
        ObjectNode node = JSON.createObjectNode();
        Map<String, Object> keywords = new TreeMap<>(Comparator.comparing(
                        (String word) -> FIRST_KEYWORDS.contains(word) ? FIRST_KEYWORDS.indexOf(word) : WIDTH)
                .thenComparing(Comparator.naturalOrder()));
        keywords.putAll(form.schema());
        keywords.forEach((keyword, value) -> {
            if (keyword.equals("anyOf")) {
                ArrayNode options = node.putArray(keyword);
                ((Collection<?>) value).forEach(option -> addOption(options, form((Form<?>) option, factors)));
            } else if (keyword.equals("properties") && value instanceof Collection<?> keys) {
                properties(node, keys, factors);
            } else if (value instanceof Form<?> inner) {
                node.set(keyword, value(inner, factors));
            } else {
                node.set(keyword, plain(value));
            }
        });
        return node;
    }

    private static void addOption(ArrayNode options, ObjectNode option) {
        if (option.size() == 1 && option.get("anyOf") instanceof ArrayNode inner) {
            options.addAll(inner);
        } else {
            options.add(option);
        }
    }

    private ObjectNode value(Form<?> form, boolean factors) {
        ObjectNode own = form(form, factors);
        if (!factors) {
            return own;
        }
        ObjectNode either = JSON.createObjectNode();
        ArrayNode options = either.putArray("anyOf");
        addOption(options, own);
        options.add(form(reference("factor"), false));
        return either;
    }

    private void properties(ObjectNode node, Collection<?> keys, boolean factors) {
        ObjectNode properties = node.put("additionalProperties", false).putObject("properties");
        ArrayNode required = JSON.createArrayNode();
        for (Object each : keys) {
            Key<?> key = (Key<?>) each;
            properties.set(
                    key.name(),
                    property(
                            key,
                            factors
                                    || List.of(StudyKeys.MODEL, StudyKeys.RULES, StudyKeys.FORECAST)
                                            .contains(key)));
            if (key.isRequired()) {
                required.add(key.name());
            }
        }
        if (!required.isEmpty()) {
            node.set("required", required);
        }
    }

    private ObjectNode property(Key<?> key, boolean factors) {
        Optional<JsonNode> byDefault = writtenDefault(key);
        Map<String, ?> keywords = new HashMap<>(key.form().schema());
        Object ofForm = keywords.remove("description");
        ObjectNode property = JSON.createObjectNode()
                .put(
                        "description",
                        key.description()
                                + (ofForm == null ? "" : " " + ofForm)
                                + byDefault
                                        .map(value ->
                                                " Default: " + (value.isTextual() ? value.asText() : line(value)) + ".")
                                        .orElse(""));
        byDefault.ifPresent(value -> property.set("default", value));
        return property.setAll(shared(key.name(), value(new Form<>(key.form().reader(), keywords), factors)));
    }

    private ObjectNode shared(String key, ObjectNode schema) {
        JsonNode whole = expanded(schema);
        if (!sharing) {
            uses.merge(whole, 1, Integer::sum);
        }
        if (!sharing || uses.getOrDefault(whole, 0) < 2 || line(schema).length() <= LONGEST_REPEATED) {
            return schema;
        }
        if (!defined.containsKey(schema)) {
            String name = key;
            for (int n = 2;
                    defined.containsValue(name)
                            || Set.of("factor", "estimator", "estimators").contains(name);
                    n++) {
                name = key + "_" + n;
            }
            defined.put(schema, name);
        }
        return form(reference(defined.get(schema)), false);
    }

    /** The schema as the first pass saw it, with each shared definition in place. */
    private JsonNode expanded(JsonNode node) {
        if (node.isArray()) {
            return JSON.createArrayNode()
                    .addAll(node.valueStream().map(this::expanded).toList());
        }
        if (!node.isObject()) {
            return node;
        }
        ObjectNode whole = JSON.createObjectNode();
        node.properties().forEach(entry -> whole.set(entry.getKey(), expanded(entry.getValue())));
        defined.forEach((schema, name) -> {
            if (node.path("$ref").asText().equals("#/$defs/" + name)) {
                whole.remove("$ref");
                whole.setAll((ObjectNode) expanded(schema));
            }
        });
        return whole;
    }

    /** The default as a file would give it, unless it only stands for a key that is left out, as NaN or an empty list does. */
    private static Optional<JsonNode> writtenDefault(Key<?> key) {
        Object value = key.byDefault();
        if (value instanceof Numbers numbers) {
            return Optional.of(plain(numbers.over(new Span(0, 0))[0]));
        }
        if (value == null || List.of("", List.of(), Map.of()).contains(value)) {
            return Optional.empty();
        }
        String text = value instanceof Enum<?> constant ? Form.id(constant) : value.toString();
        try {
            if (!key.form().read(YamlReader.read("default", text)).equals(value)) {
                return Optional.empty();
            }
            return Optional.of(value instanceof Double ? plain(value) : JSON.readTree(text));
        } catch (InputException e) {
            return Optional.empty();
        } catch (JsonProcessingException e) {
            return Optional.of(TextNode.valueOf(text));
        }
    }

    /** Numbers are written alike on every version of Java, and the keys of a map in one order. */
    private static JsonNode plain(Object value) {
        if (value instanceof Double number) {
            BigDecimal exact = BigDecimal.valueOf(number).stripTrailingZeros();
            return JSON.getNodeFactory().numberNode(exact.scale() < 0 && number < 1e7 ? exact.setScale(0) : exact);
        }
        return JSON.valueToTree(value instanceof Map<?, ?> map ? new TreeMap<>(map) : value);
    }

    private static String line(JsonNode node) {
        if (node.isArray()) {
            return node.valueStream().map(StudySchema::line).collect(Collectors.joining(", ", "[", "]"));
        }
        return node.isObject()
                ? node.propertyStream()
                        .map(entry -> TextNode.valueOf(entry.getKey()) + ": " + line(entry.getValue()))
                        .collect(Collectors.joining(", ", "{", "}"))
                : node.toString();
    }

    /** A value that fits takes one line. */
    private static String print(JsonNode node, String indent, int lead) {
        if (!node.isContainerNode() || indent.length() + lead + line(node).length() < WIDTH) {
            return line(node);
        }
        String inner = indent + "  ";
        List<String> parts = new ArrayList<>();
        if (node.isArray()) {
            node.forEach(item -> parts.add(inner + print(item, inner, 0)));
        }
        node.properties().forEach(entry -> {
            String name = TextNode.valueOf(entry.getKey()) + ": ";
            parts.add(inner + name + print(entry.getValue(), inner, name.length()));
        });
        return (node.isArray() ? "[\n" : "{\n") + String.join(",\n", parts) + "\n" + indent
                + (node.isArray() ? "]" : "}");
    }
}
