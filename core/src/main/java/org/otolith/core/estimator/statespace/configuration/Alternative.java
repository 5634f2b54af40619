package org.otolith.core.estimator.statespace.configuration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Settings;
import org.otolith.core.stock.StockData;

/**
 * A state-space model's settings with one assumption changed.
 *
 * @param name the change in words
 * @param key the setting that is changed, joined by dots to those that hold it
 * @param settings all of them, with the change
 */
public record Alternative(String name, String key, String value, Setting settings) {

    /** Those on which the size of a stock most often turns, without any that would change nothing. What is flat is so from the age {@code full}. */
    public static List<Alternative> structures(Setting settings, StockData data, int full) {
        Configuration model = new Configuration(settings, data);

        return Stream.of(
                        flatFishing(settings, model, full),
                        flatCatchability(settings, model, full),
                        variances(settings, model))
                .flatMap(Optional::stream)
                .toList();
    }

    /** The same, and other correlations between ages. */
    public static List<Alternative> all(Setting settings, StockData data) {
        Configuration model = new Configuration(settings, data);
        String steps =
                Form.id(model.fishing.steps == Fishing.Steps.AR1 ? Fishing.Steps.INDEPENDENT : Fishing.Steps.AR1);
        int middle = data.ages().first() + (data.ages().size() - 1) / 2;
        int full = Math.min(Math.max(middle, data.fullyFishedAge()), data.ages().last() - 1);
        List<Alternative> all = new ArrayList<>(structures(settings, data, full));
        if (model.fishing.states > 1) {
            all.add(new Alternative(
                    "another correlation in F",
                    "fishing.correlation",
                    steps,
                    over(settings, Map.of(StateSpaceKeys.FISHING.name(), Map.of(StateSpaceKeys.STEPS.name(), steps)))));
        }
        boolean correlated = surveysAtAge(model).anyMatch(survey -> survey.errors != Observed.Errors.INDEPENDENT);
        String errors = Form.id(correlated ? Observed.Errors.INDEPENDENT : Observed.Errors.AR1);
        if (surveysAtAge(model).findAny().isPresent()) {
            all.add(new Alternative(
                    "another correlation in the surveys",
                    "surveys.correlation",
                    errors,
                    over(
                            settings,
                            bySurvey(
                                    model,
                                    survey -> Map.of(
                                            StateSpaceKeys.ERRORS.name(),
                                            errors,
                                            StateSpaceKeys.DISTANCES.name(),
                                            "shared")))));
        }
        return all;
    }

    private static Optional<Alternative> flatFishing(Setting settings, Configuration model, int full) {
        int[] flat = flatFrom(model.fishing.stateOfAge, full - model.ages.first());
        if (Arrays.equals(flat, model.fishing.stateOfAge)) {
            return Optional.empty();
        }
        List<String> labels = Arrays.stream(flat)
                .mapToObj(state -> state < 0 ? Sharing.NONE : Integer.toString(state + 1))
                .toList();
        return Optional.of(new Alternative(
                "flat-topped selectivity",
                "fishing.states",
                labels.toString(),
                over(settings, Map.of(StateSpaceKeys.FISHING.name(), Map.of(StateSpaceKeys.STATES.name(), labels)))));
    }

    private static Optional<Alternative> flatCatchability(Setting settings, Configuration model, int full) {
        Function<Observed, int[]> flat = survey ->
                flatFrom(survey.catchability, full - survey.table.ages().first());
        if (surveysAtAge(model).allMatch(survey -> Arrays.equals(flat.apply(survey), survey.catchability))) {
            return Optional.empty();
        }
        return Optional.of(new Alternative(
                "flat-topped catchability",
                "surveys.catchability",
                "shared from age " + full,
                over(
                        settings,
                        bySurvey(
                                model,
                                survey -> Map.of(
                                        StateSpaceKeys.CATCHABILITY.name(),
                                        Arrays.stream(flat.apply(survey))
                                                .mapToObj(place -> place < 0 ? Sharing.NONE : "flat-" + place)
                                                .toList())))));
    }

    /** Each place that has a key takes that at {@code start}, unless it comes before. */
    private static int[] flatFrom(int[] keys, int start) {
        int from = Math.max(0, start);
        return IntStream.range(0, keys.length)
                .map(i -> i <= from || keys[i] < 0 || keys[from] < 0 ? keys[i] : keys[from])
                .toArray();
    }

    /** One variance for each series; or, if that is how they are, one more for its youngest age, which is often the noisiest. */
    private static Optional<Alternative> variances(Setting settings, Configuration model) {
        boolean split = model.series.stream()
                .anyMatch(one -> Arrays.stream(one.sds)
                                .filter(place -> place >= 0)
                                .distinct()
                                .count()
                        > 1);
        Function<Observed, Map<String, ?>> change = one -> Map.of(
                StateSpaceKeys.VARIANCES.name(),
                IntStream.range(0, one.sds.length)
                        .mapToObj(column -> split || column <= one.columns[0] ? "1" : "2")
                        .toList());
        Setting changed = over(
                over(settings, bySurvey(model, change)),
                Map.of(StateSpaceKeys.CATCH.name(), change.apply(model.series.get(0))));
        return Optional.of(
                split
                        ? new Alternative("one variance for each series", "variances", "shared", changed)
                        : new Alternative("a variance for the youngest age", "variances", "[1, 2, 2, ...]", changed));
    }

    private static Stream<Observed> surveysAtAge(Configuration model) {
        return model.series.stream().filter(one -> !one.isCatch() && one.columns.length > 1);
    }

    private static Map<String, ?> bySurvey(Configuration model, Function<Observed, Map<String, ?>> change) {
        Map<String, Object> surveys = new LinkedHashMap<>();
        surveysAtAge(model).forEach(survey -> surveys.put(survey.name, change.apply(survey)));
        return Map.of(StateSpaceKeys.SURVEYS.name(), surveys);
    }

    private static Setting over(Setting settings, Map<String, ?> change) {
        return Settings.over(Settings.of("another structure", change), settings);
    }
}
