package org.otolith.core.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.otolith.core.mse.loop.Strategy;
import org.otolith.core.mse.truth.FittedModel;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Suggestions;

/** Checks the scenarios of a closed loop. Nothing is fitted here, since a server reads the studies that others send it. */
final class LoopScenarios {

    /** What one year under one rule takes when it is stored, in floats: its course, and how its fit ended. */
    private static final int VALUES_IN_YEAR = 16;

    private LoopScenarios() {}

    /** Each rule with what the study says for all of them, by label. */
    static Map<String, Setting> drafts(Setting root) {
        Map<String, Setting> drafts = new LinkedHashMap<>();
        Setting rules = StudyKeys.RULES.at(root);
        rules.entries()
                .forEach((label, rule) -> drafts.put(
                        rule.checkName(label),
                        Strategy.draft(
                                rule,
                                StudyKeys.ESTIMATORS.at(root),
                                root.find(StudyKeys.FORECAST.name())
                                        .orElse(Setting.EMPTY)
                                        .orEmpty())));
        if (drafts.isEmpty()) {
            throw rules.refuse("there are no rules. Give at least one, like 'no-fishing: {type: no-fishing}'.");
        }
        return drafts;
    }

    /** Refuses a key that belongs to the other kind of study. */
    static void requireOneKind(Setting root) {
        boolean loop = StudyKeys.RULES.isIn(root);
        List<Key<?>> others = loop
                ? List.of(StudyKeys.PEELS, StudyKeys.HEADLINE, StudyKeys.LIMITS, StudyKeys.RANKING)
                : List.of(StudyKeys.YEARS, StudyKeys.FORECAST);
        for (Key<?> key : others) {
            if (key.isIn(root)) {
                throw key.at(root)
                        .refuse(key + " has no meaning in a study " + (loop ? "with" : "without")
                                + " 'rules'. Remove it.");
            }
        }
        Setting model = StudyKeys.MODEL.at(root);
        String type = model.isMapping()
                ? model.find("type")
                        .filter(Setting::isScalar)
                        .map(Setting::text)
                        .orElse("")
                : "$";
        if (!loop && type.equals(FittedModel.TYPE)) {
            throw model.refuse(
                    "an operating model of type '" + FittedModel.TYPE + "' is for a closed loop. Add 'rules'.");
        }
        if (loop && !type.equals(FittedModel.TYPE) && !type.startsWith("$")) {
            throw model.refuse("'rules' need an operating model of type '" + FittedModel.TYPE
                    + "'. 'otolith mse' writes one for a stock.");
        }
        if (loop) {
            requireLoopDesign(root);
        }
    }

    private static void requireLoopDesign(Setting root) {
        StudyKeys.FACTORS.in(root).forEach((name, levels) -> {
            if (OutputColumns.PERFORMANCE.contains(name) || OutputColumns.TRAJECTORIES.contains(name)) {
                throw levels.refuse(
                        levels.name() + " is a column of the output. Call the factor 'true_" + name + "', say.");
            }
        });
        for (Setting experiment : StudyKeys.EXPERIMENTS.find(root).orElse(List.of())) {
            if (StudyKeys.COMPARED.isIn(experiment)) {
                throw StudyKeys.COMPARED
                        .at(experiment)
                        .refuse("every experiment of a closed loop runs all its rules. Remove 'estimators'.");
            }
        }
    }

    static Scenario check(List<String> levels, Setting operatingModel, List<Scenario.Method> drafts, int years) {
        FittedModel model = FittedModel.read(operatingModel);
        Map<String, Scenario.Method> methods = new LinkedHashMap<>();
        double microseconds = model.cost();
        long characters = 0;
        for (Scenario.Method draft : drafts) {
            for (Map.Entry<String, Setting> cell :
                    Strategy.expand(draft.label(), draft.settings()).entrySet()) {
                if (methods.put(cell.getKey(), new Scenario.Method(cell.getKey(), cell.getValue())) != null) {
                    throw cell.getValue().refuse(Suggestions.quote(cell.getKey()) + " names two rules. Rename one.");
                }
                StudyLimits.require(
                        cell.getValue(),
                        (long) methods.size() * years,
                        StudyLimits.DECISIONS,
                        "yearly decisions or more in one replicate",
                        "rules, cells or years");
                characters += cell.getValue().toJson().length();
                StudyLimits.require(
                        cell.getValue(),
                        characters,
                        StudyLimits.RULE_CHARACTERS,
                        "characters or more in the settings of its rules",
                        "rules or cells");
                microseconds += years * Strategy.check(cell.getValue(), model);
            }
        }
        return new Scenario(
                levels,
                operatingModel,
                List.copyOf(methods.values()),
                Set.of(),
                new Scenario.Workload(microseconds, 1, VALUES_IN_YEAR * years * methods.size()));
    }
}
