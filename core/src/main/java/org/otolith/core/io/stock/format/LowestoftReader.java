package org.otolith.core.io.stock.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.otolith.core.io.stock.source.FileUse;
import org.otolith.core.io.stock.source.FoundTable;
import org.otolith.core.io.stock.source.Names;
import org.otolith.core.io.stock.source.NumberStyle;
import org.otolith.core.io.stock.source.Origin;
import org.otolith.core.io.stock.source.RawTable;
import org.otolith.core.io.stock.source.Role;
import org.otolith.core.io.stock.source.Row;
import org.otolith.core.io.stock.source.SizeLimits;
import org.otolith.core.io.stock.source.Unit;
import org.otolith.core.settings.Suggestions;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/** Reads Lowestoft (CEFAS VPA) data and survey files. Their sex and index codes are often wrong, and are not consulted. */
final class LowestoftReader {

    private static final int HEADER_ROWS = 4;
    private static final double ROUNDING = 0.005;
    private static final int FULL_MATRIX = 1;
    private static final int ONE_ROW = 2;
    private static final int ONE_NUMBER = 3;
    private static final int ONE_COLUMN = 5;
    private static final Pattern TONNAGE = Names.anyOf("caton|laton|diton|tonnes|tons|yield");
    private static final Pattern NUMBERED_FLEET = Pattern.compile("(?i)c[nw]_0*(\\d{1,3})");

    private final LowestoftText text;
    private final Origin origin;
    private final NumberStyle style;

    private LowestoftReader(LowestoftText text) {
        this.text = text;
        this.origin = text.origin();
        this.style = NumberStyle.of(text.rows(), false);
    }

    static List<FoundTable> read(LowestoftText text) {
        LowestoftReader reader = new LowestoftReader(text);
        boolean surveys = text.kind() == LowestoftText.Kind.SURVEYS
                || (text.kind() != LowestoftText.Kind.DATA
                        && !NumberStyle.isNumber(text.row(1).cell(0))
                        && LowestoftText.hasNumbers(text.row(0), 1));
        return surveys ? reader.surveys() : List.of(reader.data());
    }

    private FoundTable data() {
        Span years = years(text.row(1));
        Span ages = ages(text.row(2));
        int format = text.whole(text.row(3), 0, "the format code");
        if (!Set.of(FULL_MATRIX, ONE_ROW, ONE_NUMBER, ONE_COLUMN).contains(format)
                || !LowestoftText.hasNumbers(text.row(3), 1)) {
            throw origin.refuse(
                    text.row(3).line(),
                    "this line must hold the format code alone: 1 (a row for each year), 2 (one"
                            + " row for all years), 3 (one number) or 5 (one number for each year). It holds "
                            + Suggestions.quote(text.row(3).text()) + ".");
        }
        boolean byYear = format == FULL_MATRIX || format == ONE_COLUMN;
        boolean tonnage = ages.size() == 1
                && TONNAGE.matcher(Names.words(origin.stem() + " " + text.title()))
                        .find();
        boolean byAge = (format == FULL_MATRIX && !tonnage) || format == ONE_ROW;
        List<String> notes = new ArrayList<>();
        RawTable read = block(HEADER_ROWS, byYear ? years : RawTable.ANY, byAge ? ages : RawTable.ANY, false, notes);
        noteSurplus(HEADER_ROWS + read.years().size(), text.rows().size(), notes);
        RawTable grid = new RawTable(
                        read.table(),
                        read.lines(),
                        byYear,
                        byAge,
                        byAge && text.row(2).cell(1).endsWith("+"))
                .in(Unit.within(text.title()));
        return new FoundTable(origin, grid, meaning(grid), FoundTable.Sampling.UNSTATED, notes);
    }

    private FoundTable.Meaning meaning(RawTable grid) {
        FoundTable.Meaning meaning = Names.meaning(origin, text.title());
        if (meaning.role() == Role.UNKNOWN && Names.ofEnding(origin.stem()) != Role.UNKNOWN) {
            meaning = new FoundTable.Meaning(
                    Names.ofEnding(origin.stem()), "", FoundTable.Sign.CONTENT, "by the end of its name");
        }
        if (meaning.role().isWeight() && grid.byYear() && !grid.byAge()) {
            return meaning.as(meaning.role().inTotal());
        }
        Matcher fleet = NUMBERED_FLEET.matcher(origin.stem());
        return meaning.named(
                fleet.matches() ? "fleet " + fleet.group(1) : meaning.role() == Role.SURVEY ? origin.stem() : "");
    }

    private List<FoundTable> surveys() {
        List<FoundTable> surveys = new ArrayList<>();
        long cells = 0;
        for (int start = 1; start < text.rows().size(); ) {
            List<String> notes = new ArrayList<>();
            FoundTable survey = survey(start, notes);
            surveys.add(survey);
            cells += survey.grid().table().values().length;
            if (surveys.size() > SizeLimits.SURVEYS || cells > SizeLimits.CELLS) {
                throw origin.refuse(
                        text.row(start).line(),
                        "the file has more than the limit of " + SizeLimits.SURVEYS + " surveys.");
            }
            int end = start + HEADER_ROWS + survey.grid().years().size();
            start = end;
            while (start < text.rows().size() && !startsAnother(start)) {
                start++;
            }
            noteSurplus(end, start, notes);
        }
        return surveys;
    }

    /** A name with numbers below it starts a survey even if they are wrong, so that the fault is reported. */
    private boolean startsAnother(int index) {
        String first = text.row(index).cell(0);
        return text.startsSurvey(index)
                || (!NumberStyle.isNumber(first)
                        && !NumberStyle.isMissing(first)
                        && NumberStyle.isNumber(text.row(index + 1).cell(0)));
    }

    private FoundTable survey(int start, List<String> notes) {
        String name = text.written(text.row(start));
        Span years = years(text.row(start + 1));
        double timing = timing(text.row(start + 2));
        Row ageRow = text.row(start + 3);
        boolean byAge = text.whole(ageRow, 0, "the first and last age") >= 0;
        RawTable read = block(start + HEADER_ROWS, years, byAge ? ages(ageRow) : RawTable.ANY, true, notes);
        FoundTable.Meaning named = Names.meaning(origin, "");
        return new FoundTable(
                origin.at("", name),
                new RawTable(
                        read.table(),
                        read.lines(),
                        true,
                        byAge,
                        byAge && ageRow.cell(1).endsWith("+")),
                new FoundTable.Meaning(
                        Role.SURVEY,
                        name,
                        named.role() == Role.SURVEY ? named.sign() : FoundTable.Sign.CONTENT,
                        "by its layout"),
                new FoundTable.Sampling(
                        timing, byAge ? null : Survey.Measure.SPAWNING_BIOMASS, null, Precision.UNSTATED),
                notes);
    }

    private double timing(Row row) {
        if (!LowestoftText.hasNumbers(row, 4)) {
            throw origin.refuse(
                    row.line(),
                    "this line must hold a sex code, an effort code, and the start and end of the survey"
                            + " as fractions of the year, like '1 1 0.5 0.75'.");
        }
        double start = style.signed(row.cell(2), origin, row.line());
        double end = style.signed(row.cell(3), origin, row.line());
        if (start < 0 || end < start || end > 1) {
            throw origin.refuse(
                    row.line(),
                    "the survey runs from " + row.cell(2) + " to " + row.cell(3)
                            + ", but these must be fractions of the year, from 0 to 1, the earlier first.");
        }
        return (start + end) / 2;
    }

    private Span years(Row row) {
        String expected = "the first and last year";
        return SizeLimits.years(
                text.whole(row, 0, expected),
                text.whole(row, 1, expected),
                problem -> origin.refuse(row.line(), problem));
    }

    private Span ages(Row row) {
        String expected = "the first and last age";
        return SizeLimits.ages(
                text.whole(row, 0, expected),
                text.whole(row, 1, expected),
                problem -> origin.refuse(row.line(), problem));
    }

    /** A row for each year. A survey's rows start with the effort, by which the rest are divided. */
    private RawTable block(int start, Span years, Span ages, boolean withEffort, List<String> notes) {
        int offset = withEffort ? 1 : 0;
        int width = ages.size() + offset;
        for (int y = 0; y < years.size(); y++) {
            requireRow(start + y, years, y, width, withEffort);
        }
        requireNoYearColumn(start, years);
        noteSurplusColumns(text.rows().subList(start, start + years.size()), width, withEffort, notes);
        Table values = RawTable.tabulate(years, ages, (year, age) -> {
            Row row = text.row(start + year - years.first());
            double effort = withEffort ? style.value(row.cell(0), origin, row.line()) : 1;
            double value = style.value(row.cell(offset + age - ages.first()), origin, row.line());
            return effort > 0 ? value / effort : Double.NaN;
        });
        return new RawTable(
                values,
                RawTable.tabulate(
                        years,
                        ages,
                        (year, age) -> text.row(start + year - years.first()).line()),
                true,
                true,
                false);
    }

    /** Surveys often declare fewer ages than they hold. A catch that does so loses fish, unless the surplus is its total. */
    private void noteSurplusColumns(List<Row> rows, int width, boolean survey, List<String> notes) {
        if (rows.stream().noneMatch(row -> NumberStyle.isNumber(row.cell(width)))) {
            return;
        }
        double declared = sum(rows, 0, width);
        double surplus = sum(rows, width, Header.MOST_COLUMNS);
        boolean lost = !survey
                && Names.meaning(origin, text.title()).role().isRemoval()
                && surplus > 0
                && Math.abs(surplus - declared) > ROUNDING * declared;
        notes.add((lost ? FileUse.WARNING : "") + origin.label()
                + " has more columns than the ages that it declares. The surplus is left out."
                + (lost
                        ? " If it holds older fish, correct the ages on line "
                                + text.row(2).line() + "."
                        : ""));
    }

    private double sum(List<Row> rows, int from, int to) {
        return rows.stream()
                .flatMapToDouble(row -> row.cells().stream()
                        .limit(to)
                        .skip(from)
                        .filter(NumberStyle::isNumber)
                        .mapToDouble(cell -> style.value(cell, origin, row.line())))
                .filter(value -> value > 0)
                .sum();
    }

    private void requireRow(int index, Span years, int y, int width, boolean withEffort) {
        Row row = text.row(index);
        if (row.cells().isEmpty() || (withEffort && !NumberStyle.isNumber(row.cell(0)) && text.startsSurvey(index))) {
            throw origin.refuse(
                    row.line(),
                    "the header calls for " + years.size() + " rows of values, but they end after " + y
                            + ". Add the rest, or correct the years in the header.");
        }
        if (row.cells().size() < width) {
            throw origin.refuse(
                    row.line(),
                    "this row has " + row.cells().size() + " values, but needs " + width + ": "
                            + (withEffort ? "the effort, then " : "")
                            + "one for each age in the header. Write NA for a missing value.");
        }
    }

    private void requireNoYearColumn(int start, Span years) {
        if (years.size() > 2
                && IntStream.range(0, years.size())
                        .allMatch(y -> text.row(start + y).cell(0).equals(Integer.toString(years.first() + y)))) {
            throw origin.refuse(
                    text.row(start).line(),
                    "these rows start with the year, which a Lowestoft file does not give." + " Remove that column.");
        }
    }

    private void noteSurplus(int from, int to, List<String> notes) {
        List<Row> surplus = text.rows().subList(from, to).stream()
                .filter(row -> NumberStyle.isNumber(row.cell(0)))
                .toList();
        if (!surplus.isEmpty()) {
            boolean repeats = surplus.stream()
                    .allMatch(row -> row.cells().equals(text.row(from - 1).cells()));
            notes.add((repeats ? "" : FileUse.WARNING) + origin.label()
                    + " has more rows than its header calls for. The surplus, from line "
                    + surplus.get(0).line() + (repeats ? ", only repeats the last row and" : ",") + " is left out.");
        }
    }
}
