package org.otolith.core.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.otolith.core.population.Quantity;
import org.otolith.core.registry.Estimators;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.YamlReader;

/** Reads a study file, and refuses it with the line and the cause unless all of it can be run. */
public final class StudyReader {

    private static final Pattern STUDY_NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_-]{0,39}");
    private static final int DEFAULT_REPLICATES = 100;

    private StudyReader() {}

    /** Reads the text of a study; {@code source} names it in messages. */
    public static Study read(String source, String yaml, Overrides overrides) {
        Setting root = YamlReader.read(source, yaml)
                .allowing(
                        "name",
                        "title",
                        "notes",
                        "replicates",
                        "peels",
                        "seed",
                        "operating_model",
                        "estimators",
                        "factors",
                        "experiments",
                        "headline",
                        "limits",
                        "ranking");
        String name = name(root.get("name"));
        Study.Size size = size(root, overrides);
        Factors factors = new Factors(root.find("factors").map(Setting::entries).orElse(Map.of()));
        Map<String, Setting> estimators = Estimators.byLabel(root.get("estimators"));
        List<String> labels = List.copyOf(estimators.keySet());
        ScenarioCollector scenarios = new ScenarioCollector(root, factors, estimators);
        List<Study.Experiment> experiments = experiments(root, factors, labels, scenarios);
        factors.requireAllMentioned(root);
        boolean limits = root.find("limits").map(Setting::flag).orElse(false);
        List<Scenario> checked = scenarios.check(size, limits);
        Study study = new Study(
                name,
                root.find("title").map(Setting::text).orElse(name),
                root.find("notes").map(Setting::text).orElse(""),
                size,
                factors.names(),
                labels,
                experiments,
                checked,
                headline(root, checked),
                limits,
                root.find("ranking")
                        .map(ranking -> ranked(ranking, labels, checked))
                        .orElse(null));
        StudyLimits.check(study, root);
        return study;
    }

    private static Study.Ranked ranked(Setting ranking, List<String> labels, List<Scenario> scenarios) {
        ranking.allowing("built_with");
        if (scenarios.stream().anyMatch(scenario -> scenario.methods().size() < labels.size())) {
            throw ranking.refuse(
                    "a ranking needs every estimator in every scenario. Remove 'estimators' from the experiments, or remove 'ranking'.");
        }
        // The builder keeps its advantage, and passes it to its kin, even if it has been taken off the list.
        return new Study.Ranked(ranking.find("built_with")
                .map(label -> label.checkName(label.text()))
                .orElse(null));
    }

    private static String name(Setting name) {
        if (!STUDY_NAME.matcher(name.text()).matches()) {
            throw name.refuse("the name becomes part of file names, so use up to 40 letters, digits, '-' and '_', like"
                    + " my-study. Longer text can go under 'title'.");
        }
        return name.text();
    }

    private static Study.Size size(Setting root, Overrides overrides) {
        int replicates = root.find("replicates")
                .map(value -> value.integer(1, StudyLimits.REPLICATES))
                .orElse(DEFAULT_REPLICATES);
        long seed = root.find("seed")
                .map(value -> value.wholeNumber(0, StudyLimits.SEED))
                .orElse(1L);
        return new Study.Size(
                (int) override("replicates", overrides.replicates(), replicates, 1, StudyLimits.REPLICATES),
                root.find("peels")
                        .map(value -> value.integer(0, StudyLimits.PEELS))
                        .orElse(0),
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
        Setting chosen = root.find("headline").orElse(null);
        if (chosen == null) {
            List<Quantity> usual = known.contains(Quantity.SSB.id())
                    ? List.of(Quantity.SSB, Quantity.EXPLOITATION)
                    : List.of(Quantity.BIOMASS, Quantity.DEPLETION);
            return usual.stream()
                    .filter(quantity -> known.contains(quantity.id()))
                    .toList();
        }
        StudyLimits.require(chosen, chosen.oneOrMore().size(), 2, "headline quantities", "quantities");
        return chosen.oneOrMore().stream()
                .map(id -> Quantity.withId(id.oneOf("quantity", known)))
                .toList();
    }

    private static List<Study.Experiment> experiments(
            Setting root, Factors factors, List<String> labels, ScenarioCollector scenarios) {
        Setting list = root.find("experiments").orElse(null);
        if (list == null) {
            Setting place = root.find("factors").orElse(root);
            return List.of(scenarios.add("All scenarios", Combinations.all(factors, place), labels, place));
        }
        StudyLimits.require(list, list.oneOrMore().size(), StudyLimits.EXPERIMENTS, "experiments", "experiments");
        List<Study.Experiment> experiments = new ArrayList<>();
        for (Setting experiment : list.oneOrMore()) {
            Setting name =
                    experiment.allowing("name", "cross", "list", "estimators").get("name");
            List<String> chosen = experiment
                    .find("estimators")
                    .map(names -> names.oneOrMore().stream()
                            .map(label -> label.oneOf("estimator", labels))
                            .toList())
                    .orElse(labels);
            experiments.add(scenarios.add(
                    name.checkName(name.text()),
                    Combinations.of(factors, experiment),
                    labels.stream().filter(chosen::contains).toList(),
                    experiment));
        }
        return List.copyOf(experiments);
    }
}
