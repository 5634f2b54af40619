package org.otolith.core.simulation.conditioned;

import static org.otolith.core.settings.Key.required;
import static org.otolith.core.settings.Numbers.byAge;
import static org.otolith.core.settings.Numbers.byYear;
import static org.otolith.core.simulation.ModelKeys.AGES;
import static org.otolith.core.simulation.ModelKeys.EXPLOITATION_AGES;
import static org.otolith.core.simulation.ModelKeys.FBAR_AGES;
import static org.otolith.core.simulation.ModelKeys.YEARS;
import static org.otolith.core.simulation.conditioned.Misspecification.WITH_AGES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.population.Population;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Numbers;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Spans;
import org.otolith.core.simulation.ModelKeys;
import org.otolith.core.simulation.OperatingModel;
import org.otolith.core.simulation.Replicate;
import org.otolith.core.simulation.age.AgeDynamics;
import org.otolith.core.simulation.conditioned.YearTables.Rows;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Reporting;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/**
 * A population at age that is given outright, as an assessment found it, and is observed as the real stock was. Replicates
 * differ only in their errors of observation.
 */
public final class ConditionedModel implements OperatingModel {

    private static final Form<Rows> RATES = YearTables.table(Range.MORTALITY);
    private static final Form<Rows> SHARES = YearTables.table(Range.PROPORTION);
    static final Form<Rows> AMOUNTS = YearTables.tableWithGaps(Range.NOT_NEGATIVE);
    private static final Rows NONE = (years, ages) -> Table.filled(years, ages, 0);

    static final Key<Numbers> INITIAL =
            required("initial_numbers", byAge(Range.NOT_NEGATIVE), "At every age but the youngest.");
    static final Key<Numbers> RECRUITMENT =
            required("recruitment", byYear(Range.NOT_NEGATIVE), "In each year and the one after the last.");
    static final Key<Rows> FISHING = required("fishing", RATES, "F at each age.");
    private static final Key<Rows> MORTALITY = required("natural_mortality", RATES, "M at each age.");
    private static final Key<Rows> EXTRA = Key.of("extra_mortality", RATES, "The part of M that has a known cause.");
    static final Key<Rows> WEIGHT = required("weight", AMOUNTS, "The weight of a fish at each age, or NA.");
    private static final Key<Rows> MATURITY =
            required("maturity", YearTables.tableWithGaps(Range.PROPORTION), "The proportion mature, or NA.");
    private static final Key<Rows> F_BEFORE = Key.of("f_before_spawning", SHARES, NONE, "A share of F. Default: 0.");
    private static final Key<Rows> M_BEFORE = Key.of("m_before_spawning", SHARES, NONE, "A share of M. Default: 0.");
    private static final Key<Numbers> CATCH_SD =
            required("catch_sd", ConditionedSurvey.LOG_SDS, "Of the log, at each age.");
    private static final Key<Rows> SHARE = Key.of("share", SHARES, "Of the whole kill. Default: 1 for a lone fleet.");
    static final Key<Rows> EFFORT = Key.of("effort", AMOUNTS, "The fleet's effort, or NA.");
    private static final Key<List<Setting>> FLEETS =
            required("fleets", YearTables.series(SHARE, WEIGHT, EFFORT), "The fleets that report the kill.");

    static final List<Key<?>> BIOLOGY = List.of(MORTALITY, EXTRA, WEIGHT, MATURITY, F_BEFORE, M_BEFORE);

    public static final List<Key<?>> KEYS = Key.join(
            List.of(
                    WITH_AGES,
                    YEARS,
                    AGES,
                    FBAR_AGES,
                    EXPLOITATION_AGES,
                    CATCH_SD,
                    ConditionedSurvey.SURVEYS,
                    FLEETS,
                    INITIAL,
                    RECRUITMENT,
                    FISHING),
            BIOLOGY);

    private final Span years;
    private final Span ages;
    private final boolean plusGroup;
    private final Biology biology;
    private final Reporting reporting;
    private final Misspecification departure;
    private final Population population;
    private final double[] catchSd;
    private final List<ConditionedSurvey> surveys;

    /** Each fleet with, in place of its kill, the share of the whole kill that it reports. */
    private final List<Fleet> fleets;

    public ConditionedModel(Setting model) {
        years = YEARS.in(model);
        ages = AGES.in(model);
        plusGroup = ModelKeys.PLUS_GROUP.in(AGES.at(model));
        Span allYears = years.endingAt(years.last() + 1);
        biology = biology(model, allYears, ages);
        reporting = ModelKeys.reporting(model, ages, ends -> Spans.within(ends, ages));
        departure = Misspecification.read(WITH_AGES.in(model), years);
        population = new AgeDynamics(years, ages, plusGroup, biology, null)
                .project(
                        INITIAL.in(model).over(new Span(ages.first() + 1, ages.last())),
                        RECRUITMENT.in(model).over(allYears),
                        departure.shifted(FISHING.in(model).over(years, ages)));
        catchSd = CATCH_SD.in(model).over(ages);
        surveys = ConditionedSurvey.readAll(model, years, ages);
        fleets = fleets(model, years, ages, departure);
    }

    static Biology biology(Setting model, Span years, Span ages) {
        return new Biology(
                MORTALITY.in(model).over(years, ages),
                WEIGHT.in(model).over(years, ages),
                MATURITY.in(model).over(years, ages),
                F_BEFORE.in(model).over(years, ages),
                M_BEFORE.in(model).over(years, ages),
                EXTRA.isIn(model) ? EXTRA.in(model).over(years, ages) : null);
    }

    private static List<Fleet> fleets(Setting model, Span years, Span ages, Misspecification departure) {
        List<Fleet> fleets = new ArrayList<>();
        boolean alone = FLEETS.at(model).oneOrMore().size() == 1;
        for (Setting fleet : FLEETS.in(model)) {
            Table share = alone && !SHARE.isIn(fleet)
                    ? Table.filled(years, ages, 1)
                    : SHARE.in(fleet).over(years, ages);
            Table gaps = YearTables.gaps(fleet, years, ages);
            fleets.add(new Fleet(
                    YearTables.NAME.in(fleet),
                    Table.tabulate(
                            years,
                            ages,
                            (year, age) -> share.at(year, age) * gaps.at(year, age) * departure.reported(year)),
                    WEIGHT.in(fleet).over(years, ages),
                    YearTables.stated(fleet),
                    EFFORT.find(fleet)
                            .map(effort -> departure.effort(effort.over(years, ages.endingAt(ages.first()))))
                            .orElse(null)));
        }
        return fleets;
    }

    /** The fleets share one error in each cell, since the fit measured the error of their sum. */
    @Override
    public Replicate simulate(RandomStreams random) {
        DoubleSupplier normal = random.normal("catch error");
        double[] total = population.kill().values();
        Arrays.setAll(total, cell -> total[cell] * Elementary.exp(catchSd[cell % ages.size()] * normal.getAsDouble()));
        Table observed = Table.of(years, ages, total);
        List<Fleet> catches = fleets.stream()
                .map(fleet -> fleet.withKill(fleet.kill().combine(observed, (share, all) -> share * all)))
                .toList();
        List<Survey> indices = surveys.stream()
                .map(survey -> survey.observe(Availability.of(survey.shape(), population, biology), departure, random))
                .toList();
        Map<Quantity, Series> truth = population.quantities(biology, reporting);
        truth.replaceAll((quantity, series) -> series.upTo(YearTables.finalYear(years, surveys)));
        StockData data = new StockData(years, ages, plusGroup, departure.assumed(biology), catches, indices, reporting);
        return new Replicate(random.replicate(), data, truth, 0);
    }
}
