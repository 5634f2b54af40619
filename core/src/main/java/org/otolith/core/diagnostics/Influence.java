package org.otolith.core.diagnostics;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.population.Population;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;

/**
 * How a fit moves when each survey is left out, and when natural mortality is scaled. The fits keep their estimates alone.
 *
 * @param leftOut by the name of the survey, in the order of the data
 * @param profile by the multiple of M, in ascending order and with the fit itself at 1; or empty
 */
public record Influence(Map<String, Fit> leftOut, Map<Double, Fit> profile) {

    public static final Influence NONE = new Influence(Map.of(), Map.of());

    /**
     * Refits near the base, on all cores. A lone survey is not left out, and there is no profile unless the method has an
     * objective and takes M as given.
     */
    public static Influence of(
            Estimator estimator, StockData data, Fit base, boolean leaveOut, List<Double> multiples) {
        List<Survey> indices = data.surveys().stream()
                .filter(survey -> survey.measure() != Survey.Measure.KNOWN_NUMBERS)
                .toList();
        List<Survey> surveys = leaveOut && indices.size() > 1 ? indices : List.of();
        Population population = base.population();
        boolean profiled =
                population != null && population.naturalMortality() == null && Double.isFinite(base.objective());
        List<Double> others = multiples.stream()
                .filter(multiple -> profiled && multiple != 1)
                .distinct()
                .toList();
        List<StockData> changed = Stream.concat(
                        surveys.stream().map(data::without),
                        others.stream()
                                .map(multiple -> data.withBiology(data.biology().withMortalityTimes(multiple))))
                .toList();
        List<Fit> fits = Parallel.map("refits with other surveys and M", estimator, data, changed.size(), number -> {
            Fit fit = Refits.near(base, estimator, changed.get(number - 1), FitRequest.Detail.ESTIMATES);
            return fit.reducedTo(fit.estimates());
        });
        Map<String, Fit> leftOut = new LinkedHashMap<>();
        surveys.forEach(survey -> leftOut.put(survey.name(), fits.get(leftOut.size())));
        Map<Double, Fit> profile = new TreeMap<>();
        others.forEach(multiple -> profile.put(multiple, fits.get(surveys.size() + profile.size())));
        if (!profile.isEmpty()) {
            profile.put(1.0, base.reducedTo(base.estimates()));
        }
        return new Influence(leftOut, profile);
    }

    /** The same change made to every fit. */
    public Influence map(UnaryOperator<Fit> change) {
        Influence changed = new Influence(new LinkedHashMap<>(leftOut), new TreeMap<>(profile));
        changed.leftOut.replaceAll((survey, fit) -> change.apply(fit));
        changed.profile.replaceAll((multiple, fit) -> change.apply(fit));
        return changed;
    }

    /** How far a fit's objective lies above the lowest of the profile; NaN if the fit is no assessment. */
    public double rise(Fit fit) {
        return fit.status().isAssessment()
                ? fit.objective()
                        - profile.values().stream()
                                .filter(other -> other.status().isAssessment())
                                .mapToDouble(Fit::objective)
                                .min()
                                .orElse(Double.NaN)
                : Double.NaN;
    }
}
