package org.otolith.core.crosstest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.otolith.core.assessment.MethodAssessment;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.estimator.FittedSeries;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.population.Population;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Suggestions;
import org.otolith.core.simulation.conditioned.Availability;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/** Writes a fit, and the way its stock was observed, as the {@code operating_model} of a study. */
final class ModelWriter {

    /** For a builder that takes the catch as exact, where the data state no error either. */
    private static final double ASSUMED_CATCH_SD = 0.1;

    /** A VPA's F is infinite where a cohort is fished out. */
    private static final double HIGHEST_F = Range.MORTALITY.most();

    private final StockData data;
    private final String label;
    private final Fit fit;
    private final List<String> notes;
    private final StudyText text = new StudyText();

    private ModelWriter(StockData data, MethodAssessment builder, List<String> notes) {
        this.data = data;
        this.notes = notes;
        label = builder.label();
        fit = builder.fit();
    }

    /** Adds to {@code notes} a sentence on whatever had to be assumed or left out. */
    static String write(StockData data, MethodAssessment builder, List<String> notes) {
        Population fitted = builder.fit().population();
        ModelWriter writer = new ModelWriter(
                fitted == null ? data : data.withBiology(fitted.biology(data.biology())), builder, notes);
        writer.text
                .line(0, "operating_model:")
                .line(1, "type: " + (data.hasAges() ? "conditioned" : "conditioned-biomass"))
                .line(1, "departure: $case")
                .line(1, "years: " + StudyText.span(data.years()));
        if (data.hasAges()) {
            writer.atAge();
        } else {
            writer.withoutAges();
        }
        return writer.text.toString();
    }

    private InputException unfit(String lack, String example) {
        return new InputException(label + " cannot build this stock's operating model, since it gives no " + lack
                + ". Choose another with --estimator, such as " + example + ".");
    }

    private void atAge() {
        Population population = fit.population();
        if (population == null) {
            throw unfit("numbers at age", "scaa");
        }
        text.line(1, "ages: " + StudyText.ages(data.ages(), data.plusGroup()));
        Span fbarAges = data.reporting().fbarAges();
        if (fbarAges != null) {
            text.line(1, "fbar_ages: " + StudyText.span(fbarAges));
        }
        text.line(1, "exploitation_ages: " + StudyText.span(data.reporting().exploitationAges()))
                .line(1, "# Errors are lognormal. Each sd is that of the log, at each age.")
                .line(1, "catch_sd: " + StudyText.row(catchSd()));
        surveys(survey -> SurveyFit.of(
                survey,
                Availability.of(survey, population, data.biology()),
                series(series -> !series.isCatch()
                        && series.name().equals(survey.name())
                        && series.predicted().ages().equals(survey.index().ages()))));
        population(population);
        biology();
        fleets(population);
    }

    private Optional<FittedSeries> series(Predicate<FittedSeries> wanted) {
        return Optional.ofNullable(fit.details()).stream()
                .flatMap(details -> details.series().stream())
                .filter(wanted)
                .findFirst();
    }

    private double[] catchSd() {
        Optional<FittedSeries> fitted = series(FittedSeries::isCatch);
        double stated = data.fleets().get(0).precision().logSd();
        double otherwise = Double.isNaN(stated) ? ASSUMED_CATCH_SD : stated;
        double[] sd = IntStream.rangeClosed(data.ages().first(), data.ages().last())
                .mapToDouble(age ->
                        fitted.map(series -> SurveyFit.logSd(series, age)).orElse(Double.NaN))
                .toArray();
        if (Arrays.stream(sd).anyMatch(Double::isNaN)) {
            notes.add("Where " + label + " gives no error for the catch, catch_sd is "
                    + (Double.isNaN(stated) ? "assumed" : "as stated") + ": " + StudyText.number(otherwise) + ".");
        }
        return Arrays.stream(sd)
                .map(value -> Double.isNaN(value) ? otherwise : value)
                .toArray();
    }

    private void surveys(Function<Survey, SurveyFit> fitted) {
        List<SurveyFit> kept = new ArrayList<>();
        for (Survey survey : data.surveys()) {
            SurveyFit.within(survey, data.abundanceYears())
                    .map(fitted)
                    .ifPresentOrElse(
                            kept::add,
                            () -> notes.add(Suggestions.quote(survey.name())
                                    + " is no index of these years, and is not simulated."));
        }
        if (!kept.isEmpty()) {
            text.line(1, "surveys:");
            kept.forEach(survey -> survey.writeTo(text, data.hasAges()));
        }
    }

    private void population(Population population) {
        Span youngest = data.ages().endingAt(data.ages().first());
        double[] initial = population
                .numbers()
                .valuesOn(
                        data.years().endingAt(data.years().first()),
                        new Span(youngest.first() + 1, data.ages().last()));
        double[] recruits = population.numbers().valuesOn(data.abundanceYears(), youngest);
        double[] fishing = population.fishing().valuesOn(data.years(), data.ages());
        if (Arrays.stream(recruits).anyMatch(value -> !Double.isFinite(value))) {
            double usual = Elementary.exp(Arrays.stream(recruits)
                    .filter(value -> value > 0 && Double.isFinite(value))
                    .map(Elementary::log)
                    .average()
                    .orElse(0));
            Arrays.setAll(recruits, y -> Double.isFinite(recruits[y]) ? recruits[y] : usual);
            notes.add("Where " + label + " gives no recruitment, it is the geometric mean of the other years.");
        }
        if (!Arrays.stream(initial).allMatch(Double::isFinite)
                || Arrays.stream(fishing).anyMatch(Double::isNaN)) {
            throw unfit("numbers or F for some years and ages", "scaa");
        }
        Arrays.setAll(fishing, cell -> Math.max(0, Math.min(HIGHEST_F, fishing[cell])));
        text.line(
                1,
                "# The fitted population: the first year's older ages, recruits up to the year after the last catch, and F.");
        text.list(1, "initial_numbers", initial);
        text.list(1, "recruitment", recruits);
        text.line(1, "# In a table, a row holds a value for each age, and stands until the next year that is listed.");
        text.table(1, "fishing", Table.of(data.years(), data.ages(), fishing), data.years());
    }

    private void biology() {
        Biology biology = data.biology();
        Span years = data.abundanceYears();
        text.table(1, "natural_mortality", atStockAges(biology.naturalMortality()), years);
        if (biology.extraMortality() != null) {
            text.table(1, "extra_mortality", atStockAges(biology.extraMortality()), years);
        }
        text.table(1, "weight", atStockAges(biology.weight()), years);
        text.table(1, "maturity", atStockAges(biology.maturity()), years);
        text.table(1, "f_before_spawning", atStockAges(biology.fishingBeforeSpawning()), years);
        text.table(1, "m_before_spawning", atStockAges(biology.naturalBeforeSpawning()), years);
    }

    private Table atStockAges(Table table) {
        return Table.of(table.years(), data.ages(), table.valuesOn(table.years(), data.ages()));
    }

    /** Each fleet keeps its share of each cell's catch; the shares are equal where nothing is known of them. */
    private void fleets(Population population) {
        Span years = data.years();
        double[] total = data.totalKill();
        text.line(1, "fleets:");
        for (Fleet fleet : data.fleets()) {
            double[] kill = fleet.kill().valuesOn(years, data.ages());
            text.line(2, "- name: " + StudyText.quoted(fleet.name()));
            text.gapsAndPrecision(3, Table.of(years, data.ages(), kill), fleet.precision());
            if (!population.byFleet().isEmpty()) {
                // Such a fit says what each fleet is expected to report, which may be less than it kills.
                Table expected = series(
                                fitted -> fitted.isCatch() && fitted.name().equals(fleet.name()))
                        .orElseThrow()
                        .predicted();
                text.table(
                        3,
                        "share",
                        expected.combine(population.kill(), (own, all) -> all > 0 ? Math.min(1, own / all) : 0),
                        years);
            } else if (data.fleets().size() > 1) {
                Arrays.setAll(
                        kill,
                        cell -> total[cell] > 0
                                ? kill[cell] / total[cell]
                                : 1.0 / data.fleets().size());
                text.table(3, "share", Table.of(years, data.ages(), kill), years);
            }
            Table effort = fleet.effort();
            if (effort != null) {
                text.table(3, "effort", Table.of(years, effort.ages(), effort.valuesOn(years, effort.ages())), years);
            }
            text.table(3, "weight", Table.of(years, data.ages(), fleet.weight().valuesOn(years, data.ages())), years);
        }
    }

    private void withoutAges() {
        FitDetails details = fit.details();
        Series biomass = fit.estimates().get(Quantity.BIOMASS);
        Series growth = fit.estimates().get(Quantity.GROWTH_RATE);
        Series capacity = fit.estimates().get(Quantity.CARRYING_CAPACITY);
        if (details == null
                || biomass == null
                || growth == null
                || capacity == null
                || !details.settings().containsKey("form")) {
            throw unfit("production curve", "production-observation");
        }
        String form = details.settings().get("form");
        text.line(1, "form: " + form);
        if ("pella-tomlinson".equals(form)) {
            text.line(1, "shape: " + details.settings().get("shape"));
        }
        text.line(1, "r: " + StudyText.number(growth.last()))
                .line(1, "carrying_capacity: " + StudyText.number(capacity.last()))
                .line(1, "# The fitted biomass at the start of each year, and of the one after the last catch.");
        text.list(1, "biomass", biomass.values());
        text.list(1, "catch", data.totalYield());
        Table path = Table.of(biomass.years(), StockData.ALL_AGES, biomass.values());
        surveys(survey -> {
            // A filter's fitted series holds its predictions and their error, which are not those of the index itself.
            Function<String, Optional<Double>> parameter =
                    name -> series(series -> series.name().equals(survey.name()))
                            .map(series -> details.parameters()
                                    .getOrDefault(
                                            name + "[" + survey.name() + "]",
                                            details.parameters().get(name)));
            Span years = survey.index().years();
            SurveyFit measured = SurveyFit.of(
                    survey, Table.of(years, path.ages(), path.valuesOn(years, path.ages())), Optional.empty());
            return new SurveyFit(
                    survey,
                    parameter.apply("q").map(List::of).orElse(measured.catchability()),
                    parameter.apply("observation_sd").map(List::of).orElse(measured.logSd()));
        });
    }
}
