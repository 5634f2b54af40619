package org.otolith.core.crosstest;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.core.assessment.Assessment;
import org.otolith.core.assessment.AssessmentOptions;
import org.otolith.core.assessment.MethodAssessment;
import org.otolith.core.assessment.UnusedSettings;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.estimator.statespace.configuration.StateSpaceKeys;
import org.otolith.core.io.Decimals;
import org.otolith.core.io.stock.StockFiles;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.registry.Estimators;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Setting;
import org.otolith.core.simulation.Replicate;
import org.otolith.core.simulation.reader.OperatingModels;
import org.otolith.core.stock.StockData;
import org.otolith.core.study.Overrides;
import org.otolith.core.study.Study;
import org.otolith.core.study.StudyReader;

/** Turns a stock into a study of which estimator can be trusted with it. */
public final class Crosstest {

    /** A true series this far from the fit's, as a fraction, is worth a note. */
    private static final double NOTABLE_DIFFERENCE = 0.01;

    private static final String CASES = """
              case:   # what drifts does so over the last ten years of catch; 'years: 20' in a case changes that
                as-fitted: {}
                catchability-drift: {catchability_trend: 0.03}   # up by 3% a year
                index-not-proportional: {index_power: 0.7}   # indices swing less than the stock does
                catch-under-reported: {reported_catch: 0.7}   # the share reported falls to 70%
            """;
    private static final String CASES_AT_AGE = """
                selectivity-drift: {selectivity_shift: 1}   # the fishery moves to fish a year older
                m-assumed-too-low: {assumed_mortality: 0.667}   # estimators are given this multiple of the true M
                m-assumed-too-high: {assumed_mortality: 1.5}
            """;

    private Crosstest() {}

    /**
     * Fits the stock, and returns the text of a study that needs no other file and has been checked. It takes a few seconds.
     *
     * @param assessment the stock's {@code assessment} settings, if it has any
     * @throws InputException if a setting is bad, or the fit is no ground for an operating model
     */
    public static String study(String name, StockData stock, @Nullable Setting assessment, CrosstestOptions options) {
        Optional<Setting> settings = Optional.ofNullable(assessment).filter(Setting::isMapping);
        Map<String, Setting> own = settings.flatMap(given -> given.find("estimators"))
                .map(Estimators::byLabel)
                .orElse(Map.of());
        List<String> chosen = Stream.concat(Stream.ofNullable(options.builder()), own.keySet().stream())
                .limit(1)
                .toList();
        Assessment fitted = Assessment.of(
                new StockFiles(name, stock, List.of(), List.of(), assessment),
                new AssessmentOptions(chosen, 0, null, 0, 0, List.of()),
                label -> {});
        MethodAssessment builder = fitted.main();
        StockData data = fitted.data();
        requireAnswer(builder, data);

        List<String> notes = new ArrayList<>();
        boolean redrawn = builder.name().equals(StateSpaceKeys.NAME);
        notes.add("The true stock is the fit of " + builder.label()
                + (redrawn ? " with its recruitment and survival drawn anew in each replicate," : ",")
                + " observed again with the stock's own surveys, gaps and error levels.");
        if (data.surveys().isEmpty()) {
            notes.add(
                    "This stock has no survey, so its recent years rest on that estimator's assumptions, and the cases that change surveys change nothing.");
        }
        builder.warnings().forEach(warning -> notes.add("A warning from " + builder.label() + ": " + warning));
        if (settings.flatMap(given -> given.find("bootstrap"))
                .filter(count -> count.number() > 0)
                .isPresent()) {
            notes.add(
                    "Coverage is that of the delta method's limits, and not of the bootstrap that the stock's settings ask for.");
        }
        notes.addAll(UnusedSettings.ofCrosstest(assessment, options.builder(), data));
        String model = redrawn
                ? ModelWriter.writeStateSpace(data, builder, own.getOrDefault(builder.label(), Setting.EMPTY), notes)
                : ModelWriter.write(data, builder, notes);
        Map<String, Setting> asked = new LinkedHashMap<>();
        Stream.of(List.of(builder.label()), own.keySet(), options.added())
                .flatMap(Collection::stream)
                .forEach(label -> asked.put(label, own.getOrDefault(label, EstimatorShortlist.named(label))));
        Function<List<Setting>, String> text =
                entrants -> head(name, notes, options.size(), builder) + design(entrants, data) + model;
        List<Replicate> trials =
                trials(checked(text.apply(List.of(asked.values().iterator().next())), options.size()));
        if (!redrawn) {
            noteDifference(trials.get(0), builder, notes);
        }
        String study = text.apply(EstimatorShortlist.choose(
                data,
                trials.stream().map(Replicate::data).toList(),
                applicable(asked, options.added(), data, notes),
                notes));
        checked(study, options.size());
        return study;
    }

    /** One replicate of each case, each with its own errors, and the same whatever the study's seed. */
    private static List<Replicate> trials(Study study) {
        return IntStream.range(0, study.scenarios().size())
                .mapToObj(position -> OperatingModels.read(
                                study.scenarios().get(position).operatingModel())
                        .simulate(new RandomStreams(0, position + 1)))
                .toList();
    }

    private static void requireAnswer(MethodAssessment builder, StockData data) {
        if (builder.failed()) {
            FitStatus status = builder.fit().status();
            throw new InputException(
                    "The fit of " + builder.label() + " cannot be an operating model: it ended as " + status.id() + ". "
                            + status.meaning()
                            + (data.surveys().isEmpty()
                                    ? " This stock has no survey, so try --estimator vpa."
                                    : " Choose another with --estimator.")
                            + " 'otolith assess' shows the fit.");
        }
    }

    /** Refuses an estimator that was added and cannot be fitted, and leaves out one of the stock's own with a note. */
    private static Map<String, Setting> applicable(
            Map<String, Setting> asked, List<String> added, StockData data, List<String> notes) {
        Map<String, Setting> kept = new LinkedHashMap<>();
        asked.forEach((label, settings) -> {
            Optional<String> lack = Estimators.read(settings).unmetRequirement(data);
            if (lack.isEmpty()) {
                kept.put(label, settings);
            } else if (added.contains(label)) {
                throw new InputException(label + " cannot be fitted to this stock: it needs " + lack.get() + ".");
            } else {
                notes.add("The stock's own " + label + " is left out for want of " + lack.get() + ".");
            }
        });
        return kept;
    }

    private static String head(String name, List<String> notes, Overrides size, MethodAssessment builder) {
        return StudyText.head("crosstest", name, "Cross-test of " + name, notes, size)
                .line("limits: true   # measure the coverage of the 95% limits")
                .line("ranking: {built_with: " + StudyText.quoted(builder.label()) + "}")
                .toString();
    }

    private static String design(List<Setting> entrants, StockData data) {
        StudyText text = new StudyText()
                .line("headline: " + (data.hasAges() ? "ssb" : "biomass"))
                .line("")
                .under("estimators");
        entrants.forEach(settings -> text.line("- " + StudyText.estimator(settings)));
        return text + "\nfactors:\n" + CASES + (data.hasAges() ? CASES_AT_AGE : "") + "\n";
    }

    private static Study checked(String text, Overrides size) {
        return StudyReader.read("the cross-test's study", StudyText.requireSmall(text), size);
    }

    /** A backward VPA's plus group need not follow from the year before, as the operating model's does. */
    private static void noteDifference(Replicate asFitted, MethodAssessment builder, List<String> notes) {
        Quantity quantity = builder.stockSize();
        Series truth = Objects.requireNonNull(asFitted.truth().get(quantity));
        Series estimate = Objects.requireNonNull(builder.estimates().get(quantity));
        double largest = IntStream.rangeClosed(
                        truth.years().first(), truth.years().last())
                .mapToDouble(year -> Math.abs(truth.at(year) / estimate.at(year) - 1))
                .filter(Double::isFinite)
                .reduce(0, Math::max);
        if (largest > NOTABLE_DIFFERENCE) {
            notes.add("Projected forward from the fit's recruits and F, the true "
                    + quantity.title().toLowerCase(Locale.ROOT) + " differs from the fit's by up to "
                    + Decimals.fixed(100 * largest, 0) + "%.");
        }
    }
}
