package org.otolith.core.crosstest;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.otolith.core.assessment.MethodAssessment;
import org.otolith.core.diagnostics.SurveyFit;
import org.otolith.core.estimator.EstimatorEntry;
import org.otolith.core.estimator.statespace.configuration.Configuration;
import org.otolith.core.estimator.statespace.configuration.Parameter;
import org.otolith.core.estimator.statespace.configuration.StateSpaceKeys;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;

/** Writes a {@link FittedStock} as the {@code operating_model} of a study, or a stock's own data in the same tables. */
public final class ModelWriter {

    private static final MathContext PARAMETER_DIGITS = new MathContext(9);

    private final FittedStock stock;
    private final StockData data;
    private final StudyText model;

    private ModelWriter(FittedStock stock, StudyText model) {
        this.stock = stock;
        this.model = model;
        data = stock.data;
    }

    /** Adds to {@code notes} a sentence on whatever had to be assumed or left out. */
    static String write(StockData data, MethodAssessment builder, List<String> notes) {
        StudyText model = new StudyText()
                .under("operating_model")
                .put("type", data.hasAges() ? "conditioned" : "conditioned-biomass")
                .put("departure", "$case")
                .put("years", StudyText.span(data.years()));
        ModelWriter writer = new ModelWriter(new FittedStock(data, builder, notes), model);
        if (data.hasAges()) {
            writer.atAge();
        } else {
            writer.withoutAges();
        }
        return model.toString();
    }

    /** Writes a state-space fit, made with these settings, so that each replicate has process error of its own. */
    static String writeStateSpace(StockData data, MethodAssessment builder, Setting settings, List<String> notes) {
        FittedStock stock = new FittedStock(data, builder, notes);
        StockData kept = data.withSeries(data.fleets(), Configuration.surveys(data));
        Setting own = settings.without(EstimatorEntry.NAME.name()).without(EstimatorEntry.LABEL.name());
        StudyText model = new StudyText()
                .under("operating_model")
                .put("type", StateSpaceKeys.NAME)
                .put("departure", "$case")
                .line(
                        "redraw: fishing   # with recruits and survival. 'recruitment' keeps the fitted F, and 'survival' the recruits too");
        if (!own.isBlank()) {
            StudyText keys = model.under("model");
            own.entries().forEach((key, value) -> keys.put(key, StudyText.flow(value)));
        }
        Map<String, Double> fitted = builder.details().orElseThrow().parameters();
        StudyText parameters = model.under("parameters");
        for (Parameter one : new Configuration(own, kept).parameters) {
            // Nothing depends on one that was not fitted. A correlation near 1 needs more than the usual digits.
            double value = fitted.getOrDefault(
                    one.name(), one.family().natural(one.family().start()));
            parameters.put(
                    StudyText.quoted(one.name()),
                    new BigDecimal(value)
                            .round(PARAMETER_DIGITS)
                            .stripTrailingZeros()
                            .toPlainString());
        }
        model.list("initial_numbers", stock.initialNumbers())
                .list("recruitment", stock.recruits())
                .table("fishing", stock.fishing(), data.years());
        writeData(kept, model.under("data"));
        return model.toString();
    }

    /** Writes data at age whose surveys lie within their years, for {@code ObservedStock} to read. */
    public static void writeData(StockData data, StudyText text) {
        Span years = data.years();
        text.line("# In a table, a row holds a value for each age, and stands until the next year that is listed.")
                .put("years", StudyText.span(years));
        ages(text, data);
        biology(text, data);
        StudyText fleets = text.under("fleets");
        for (Fleet fleet : data.fleets()) {
            StudyText own = fleets.named(fleet.name()).precision(fleet.precision());
            if (!Double.isNaN(fleet.precision().effortSd())) {
                own.put("stated_effort_sd", StudyText.number(fleet.precision().effortSd()));
            }
            effortAndWeight(own.table("catch", fleet.kill().on(years, data.ages()), years), fleet, data);
        }
        if (!data.surveys().isEmpty()) {
            StudyText surveys = text.under("surveys");
            data.surveys()
                    .forEach(survey -> shape(surveys.named(survey.name()), survey, data)
                            .precision(survey.precision())
                            .table("index", survey.index(), survey.index().years()));
        }
    }

    private static void ages(StudyText model, StockData data) {
        model.put("ages", StudyText.ages(data.ages(), data.plusGroup()));
        Optional.ofNullable(data.reporting().fbarAges())
                .ifPresent(ages -> model.put("fbar_ages", StudyText.span(ages)));
        model.put("exploitation_ages", StudyText.span(data.reporting().exploitationAges()));
    }

    private void atAge() {
        ages(model, data);
        model.line("# Errors are lognormal. Each sd is that of the log, at each age.")
                .put("catch_sd", StudyText.row(stock.catchSd()));
        surveys();
        model.line(
                        "# The fitted population: the first year's older ages, recruits up to the year after the last catch, and F.")
                .list("initial_numbers", stock.initialNumbers())
                .list("recruitment", stock.recruits())
                .line("# In a table, a row holds a value for each age, and stands until the next year that is listed.")
                .table("fishing", stock.fishing(), data.years());
        biology(model, data);
        StudyText fleets = model.under("fleets");
        data.fleets().forEach(fleet -> fleet(fleets.named(fleet.name()), fleet, data.years()));
    }

    private static void biology(StudyText model, StockData data) {
        Biology biology = data.biology().map(table -> table.on(table.years(), data.ages()));
        Span years = data.abundanceYears();
        model.table("natural_mortality", biology.naturalMortality(), years);
        Optional.ofNullable(biology.extraMortality()).ifPresent(extra -> model.table("extra_mortality", extra, years));
        model.table("weight", biology.weight(), years)
                .table("maturity", biology.maturity(), years)
                .table("f_before_spawning", biology.fishingBeforeSpawning(), years)
                .table("m_before_spawning", biology.naturalBeforeSpawning(), years);
    }

    private void fleet(StudyText text, Fleet fleet, Span years) {
        text.gapsAndPrecision(fleet.kill().on(years, data.ages()), fleet.precision());
        stock.share(fleet).ifPresent(share -> text.table("share", share, years));
        effortAndWeight(text, fleet, data);
    }

    private static void effortAndWeight(StudyText text, Fleet fleet, StockData data) {
        Span years = data.years();
        Optional.ofNullable(fleet.effort()).ifPresent(effort -> text.table("effort", effort.on(years), years));
        text.table("weight", fleet.weight().on(years, data.ages()), years);
    }

    private void withoutAges() {
        FittedStock.Production production = stock.production();
        Map<String, String> settings = production.details().settings();
        model.line("form: " + settings.get("form"));
        if ("pella-tomlinson".equals(settings.get("form"))) {
            model.line("shape: " + settings.get("shape"));
        }
        model.put("r", StudyText.number(production.growthRate()))
                .put("carrying_capacity", StudyText.number(production.capacity()))
                .line("# The fitted biomass at the start of each year, and of the one after the last catch.")
                .list("biomass", production.biomass().values())
                .list("catch", data.totalYield());
        surveys();
    }

    private void surveys() {
        List<SurveyFit> surveys = stock.surveys();
        if (!surveys.isEmpty()) {
            StudyText list = model.under("surveys");
            surveys.forEach(fitted -> survey(list.named(fitted.survey().name()), fitted));
        }
    }

    private static StudyText shape(StudyText text, Survey survey, StockData data) {
        text.put("measure", Form.id(survey.measure()))
                .put("timing", StudyText.number(survey.timing()))
                .put("years", StudyText.span(survey.index().years()));
        if (data.hasAges()) {
            text.put("ages", StudyText.ages(survey.ages(), survey.plusGroup()));
        }
        return text;
    }

    private void survey(StudyText text, SurveyFit fitted) {
        Survey survey = fitted.survey();
        shape(text, survey, data)
                .put("catchability", StudyText.row(Vectors.of(fitted.catchability(), Double::doubleValue)))
                .put("sd", StudyText.row(Vectors.of(fitted.logSd(), Double::doubleValue)))
                .gapsAndPrecision(survey.index(), survey.precision());
    }
}
