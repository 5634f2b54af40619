package org.otolith.core.summary;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.estimator.external.ExternalEstimator;
import org.otolith.core.population.Quantity;
import org.otolith.core.study.Scenario;
import org.otolith.core.study.Study;

/**
 * The results of a study, by scenario and then estimator. It depends on the fits alone, not on how they came.
 *
 * @param redraws how many draws of the operating model were no population at all, and were made again
 * @param rankings one for each quantity that can be ranked so far, if the study asks for them
 * @param picks how each selection rule chose
 * @param figures the names of the further numbers that any fit has, in order
 * @param notices sentences on what kept fits from being tried at all
 */
public record StudySummary(
        Study study,
        List<MethodSummary> results,
        long redraws,
        List<Ranking> rankings,
        List<Picks> picks,
        List<String> figures,
        List<String> notices) {

    public static StudySummary of(Study study, FitSource source) {
        MedianBootstrap bootstrap = new MedianBootstrap(study.size().seed());
        List<MethodSummary> results = new ArrayList<>();
        AtomicLong redraws = new AtomicLong();
        FinalErrors finalErrors = new FinalErrors(study);
        List<Picks> picks = new ArrayList<>();
        Set<String> figures = new TreeSet<>();
        Set<String> unregistered = new TreeSet<>();
        for (int scenario = 0; scenario < study.scenarios().size(); scenario++) {
            List<Scenario.Method> methods = study.scenarios().get(scenario).methods();
            List<MethodErrors> errors = Stream.generate(() -> new MethodErrors(study.size()))
                    .limit(methods.size())
                    .toList();
            int position = scenario;
            List<Picks.Counter> counters = Picks.Counter.of(study, scenario);
            source.forEachReplicate(scenario, fitted -> {
                if (study.ranked() != null) {
                    finalErrors.add(position, fitted);
                }
                counters.forEach(counter -> counter.add(fitted));
                redraws.addAndGet(fitted.redraws());
                for (int method = 0; method < methods.size(); method++) {
                    List<Fit> fits = fitted.fits().get(method);
                    errors.get(method).add(fitted.replicate(), fitted.truth(), fits);
                    for (Fit fit : fits) {
                        if (!fit.figures().isEmpty()) {
                            figures.addAll(fit.figures().keySet());
                        }
                    }
                    if (fits.get(0).figures().containsKey(ExternalEstimator.NOT_REGISTERED)) {
                        unregistered.add(
                                methods.get(method).settings().get("name").text());
                    }
                }
            });
            counters.forEach(counter -> counter.summarise().ifPresent(picks::add));
            for (int method = 0; method < methods.size(); method++) {
                results.add(errors.get(method)
                        .summarise(scenario, methods.get(method).label(), bootstrap));
            }
        }
        List<String> notices = unregistered.stream()
                .map(name -> "Fits of " + name + " failed because a worker has no such command. "
                        + ExternalEstimator.howToRegister(name))
                .toList();
        return new StudySummary(
                study,
                List.copyOf(results),
                redraws.get(),
                finalErrors.rank(),
                List.copyOf(picks),
                List.copyOf(figures),
                notices);
    }

    /** How one estimator did with one quantity in one scenario; empty if it does not estimate it. */
    public Optional<QuantitySummary> find(int scenario, String label, Quantity quantity) {
        return results.stream()
                .filter(result ->
                        result.scenario() == scenario && result.label().equals(label))
                .findFirst()
                .flatMap(result -> result.of(quantity));
    }

    /** The number of fits summarised, peels and failures included. */
    public long fits() {
        return results.stream().mapToLong(MethodSummary::replicates).sum()
                * (study.size().peels() + 1);
    }

    /** The number of fits by each status but converged, peels included. */
    public Map<FitStatus, Long> problems() {
        Map<FitStatus, Long> totals = new EnumMap<>(FitStatus.class);
        for (MethodSummary result : results) {
            result.problems()
                    .forEach(peel -> peel.forEach((status, count) -> totals.merge(status, (long) count, Long::sum)));
        }
        return totals;
    }

    public List<MethodSummary> resultsOf(Study.Experiment experiment) {
        Set<Integer> scenarios = Set.copyOf(experiment.scenarios());
        return results.stream()
                .filter(result -> scenarios.contains(result.scenario())
                        && experiment.estimators().contains(result.label()))
                .toList();
    }
}
