package org.otolith.core.crosstest;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoublePredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Table;
import org.otolith.core.study.Overrides;
import org.otolith.core.study.StudyLimits;

/** Builds the text of a study file, for people to read and edit. Each object adds lines at one depth of nesting. */
public final class StudyText {

    private static final MathContext DIGITS = new MathContext(6);
    private static final int WIDTH = 116;
    private static final int USUAL_REPLICATES = 100;
    private static final int LONGEST_NAME = 30;
    private static final Pattern PLAIN = Pattern.compile("(?!null$|Null$|NULL$)[A-Za-z][\\w-]*");

    private final StringBuilder text;
    private final String indent;

    public StudyText() {
        this(new StringBuilder(), "");
    }

    private StudyText(StringBuilder text, String indent) {
        this.text = text;
        this.indent = indent;
    }

    /** The first lines of the study that a command writes for a stock. */
    public static StudyText head(String command, String stock, String title, List<String> notes, Overrides size) {
        String slug = stock.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
        slug = slug.substring(0, Math.min(LONGEST_NAME, slug.length())).replaceAll("^-|-$", "");
        // A line break within quotes reads as a space.
        String paragraph = notes.stream()
                .map(note -> Setting.option("note", note).toJson())
                .map(json -> json.substring(1, json.length() - 1))
                .collect(Collectors.joining("\n  "));
        return new StudyText()
                .line("# Written by 'otolith " + command
                        + "'. Edit it, and run it again with 'otolith run'. The keys are in docs/" + command + ".md.")
                .put("name", command + "-" + (slug.isEmpty() ? "stock" : slug))
                .put("title", quoted(title))
                .put("notes", "\"" + paragraph + "\"")
                .put("replicates", Objects.requireNonNullElse(size.replicates(), USUAL_REPLICATES))
                .put("seed", Objects.requireNonNullElse(size.seed(), 1L));
    }

    private StudyText deeper() {
        return new StudyText(text, indent + "  ");
    }

    public StudyText line(String line) {
        text.append(indent).append(line).append('\n');
        return this;
    }

    public StudyText put(Object key, Object value) {
        return line(key + ": " + value);
    }

    /** Opens a key, and returns the place for what it holds. */
    public StudyText under(String key) {
        return line(key + ":").deeper();
    }

    /** Opens an item of a list, and returns the place for its other keys. */
    StudyText named(String name) {
        return put("- name", quoted(name)).deeper();
    }

    /** Adds a list of numbers over as many lines as it takes. */
    StudyText list(String key, double[] values) {
        StringBuilder line = new StringBuilder(key + ": [");
        StudyText at = this;
        for (int i = 0; i < values.length; i++) {
            String item = number(values[i]) + (i + 1 < values.length ? ", " : "]");
            if (at.indent.length() + line.length() + item.length() > WIDTH) {
                at.line(line.toString().stripTrailing());
                line.setLength(0);
                at = deeper();
            }
            line.append(item);
        }
        at.line(line.toString());
        return this;
    }

    /** Adds a table as one row, or as a row for each year that differs from the year before. */
    StudyText table(String key, Table table, Span years) {
        Map<Integer, String> rows = new LinkedHashMap<>();
        String previous = "";
        for (int year = years.first(); year <= years.last(); year++) {
            String row = row(table.valuesCarriedOn(new Span(year, year), table.ages()));
            if (!row.equals(previous)) {
                rows.put(year, row);
            }
            previous = row;
        }
        if (rows.size() == 1) {
            return put(key, previous);
        }
        rows.forEach(under(key)::put);
        return this;
    }

    /** Adds what a series' own data say of it: where it is missing or zero, and the error that it is stated to have. */
    void gapsAndPrecision(Table observed, Precision stated) {
        cells("missing", observed, Double::isNaN);
        cells("zeros", observed, value -> value == 0);
        precision(stated);
    }

    StudyText precision(Precision stated) {
        if (!Double.isNaN(stated.logSd())) {
            put("stated_sd", number(stated.logSd()));
        }
        if (stated.agesWereSampled()) {
            put("stated_sample_size", number(stated.sampleSize()));
        }
        return this;
    }

    private void cells(String key, Table table, DoublePredicate chosen) {
        if (Arrays.stream(table.values()).noneMatch(chosen)) {
            return;
        }
        StudyText byYear = under(key);
        IntStream.rangeClosed(table.years().first(), table.years().last()).forEach(year -> {
            List<Integer> ages = IntStream.rangeClosed(
                            table.ages().first(), table.ages().last())
                    .filter(age -> chosen.test(table.at(year, age)))
                    .boxed()
                    .toList();
            if (!ages.isEmpty()) {
                byYear.put(year, ages.size() == table.ages().size() ? "all" : ages);
            }
        });
    }

    /** One number if all are the same, and else a list. */
    static String row(double[] values) {
        List<String> numbers = Arrays.stream(values).mapToObj(StudyText::number).toList();
        return numbers.stream().distinct().count() == 1 ? numbers.get(0) : numbers.toString();
    }

    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return "NA";
        }
        BigDecimal rounded = new BigDecimal(value).round(DIGITS).stripTrailingZeros();
        return Math.abs(value) < 1e-6 ? rounded.toString() : rounded.toPlainString();
    }

    static String span(Span span) {
        return "{first: " + span.first() + ", last: " + span.last() + "}";
    }

    static String ages(Span ages, boolean plusGroup) {
        return "{first: " + ages.first() + ", last: " + ages.last() + ", plus_group: " + plusGroup + "}";
    }

    /** Any text as a value that reads back the same, but for a '_' before a leading '$', which would name a factor. */
    public static String quoted(String value) {
        return PLAIN.matcher(value).matches()
                ? value
                : Setting.option("text", value.startsWith("$") ? "_" + value : value)
                        .toJson();
    }

    /** An estimator's settings on one line, or its name if that is all. */
    public static String estimator(Setting settings) {
        return flow(settings.entries().size() == 1 ? settings.get("name") : settings);
    }

    /** A setting on one line. */
    public static String flow(Setting setting) {
        if (setting.isList()) {
            return setting.items().stream().map(StudyText::flow).toList().toString();
        }
        if (setting.isMapping()) {
            return setting.entries().entrySet().stream()
                    .map(entry -> quoted(entry.getKey()) + ": " + flow(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        return setting.isNumber() ? setting.text() : quoted(setting.text());
    }

    @Override
    public String toString() {
        return text.toString();
    }

    /** Refuses a text that is too long for a study. */
    public static String requireSmall(String text) {
        // The text is ASCII, so each character is a byte.
        if (text.length() > StudyLimits.FILE_BYTES) {
            throw new InputException("This stock's study would take " + text.length() / 1024 + " KB, over the limit of "
                    + StudyLimits.FILE_BYTES / 1024 + " KB. Keep fewer 'years' or 'ages' in its stock.yaml.");
        }
        return text;
    }
}
