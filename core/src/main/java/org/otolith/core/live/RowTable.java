package org.otolith.core.live;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.otolith.core.io.stock.source.NumberStyle;
import org.otolith.core.io.stock.source.Origin;
import org.otolith.core.io.stock.source.Row;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Suggestions;

/** Reads observations from CSV, with commas, semicolons or tabs between the cells. */
public final class RowTable {

    private static final List<String> NEEDED = List.of("series", "year", "value");

    /** A number without any of these means the same in every style. */
    private static final Pattern SEPARATOR = Pattern.compile("[., '\u2019]");

    /** A name that {@link CsvWriter} has kept a spreadsheet from taking for a formula. */
    private static final Pattern GUARDED = Pattern.compile("^'(?=\\s*[-=+@])");

    private RowTable() {}

    /** The rows under the header. Throws a {@link BadRowException}, which names the place, if the text is no such table. */
    public static List<RowFields> read(String source, String text) {
        String first = text.lines().filter(line -> !line.isBlank()).findFirst().orElse("");
        char delimiter = ",;\t"
                .chars()
                .filter(one -> first.indexOf(one) >= 0)
                .mapToObj(one -> (char) one)
                .findFirst()
                .orElse(',');
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .get();
        List<RowFields> rows = new ArrayList<>();
        List<String> header = List.of();
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                String place = source + ":" + parser.getCurrentLineNumber();
                if (record.stream().allMatch(String::isBlank)) {
                    continue;
                }
                if (header.isEmpty()) {
                    header = header(place, record);
                } else if (rows.size() == RowFields.MOST_ROWS) {
                    throw malformed(place, "there are more than " + RowFields.MOST_ROWS + " rows. Send them in parts.");
                } else {
                    rows.add(row(place, header, record));
                }
            }
        } catch (IOException | UncheckedIOException e) {
            throw malformed(source, "this is not valid CSV (" + e.getMessage() + "). Check its quotes.");
        }
        if (rows.isEmpty()) {
            throw malformed(source, "there are no rows. Put them under the header series,year,age,value.");
        }
        NumberStyle style = NumberStyle.of(
                rows.stream().map(row -> new Row(0, List.of(row.text("value")))).toList(), delimiter == ';');
        return rows.stream().map(row -> withPlainValue(row, style)).toList();
    }

    /** As in a stock's files, the other numbers say whether a point or a comma marks thousands. */
    private static RowFields withPlainValue(RowFields row, NumberStyle style) {
        String cell = row.text("value");
        if (!NumberStyle.isNumber(cell) || !SEPARATOR.matcher(cell).find()) {
            return row;
        }
        Map<String, String> fields = new HashMap<>(row.fields());
        try {
            fields.put("value", NumberStyle.exact(style.signed(cell, Origin.of(Path.of("")), 0)));
        } catch (InputException e) {
            throw new BadRowException(BadRowException.Reason.BAD_VALUE, row.place() + e.getMessage());
        }
        return new RowFields(row.place(), fields);
    }

    private static List<String> header(String place, CSVRecord record) {
        List<String> header = record.stream()
                .map(name -> name.strip().toLowerCase(Locale.ROOT))
                .toList();
        List<String> named = header.stream().filter(name -> !name.isEmpty()).toList();
        if (!named.containsAll(NEEDED) || Set.copyOf(named).size() < named.size()) {
            throw malformed(place, "the header must name the columns series, year, age and value, once each.");
        }
        for (String name : named) {
            if (!RowFields.KEYS.contains(name)) {
                throw malformed(
                        place,
                        "unknown column " + Suggestions.quote(name) + ". " + Suggestions.forName(name, RowFields.KEYS));
            }
        }
        return header;
    }

    private static RowFields row(String place, List<String> header, CSVRecord record) {
        Map<String, String> fields = new HashMap<>();
        for (int column = 0; column < record.size(); column++) {
            String key = column < header.size() ? header.get(column) : "";
            String cell = record.get(column).strip();
            if (!key.isEmpty()) {
                fields.put(key, unguarded(cell));
            } else if (!cell.isEmpty()) {
                throw malformed(
                        place,
                        "the cell " + Suggestions.quote(cell) + " has no heading. Is there a comma in a number?");
            }
        }
        return new RowFields(place, fields);
    }

    static String unguarded(String cell) {
        return GUARDED.matcher(cell).replaceFirst("");
    }

    private static BadRowException malformed(String place, String problem) {
        return new BadRowException(BadRowException.Reason.MALFORMED, place + ": " + problem);
    }
}
