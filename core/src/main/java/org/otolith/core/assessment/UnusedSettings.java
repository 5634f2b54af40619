package org.otolith.core.assessment;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.core.estimator.EstimatorEntry;
import org.otolith.core.estimator.Fit;
import org.otolith.core.io.stock.StockFiles;
import org.otolith.core.io.stock.source.FileUse;
import org.otolith.core.population.Quantity;
import org.otolith.core.registry.Estimators;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Suggestions;
import org.otolith.core.stock.StockData;

/**
 * Names each option, and each key under {@code assessment}, that was given and had no effect. One that the estimator which counts
 * cannot use is a warning. One that serves another command, or that only an estimator beside it cannot use, is a plain note.
 */
public final class UnusedSettings {

    private static final String NO_AGES = "no numbers at age are estimated";
    private static final String NO_SEARCH = "there is no objective to search from other starting values";

    private final Setting file;
    private final List<String> notes = new ArrayList<>();

    private UnusedSettings(@Nullable Setting assessment) {
        file = assessment == null ? Setting.EMPTY : assessment.orEmpty();
    }

    static List<String> ofAssessment(
            StockFiles stock, AssessmentOptions options, AssessmentPlan plan, List<MethodAssessment> methods) {
        UnusedSettings unused = new UnusedSettings(stock.assessment());
        Map<String, Fit> fits = new LinkedHashMap<>();
        methods.forEach(method -> fits.put(method.label(), method.fit()));
        Predicate<Fit> withoutAges = fit -> fit.population() == null;
        Predicate<Fit> withoutSearch = fit -> Double.isNaN(fit.objective());
        Predicate<Fit> withoutResiduals =
                fit -> fit.details() == null || fit.details().series().isEmpty();
        Optional<String> bootstrap = unused.count("bootstrap", options.bootstrap());

        unused.check(
                option("catch", !options.catches().isEmpty()),
                fits,
                withoutAges,
                "catch options need numbers at age, and none are estimated");
        unused.check(unused.key("advice"), fits, withoutAges, NO_AGES);
        unused.check(unused.key("harvest"), fits, withoutAges, NO_AGES);
        plan.points.used(true).keySet().stream()
                .filter(key -> !plan.points.used(false).containsKey(key))
                .forEach(key -> unused.check(unused.key("reference_points." + key), fits, withoutAges, NO_AGES));
        unused.check(
                option("fbar", options.fbarAges() != null),
                fits,
                fit -> !fit.estimates().containsKey(Quantity.FBAR),
                "no F at age is estimated");
        unused.check(
                unused.key("mortality_profile"),
                Map.of(methods.get(0).label(), methods.get(0).fit()),
                fit -> methods.get(0).influence().profile().isEmpty()
                        && plan.mortalityProfile.stream().flatMap(List::stream).anyMatch(multiple -> multiple != 1),
                "a profile needs an objective, and an M at age that is given");
        unused.check(bootstrap, fits, Fit::isSampled, "the limits come from the posterior");
        unused.check(bootstrap, fits, withoutResiduals, "there are no residuals to resample");
        unused.check(unused.count("jitters", options.jitters()), fits, withoutSearch, NO_SEARCH);
        unused.check(
                unused.key("seed"),
                fits,
                withoutSearch
                        .or(fit -> plan.jitters == 0)
                        .and(withoutAges)
                        .and(withoutResiduals.or(Fit::isSampled).or(fit -> plan.resamples == 0)),
                "it seeds the jittered starts and the bootstrap, and neither is made");
        unused.checkEstimators(fits.keySet(), plan.data);
        return unused.notes;
    }

    /** Notes for a sensitivity analysis whose fit with nothing changed is {@code base}. */
    public static List<String> ofSensitivity(StockFiles stock, AssessmentPlan plan, Fit base) {
        UnusedSettings unused = new UnusedSettings(stock.assessment());
        Map<String, Fit> fits = Map.of(plan.mainLabel(), base);

        unused.check(unused.key("advice"), fits, fit -> fit.population() == null, NO_AGES);
        unused.check(unused.key("harvest"), fits, fit -> fit.population() == null, NO_AGES);
        unused.check(
                unused.key("seed"), fits, fit -> plan.jitters == 0, "it seeds the jittered starts, and none is made");
        unused.checkEstimators(fits.keySet(), plan.data);
        unused.noteOthers(
                "A sensitivity analysis",
                "peels",
                "bootstrap",
                "leave_out",
                "mortality_profile",
                "advice.spr_percent",
                "advice.catches",
                "reference_points");
        if (plan.methods.size() > 1) {
            unused.notes.add("Of the 'estimators' in stock.yaml, only " + plan.mainLabel()
                    + " is analysed. --estimator chooses another.");
        }
        return unused.notes;
    }

    /** Notes for a cross-test, which tests all the stock's own estimators; {@code builder} is the one named with the command. */
    public static List<String> ofCrosstest(@Nullable Setting assessment, @Nullable String builder, StockData data) {
        UnusedSettings unused = new UnusedSettings(assessment);
        unused.checkEstimators(
                Stream.concat(Stream.ofNullable(builder), unused.estimators().keySet().stream())
                        .distinct()
                        .toList(),
                data);
        unused.noteOthers("A cross-test", "peels", "jitters", "seed", "advice", "reference_points", "harvest");
        return unused.notes;
    }

    private static Optional<String> option(String name, boolean given) {
        return given ? Optional.of("--" + name) : Optional.empty();
    }

    private Optional<String> key(String name) {
        return has(file, name) ? Optional.of("'" + name + "' in stock.yaml") : Optional.empty();
    }

    /** A count of 0 asks for nothing, and so loses nothing. */
    private Optional<String> count(String name, @Nullable Integer option) {
        return option == null ? key(name).filter(given -> file.get(name).number() > 0) : option(name, option > 0);
    }

    /** Whether a mapping has the key, which is joined by dots to those that hold it. */
    private static boolean has(Setting mapping, String path) {
        return mapping.isMapping()
                && mapping.entries().entrySet().stream()
                        .anyMatch(entry -> path.equals(entry.getKey())
                                || (path.startsWith(entry.getKey() + ".")
                                        && has(
                                                entry.getValue(),
                                                path.substring(entry.getKey().length() + 1))));
    }

    /** A fit that failed used nothing, and says so itself. */
    private void check(Optional<String> given, Map<String, Fit> fits, Predicate<Fit> cannotUse, String reason) {
        List<String> labels = fits.entrySet().stream()
                .filter(fit -> fit.getValue().status().isAssessment() && cannotUse.test(fit.getValue()))
                .map(Map.Entry::getKey)
                .toList();
        if (given.isPresent() && !labels.isEmpty()) {
            String text = given.get() + " does not apply to " + String.join(", ", labels) + ": " + reason + ".";
            notes.add(
                    labels.contains(fits.keySet().iterator().next())
                            ? FileUse.WARNING + text + " Leave it out, or choose another estimator."
                            : text);
        }
    }

    private Map<String, Setting> estimators() {
        return file.find("estimators").map(Estimators::byLabel).orElse(Map.of());
    }

    private void checkEstimators(Collection<String> fitted, StockData data) {
        Map<String, Setting> inFile = estimators();
        inFile.forEach((label, settings) -> {
            String name = EstimatorEntry.NAME.in(settings);
            if (fitted.contains(label)) {
                Estimators.read(settings).idleKeys(data).forEach((key, reason) -> {
                    if (has(settings, key)) {
                        notes.add(FileUse.WARNING + Suggestions.quote(key) + " in stock.yaml does not apply to " + label
                                + ": " + reason + ". Leave it out.");
                    }
                });
            } else if (fitted.contains(name) && !inFile.containsKey(name)) {
                notes.add(FileUse.WARNING + name
                        + " was fitted with its default settings. Those in stock.yaml are labelled "
                        + Suggestions.quote(label) + ": give that label to --estimator to use them.");
            }
        });
    }

    private void noteOthers(String work, String... keys) {
        String given = Stream.of(keys)
                .filter(key -> has(file, key))
                .map(Suggestions::quote)
                .collect(Collectors.joining(", "));
        if (!given.isEmpty()) {
            notes.add(work + " does not use these settings of the assessment in stock.yaml: " + given + ".");
        }
    }
}
