package org.otolith.events.codec;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Landings;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Reporting;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/** The fields of a stock's data, at full precision. */
final class StockFields {

    private static final int MOST_CELLS = 1_000_000;

    private StockFields() {}

    static void write(Encoder out, StockData data) {
        out.span(data.years()).span(data.ages()).flag(data.plusGroup());
        Biology biology = data.biology();
        List.of(
                        biology.naturalMortality(),
                        biology.weight(),
                        biology.maturity(),
                        biology.fishingBeforeSpawning(),
                        biology.naturalBeforeSpawning())
                .forEach(table -> writeTable(out, table));
        out.optional(biology.extraMortality(), StockFields::writeTable);
        out.list(data.fleets(), StockFields::writeFleet).list(data.surveys(), StockFields::writeSurvey);
        out.span(data.reporting().exploitationAges());
        out.optional(data.reporting().fbarAges(), Encoder::span);
    }

    static StockData read(Decoder in) {
        return new StockData(
                in.span(),
                in.span(),
                in.flag(),
                new Biology(
                        readTable(in), readTable(in), readTable(in), readTable(in), readTable(in), readOptional(in)),
                in.list(StockFields::readFleet),
                in.list(StockFields::readSurvey),
                new Reporting(in.span(), in.flag() ? in.span() : null));
    }

    private static void writeFleet(Encoder out, Fleet fleet) {
        writeTable(out.text(fleet.name()), fleet.kill());
        writePrecision(writeTable(out, fleet.weight()), fleet.precision());
        out.optional(fleet.effort(), StockFields::writeTable);
        if (fleet.effort() != null) {
            out.float64(fleet.precision().effortSd());
        }
        out.optional(
                fleet.landings(),
                (fields, landings) -> List.of(landings.share(), landings.weight(), landings.discardWeight())
                        .forEach(table -> writeTable(fields, table)));
    }

    private static Fleet readFleet(Decoder in) {
        return readCatchAndEffort(in)
                .withLandings(
                        in.version() > 2 && in.flag()
                                ? new Landings(readTable(in), readTable(in), readTable(in))
                                : null);
    }

    private static Fleet readCatchAndEffort(Decoder in) {
        Fleet fleet = new Fleet(in.text(), readTable(in), readTable(in), readPrecision(in));
        Table effort = readOptional(in);
        return effort == null
                ? fleet
                : new Fleet(
                        fleet.name(),
                        fleet.kill(),
                        fleet.weight(),
                        fleet.precision().withEffortSd(in.float64()),
                        effort);
    }

    private static @Nullable Table readOptional(Decoder in) {
        return in.version() > 1 && in.flag() ? readTable(in) : null;
    }

    private static void writeSurvey(Encoder out, Survey survey) {
        out.text(survey.name())
                .text(survey.measure().name())
                .float64(survey.timing())
                .span(survey.ages());
        writePrecision(writeTable(out.flag(survey.plusGroup()), survey.index()), survey.precision());
    }

    private static Survey readSurvey(Decoder in) {
        return new Survey(
                in.text(),
                Survey.Measure.valueOf(in.text()),
                in.float64(),
                in.span(),
                in.flag(),
                readTable(in),
                readPrecision(in));
    }

    private static void writePrecision(Encoder out, Precision precision) {
        out.float64(precision.logSd()).float64(precision.sampleSize());
    }

    private static Precision readPrecision(Decoder in) {
        return new Precision(in.float64(), in.float64());
    }

    /** A table that is the same in every year, as biology often is, is written as one row. */
    private static Encoder writeTable(Encoder out, Table table) {
        out.span(table.years()).span(table.ages());
        double[] values = table.values();
        int width = table.ages().size();
        boolean repeats = Arrays.equals(values, 0, values.length - width, values, width, values.length);
        return out.float64s(values, repeats ? width : values.length);
    }

    private static Table readTable(Decoder in) {
        Span years = in.span();
        Span ages = in.span();
        if (years.size() <= 0 || ages.size() <= 0 || Math.multiplyExact(years.size(), ages.size()) > MOST_CELLS) {
            throw new IllegalArgumentException("a table has years " + years + " and ages " + ages);
        }
        double[] values = in.float64s();
        return values.length == ages.size() ? Table.repeating(years, ages, values) : Table.of(years, ages, values);
    }
}
