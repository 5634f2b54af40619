package org.otolith.core.study;

import static org.otolith.core.settings.Form.choice;
import static org.otolith.core.settings.Form.flag;
import static org.otolith.core.settings.Form.integer;
import static org.otolith.core.settings.Form.mapping;
import static org.otolith.core.settings.Key.required;

import java.util.List;
import java.util.Map;
import org.otolith.core.mse.loop.Strategy;
import org.otolith.core.mse.procedure.Conventions;
import org.otolith.core.mse.procedure.Rule;
import org.otolith.core.mse.truth.FittedModel;
import org.otolith.core.population.Quantity;
import org.otolith.core.registry.Estimators;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Setting;
import org.otolith.core.simulation.reader.OperatingModels;

/** The keys of a study file, and of its experiments. */
public final class StudyKeys {

    static final String NAME_PATTERN = "^[A-Za-z0-9][A-Za-z0-9_-]{0,39}$";
    static final String FACTOR_PATTERN = "^[A-Za-z][A-Za-z0-9_]{0,39}$";

    private static final Form<Long> SEEDS = new Form<>(
            seed -> seed.wholeNumber(0, StudyLimits.SEED),
            Map.of("type", "integer", "minimum", 0, "maximum", StudyLimits.SEED));
    private static final Form<List<Setting>> SOME =
            Form.text().readBy(item -> item).oneOrMore();
    private static final Form<Setting> LEVELS = SOME.byName().readBy(levels -> levels);
    private static final Form<Map<String, Setting>> DECLARED = Form.anyOf(
                    SOME, new Form<>(named -> named, Map.of("type", "object", "minProperties", 1)))
            .byName()
            .with("maxProperties", StudyLimits.FACTORS)
            .with("propertyNames", Map.of("pattern", FACTOR_PATTERN));

    static final Key<String> EXPERIMENT_NAME = required("name", Form.NAME, "The heading of its results.");
    static final Key<Setting> CROSS = Key.of(
            "cross", LEVELS, Setting.EMPTY, "Levels to cross. A factor that is not named keeps its first level.");
    static final Key<List<Setting>> LIST =
            Key.of("list", LEVELS.oneOrMore(), "Combinations, each crossed with the levels under 'cross'.");
    static final Key<List<Setting>> COMPARED = Key.of("estimators", SOME, "The labels to compare. Default: all.");
    static final Key<String> BUILT_WITH =
            Key.of("built_with", Form.NAME, "The estimator whose fit the operating model is.");

    static final Key<String> NAME = required(
            "name", Form.text().with("pattern", NAME_PATTERN), "A short name, used in run ids and folder names.");
    static final Key<String> TITLE = Key.of("title", Form.text(), "The heading of the report.");
    static final Key<String> NOTES = Key.of("notes", Form.text(), "", "A paragraph for the report.");
    static final Key<Integer> REPLICATES =
            Key.of("replicates", integer(1, StudyLimits.REPLICATES), 100, "Simulated stocks in each scenario.");
    static final Key<Integer> PEELS =
            Key.of("peels", integer(0, 20), 0, "Refits with the last 1, 2, ... years removed.");
    static final Key<Long> SEED = Key.of("seed", SEEDS, 1L, "The same study and seed give the same results.");
    static final Key<?> MODEL = required(
            "operating_model",
            Form.anyOf(OperatingModels.FORM, FittedModel.FORM),
            "The true stock, and how it is observed.");
    static final Key<Map<String, Setting>> ESTIMATORS = required(
            "estimators",
            new Form<>(Estimators::byLabel, Map.of("$ref", "#/$defs/estimators")),
            "The methods to fit: names, or mappings with settings.");
    static final Key<Map<String, Setting>> FACTORS = Key.of(
            "factors",
            DECLARED,
            Map.of(),
            "Each factor's levels: a list of single values, or named values. $name stands for the current level.");
    static final Key<List<Setting>> EXPERIMENTS = Key.of(
            "experiments",
            mapping(EXPERIMENT_NAME, CROSS, LIST, COMPARED).oneOrMore(),
            "Which combinations of levels to run. Default: all of them.");
    static final Key<List<Setting>> HEADLINE = Key.of(
            "headline",
            choice("quantity", List.of(Quantity.values()), Quantity::id)
                    .oneOrMore()
                    .readBy(Setting::oneOrMore),
            "One or two quantities for the terminal to show.");
    static final Key<Boolean> LIMITS =
            Key.of("limits", flag(), false, "Whether fits find their 95% limits, so that their coverage is measured.");
    static final Key<Setting> RANKING =
            Key.of("ranking", mapping(BUILT_WITH), "Ranks the estimators over all scenarios, with Monte Carlo error.");

    static final Key<Map<String, Rule>> RULES = Key.of(
            "rules",
            Strategy.FORM.byName(),
            "Harvest rules by label. They make the study a closed loop, on a 'fitted' operating model.");
    public static final Key<Integer> YEARS =
            Key.of("years", integer(3, 200), 20, "The years with advice in a closed loop.");
    static final Key<Conventions> FORECAST =
            Key.of("forecast", Conventions.FORM, "How the rules of a closed loop forecast.");

    static final Form<Setting> STUDY = mapping(Key.join(
            List.of(NAME, TITLE, NOTES, REPLICATES, PEELS, SEED),
            MODEL,
            ESTIMATORS,
            FACTORS,
            EXPERIMENTS,
            HEADLINE,
            LIMITS,
            RANKING,
            RULES,
            YEARS,
            FORECAST));

    private StudyKeys() {}
}
