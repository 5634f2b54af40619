package org.otolith.events.codec;

import java.util.Arrays;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/** The fields of a stock's data, at full precision. */
final class StockFields {

    private static final int MOST_CELLS = 1_000_000;

    private StockFields() {}

    static void write(Encoder out, StockData data) {
        writeSpan(out, data.years());
        writeSpan(out, data.ages());
        out.flag(data.plusGroup());
        writeTable(out, data.biology().naturalMortality());
        writeTable(out, data.biology().weight());
        writeTable(out, data.biology().maturity());
        out.list(
                data.fleets(),
                (fields, fleet) ->
                        writeTable(fields.text(fleet.name()), fleet.kill()).float64(fleet.logSd()));
        out.list(
                data.surveys(),
                (fields, survey) -> writeTable(fields.text(survey.name()).float64(survey.timing()), survey.index())
                        .float64(survey.logSd()));
        writeSpan(out, data.exploitationAges());
    }

    static StockData read(Decoder in) {
        return new StockData(
                readSpan(in),
                readSpan(in),
                in.flag(),
                new Biology(readTable(in), readTable(in), readTable(in)),
                in.list(fields -> new Fleet(fields.text(), readTable(fields), fields.float64())),
                in.list(fields -> new Survey(fields.text(), fields.float64(), readTable(fields), fields.float64())),
                readSpan(in));
    }

    private static void writeSpan(Encoder out, Span span) {
        out.int32(span.first()).int32(span.last());
    }

    private static Span readSpan(Decoder in) {
        return new Span(in.int32(), in.int32());
    }

    /** A table that is the same in every year, as biology often is, is written as one row. */
    private static Encoder writeTable(Encoder out, Table table) {
        writeSpan(out, table.years());
        writeSpan(out, table.ages());
        double[] values = table.values();
        int width = table.ages().size();
        boolean repeats = Arrays.equals(values, 0, values.length - width, values, width, values.length);
        return out.float64s(values, repeats ? width : values.length);
    }

    private static Table readTable(Decoder in) {
        Span years = readSpan(in);
        Span ages = readSpan(in);
        if (years.size() <= 0 || ages.size() <= 0 || Math.multiplyExact(years.size(), ages.size()) > MOST_CELLS) {
            throw new IllegalArgumentException("a table has years " + years + " and ages " + ages);
        }
        double[] values = in.float64s();
        return values.length == ages.size() ? Table.repeating(years, ages, values) : Table.of(years, ages, values);
    }
}
