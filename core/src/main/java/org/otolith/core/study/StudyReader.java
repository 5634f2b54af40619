package org.otolith.core.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.otolith.core.population.Quantity;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.YamlReader;

/** Reads a study file, and refuses it with the line and the cause unless all of it can be run. */
public final class StudyReader {

    private StudyReader() {}

    /** Reads the text of a study; {@code source} names it in messages. */
    public static Study read(String source, String yaml, Overrides overrides) {
        Setting root = StudyKeys.STUDY.read(YamlReader.read(source, yaml));
        String name = name(StudyKeys.NAME.at(root));
        Study.Size size = size(root, overrides);
        Factors factors = new Factors(StudyKeys.FACTORS.in(root));
        LoopScenarios.requireOneKind(root);
        int years = StudyKeys.RULES.isIn(root) ? StudyKeys.YEARS.in(root) : 0;
        Map<String, Setting> estimators = years > 0 ? LoopScenarios.drafts(root) : StudyKeys.ESTIMATORS.in(root);
        List<String> labels = List.copyOf(estimators.keySet());
        ScenarioCollector scenarios = new ScenarioCollector(root, factors, estimators);
        List<Study.Experiment> experiments = experiments(root, factors, labels, scenarios);
        boolean limits = StudyKeys.LIMITS.in(root);
        List<Scenario> checked = years > 0 ? scenarios.checkLoops(years) : scenarios.check(size, limits);
        factors.requireAllMentioned(root);
        Study study = new Study(
                name,
                StudyKeys.TITLE.find(root).orElse(name),
                notes(root),
                size,
                factors.names(),
                labels,
                experiments,
                checked,
                headline(root, checked),
                limits,
                StudyKeys.RANKING.isIn(root) ? ranked(StudyKeys.RANKING.in(root), labels, checked) : null,
                years);
        StudyLimits.check(study, root);
        return study;
    }

    /** What the text may not mean as it is read. It is for a study that {@link #read} has accepted. */
    public static List<String> warnings(String yaml) {
        return warnings(YamlReader.read("study", yaml));
    }

    private static List<String> warnings(Setting root) {
        return root.doubts("the study").stream()
                .map(doubt -> "Warning: " + doubt)
                .toList();
    }

    /** The report opens with these, so the warnings come first. */
    private static String notes(Setting root) {
        return warnings(root).stream().map(warning -> warning + " ").collect(Collectors.joining())
                + StudyKeys.NOTES.in(root);
    }

    private static Study.Ranked ranked(Setting ranking, List<String> labels, List<Scenario> scenarios) {

        if (scenarios.stream().anyMatch(scenario -> scenario.methods().size() < labels.size())) {
            throw ranking.refuse(
                    "a ranking needs every estimator in every scenario. Remove 'estimators' from the experiments, or remove 'ranking'.");
        }
        // The builder keeps its advantage, and passes it to its kin, even if it has been taken off the list.
        return new Study.Ranked(StudyKeys.BUILT_WITH.find(ranking).orElse(null));
    }

    private static String name(Setting name) {
        if (!name.text().matches(StudyKeys.NAME_PATTERN)) {
            throw name.refuse("the name becomes part of file names, so use up to 40 letters, digits, '-' and '_', like"
                    + " my-study. Longer text can go under 'title'.");
        }
        return name.text();
    }

    private static Study.Size size(Setting root, Overrides overrides) {
        int replicates = StudyKeys.REPLICATES.in(root);
        long seed = StudyKeys.SEED.in(root);
        return new Study.Size(
                (int) override("replicates", overrides.replicates(), replicates, 1, StudyLimits.REPLICATES),
                StudyKeys.PEELS.in(root),
                override("seed", overrides.seed(), seed, 0, StudyLimits.SEED));
    }

    private static long override(String name, @Nullable Number given, long inFile, long least, long most) {
        long value = given == null ? inFile : given.longValue();
        if (value < least || value > most) {
            throw new InputException(
                    String.format(Locale.ROOT, "--%s is %d, but must be from %,d to %,d.", name, value, least, most));
        }
        return value;
    }

    /** The quantities that the terminal shows: those chosen, or else the usual ones that the operating model has. */
    private static List<Quantity> headline(Setting root, List<Scenario> scenarios) {
        List<String> known = scenarios.stream()
                .flatMap(scenario -> scenario.quantities().stream())
                .distinct()
                .sorted()
                .map(Quantity::id)
                .toList();
        if (!StudyKeys.HEADLINE.isIn(root)) {
            List<Quantity> usual = known.contains(Quantity.SSB.id())
                    ? List.of(Quantity.SSB, Quantity.EXPLOITATION)
                    : List.of(Quantity.BIOMASS, Quantity.DEPLETION);
            return usual.stream()
                    .filter(quantity -> known.contains(quantity.id()))
                    .toList();
        }
        List<Setting> chosen = StudyKeys.HEADLINE.in(root);
        StudyLimits.require(StudyKeys.HEADLINE.at(root), chosen.size(), 2, "headline quantities", "quantities");
        return chosen.stream()
                .map(id -> Quantity.withId(id.oneOf("quantity", known)))
                .toList();
    }

    private static List<Study.Experiment> experiments(
            Setting root, Factors factors, List<String> labels, ScenarioCollector scenarios) {
        Setting list = root.find(StudyKeys.EXPERIMENTS.name()).orElse(null);
        if (list == null) {
            Setting place = root.find(StudyKeys.FACTORS.name()).orElse(root);
            return List.of(scenarios.add("All scenarios", Combinations.all(factors, place), labels, place));
        }
        StudyLimits.require(list, list.oneOrMore().size(), StudyLimits.EXPERIMENTS, "experiments", "experiments");
        List<Study.Experiment> experiments = new ArrayList<>();
        for (Setting experiment : StudyKeys.EXPERIMENTS.in(root)) {
            List<String> chosen = StudyKeys.COMPARED
                    .find(experiment)
                    .map(names -> names.stream()
                            .map(label -> label.oneOf("estimator", labels))
                            .toList())
                    .orElse(labels);
            experiments.add(scenarios.add(
                    StudyKeys.EXPERIMENT_NAME.in(experiment),
                    Combinations.of(factors, experiment),
                    labels.stream().filter(chosen::contains).toList(),
                    experiment));
        }
        return List.copyOf(experiments);
    }
}
