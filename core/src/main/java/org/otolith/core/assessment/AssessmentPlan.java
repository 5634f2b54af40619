package org.otolith.core.assessment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.core.advice.AdviceSettings;
import org.otolith.core.advice.HarvestRule;
import org.otolith.core.advice.points.PointSettings;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.statespace.configuration.Configuration;
import org.otolith.core.estimator.statespace.configuration.StateSpaceKeys;
import org.otolith.core.io.stock.StockFiles;
import org.otolith.core.modelchoice.SelectionRule;
import org.otolith.core.registry.Estimators;
import org.otolith.core.screen.Screen;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.YamlReader;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Reporting;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.study.StudyLimits;

/** What is to be done for a stock: its data as they will be fitted, and every setting, checked before any work. */
public final class AssessmentPlan {

    private static final int DEFAULT_PEELS = 5;
    private static final int DEFAULT_JITTERS = 3;
    private static final int MOST_PEELS = 20;
    private static final int MOST_JITTERS = 1000;
    private static final int MOST_RESAMPLES = 10_000;
    /** Peels stop while this many years are left. */
    private static final int FEWEST_YEARS = 5;

    private static final int MOST_MULTIPLES = 50;

    private static final Key<Boolean> LEAVE_OUT =
            Key.of("leave_out", Form.flag(), "Whether to refit without each survey.");
    private static final Key<List<Double>> MORTALITY_PROFILE = Key.of(
            "mortality_profile",
            Form.number(0.1, 10).list().readBy(AssessmentPlan::multiples),
            "The multiples of M under which to refit.");

    private static final List<String> FOR_AGES = List.of("scaa");
    private static final List<String> FOR_BIOMASS =
            List.of("production-observation", "production-total", "production-niss", "production-kalman");

    final StockData data;
    final Map<String, Method> methods = new LinkedHashMap<>();
    final int peels;
    final int jitters;
    final int resamples;
    final long seed;

    /** Whether the estimator that counts is refitted under other structures. */
    final boolean structures;

    /** Whether it is refitted without each survey, and under which multiples of M; empty where the settings do not say. */
    final Optional<Boolean> leaveOut;

    final Optional<List<Double>> mortalityProfile;

    final AdviceSettings advice;
    final PointSettings points;
    /** Null unless the settings ask for a harvest limit. */
    final @Nullable HarvestRule harvest;

    final List<String> notes = new ArrayList<>();

    private final ZeroRule zeros;
    private final Map<String, String> labels;

    /** An estimator, its registered name, and the settings that it was read from. */
    record Method(String name, Setting settings, Estimator estimator) {}

    /** Refuses a bad setting, and an estimator that cannot be fitted to this stock. */
    public AssessmentPlan(StockFiles stock, AssessmentOptions options) {
        this(stock, options, List.of());
    }

    /** The same, with other estimators than the usual ones for when none is named. */
    public AssessmentPlan(StockFiles stock, AssessmentOptions options, List<String> otherwise) {
        Setting given = stock.assessment();
        Setting file = (given == null || (given.isScalar() && given.text().isEmpty())
                        ? YamlReader.read("defaults", "{}")
                        : given)
                .allowing(
                        "estimators",
                        "peels",
                        "jitters",
                        "bootstrap",
                        "seed",
                        "zeros",
                        Screen.CONFIRMED,
                        "advice",
                        "reference_points",
                        "harvest",
                        "other_structures",
                        LEAVE_OUT.name(),
                        MORTALITY_PROFILE.name(),
                        ReportSettings.UNITS.name(),
                        ReportSettings.STANDARD_GRAPHS.name());
        labels = ReportSettings.read(file);
        zeros = file.find("zeros").map(ZeroRule::read).orElse(ZeroRule.OMIT);
        Map<String, Setting> inFile =
                file.find("estimators").map(Estimators::byLabel).orElse(Map.of());
        data = withFbarAges(
                zeros.apply(stock.data(), notes), options.fbarAges(), isStateSpace(inFile, options.estimators()));
        int wantedPeels = count(file, "peels", options.peels(), DEFAULT_PEELS, MOST_PEELS);
        peels = Math.min(wantedPeels, Math.max(0, data.years().size() - FEWEST_YEARS));
        if (peels < wantedPeels) {
            notes.add("With " + data.years().size() + " years there is room for " + peels + " peels, and not "
                    + wantedPeels + ".");
        }
        structures = file.find("other_structures").map(Setting::flag).orElse(true);
        leaveOut = LEAVE_OUT.find(file);
        mortalityProfile = MORTALITY_PROFILE.find(file);
        jitters = count(file, "jitters", options.jitters(), DEFAULT_JITTERS, MOST_JITTERS);
        resamples = count(file, "bootstrap", options.bootstrap(), 0, MOST_RESAMPLES);
        seed = file.find("seed")
                .map(value -> value.wholeNumber(0, StudyLimits.SEED))
                .orElse(1L);
        advice = withCatches(AdviceSettings.read(file.find("advice").orElse(Setting.EMPTY)), options.catches());
        points = PointSettings.read(file.find("reference_points").orElse(Setting.EMPTY), data);
        harvest = file.find("harvest")
                .map(rule -> HarvestRule.read(
                        rule, data.fleets().stream().map(Fleet::name).toList()))
                .orElse(null);
        chooseMethods(
                inFile,
                options.estimators(),
                otherwise.isEmpty() ? (data.hasAges() ? FOR_AGES : FOR_BIOMASS) : otherwise,
                stock.unusedFiles());
    }

    /** The data as they will be fitted. */
    public StockData data() {
        return data;
    }

    /** The label of the estimator that counts. */
    public String mainLabel() {
        return methods.keySet().iterator().next();
    }

    public Setting mainSettings() {
        return methods.values().iterator().next().settings();
    }

    public Estimator mainEstimator() {
        return methods.values().iterator().next().estimator();
    }

    public int jitters() {
        return jitters;
    }

    public long seed() {
        return seed;
    }

    public AdviceSettings advice() {
        return advice;
    }

    public PointSettings points() {
        return points;
    }

    /** The stock's own, or else the treaty's. */
    public HarvestRule harvestRule() {
        return harvest == null ? HarvestRule.read(Setting.EMPTY, List.of()) : harvest;
    }

    private static List<Double> multiples(Setting list) {
        if (list.items().size() > MOST_MULTIPLES) {
            throw list.refuse(list.name() + " has more than the limit of " + MOST_MULTIPLES + " multiples.");
        }
        return Form.number(0.1, 10).list().read(list);
    }

    private static int count(Setting file, String key, @Nullable Integer option, int otherwise, int most) {
        int inFile = file.find(key).map(value -> value.integer(0, most)).orElse(otherwise);
        return option == null ? inFile : Setting.option(key, option.toString()).integer(0, most);
    }

    private static AdviceSettings withCatches(AdviceSettings file, List<Double> catches) {
        if (catches.isEmpty()) {
            return file;
        }
        catches.forEach(amount -> Setting.option("catch", amount.toString()).number(Range.NOT_NEGATIVE));
        return file.withCatches(catches);
    }

    private static boolean isStateSpace(Map<String, Setting> inFile, List<String> named) {
        return Stream.concat(named.stream(), inFile.keySet().stream())
                .limit(1)
                .map(label -> inFile.containsKey(label) ? Estimators.nameIn(inFile.get(label)) : label)
                .anyMatch(StateSpaceKeys.NAME::equals);
    }

    private StockData withFbarAges(StockData stock, @Nullable Span option, boolean asInSam) {
        if (option != null && !(stock.hasAges() && stock.ages().contains(option))) {
            throw new InputException("--fbar is ages " + option + ", but the stock has "
                    + (stock.hasAges() ? "ages " + stock.ages() : "no ages") + ".");
        }
        Span ages = option == null ? stock.reporting().fbarAges() : option;
        if (ages == null && stock.hasAges()) {
            ages = asInSam ? Configuration.usualFbarAges(stock) : bulkOfTheCatch(stock);
            notes.add("Fbar is over ages " + ages
                    + (asInSam ? ", by SAM's rule." : ", which make up the bulk of the catch in weight.")
                    + " --fbar sets others.");
        }
        return stock.withReporting(new Reporting(stock.reporting().exploitationAges(), ages));
    }

    /** The ages that hold the middle 60% of all the catch in weight, short of the recruits and the plus group. */
    private static Span bulkOfTheCatch(StockData stock) {
        int width = stock.ages().size();
        double[] cumulative = new double[width];
        for (Fleet fleet : stock.fleets()) {
            double[] kill = fleet.kill().valuesOn(stock.years(), stock.ages());
            double[] weight = fleet.weight().valuesOn(stock.years(), stock.ages());
            for (int cell = 0; cell < kill.length; cell++) {
                cumulative[cell % width] += kill[cell] > 0 ? kill[cell] * weight[cell] : 0;
            }
        }
        Arrays.parallelPrefix(cumulative, Double::sum);
        int oldest = width - (stock.plusGroup() ? 2 : 1);
        DoubleToIntFunction ageAt = share -> stock.ages().first()
                + (int) Math.min(
                        oldest,
                        Math.max(
                                1,
                                Arrays.stream(cumulative)
                                        .filter(sum -> sum < share * cumulative[width - 1])
                                        .count()));
        return new Span(ageAt.applyAsInt(0.2), ageAt.applyAsInt(0.8));
    }

    /** An estimator named with the command takes its settings from the file, if it is there. */
    private void chooseMethods(
            Map<String, Setting> inFile, List<String> named, List<String> otherwise, String unusedFiles) {
        inFile.values().forEach(Estimators::read);
        List<String> defaults = inFile.isEmpty() ? otherwise : List.copyOf(inFile.keySet());
        for (String label : named.isEmpty() ? defaults : named) {
            Setting settings = inFile.getOrDefault(
                    label, Setting.option("estimator", label).under("name"));
            if (SelectionRule.isRule(Estimators.nameIn(settings))) {
                throw new InputException(
                        label
                                + " is a rule for studies. Name the candidates themselves, and they are ranked by the same criteria.");
            }
            Estimator estimator = Estimators.read(Estimators.forRealStock(settings));
            estimator.unmetRequirement(data).ifPresent(lack -> {
                throw new InputException(
                        label + " cannot be fitted to this stock: it needs " + lack + "." + unusedFiles);
            });
            methods.put(label, new Method(Estimators.nameIn(settings), Estimators.forRealStock(settings), estimator));
        }
    }

    /** Every setting that is not one estimator's own, by its key. */
    public Map<String, String> settings() {
        Map<String, String> used = new LinkedHashMap<>();
        used.put("estimators", String.join(", ", methods.keySet()));
        Span fbarAges = data.reporting().fbarAges();
        if (fbarAges != null) {
            used.put("fbar", fbarAges.first() + "-" + fbarAges.last());
        }
        used.put("peels", Integer.toString(peels));
        used.put("jitters", Integer.toString(jitters));
        used.put("bootstrap", Integer.toString(resamples));
        used.put("seed", Long.toString(seed));
        used.put("other_structures", Boolean.toString(structures));
        leaveOut.ifPresent(given -> used.put(LEAVE_OUT.name(), given.toString()));
        mortalityProfile.ifPresent(given -> used.put(MORTALITY_PROFILE.name(), given.toString()));
        used.put("zeros", zeros.id);
        if (data.hasAges()) {
            advice.used().forEach((key, value) -> used.put("advice." + key, value));
        }
        points.used(data.hasAges()).forEach((key, value) -> used.put("reference_points." + key, value));
        if (harvest != null) {
            harvest.used().forEach((key, value) -> used.put("harvest." + key, value));
        }
        used.putAll(labels);
        return used;
    }
}
