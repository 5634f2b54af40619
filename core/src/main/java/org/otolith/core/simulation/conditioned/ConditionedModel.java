package org.otolith.core.simulation.conditioned;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.population.Population;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.simulation.OperatingModel;
import org.otolith.core.simulation.Replicate;
import org.otolith.core.simulation.age.AgeDynamics;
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

    static final Range LOG_SD = new Range(0, 10, "the standard deviation of a log, from 0 to 10");

    private static final int MOST_AGES = 100;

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
        model.allowing(
                "type",
                "departure",
                "years",
                "ages",
                "fbar_ages",
                "exploitation_ages",
                "catch_sd",
                "surveys",
                "fleets",
                "initial_numbers",
                "recruitment",
                "fishing",
                "natural_mortality",
                "extra_mortality",
                "weight",
                "maturity",
                "f_before_spawning",
                "m_before_spawning");
        years = YearTables.years(model);
        Setting ageSpan = model.get("ages").allowing("first", "last", "plus_group");
        int youngest = ageSpan.get("first").integer(0, 9999);
        ages = new Span(youngest, ageSpan.get("last").integer(youngest + 1, youngest + MOST_AGES - 1));
        plusGroup = ageSpan.find("plus_group").map(Setting::flag).orElse(true);
        Span allYears = years.endingAt(years.last() + 1);
        biology = biology(model, allYears, ages);
        Function<Setting, Span> someAges = span -> YearTables.span(span.allowing("first", "last"), ages);
        reporting = new Reporting(
                model.find("exploitation_ages").map(someAges).orElse(ages),
                model.find("fbar_ages").map(someAges).orElse(null));
        departure = Misspecification.read(model, years, true);
        population = new AgeDynamics(years, ages, plusGroup, biology, null)
                .project(
                        model.get("initial_numbers")
                                .numbers(new Span(youngest + 1, ages.last()), "age", Range.NOT_NEGATIVE),
                        model.get("recruitment").numbers(allYears, "year", Range.NOT_NEGATIVE),
                        departure.shifted(YearTables.table(model.get("fishing"), years, ages, Range.MORTALITY)));
        catchSd = model.get("catch_sd").numbers(ages, "age", LOG_SD);
        surveys = ConditionedSurvey.readAll(model, years, ages);
        fleets = fleets(model.get("fleets"), years, ages, departure);
    }

    private static Biology biology(Setting model, Span years, Span ages) {
        Function<String, Table> share = key -> model.find(key)
                .map(table -> YearTables.table(table, years, ages, Range.PROPORTION))
                .orElse(Table.filled(years, ages, 0));
        return new Biology(
                YearTables.table(model.get("natural_mortality"), years, ages, Range.MORTALITY),
                YearTables.tableWithGaps(model.get("weight"), years, ages, Range.NOT_NEGATIVE),
                YearTables.tableWithGaps(model.get("maturity"), years, ages, Range.PROPORTION),
                share.apply("f_before_spawning"),
                share.apply("m_before_spawning"),
                model.find("extra_mortality")
                        .map(table -> YearTables.table(table, years, ages, Range.MORTALITY))
                        .orElse(null));
    }

    private static List<Fleet> fleets(Setting list, Span years, Span ages, Misspecification departure) {
        List<Fleet> fleets = new ArrayList<>();
        boolean alone = list.oneOrMore().size() == 1;
        for (Setting fleet : YearTables.named(list)) {
            fleet.allowing("name", "share", "weight", "effort", "missing", "zeros", "stated_sd", "stated_sample_size");
            double[] share = alone && fleet.find("share").isEmpty()
                    ? Table.filled(years, ages, 1).values()
                    : YearTables.table(fleet.get("share"), years, ages, Range.PROPORTION)
                            .values();
            double[] gaps = YearTables.gaps(fleet, years, ages).values();
            Arrays.setAll(
                    share, cell -> share[cell] * gaps[cell] * departure.reported(years.first() + cell / ages.size()));
            fleets.add(new Fleet(
                    fleet.get("name").text(),
                    Table.of(years, ages, share),
                    YearTables.tableWithGaps(fleet.get("weight"), years, ages, Range.NOT_NEGATIVE),
                    YearTables.stated(fleet),
                    fleet.find("effort")
                            .map(effort -> effort(effort, years, ages.endingAt(ages.first()), departure))
                            .orElse(null)));
        }
        return fleets;
    }

    /** A fleet whose catchability grows needs less effort for the same F. */
    private static Table effort(Setting setting, Span years, Span column, Misspecification departure) {
        double[] effort = YearTables.tableWithGaps(setting, years, column, Range.NOT_NEGATIVE)
                .values();
        Arrays.setAll(effort, y -> effort[y] / departure.catchability(years.first() + y));
        return Table.of(years, column, effort);
    }

    /** The fleets share one error in each cell, since the fit measured the error of their sum. */
    @Override
    public Replicate simulate(RandomStreams random) {
        DoubleSupplier normal = random.normal("catch error");
        double[] total = population.kill().values();
        Arrays.setAll(total, cell -> total[cell] * Elementary.exp(catchSd[cell % ages.size()] * normal.getAsDouble()));
        List<Fleet> catches = new ArrayList<>();
        for (Fleet fleet : fleets) {
            double[] kill = fleet.kill().values();
            Arrays.setAll(kill, cell -> kill[cell] * total[cell]);
            catches.add(fleet.withKill(Table.of(years, ages, kill)));
        }
        List<Survey> indices = surveys.stream()
                .map(survey -> survey.observe(Availability.of(survey.shape(), population, biology), departure, random))
                .toList();
        Map<Quantity, Series> truth = population.quantities(biology, reporting);
        truth.replaceAll((quantity, series) -> series.upTo(YearTables.finalYear(years, surveys)));
        StockData data = new StockData(years, ages, plusGroup, departure.assumed(biology), catches, indices, reporting);
        return new Replicate(random.replicate(), data, truth, 0);
    }
}
