package org.otolith.core.io.stock.format;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.otolith.core.io.stock.source.FileUse;
import org.otolith.core.io.stock.source.FoundTable;
import org.otolith.core.io.stock.source.NumberStyle;
import org.otolith.core.io.stock.source.Origin;
import org.otolith.core.io.stock.source.Role;
import org.otolith.core.io.stock.source.Row;
import org.otolith.core.io.stock.source.SizeLimits;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Survey;

/**
 * Reads the biomass index file of ICA (Integrated Catch at Age). After its title come the numbers of indices and of years, a
 * row of headings, and a row for each year that ends with the indices.
 */
final class IcaIndexReader {

    private static final Pattern HEADING = Pattern.compile("'([^']*)'|\"([^\"]*)\"|[^\\s,;]+");

    private IcaIndexReader() {}

    static boolean recognises(LowestoftText text) {
        Row counts = text.row(0);
        Row first = text.row(firstRow(text));
        return counts.line() > 1
                && counts.cell(0).matches("[1-9]\\d?")
                && counts.cell(1).matches("[1-9]\\d{0,2}")
                && (LowestoftText.hasNumbers(counts, 3) || (LowestoftText.hasNumbers(counts, 2) && firstRow(text) == 2))
                && first.cells().size() > Integer.parseInt(counts.cell(0))
                && first.cells().size() <= Integer.parseInt(counts.cell(0)) + 2
                && text.rows().size() > firstRow(text) + 1
                && text.rows().stream()
                        .skip(firstRow(text))
                        .allMatch(row -> row.cell(0).matches("\\d{4}"));
    }

    private static int firstRow(LowestoftText text) {
        return NumberStyle.isNumber(text.row(1).cell(0)) ? 1 : 2;
    }

    static List<FoundTable> read(LowestoftText text) {
        Origin origin = text.origin();
        List<Row> rows = text.rows().subList(firstRow(text), text.rows().size());
        int indices = Math.min(Integer.parseInt(text.row(0).cell(0)), SizeLimits.SURVEYS);
        int width = rows.get(0).cells().size();
        List<String> headings = HEADING.matcher(firstRow(text) == 2 ? text.written(text.row(1)) : "")
                .results()
                .map(match -> match.group().replaceAll("['\"]", "").strip())
                .toList();
        List<String> notes = Integer.parseInt(text.row(0).cell(1)) == rows.size()
                ? List.of()
                : List.of(FileUse.WARNING + origin.label() + " declares "
                        + text.row(0).cell(1) + " years on line " + text.row(0).line() + ", but has " + rows.size()
                        + ". All are used.");
        NumberStyle style = NumberStyle.of(rows, false);
        List<FoundTable> parts = new ArrayList<>();
        for (int column = width - indices; column < width; column++) {
            String name = headings.size() == width
                    ? headings.get(column)
                    : origin.stem() + (indices == 1 ? "" : " " + (parts.size() + 1));
            RawTableBuilder builder = new RawTableBuilder(origin);
            for (Row row : rows) {
                if (row.cells().size() != width) {
                    throw origin.refuse(
                            row.line(),
                            "this row of an ICA index file has " + row.cells().size() + " values, where the first has "
                                    + width + ". Write -1 for a missing value.");
                }
                Label year = Label.whole(Integer.parseInt(row.cell(0)), false);
                builder.add(year, null, style.value(row.cell(column), origin, row.line()), row.line());
            }
            parts.add(new FoundTable(
                    origin.at("", name),
                    builder.build(),
                    new FoundTable.Meaning(Role.SURVEY, name, FoundTable.Sign.CONTENT, "an ICA index file"),
                    new FoundTable.Sampling(Double.NaN, Survey.Measure.SPAWNING_BIOMASS, null, Precision.UNSTATED),
                    notes));
        }
        return parts;
    }
}
