package org.otolith.core.advice.points;

import static org.otolith.core.settings.Form.choice;
import static org.otolith.core.settings.Form.flag;
import static org.otolith.core.settings.Form.mapping;
import static org.otolith.core.settings.Form.number;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.otolith.core.advice.Advice;
import org.otolith.core.advice.AdviceSettings;
import org.otolith.core.advice.recruitment.RecruitmentModel;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Spans;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;

/** The points that are agreed, and how the others are derived. Each setting is described by its key. */
public record PointSettings(
        Map<Point, Double> agreed,
        List<RecruitmentModel> models,
        Span recruitmentYears,
        Span biologyYears,
        Span selectivityYears,
        double errorSd,
        double errorCorrelation,
        boolean autocorrelated) {

    private static final int RECENT_YEARS = 5;
    private static final Range FBAR = new Range(1e-6, 5, "an Fbar above 0 and at most 5");

    private static final Key<List<RecruitmentModel>> MODELS = Key.of(
            "recruitment_models",
            choice("recruitment model", RecruitmentModel.values()).oneOrMore(),
            List.of(RecruitmentModel.values()),
            "The stock-recruit models that compete for each resample.");
    private static final Key<Setting> RECRUITMENT_YEARS = Key.of(
            "recruitment_years", Spans.ENDS, "The years of spawning that the models are fitted to; all by default.");
    private static final Key<Setting> BIOLOGY_YEARS = Key.of(
            "biology_years",
            Spans.ENDS,
            "The years that weights, maturity and M are drawn from; the last five by default.");
    private static final Key<Setting> SELECTIVITY_YEARS = Key.of(
            "selectivity_years",
            Spans.ENDS,
            "The years that selectivity and the landed share are drawn from; the last five by default.");
    private static final Key<Double> F_CV = Key.of(
            "f_cv",
            number(Range.CV),
            0.212,
            "The standard deviation of each year's new error in the log of the advised F.");
    private static final Key<Double> F_PHI =
            Key.of("f_phi", number(-0.99, 0.99), 0.423, "The correlation of that error from one year to the next.");
    private static final Key<Boolean> AUTOCORRELATED = Key.of(
            "recruitment_autocorrelation",
            flag(),
            true,
            "Whether good and poor year classes come in runs, as in the past.");

    /** The keys that say what a simulation's future is drawn from. */
    public static final List<Key<?>> RESAMPLING =
            List.of(MODELS, RECRUITMENT_YEARS, BIOLOGY_YEARS, SELECTIVITY_YEARS, AUTOCORRELATED);

    /** All the keys, the agreed points first. */
    public static final List<Key<?>> KEYS = Key.join(
            Arrays.stream(Point.values()).<Key<?>>map(PointSettings::key).toList(),
            MODELS,
            RECRUITMENT_YEARS,
            BIOLOGY_YEARS,
            SELECTIVITY_YEARS,
            F_CV,
            F_PHI,
            AUTOCORRELATED);

    private static Key<Double> key(Point point) {
        return Key.of(
                point.id(), number(point.isBiomass() ? Range.POSITIVE : FBAR), "The agreed " + point.title() + ".");
    }

    /** Reads a mapping in which every key is optional. Its years must lie among those with catch. */
    public static PointSettings read(Setting setting, StockData data) {
        Setting given = mapping(KEYS).read(setting.orEmpty());
        Map<Point, Double> agreed = new EnumMap<>(Point.class);
        for (Point point : Point.values()) {
            key(point).find(given).ifPresent(value -> agreed.put(point, value));
        }
        Span years = data.years();
        Span recent = Advice.lastOf(years, RECENT_YEARS);
        Span spawning = span(RECRUITMENT_YEARS, given, years, years);
        // Recruits after the last catch are hardly known, so their parents make no pair.
        int lastParents = Math.min(spawning.last(), years.last() - data.ages().first());
        return new PointSettings(
                agreed,
                MODELS.in(given).stream().distinct().toList(),
                spawning.endingAt(Math.max(spawning.first(), lastParents)),
                span(BIOLOGY_YEARS, given, years, recent),
                span(SELECTIVITY_YEARS, given, years, recent),
                F_CV.in(given),
                F_PHI.in(given),
                AUTOCORRELATED.in(given));
    }

    /** Without a last year it runs to the data's, and without a first it is as long as the default. */
    private static Span span(Key<Setting> key, Setting given, Span years, Span otherwise) {
        Setting ends = key.find(given).orElse(Setting.EMPTY);
        int last = Spans.LAST.find(ends).orElse(years.last());
        int first = Spans.FIRST.find(ends).orElse(Math.min(last, Math.max(years.first(), last - otherwise.size() + 1)));
        if (first > last || !years.contains(new Span(first, last))) {
            throw ends.refuse(key + " runs from " + first + " to " + last
                    + ", but must run forwards within the years of the catch, " + years + ".");
        }
        return new Span(first, last);
    }

    /** Every setting by its key, defaults included, as it would be written in a file; or the agreed points alone. */
    public Map<String, String> used(boolean all) {
        Map<String, String> used = new LinkedHashMap<>();
        agreed.forEach((point, value) -> used.put(point.id(), AdviceSettings.text(value)));
        if (!all) {
            return used;
        }
        used.put(MODELS.name(), models.stream().map(RecruitmentModel::id).collect(Collectors.joining(", ", "[", "]")));
        used.put(RECRUITMENT_YEARS.name(), text(recruitmentYears));
        used.put(BIOLOGY_YEARS.name(), text(biologyYears));
        used.put(SELECTIVITY_YEARS.name(), text(selectivityYears));
        used.put(F_CV.name(), AdviceSettings.text(errorSd));
        used.put(F_PHI.name(), AdviceSettings.text(errorCorrelation));
        used.put(AUTOCORRELATED.name(), Boolean.toString(autocorrelated));
        return used;
    }

    private static String text(Span span) {
        return "{first: " + span.first() + ", last: " + span.last() + "}";
    }
}
