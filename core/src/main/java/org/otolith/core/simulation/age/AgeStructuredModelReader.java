package org.otolith.core.simulation.age;

import static org.otolith.core.settings.Form.choice;
import static org.otolith.core.settings.Form.mapping;
import static org.otolith.core.settings.Form.number;
import static org.otolith.core.settings.Key.required;
import static org.otolith.core.settings.Numbers.byAge;
import static org.otolith.core.simulation.ModelKeys.AGES;
import static org.otolith.core.simulation.ModelKeys.YEARS;
import static org.otolith.core.simulation.age.SamplingReader.WEIGHT;

import java.util.List;
import java.util.function.Function;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.population.RecruitmentCurve;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Numbers;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.simulation.ModelKeys;
import org.otolith.core.simulation.OperatingModel;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Table;

/** Reads an age-structured {@code operating_model}. */
public final class AgeStructuredModelReader {

    private static final int MOST_CELLS = 10_000;
    private static final double LEAST_PLUS_GROUP_MORTALITY = 0.001;

    private static final Key<Numbers> MORTALITY =
            required("natural_mortality", byAge(Range.MORTALITY), "Natural mortality per year, at each age.");
    private static final Key<List<Numbers>> EXTRA =
            Key.of("extra_mortality", FisheryReader.ROWS, "A row at age for each year, added to natural mortality.");
    private static final Key<Numbers> MATURITY =
            required("maturity", byAge(Range.PROPORTION), "The proportion mature at each age.");
    private static final Form<Numbers> GIVEN_START = byAge(Range.POSITIVE);
    private static final Form<String> NAMED_START = choice("initial state", "unfished", "fished");
    private static final Key<Setting> INITIAL = required(
            "initial_numbers",
            Form.anyOf(GIVEN_START, NAMED_START),
            "Abundance in the first year, at every age but the youngest; or 'unfished' or 'fished'.");

    private static final Key<RecruitmentCurve> CURVE =
            required("curve", choice("recruitment curve", RecruitmentCurve.values()), "How recruits follow spawners.");
    private static final Key<Double> ALPHA =
            required("alpha", number(Range.POSITIVE), "Recruits per spawner at low density.");
    private static final Key<Double> BETA = required("beta", number(Range.NOT_NEGATIVE), "The density dependence.");
    private static final Key<Double> SD = required("sd", number(Range.CV), "The standard deviation of the log.");
    private static final Key<Double> EARLIER =
            required("earlier", number(Range.POSITIVE), "The median of the year classes born before the first year.");
    private static final Key<String> SPAWNERS =
            Key.of("spawners", choice("measure of spawners", "biomass", "numbers"), "biomass", "Their measure.");
    private static final Key<Double> FEMALES = Key.of("female_share", number(0, 1), 1.0, "The share that spawns.");
    private static final Form<Setting> BY_CURVE = mapping(CURVE, ALPHA, BETA, SD, EARLIER, SPAWNERS, FEMALES);
    private static final Form<Function<Span, YearlyValues>> BY_YEAR = YearlyValues.form(Range.POSITIVE);
    private static final Key<Setting> RECRUITMENT = required(
            "recruitment",
            Form.anyOf(BY_YEAR, BY_CURVE),
            "Abundance at the youngest age, in each year and the one after the last; or lognormal draws.");

    public static final List<Key<?>> KEYS = Key.join(
            List.of(YEARS, AGES, MORTALITY, EXTRA, WEIGHT, MATURITY, INITIAL, RECRUITMENT),
            Key.join(FisheryReader.KEYS, SamplingReader.KEYS));

    private AgeStructuredModelReader() {}

    public static OperatingModel read(Setting model) {
        Span years = YEARS.in(model);
        Span ages = AGES.in(model);
        if (years.size() * ages.size() > MOST_CELLS) {
            throw AGES.at(model)
                    .refuse(years.size() + " years times " + ages.size() + " ages is over the limit of " + MOST_CELLS
                            + " cells. Use fewer years, or a younger plus group.");
        }
        boolean plusGroup = ModelKeys.PLUS_GROUP.in(AGES.at(model));

        Biology biology = biology(model, years, ages);
        Setting recruits = RECRUITMENT.at(model);
        Span recruitYears = SamplingReader.usesExtraYear(model) ? years.endingAt(years.last() + 1) : years;
        Spawning spawning =
                recruits.isMapping() && CURVE.isIn(recruits) ? spawning(BY_CURVE.read(recruits), biology) : null;
        YearlyValues recruitment = spawning == null
                ? BY_YEAR.read(recruits).apply(recruitYears)
                : new YearlyValues.Lognormal(
                        recruitYears.size(), spawning.earlierRecruits(), LognormalError.keepingMedian(SD.in(recruits)));
        return new AgeStructuredModel(
                new AgeDynamics(years, ages, plusGroup, biology, spawning),
                initialState(model, recruitment, ages, plusGroup),
                recruitment,
                FisheryReader.read(model, years, ages),
                SamplingReader.read(model, years, ages));
    }

    private static Biology biology(Setting model, Span years, Span ages) {
        Function<Key<Numbers>, Table> table = key -> Table.repeating(
                years.endingAt(years.last() + 1), ages, key.in(model).over(ages));
        Biology biology = Biology.spawningFirst(table.apply(MORTALITY), table.apply(WEIGHT), table.apply(MATURITY));
        return EXTRA.isIn(model)
                ? biology.withExtraMortality(FisheryReader.mortality(EXTRA, model, years, ages))
                : biology;
    }

    private static Spawning spawning(Setting setting, Biology biology) {
        double females = FEMALES.in(setting);
        boolean counted = SPAWNERS.in(setting).equals("numbers");
        Table output = biology.maturity()
                .combine(biology.weight(), (mature, weight) -> females * mature * (counted ? 1 : weight));
        if (Vectors.largestMagnitude(output.values()) == 0) {
            throw setting.refuse(
                    "no fish spawns, so the curve gives no recruits. Raise 'maturity', 'weight' or 'female_share'.");
        }
        return new Spawning(
                CURVE.in(setting),
                ALPHA.in(setting),
                BETA.in(setting),
                output.ages().first(),
                output,
                EARLIER.in(setting));
    }

    private static InitialState initialState(Setting model, YearlyValues recruitment, Span ages, boolean plusGroup) {
        Setting setting = INITIAL.in(model);
        if (!setting.isScalar() || setting.isNumber()) {
            double[] given = GIVEN_START.read(setting).over(new Span(ages.first() + 1, ages.last()));
            return (random, earlierFishing) -> given;
        }
        boolean fished = NAMED_START.read(setting).equals("fished");
        double[] natural = MORTALITY.in(model).over(ages);
        if (plusGroup && natural[natural.length - 1] < LEAST_PLUS_GROUP_MORTALITY) {
            throw setting.refuse("an unfished plus group grows without limit unless its fish die. Give it a natural"
                    + " mortality of 0.001 or more, or list the initial numbers.");
        }
        return InitialState.survivors(recruitment, natural, fished, plusGroup);
    }
}
