package org.otolith.core.estimator.statespace.configuration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Suggestions;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/** The settings of a state-space model laid on one stock's data, with every default filled in. It is never changed. */
public final class Configuration {

    public final StockData data;
    /** From the first year with catch to the last of any series. */
    public final Span years;

    public final Span ages;
    public final Span fbarAges;
    public final Fishing fishing;
    public final Abundance abundance;
    /** The catch of all fleets together, and then the surveys. */
    public final List<Observed> series;

    public final Table catchWeight;
    /** In the order of θ. */
    public final List<Parameter> parameters;
    /** On settings that point at nothing. They are no fault in a peel, or where a survey is left out. */
    public final List<String> warnings = new ArrayList<>();

    /** Refuses settings that do not suit the data, which must have some catch. */
    public Configuration(Setting settings, StockData data) {
        this.data = data;
        ages = data.ages();
        List<Survey> surveys = surveys(data);
        years = data.years()
                .endingAt(surveys.stream()
                        .mapToInt(survey -> survey.index().years().last())
                        .reduce(data.years().last(), Math::max));
        catchWeight = catchWeight(data);
        fbarAges = Objects.requireNonNullElseGet(data.reporting().fbarAges(), () -> usualFbarAges(data));
        ParameterTable table = new ParameterTable();
        fishing = new Fishing(StateSpaceKeys.FISHING.find(settings).orElse(Setting.EMPTY), data, table);
        abundance = new Abundance(settings, data, table);
        Survey caught = Survey.atAge("catch", 0, Table.of(data.years(), ages, data.totalKill()), Precision.UNSTATED);
        List<Observed> all = new ArrayList<>();
        all.add(new Observed(StateSpaceKeys.CATCH.find(settings).orElse(Setting.EMPTY), caught, ages, fishing, table));
        Map<String, Setting> own = StateSpaceKeys.SURVEYS.find(settings).orElse(Map.of());
        for (Survey survey : surveys) {
            all.add(new Observed(own.getOrDefault(survey.name(), Setting.EMPTY), survey, ages, null, table));
        }
        series = List.copyOf(all);
        List<String> names = surveys.stream().map(Survey::name).toList();
        own.forEach((name, setting) -> {
            if (!names.contains(name)) {
                warnings.add(setting.refuse("the stock has no survey " + Suggestions.quote(name)
                                + ", so these settings are not used. " + Suggestions.forName(name, names))
                        .getMessage());
            }
        });
        parameters = table.finish(StateSpaceKeys.FIXED.find(settings).orElse(List.of()), warnings);
    }

    /** Those that the model fits. */
    public static List<Survey> surveys(StockData data) {
        return data.surveys().stream()
                .filter(survey -> survey.measure() != Survey.Measure.KNOWN_NUMBERS)
                .toList();
    }

    /** The mean over the fleets, each weighted by its catch where there is any. */
    private static Table catchWeight(StockData data) {
        if (data.fleets().size() == 1) {
            return data.fleets().get(0).weight();
        }
        double[] total = data.totalKill();
        double[] mean = new double[total.length];
        for (Fleet fleet : data.fleets()) {
            double[] kill = fleet.kill().valuesOn(data.years(), data.ages());
            double[] weight = fleet.weight().valuesCarriedOn(data.years(), data.ages());
            for (int cell = 0; cell < mean.length; cell++) {
                double share = total[cell] > 0
                        ? kill[cell] / total[cell]
                        : 1.0 / data.fleets().size();
                mean[cell] += share == 0 ? 0 : share * weight[cell];
            }
        }
        return Table.of(data.years(), data.ages(), mean);
    }

    /**
     * SAM's default. Each age scores the sum of its log catches times the sum of its catch weights, and the range runs from
     * where a quarter of the scores is reached from the youngest to where it is reached from the oldest.
     */
    public static Span usualFbarAges(StockData data) {
        int width = data.ages().size();
        double[] kill = data.totalKill();
        double[] weight = catchWeight(data).valuesCarriedOn(data.years(), data.ages());
        double[] logs = new double[width];
        double[] scores = new double[width];
        for (int cell = 0; cell < kill.length; cell++) {
            logs[cell % width] += kill[cell] > 0 ? Elementary.log(kill[cell]) : 0;
            scores[cell % width] += weight[cell] > 0 ? weight[cell] : 0;
        }
        Arrays.setAll(scores, a -> scores[a] * logs[a]);
        int low = stepsToQuarter(scores, 0, 1);
        int high = width - 1 - stepsToQuarter(scores, width - 1, -1);
        return new Span(data.ages().first() + Math.min(low, high), data.ages().first() + Math.max(low, high));
    }

    private static int stepsToQuarter(double[] scores, int from, int direction) {
        double total = Arrays.stream(scores).sum();
        int steps = 0;
        double sum = scores[from];
        while (sum / total < 0.25 && steps < scores.length - 1) {
            sum += scores[from + ++steps * direction];
        }
        return steps;
    }

    /** The name under which a series is reported. The catch of a single fleet has the fleet's. */
    public String nameOf(Observed one) {
        return one.isCatch() && data.fleets().size() == 1 ? data.fleets().get(0).name() : one.name;
    }

    /** The year of the spawners from which a year's recruits come. */
    public int spawningYear(int year) {
        return Math.max(years.first(), year - ages.first());
    }
}
