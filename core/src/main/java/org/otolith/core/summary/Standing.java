package org.otolith.core.summary;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.otolith.core.population.Quantity;
import org.otolith.core.study.Study;

/**
 * How an estimator fared in one quantity's final year over the scenarios of an experiment. Errors are in percent.
 *
 * @param typicalMare the median over scenarios of MARE
 * @param worstMare the largest MARE in any scenario
 * @param worstMre the MRE that is furthest from zero in any scenario
 * @param best the number of scenarios in which no other estimator had a lower MARE
 * @param failed the number of replicates whose fit to all the data failed
 */
public record Standing(String label, double typicalMare, double worstMare, double worstMre, int best, int failed) {

    public static List<Standing> of(StudySummary summary, Study.Experiment experiment, Quantity quantity) {
        List<MethodSummary> results = summary.resultsOf(experiment);
        Map<Integer, Double> lowest = new HashMap<>();
        for (MethodSummary result : results) {
            finalYear(result, quantity)
                    .ifPresent(errors ->
                            lowest.merge(result.scenario(), errors.mare().value(), Math::min));
        }
        return experiment.estimators().stream()
                .map(label -> of(label, results, quantity, lowest))
                .toList();
    }

    private static Standing of(String label, List<MethodSummary> all, Quantity quantity, Map<Integer, Double> lowest) {
        List<MethodSummary> results =
                all.stream().filter(result -> result.label().equals(label)).toList();
        float[] mare = new float[results.size()];
        Arrays.fill(mare, Float.NaN);
        double worstMre = Double.NaN;
        int best = 0;
        int failed = 0;
        for (int i = 0; i < results.size(); i++) {
            failed += results.get(i).failed(0);
            ErrorStatistics errors = finalYear(results.get(i), quantity).orElse(null);
            if (errors != null) {
                mare[i] = (float) errors.mare().value();
                if (!(Math.abs(errors.mre().value()) <= Math.abs(worstMre))) {
                    worstMre = errors.mre().value();
                }
                best += errors.mare().value()
                                <= lowest.getOrDefault(results.get(i).scenario(), 0.0)
                        ? 1
                        : 0;
            }
        }
        Sample sample = Sample.of(mare);
        return new Standing(label, sample.median(), sample.quantile(1), worstMre, best, failed);
    }

    private static Optional<ErrorStatistics> finalYear(MethodSummary result, Quantity quantity) {
        return result.of(quantity)
                .map(QuantitySummary::finalYear)
                .filter(errors -> !Double.isNaN(errors.mare().value()));
    }
}
