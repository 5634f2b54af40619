package org.otolith.core.io.stock.source;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.core.io.TextFiles;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Suggestions;
import org.otolith.core.settings.YamlReader;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Span;

/** The contents of {@code stock.yaml}, and the values in other files that it points at. */
public final class StockSettings {

    public static final String FILE_NAME = "stock.yaml";

    private static final List<String> PLACE_KEYS = List.of("file", "sheet", "column", "series");
    private static final Pattern RANGE = Pattern.compile("(\\d{1,4}) *(?:-|\u2013|to) *(\\d{1,4})");

    private final Setting root;
    private final Path file;
    private final boolean present;

    private StockSettings(Setting root, Path file, boolean present) {
        this.root = root;
        this.file = file;
        this.present = present;
    }

    /** The settings of a stock that has no such file in this folder. */
    public static StockSettings none(Path folder, Setting changes) {
        return of("{}", folder.resolve(FILE_NAME), false, changes);
    }

    /** The file's settings, with the changes laid over them. */
    public static StockSettings read(Path file, Setting changes) {
        String text = TextFiles.read(file, SizeLimits.SETTINGS_BYTES);
        boolean empty =
                text.lines().allMatch(line -> line.isBlank() || line.strip().startsWith("#"));
        return of(empty ? "{}" : text, file, true, changes);
    }

    private static StockSettings of(String text, Path file, boolean present, Setting changes) {
        Stream<String> general = Stream.of(
                "name",
                "data",
                "ignore",
                "years",
                "ages",
                "plus_group",
                "fbar",
                "units",
                "exploitation_ages",
                "fleets",
                "assessment");
        Stream<String> roles = Arrays.stream(Role.values()).map(Role::key).filter(key -> !key.isEmpty());
        String[] keys = Stream.concat(general, roles).toArray(String[]::new);
        Setting root = YamlReader.read(file.toString(), text).allowing(keys).changedBy(changes.allowing(keys));
        StockSettings settings = new StockSettings(root, file, present);
        settings.entries("fleets")
                .values()
                .forEach(fleet -> fleet.allowing(
                        "catch",
                        "weight",
                        "landed_fraction",
                        "landings_weight",
                        "discards_weight",
                        "effort",
                        "effort_sd",
                        "log_sd",
                        "sample_size"));
        settings.entries("surveys")
                .values()
                .forEach(survey -> survey.allowing(
                        "file",
                        "sheet",
                        "column",
                        "series",
                        "use",
                        "measure",
                        "timing",
                        "years",
                        "ages",
                        "plus_group",
                        "log_sd",
                        "sample_size"));
        return settings;
    }

    public boolean isPresent() {
        return present;
    }

    public Origin origin() {
        return Origin.of(file);
    }

    /** Warnings of what may not be meant as it is read. */
    public List<String> doubts() {
        return root.doubts(FILE_NAME);
    }

    public Optional<Setting> find(String key) {
        return root.find(key);
    }

    /** The entries of {@code fleets} or {@code surveys}. A survey may be given by the name of its file alone. */
    public Map<String, Setting> entries(String key) {
        Map<String, Setting> entries = new LinkedHashMap<>();
        find(key)
                .map(Setting::entries)
                .orElse(Map.of())
                .forEach((name, value) -> entries.put(
                        Names.printable(name),
                        value.isScalar() && !value.text().isEmpty()
                                ? value.under(key.equals("fleets") ? "catch" : "file")
                                : value));
        return entries;
    }

    /** A path is relative to {@code stock.yaml}; a file that is not there is also sought with the {@code data}. */
    public Path path(Setting name) {
        Path folder = origin().file().resolveSibling("");
        Path path = resolve(folder, name);
        if (!Files.exists(path) && find("data").isPresent()) {
            Path data = resolve(folder, root.get("data"));
            Path withData = resolve(Files.isDirectory(data) ? data : data.resolveSibling(""), name);
            path = Files.exists(withData) ? withData : path;
        }
        if (name.text().isEmpty() || !Files.exists(path)) {
            throw name.refuse(name.name() + " names " + Suggestions.quote(name.text())
                    + ", but there is no such file. Paths are" + " taken from the folder of this file."
                    + (NumberStyle.isNumber(name.text()) ? " Write numbers like 0.25." : ""));
        }
        return path;
    }

    private static Path resolve(Path base, Setting name) {
        try {
            return base.resolve(name.text().replace('\\', '/'));
        } catch (InvalidPathException e) {
            throw name.refuse(Suggestions.quote(name.text()) + " is not a path.");
        }
    }

    /** Whether the value is a number or a list of them, and not a place in a file. */
    public static boolean isConstant(Setting value) {
        return value.isNumber() || value.isList();
    }

    public static boolean hasPlace(Setting survey) {
        return PLACE_KEYS.stream().anyMatch(key -> survey.find(key).isPresent());
    }

    /** The long form of a value that names a file, or a sheet, column or series. */
    public static Setting place(Setting value) {
        return value.isScalar() ? value.under("file") : value.allowing(PLACE_KEYS.toArray(String[]::new));
    }

    /** Years or ages, written as 3, 2-4, [2, 4] or {first: 2, last: 4}. They must lie within {@code whole}, whose ends are the defaults. */
    public static Span span(Setting value, Span whole) {
        return span(value, whole, whole);
    }

    public static Span span(Setting value, Span allowed, Span defaults) {
        int first;
        int last;
        Matcher range = RANGE.matcher(value.isScalar() ? value.text() : "");
        if (range.matches()) {
            first = Integer.parseInt(range.group(1));
            last = Integer.parseInt(range.group(2));
        } else if (value.isMapping()) {
            value.allowing("first", "last");
            first = value.find("first").map(StockSettings::whole).orElse(defaults.first());
            last = value.find("last").map(StockSettings::whole).orElse(defaults.last());
        } else {
            List<Setting> ends = value.oneOrMore();
            if (ends.size() > 2 || !ends.get(0).isNumber()) {
                throw value.refuse(
                        value.name() + " must give the first and the last, like 2-4, [2, 4] or {first: 2, last: 4}.");
            }
            first = whole(ends.get(0));
            last = whole(ends.get(ends.size() - 1));
        }
        if (last < first || !allowed.contains(new Span(first, last))) {
            throw value.refuse(value.name() + " runs from " + first + " to " + last + ", but must run forwards within "
                    + allowed + ".");
        }
        return new Span(first, last);
    }

    /** True or false, in any letter case. */
    public static boolean flag(Setting value) {
        return value.text().equalsIgnoreCase("true") || (!value.text().equalsIgnoreCase("false") && value.flag());
    }

    private static int whole(Setting value) {
        return value.integer(0, SizeLimits.LAST_YEAR);
    }

    /** The precision that a fleet's or survey's entry states, or else the file's. */
    public static Precision precision(@Nullable Setting entry, Precision ofFile) {
        if (entry == null) {
            return ofFile;
        }
        return new Precision(
                entry.find("log_sd").map(value -> value.number(Range.CV)).orElse(ofFile.logSd()),
                entry.find("sample_size")
                        .map(value -> value.number(Range.POSITIVE))
                        .orElse(ofFile.sampleSize()));
    }
}
