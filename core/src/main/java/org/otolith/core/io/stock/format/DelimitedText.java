package org.otolith.core.io.stock.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.otolith.core.io.stock.source.Names;
import org.otolith.core.io.stock.source.NumberStyle;
import org.otolith.core.io.stock.source.Origin;
import org.otolith.core.io.stock.source.Row;
import org.otolith.core.io.stock.source.Rows;
import org.otolith.core.io.stock.source.Sheet;

/** Splits text into cells at whichever of commas, semicolons, tabs, bars or spaces shows a table's header. */
final class DelimitedText {

    private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');
    private static final Pattern GUARDED_FORMULA = Pattern.compile("^'(?=\\s*[-=+@])");

    private DelimitedText() {}

    /** The table in the text, if it has a header. */
    static Optional<Sheet> read(Origin origin, String text) {
        List<String> opening = text.lines()
                .filter(line -> !line.isBlank())
                .limit(Header.ROWS_SEARCHED)
                .toList();
        char best = ' ';
        int earliest = Integer.MAX_VALUE;
        for (char delimiter : DELIMITERS) {
            int line = headerLine(opening, delimiter);
            if (line < earliest) {
                earliest = line;
                best = delimiter;
            }
        }
        if (best == ' ' && headerLine(opening, ' ') == Integer.MAX_VALUE) {
            return Optional.empty();
        }
        List<Row> rows = best == ' ' ? splitAtSpaces(origin, text) : parse(origin, text, best);
        return Optional.of(new Sheet(origin, rows, NumberStyle.of(rows, best == ';')));
    }

    /** A cell without the spaces round it, or the apostrophe that keeps a spreadsheet from taking it for a formula. */
    static String trim(String cell) {
        if (cell.chars().allMatch(c -> c > ' ' && c < 0x7F && c != '\'')) {
            return cell;
        }
        return Names.printable(GUARDED_FORMULA.matcher(cell.strip()).replaceFirst(""));
    }

    private static int headerLine(List<String> lines, char delimiter) {
        List<Row> rows = new ArrayList<>();
        for (String line : lines) {
            rows.add(new Row(rows.size(), roughly(line, delimiter)));
        }
        return Header.find(rows).map(header -> header.row().line()).orElse(Integer.MAX_VALUE);
    }

    /** The cells of a line, if no quoted cell holds the delimiter. */
    private static List<String> roughly(String line, char delimiter) {
        String[] cells = delimiter == ' '
                ? line.strip().split("\\s+", Header.MOST_COLUMNS + 1)
                : line.split(Pattern.quote(String.valueOf(delimiter)), Header.MOST_COLUMNS + 1);
        return Arrays.stream(cells).map(cell -> trim(cell.replace("\"", ""))).toList();
    }

    private static List<Row> splitAtSpaces(Origin origin, String text) {
        Rows rows = new Rows(origin);
        int line = 0;
        for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
            rows.add(++line, roughly(lines.next(), ' '));
        }
        return rows.list();
    }

    private static List<Row> parse(Origin origin, String text, char delimiter) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(delimiter != '\t')
                .setTrailingData(true)
                .get();
        Rows rows = new Rows(origin);
        int line = 1;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                rows.add(line, record.stream().map(DelimitedText::trim).toList());
                line = (int) parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException e) {
            throw origin.refuse(line, "a quotation mark opens here and is never closed. Close it or remove it.");
        }
        return rows.list();
    }
}
