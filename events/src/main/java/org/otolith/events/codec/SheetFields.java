package org.otolith.events.codec;

import java.util.List;
import org.otolith.core.advice.Spread;
import org.otolith.core.advice.points.Point;
import org.otolith.core.advice.points.PointValue;
import org.otolith.core.advice.points.ReferencePoints;
import org.otolith.core.advice.sheet.AdviceSheet;
import org.otolith.core.advice.sheet.CatchScenarios;
import org.otolith.core.advice.sheet.Scenario;
import org.otolith.core.advice.sheet.Status;
import org.otolith.core.population.Quantity;

/** The fields of an advice sheet. They are not stored. */
final class SheetFields {

    private SheetFields() {}

    static void write(Encoder out, AdviceSheet sheet) {
        out.map(
                sheet.points().values(),
                (fields, point) -> fields.text(point.name()),
                (fields, point) -> fields.float64(point.value())
                        .float64(point.error())
                        .flag(point.agreed())
                        .text(point.basis()));
        out.list(sheet.points().warnings(), Encoder::text).list(sheet.status(), (fields, row) -> {
            fields.text(row.quantity().id())
                    .text(row.point())
                    .float64(row.level())
                    .int32(row.year());
            fields.float64(row.estimate()).flag(row.within()).text(row.words());
        });
        out.optional(sheet.scenarios(), SheetFields::writeScenarios);
    }

    static AdviceSheet read(Decoder in) {
        return new AdviceSheet(
                new ReferencePoints(
                        in.map(
                                fields -> Point.valueOf(fields.text()),
                                fields -> new PointValue(in.float64(), in.float64(), in.flag(), in.text())),
                        in.list(Decoder::text)),
                in.list(fields -> new Status(
                        Quantity.withId(in.text()),
                        in.text(),
                        in.float64(),
                        in.int32(),
                        in.float64(),
                        in.flag(),
                        in.text())),
                in.flag() ? readScenarios(in) : null);
    }

    private static void writeScenarios(Encoder out, CatchScenarios scenarios) {
        out.int32(scenarios.year()).list(scenarios.assumptions(), (fields, row) -> {
            fields.text(row.id()).text(row.title()).int32(row.year());
            fields.float64(row.value()).text(row.source());
        });
        out.list(scenarios.options(), (fields, option) -> {
            fields.text(option.id()).text(option.basis()).optional(option.outcome(), SheetFields::writeOutcome);
            fields.text(option.note());
        });
        out.text(scenarios.uncertainty()).list(scenarios.notes(), Encoder::text);
    }

    private static CatchScenarios readScenarios(Decoder in) {
        return new CatchScenarios(
                in.int32(),
                in.list(fields ->
                        new CatchScenarios.Assumption(in.text(), in.text(), in.int32(), in.float64(), in.text())),
                in.list(fields -> new Scenario(in.text(), in.text(), in.flag() ? readOutcome(in) : null, in.text())),
                in.text(),
                in.list(Decoder::text));
    }

    private static void writeOutcome(Encoder out, Scenario.Outcome outcome) {
        writeSpread(writeSpread(out, outcome.fbar()), outcome.yield());
        List.of(outcome.landings(), outcome.discards(), outcome.landingsFbar(), outcome.discardsFbar())
                .forEach(out::float64);
        writeSpread(writeSpread(out, outcome.ssb()), outcome.nextSsb());
        List.of(outcome.risk(), outcome.ssbChange(), outcome.tacChange(), outcome.adviceChange())
                .forEach(out::float64);
    }

    private static Scenario.Outcome readOutcome(Decoder in) {
        return new Scenario.Outcome(
                readSpread(in),
                readSpread(in),
                in.float64(),
                in.float64(),
                in.float64(),
                in.float64(),
                readSpread(in),
                readSpread(in),
                in.float64(),
                in.float64(),
                in.float64(),
                in.float64());
    }

    private static Encoder writeSpread(Encoder out, Spread spread) {
        return out.float64(spread.median()).float64(spread.low()).float64(spread.high());
    }

    private static Spread readSpread(Decoder in) {
        return new Spread(in.float64(), in.float64(), in.float64());
    }
}
