package org.otolith.events.codec;

import org.otolith.core.advice.Advice;
import org.otolith.core.advice.AgeGroup;
import org.otolith.core.advice.CatchOption;
import org.otolith.core.advice.PerRecruit;
import org.otolith.core.advice.ReferencePoint;

/** The fields of an assessment's reference points and catch options. They are not stored. */
final class AdviceFields {

    private AdviceFields() {}

    static void write(Encoder out, Advice advice) {
        Advice.Basis basis = advice.basis();
        out.span(basis.fbarAges()).float64(basis.statusQuoFbar()).float64(basis.recruitment());
        out.span(basis.recruitmentYears()).list(basis.ages(), AdviceFields::writeAge);
        out.list(advice.curve(), AdviceFields::writePerRecruit).list(advice.referencePoints(), (fields, point) -> {
            fields.text(point.name()).optional(point.perRecruit(), AdviceFields::writePerRecruit);
            fields.text(point.absence());
        });
        out.optional(advice.intermediateYear(), AdviceFields::writeOutcome);
        out.int32(advice.adviceYear()).list(advice.options(), (fields, option) -> {
            fields.text(option.name()).optional(option.outcome(), AdviceFields::writeOutcome);
            fields.text(option.absence());
        });
        out.list(advice.notes(), Encoder::text);
    }

    static Advice read(Decoder in) {
        return new Advice(
                new Advice.Basis(in.span(), in.float64(), in.float64(), in.span(), in.list(AdviceFields::readAge)),
                in.list(AdviceFields::readPerRecruit),
                in.list(fields -> new ReferencePoint(
                        fields.text(), fields.flag() ? readPerRecruit(fields) : null, fields.text())),
                in.flag() ? readOutcome(in) : null,
                in.int32(),
                in.list(fields ->
                        new CatchOption(fields.text(), fields.flag() ? readOutcome(fields) : null, fields.text())),
                in.list(Decoder::text));
    }

    private static void writeAge(Encoder out, AgeGroup age) {
        out.int32(age.age())
                .float64(age.selectivity())
                .float64(age.naturalMortality())
                .float64(age.stockWeight());
        out.float64(age.catchWeight())
                .float64(age.maturity())
                .float64(age.fishingBeforeSpawning())
                .float64(age.naturalBeforeSpawning());
        out.float64(age.landedShare()).float64(age.landingsWeight());
    }

    /** Version 2 knew no landings, which no report takes from here. */
    private static AgeGroup readAge(Decoder in) {
        return new AgeGroup(
                in.int32(),
                in.float64(),
                in.float64(),
                in.float64(),
                in.float64(),
                in.float64(),
                in.float64(),
                in.float64(),
                in.version() > 2 ? in.float64() : Double.NaN,
                in.version() > 2 ? in.float64() : Double.NaN);
    }

    private static void writePerRecruit(Encoder out, PerRecruit point) {
        out.float64(point.fbar()).float64(point.yield()).float64(point.ssb()).float64(point.sprPercent());
    }

    private static PerRecruit readPerRecruit(Decoder in) {
        return new PerRecruit(in.float64(), in.float64(), in.float64(), in.float64());
    }

    private static void writeOutcome(Encoder out, CatchOption.Outcome outcome) {
        out.int32(outcome.year())
                .float64(outcome.fbar())
                .float64(outcome.yield())
                .float64(outcome.ssb())
                .float64(outcome.nextSsb());
    }

    private static CatchOption.Outcome readOutcome(Decoder in) {
        return new CatchOption.Outcome(in.int32(), in.float64(), in.float64(), in.float64(), in.float64());
    }
}
