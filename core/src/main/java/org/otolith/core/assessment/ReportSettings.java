package org.otolith.core.assessment;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Setting;

/** The settings of an assessment that label its results, and change no number. */
public final class ReportSettings {

    public static final Key<String> WEIGHT = Key.of("weight", Form.NAME, "The unit of catch and biomass.");
    public static final Key<String> NUMBERS = Key.of("numbers", Form.NAME, "The unit of numbers of fish.");

    public static final Key<String> STOCK_CODE = Key.of("stock_code", Form.NAME, "ICES's code for the stock.");
    public static final Key<String> STOCK_CATEGORY = Key.of("stock_category", Form.NAME, "ICES's data category.");
    public static final Key<String> CONTACT_PERSON =
            Key.of("contact_person", Form.NAME, "The email address of whoever uploads the file.");
    public static final Key<Integer> ASSESSMENT_YEAR =
            Key.of("assessment_year", Form.YEAR_OR_AGE, "Default: the year after the last catch.");
    public static final Key<String> PURPOSE =
            Key.of("purpose", Form.choice("purpose", "Advice", "InitAdvice", "Bench"), "Default: Advice.");
    public static final Key<String> MODEL_TYPE = Key.of("model_type", Form.NAME, "ICES's code for the kind of model.");
    public static final Key<String> MODEL_NAME = Key.of("model_name", Form.NAME, "ICES's code for the model.");

    public static final Section UNITS = new Section("units", List.of(WEIGHT, NUMBERS));
    public static final Section STANDARD_GRAPHS = new Section(
            "standard_graphs",
            List.of(STOCK_CODE, STOCK_CATEGORY, CONTACT_PERSON, ASSESSMENT_YEAR, PURPOSE, MODEL_TYPE, MODEL_NAME));

    private ReportSettings() {}

    /** A mapping under {@code assessment}. */
    public record Section(String name, List<Key<?>> keys) {

        /** The name of a key among an assessment's settings. */
        public String path(Key<?> key) {
            return name + "." + key.name();
        }

        /** The value among an assessment's settings; empty if none was given. */
        public String value(Key<?> key, Map<String, String> settings) {
            return settings.getOrDefault(path(key), "");
        }
    }

    /** The values that an {@code assessment} section gives, checked, by their paths. */
    static Map<String, String> read(Setting assessment) {
        Map<String, String> given = new LinkedHashMap<>();
        for (Section section : List.of(UNITS, STANDARD_GRAPHS)) {
            Setting values = Form.mapping(section.keys())
                    .read(assessment.find(section.name()).map(Setting::orEmpty).orElse(Setting.EMPTY));
            section.keys()
                    .forEach(
                            key -> key.find(values).ifPresent(value -> given.put(section.path(key), value.toString())));
        }
        return given;
    }
}
