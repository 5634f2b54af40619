package org.otolith.core.crosstest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.otolith.core.assessment.MethodAssessment;
import org.otolith.core.diagnostics.SurveyFit;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.estimator.FittedSeries;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.population.Population;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Suggestions;
import org.otolith.core.simulation.conditioned.Availability;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/** What an operating model takes from a fit, and what it assumes where the fit says nothing. Each assumption gets a note. */
final class FittedStock {

    /** A VPA's F is infinite where a cohort is fished out. */
    private static final double HIGHEST_F = Range.MORTALITY.most();

    /** With the natural mortality of the fit. */
    final StockData data;

    private final String label;
    private final Fit fit;
    private final List<String> notes;

    /** The curve and the path of a stock without ages. */
    record Production(FitDetails details, double growthRate, double capacity, Series biomass) {}

    FittedStock(StockData given, MethodAssessment builder, List<String> notes) {
        this.notes = notes;
        label = builder.label();
        fit = builder.fit();
        data = fit.population() == null
                ? given
                : given.withBiology(fit.population().biology(given.biology()));
    }

    private InputException unfit(String lack, String example) {
        return new InputException(label + " cannot build this stock's operating model, since it gives no " + lack
                + ". Choose another with --estimator, such as " + example + ".");
    }

    private Population population() {
        return Optional.ofNullable(fit.population()).orElseThrow(() -> unfit("numbers at age", "scaa"));
    }

    private Optional<FittedSeries> series(Predicate<FittedSeries> wanted) {
        return SurveyFit.series(fit, wanted);
    }

    double[] catchSd() {
        return SurveyFit.catchSd(fit, data, label, notes::add);
    }

    List<SurveyFit> surveys() {
        Function<Survey, SurveyFit> fitted = data.hasAges() ? atAge(population()) : ofBiomass(production());
        List<SurveyFit> kept = new ArrayList<>();
        for (Survey survey : data.surveys()) {
            SurveyFit.within(survey, data.abundanceYears())
                    .map(fitted)
                    .ifPresentOrElse(
                            kept::add,
                            () -> notes.add(Suggestions.quote(survey.name())
                                    + " is no index of these years, and is not simulated."));
        }
        return kept;
    }

    private Function<Survey, SurveyFit> atAge(Population population) {
        return survey -> SurveyFit.of(survey, Availability.of(survey, population, data.biology()), fit);
    }

    /** A filter's fitted series holds its predictions and their error, which are not those of the index itself. */
    private Function<Survey, SurveyFit> ofBiomass(Production production) {
        Map<String, Double> parameters = production.details().parameters();
        Table path = Table.of(
                production.biomass().years(),
                StockData.ALL_AGES,
                production.biomass().values());
        return survey -> {
            Function<String, Optional<List<Double>>> parameter = name -> series(
                            series -> series.name().equals(survey.name()))
                    .map(series -> parameters.getOrDefault(name + "[" + survey.name() + "]", parameters.get(name)))
                    .map(List::of);
            SurveyFit measured = SurveyFit.of(survey, path.on(survey.index().years()), Optional.empty());
            return new SurveyFit(
                    survey,
                    parameter.apply("q").orElse(measured.catchability()),
                    parameter.apply("observation_sd").orElse(measured.logSd()));
        };
    }

    /** The first year's numbers at every age but the youngest. */
    double[] initialNumbers() {
        Span older = new Span(data.ages().first() + 1, data.ages().last());
        return known(population()
                .numbers()
                .valuesOn(data.years().endingAt(data.years().first()), older));
    }

    double[] recruits() {
        Span youngest = data.ages().endingAt(data.ages().first());
        double[] recruits = population().numbers().valuesOn(data.abundanceYears(), youngest);
        if (!Arrays.stream(recruits).allMatch(Double::isFinite)) {
            notes.add("Where " + label + " gives no recruitment, it is the geometric mean of the other years.");
        }
        double usual = Elementary.exp(Vectors.meanLog(recruits));
        return Vectors.of(recruits.length, y -> Double.isFinite(recruits[y]) ? recruits[y] : usual);
    }

    Table fishing() {
        Table limited = population().fishing().map(rate -> Math.max(0, Math.min(HIGHEST_F, rate)));
        return Table.of(data.years(), data.ages(), known(limited.valuesOn(data.years(), data.ages())));
    }

    private double[] known(double[] values) {
        if (!Arrays.stream(values).allMatch(Double::isFinite)) {
            throw unfit("numbers or F for some years and ages", "scaa");
        }
        return values;
    }

    /** Each fleet keeps its share of each cell's catch; the shares are equal where nothing is known of them. Empty if it has all. */
    Optional<Table> share(Fleet fleet) {
        if (!population().byFleet().isEmpty()) {
            // Such a fit says what each fleet is expected to report, which may be less than it kills.
            Table expected = series(fitted -> fitted.isCatch() && fitted.name().equals(fleet.name()))
                    .orElseThrow()
                    .predicted();
            return Optional.of(
                    expected.combine(population().kill(), (own, all) -> all > 0 ? Math.min(1, own / all) : 0));
        }
        int fleets = data.fleets().size();
        Table total = Table.of(data.years(), data.ages(), data.totalKill());
        return fleets == 1
                ? Optional.empty()
                : Optional.of(fleet.kill()
                        .on(data.years(), data.ages())
                        .combine(total, (own, all) -> all > 0 ? own / all : 1.0 / fleets));
    }

    Production production() {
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
        return new Production(details, growth.last(), capacity.last(), biomass);
    }
}
