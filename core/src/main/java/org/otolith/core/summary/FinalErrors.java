package org.otolith.core.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.otolith.core.estimator.Fit;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.study.ReplicateFits;
import org.otolith.core.study.Scenario;
import org.otolith.core.study.Study;

/** Collects each fit's absolute error in the final year, by replicate, so that estimators can be compared in pairs. */
final class FinalErrors {

    private final Study study;

    /** By estimator, scenario and replicate: infinite for a failed fit, and NaN where there is no fit or no truth. */
    private final Map<Quantity, float[][][]> errors = new EnumMap<>(Quantity.class);

    private final Map<Quantity, Set<String>> estimated = new EnumMap<>(Quantity.class);
    private final Set<String> answered = new HashSet<>();

    FinalErrors(Study study) {
        this.study = study;
    }

    void add(int scenario, ReplicateFits fitted) {
        List<Scenario.Method> methods = study.scenarios().get(scenario).methods();
        for (int method = 0; method < methods.size(); method++) {
            String label = methods.get(method).label();
            Fit fit = fitted.fits().get(method).get(0);
            if (!fit.status().failed()) {
                answered.add(label);
            }
            fitted.truth().forEach((quantity, truth) -> {
                Series estimate = fit.status().failed() ? null : fit.estimates().get(quantity);
                double error = Double.NaN;
                if (estimate != null) {
                    estimated.computeIfAbsent(quantity, key -> new HashSet<>()).add(label);
                    error = Math.abs(100 * (estimate.at(truth.years().last()) / truth.last() - 1));
                }
                if (truth.last() > 0) {
                    float[][][] table = errors.computeIfAbsent(quantity, key -> unknown());
                    table[study.estimators().indexOf(label)][scenario][fitted.replicate() - 1] =
                            Double.isNaN(error) ? Float.POSITIVE_INFINITY : (float) error;
                }
            });
        }
    }

    private float[][][] unknown() {
        return study.estimators().stream()
                .map(label -> QuantityErrors.unknown(
                        study.scenarios().size(), study.size().replicates()))
                .toArray(float[][][]::new);
    }

    /** A ranking for each quantity that has a whole replicate. One whose every fit failed is ranked, and comes last. */
    List<Ranking> rank() {
        List<Ranking> rankings = new ArrayList<>();
        errors.forEach((quantity, table) -> {
            Map<String, float[][]> ranked = new LinkedHashMap<>();
            for (String label : study.estimators()) {
                if (!answered.contains(label)
                        || estimated.getOrDefault(quantity, Set.of()).contains(label)) {
                    ranked.put(label, table[study.estimators().indexOf(label)]);
                }
            }
            int[] whole = IntStream.range(0, study.size().replicates())
                    .filter(replicate -> ranked.values().stream()
                            .flatMap(Arrays::stream)
                            .noneMatch(row -> Float.isNaN(row[replicate])))
                    .toArray();
            if (!ranked.isEmpty() && whole.length > 0) {
                rankings.add(new PairedBootstrap(ranked, whole)
                        .rank(quantity, study.size().seed()));
            }
        });
        return List.copyOf(rankings);
    }
}
