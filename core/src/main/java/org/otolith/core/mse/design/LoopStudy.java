package org.otolith.core.mse.design;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.core.advice.AdviceSettings;
import org.otolith.core.advice.Forecast;
import org.otolith.core.advice.Outlook;
import org.otolith.core.advice.points.Point;
import org.otolith.core.advice.points.PointSettings;
import org.otolith.core.advice.points.ReferencePoints;
import org.otolith.core.advice.sheet.AdviceSheet;
import org.otolith.core.assessment.Assessment;
import org.otolith.core.assessment.AssessmentOptions;
import org.otolith.core.assessment.AssessmentPlan;
import org.otolith.core.assessment.MethodAssessment;
import org.otolith.core.crosstest.ModelWriter;
import org.otolith.core.crosstest.StudyText;
import org.otolith.core.diagnostics.SurveyFit;
import org.otolith.core.io.stock.StockFiles;
import org.otolith.core.mse.truth.Conditioning;
import org.otolith.core.mse.truth.FittedModel;
import org.otolith.core.mse.truth.SurveyPlan;
import org.otolith.core.population.Population;
import org.otolith.core.registry.Estimators;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Suggestions;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.study.StudyKeys;
import org.otolith.core.study.StudyReader;

/** Turns a stock into a study of how harvest rules would do on it. */
public final class LoopStudy {

    private static final List<String> RULES = List.of("no-fishing", "status-quo", "ices", "ices-perfect");

    private final StockFiles stock;
    private final Setting settings;
    private final MethodAssessment builder;
    private final StockData data;
    private final AssessmentPlan plan;
    private final ReferencePoints points;
    private final Outlook outlook;
    private final List<String> notes = new ArrayList<>();

    private LoopStudy(StockFiles stock, List<String> estimator) {
        this.stock = stock;
        settings = Optional.ofNullable(stock.assessment())
                .filter(Setting::isMapping)
                .orElse(Setting.EMPTY);
        AssessmentOptions options = new AssessmentOptions(estimator, 0, null, null, 0, List.of());
        plan = new AssessmentPlan(stock, options);
        Assessment fitted = Assessment.of(
                stock, new AssessmentOptions(List.of(plan.mainLabel()), 0, null, null, 0, List.of()), label -> {});
        builder = fitted.main();
        data = fitted.data();
        Population population = builder.fit().population();
        AdviceSheet sheet = builder.sheet();
        if (builder.failed() || population == null || sheet == null) {
            throw new InputException("The fit of " + builder.label() + " cannot be the true stock: it "
                    + (builder.failed() ? "ended as " + builder.fit().status().id() : "has no numbers at age")
                    + ". Choose another with --estimator. 'otolith assess' shows the fit.");
        }
        points = sheet.points();
        outlook = Outlook.of(data, population, plan.advice());
        notes.add("The true stock is drawn from the fit of " + builder.label() + " to the real data.");
        builder.warnings().forEach(warning -> notes.add("A warning from " + builder.label() + ": " + warning));
        SurveyFit.catchSd(builder.fit(), data, builder.label(), notes::add);
        if (!Conditioning.canResample(builder.fit())) {
            notes.add(
                    "That fit has no measure of its error, so all replicates start from the same stock, and the risks are too low.");
        }
    }

    /**
     * Fits the stock, finds its reference points, and returns the text of a study that needs no other file. It takes a few seconds.
     *
     * @throws InputException if a setting is bad, or the fit is no ground for an operating model
     */
    public static String text(StockFiles stock, LoopOptions options) {
        if (!stock.data().hasAges()) {
            throw new InputException("A closed loop needs a population at age, and this stock has no ages.");
        }
        int years = options.years() == null
                ? StudyKeys.YEARS.in(Setting.EMPTY)
                : StudyKeys.YEARS
                        .form()
                        .read(Setting.option("years", options.years().toString()));
        options.rules().forEach(rule -> Setting.option("rule", rule).oneOf("rule", RULES));
        List<String> named = Stream.ofNullable(options.estimator()).toList();
        AssessmentPlan asked = new AssessmentPlan(stock, new AssessmentOptions(named, 0, null, null, 0, List.of()));
        // These give no numbers at age, so the stock's usual estimator makes the truth that they assess.
        String name = Estimators.nameIn(asked.mainSettings());
        boolean builds = !name.equals(Estimators.EXTERNAL) && !name.startsWith("production-");
        LoopStudy study = new LoopStudy(stock, builds ? named : List.of());
        String text = study.text(asked.mainSettings(), years, options);
        StudyReader.read("the closed loop's study", StudyText.requireSmall(text), options.size());
        return text;
    }

    private String text(Setting estimator, int years, LoopOptions options) {
        if (!points.get(Point.BLIM).exists()) {
            throw lacking(Point.BLIM);
        }
        StudyText body = new StudyText()
                .line("years: " + years + "   # with advice; the first is "
                        + (data.years().last() + 2));
        body.line("").under("estimators").line("- " + StudyText.estimator(estimator));
        rules(body.line("").under("rules"), options.rules().isEmpty() ? RULES : options.rules());
        subset("advice", AdviceSettings.AVERAGES).ifPresent(averages -> body.put("forecast", averages));
        body.line("").line("""
                # To test the rules on other stocks than the fitted one, take the '# ' from these lines and from 'departure' below.
                # factors:
                #   case:
                #     as-fitted: {}
                #     lower-m: {natural_mortality: 0.667}   # the true M over the one that the assessment assumes
                #     poor-recruitment: {recruitment: 0.7}
                #     unreported-catch: {reported_catch: 0.8}   # the share that is reported
                """);
        model(body.under("operating_model"));
        return StudyText.head("mse", stock.name(), "Harvest rules for " + stock.name(), notes, options.size())
                + body.toString();
    }

    private InputException lacking(Point point) {
        return new InputException(
                "This stock has no " + point.title() + ". " + points.get(point).basis() + " Give '" + point.id()
                        + "' under 'assessment.reference_points' in its stock.yaml.");
    }

    private void rules(StudyText text, List<String> wanted) {
        boolean hasFmsy = points.get(Point.FMSY).exists();
        double target = hasFmsy ? points.value(Point.FMSY) : outlook.basis().statusQuoFbar();
        double trigger = points.value(points.get(Point.MSY_BTRIGGER).exists() ? Point.MSY_BTRIGGER : Point.BLIM);
        String ices = "{type: ices, target: " + StudyText.number(target) + ", trigger: " + StudyText.number(trigger)
                + ", blim: " + StudyText.number(points.value(Point.BLIM));
        if (!hasFmsy && wanted.stream().anyMatch(rule -> rule.startsWith("ices"))) {
            notes.add("This stock has no Fmsy, so the status quo F stands for it in the ICES rule. "
                    + points.get(Point.FMSY).basis());
        }
        List<String> rules = List.of(
                "{type: no-fishing}",
                "{type: constant-f, f: " + StudyText.number(outlook.basis().statusQuoFbar()) + "}",
                ices + "}",
                ices + ", assessment: perfect}");
        wanted.stream().distinct().forEach(rule -> text.put(rule, rules.get(RULES.indexOf(rule))));
        PointSettings errors = plan.points();
        String shortcut = "assessment: {sd: "
                + rounded(errors.errorSd() / Math.sqrt(1 - errors.errorCorrelation() * errors.errorCorrelation()), 3)
                + ", autocorrelation: " + StudyText.number(errors.errorCorrelation()) + "}";
        text.line("# More rules to try. A list in place of a number makes a grid.")
                .line("# steady: " + ices + ", max_increase: 0.25, max_decrease: 0.2}")
                .line("# ices-shortcut: " + ices + ", " + shortcut + "}")
                .line("# grid: {type: hockey-stick, target: " + multiples(target, 0.6, 0.8, 1, 1.2, 1.4) + ", trigger: "
                        + multiples(trigger, 0.75, 1, 1.25, 1.5) + ", " + shortcut + "}");
    }

    private static String rounded(double value, int digits) {
        return StudyText.number(
                new BigDecimal(value).round(new MathContext(digits)).doubleValue());
    }

    private static List<String> multiples(double value, double... factors) {
        return Arrays.stream(factors)
                .mapToObj(factor -> rounded(factor * value, 2))
                .distinct()
                .toList();
    }

    private void model(StudyText model) {
        Forecast first = outlook.first();
        double lastTac = plan.advice().recent().intermediateCatch();
        model.put("type", FittedModel.TYPE)
                .put("estimator", StudyText.estimator(plan.mainSettings()))
                .line("# departure: $case")
                .put("blim", StudyText.number(points.value(Point.BLIM)))
                .line("first_catch: " + StudyText.number(first.caught(outlook.intermediateFbar(first))) + "   # in "
                        + first.year() + (Double.isNaN(lastTac) ? ", as forecast for the assumed F" : ", as given"))
                .line("implementation: {bias: 1, sd: 0}   # the catch over its limit, and the s.d. of the log of that");
        subset("reference_points", PointSettings.RESAMPLING).ifPresent(future -> model.put("future", future));
        List<Survey> surveys = new ArrayList<>();
        for (Survey survey : data.surveys()) {
            SurveyFit.within(survey, data.abundanceYears())
                    .ifPresentOrElse(
                            surveys::add,
                            () -> notes.add(Suggestions.quote(survey.name())
                                    + " is no index of these years, and is left out."));
        }
        List<String> intervals = surveys.stream()
                .map(survey -> StudyText.quoted(survey.name()) + ": "
                        + SurveyPlan.of(survey, data.years().last(), null).interval())
                .toList();
        model.line("survey_intervals: {" + String.join(", ", intervals) + "}   # in years; 0 for one that has ended");
        if (intervals.stream().allMatch(interval -> interval.endsWith(": 0"))) {
            notes.add("No survey goes on, so future assessments have only the catches.");
        }
        ModelWriter.writeData(data.withSeries(data.fleets(), surveys), model.under("data"));
    }

    /** Those of the stock's own settings under a heading that have these keys, on one line. */
    private Optional<String> subset(String heading, List<Key<?>> keys) {
        Setting given = settings.find(heading).map(Setting::orEmpty).orElse(Setting.EMPTY);
        for (String key : given.entries().keySet()) {
            given = keys.stream().anyMatch(kept -> kept.name().equals(key)) ? given : given.without(key);
        }
        return given.isBlank() ? Optional.empty() : Optional.of(StudyText.flow(given));
    }
}
