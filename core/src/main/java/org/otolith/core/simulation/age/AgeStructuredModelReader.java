package org.otolith.core.simulation.age;

import java.util.List;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.population.RecruitmentCurve;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.simulation.OperatingModel;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Table;

/** Reads an age-structured {@code operating_model}. */
public final class AgeStructuredModelReader {

    private static final int MOST_YEARS = 500;
    private static final int MOST_AGES = 100;
    private static final int MOST_CELLS = 10_000;
    private static final double LEAST_PLUS_GROUP_MORTALITY = 0.001;

    private AgeStructuredModelReader() {}

    public static OperatingModel read(Setting model) {
        model.allowing(
                "type",
                "years",
                "ages",
                "natural_mortality",
                "extra_mortality",
                "weight",
                "maturity",
                "initial_numbers",
                "recruitment",
                "fishing",
                "selectivity",
                "kill",
                "fleets",
                "survey",
                "known_oldest_numbers",
                "exploitation_ages",
                "fbar_ages",
                "report_extra_year");
        model.find("type").ifPresent(type -> type.oneOf("operating model type", List.of("age-structured")));
        Span years = span(model.get("years").allowing("first", "last"), MOST_YEARS);
        Setting ageSetting = model.get("ages").allowing("first", "last", "plus_group");
        Span ages = span(ageSetting, MOST_AGES);
        if (years.size() * ages.size() > MOST_CELLS) {
            throw ageSetting.refuse(years.size() + " years times " + ages.size() + " ages is over the limit of "
                    + MOST_CELLS + " cells. Use fewer years, or a younger plus group.");
        }
        boolean plusGroup = ageSetting.find("plus_group").map(Setting::flag).orElse(true);
        Span abundanceYears = years.endingAt(years.last() + 1);
        Biology biology = withExtraMortality(biology(model, abundanceYears, ages), model, years);
        Setting recruits = model.get("recruitment");
        Span recruitYears = SamplingReader.usesExtraYear(model) ? abundanceYears : years;
        Spawning spawning =
                recruits.isMapping() && recruits.find("curve").isPresent() ? spawning(recruits, biology) : null;
        YearlyValues recruitment = spawning == null
                ? YearlyValues.read(recruits, recruitYears, Range.POSITIVE)
                : new YearlyValues.Lognormal(
                        recruitYears.size(),
                        spawning.earlierRecruits(),
                        LognormalError.keepingMedian(recruits.get("sd").number(Range.CV)));
        return new AgeStructuredModel(
                new AgeDynamics(years, ages, plusGroup, biology, spawning),
                initialState(model, recruitment, ages, plusGroup),
                recruitment,
                FisheryReader.read(model, years, ages),
                SamplingReader.read(model, years, ages));
    }

    private static Span span(Setting setting, int mostValues) {
        int first = setting.get("first").integer(0, 9999);
        return new Span(first, setting.get("last").integer(first + 1, first + mostValues - 1));
    }

    private static Biology biology(Setting model, Span years, Span ages) {
        return Biology.spawningFirst(
                Table.repeating(years, ages, model.get("natural_mortality").numbers(ages, "age", Range.MORTALITY)),
                Table.repeating(years, ages, model.get("weight").numbers(ages, "age", Range.NOT_NEGATIVE)),
                Table.repeating(years, ages, model.get("maturity").numbers(ages, "age", Range.PROPORTION)));
    }

    private static Biology withExtraMortality(Biology biology, Setting model, Span years) {
        return model.find("extra_mortality")
                .map(rows -> biology.withExtraMortality(
                        FisheryReader.mortality(rows, years, biology.weight().ages())))
                .orElse(biology);
    }

    private static Spawning spawning(Setting setting, Biology biology) {
        setting.allowing("curve", "alpha", "beta", "sd", "earlier", "spawners", "female_share");
        double females = setting.find("female_share")
                .map(share -> share.number(Range.PROPORTION))
                .orElse(1.0);
        boolean counted = setting.find("spawners")
                .map(unit -> unit.oneOf("measure of spawners", List.of("biomass", "numbers"))
                        .equals("numbers"))
                .orElse(false);
        Table output = biology.maturity()
                .combine(biology.weight(), (mature, weight) -> females * mature * (counted ? 1 : weight));
        if (Vectors.largestMagnitude(output.values()) == 0) {
            throw setting.refuse(
                    "no fish spawns, so the curve gives no recruits. Raise 'maturity', 'weight' or 'female_share'.");
        }
        return new Spawning(
                RecruitmentCurve.withId(setting.get("curve").oneOf("recruitment curve", RecruitmentCurve.ids())),
                setting.get("alpha").number(Range.POSITIVE),
                setting.get("beta").number(Range.NOT_NEGATIVE),
                output.ages().first(),
                output,
                setting.get("earlier").number(Range.POSITIVE));
    }

    private static InitialState initialState(Setting model, YearlyValues recruitment, Span ages, boolean plusGroup) {
        Setting setting = model.get("initial_numbers");
        if (!setting.isScalar() || setting.isNumber()) {
            double[] given = setting.numbers(new Span(ages.first() + 1, ages.last()), "age", Range.POSITIVE);
            return (random, earlierFishing) -> given;
        }
        boolean fished =
                setting.oneOf("initial state", List.of("unfished", "fished")).equals("fished");
        double[] natural = model.get("natural_mortality").numbers(ages, "age", Range.MORTALITY);
        if (plusGroup && natural[natural.length - 1] < LEAST_PLUS_GROUP_MORTALITY) {
            throw setting.refuse("an unfished plus group grows without limit unless its fish die. Give it a natural"
                    + " mortality of 0.001 or more, or list the initial numbers.");
        }
        return InitialState.survivors(recruitment, natural, fished, plusGroup);
    }
}
