package org.otolith.core.mse.loop;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.core.estimator.EstimatorEntry;
import org.otolith.core.mse.procedure.Control;
import org.otolith.core.mse.procedure.Conventions;
import org.otolith.core.mse.procedure.IndexControl;
import org.otolith.core.mse.procedure.Rule;
import org.otolith.core.mse.truth.FittedModel;
import org.otolith.core.registry.Estimators;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Settings;

/**
 * A rule with the means by which it learns of the stock. Its settings hold all that a worker needs.
 *
 * @param estimator the settings of the one that is refitted each year, if any
 * @param shortcut what stands in for it, if anything
 * @param grid the name of the grid that the rule is a cell of, or empty
 * @param cell the values that set it apart in that grid, by key
 */
public record Strategy(
        Rule rule,
        Conventions conventions,
        @Nullable Setting estimator,
        @Nullable Shortcut shortcut,
        String grid,
        Map<String, Double> cell) {

    public static final String SHORTCUT = "shortcut";

    private static final String PERFECT = "perfect";
    private static final int MOST_CELLS = 1000;

    // The parts of a strategy's settings.
    private static final String RULE = "rule";
    private static final String FORECAST = "forecast";
    private static final String ESTIMATORS = "estimators";
    private static final String ESTIMATOR = "estimator";
    private static final String GRID = "grid";
    private static final String CELL = "cell";

    private static final Key<Setting> ASSESSMENT = Key.of(
            "assessment",
            Form.anyOf(Form.text(), Shortcut.FORM),
            "The label of one of the estimators; 'perfect'; or an error in place of a fit. Default: the first estimator.");

    public static final Form<Rule> FORM = Rule.form(ASSESSMENT);

    /** Joins a rule as it is written with what the study says for all its rules. Factors may be filled in afterwards. */
    public static Setting draft(Setting rule, Setting estimators, Setting forecast) {
        return Settings.over(rule.under(RULE), Settings.over(estimators.under(ESTIMATORS), forecast.under(FORECAST)));
    }

    /** The settings of each strategy in a draft, by label: one, or the cells of a grid if any of the rule's values is a list. */
    public static Map<String, Setting> expand(String label, Setting draft) {
        Setting rule = draft.get(RULE);
        Setting shared = draft.without(ESTIMATORS);
        Map<String, Setting> estimators = Estimators.byLabel(draft.get(ESTIMATORS));
        estimators.values().forEach(Estimators::read);
        Setting choice =
                FORM.read(rule).needsAssessment() ? ASSESSMENT.find(rule).orElse(Setting.EMPTY) : null;
        if (choice != null && shortcut(choice) == null) {
            List<String> known = Stream.concat(estimators.keySet().stream(), Stream.of(PERFECT))
                    .toList();
            String chosen = choice.isScalar() ? choice.oneOf("assessment", known) : known.get(0);
            shared = Settings.over(
                    shared, Objects.requireNonNull(estimators.get(chosen)).under(ESTIMATOR));
        }
        List<String> axes = rule.entries().keySet().stream()
                .filter(key -> rule.get(key).isList())
                .toList();
        if (axes.size() > 2) {
            throw rule.get(axes.get(2))
                    .refuse("a grid has at most two lists. Give one value here, or make it a factor.");
        }
        Map<String, Setting> cells = Map.of(label, axes.isEmpty() ? shared : shared.with(GRID, label));
        for (String axis : axes) {
            cells = crossed(cells, rule.get(axis), axis);
        }
        return cells;
    }

    private static Map<String, Setting> crossed(Map<String, Setting> cells, Setting values, String axis) {
        if ((long) cells.size() * values.items().size() > MOST_CELLS) {
            throw values.refuse("the grid has over " + MOST_CELLS + " cells. Use fewer values.");
        }
        if (values.items().stream().map(Setting::number).distinct().count()
                < values.items().size()) {
            throw values.refuse(values.name() + " lists a value twice. Remove one.");
        }
        Map<String, Setting> crossed = new LinkedHashMap<>();
        cells.forEach((label, settings) -> values.items()
                .forEach(value -> crossed.put(
                        label + " " + axis + "=" + value.text(),
                        Settings.over(
                                Settings.over(
                                        value.under(axis).under(RULE),
                                        value.under(axis).under(CELL)),
                                settings))));
        return crossed;
    }

    private static @Nullable Shortcut shortcut(Setting choice) {
        if (choice.isScalar()) {
            return choice.text().equals(PERFECT) ? Shortcut.PERFECT : null;
        }
        return choice.isBlank() ? null : Shortcut.FORM.read(choice);
    }

    /** Reads what {@link #expand} gave. */
    public static Strategy read(Setting settings) {
        Setting rule = settings.get(RULE);
        return new Strategy(
                FORM.read(rule),
                Conventions.FORM.read(settings.get(FORECAST)),
                settings.find(ESTIMATOR).orElse(null),
                shortcut(ASSESSMENT.find(rule).orElse(Setting.EMPTY)),
                settings.find(GRID).map(Setting::text).orElse(""),
                Form.number(Range.NOT_NEGATIVE)
                        .byName()
                        .read(settings.find(CELL).orElse(Setting.EMPTY)));
    }

    /** Refuses a strategy that cannot work on this stock, and returns the rough microseconds that one of its years takes. */
    public static double check(Setting settings, FittedModel model) {
        Strategy strategy = read(settings);
        if (strategy.rule().control() instanceof IndexControl) {
            Setting survey = Rule.SURVEY.at(settings.get(RULE));
            if (model.interval(survey.oneOf("survey", model.surveyNames())) == 0) {
                throw survey.refuse(
                        "this survey has ended. Choose another, or give it a value under 'survey_intervals'.");
            }
        }
        if (strategy.estimator() != null) {
            return FittedModel.estimatorFor(strategy.estimator(), model.given).cost(model.given);
        }
        return strategy.rule().control() instanceof Control.FixedCatch ? 5 : 50;
    }

    public boolean hasPerfectKnowledge() {
        return Shortcut.PERFECT.equals(shortcut);
    }

    /** How it learns of the stock, as a phrase. */
    public String knowledge() {
        if (estimator != null) {
            return EstimatorEntry.LABEL.find(estimator).orElse(EstimatorEntry.NAME.in(estimator));
        }
        if (shortcut != null) {
            return hasPerfectKnowledge() ? PERFECT : SHORTCUT;
        }
        return rule.control() instanceof IndexControl ? "index" : "none";
    }
}
