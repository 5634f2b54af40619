package org.otolith.core.assessment;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.core.diagnostics.ConfidenceLimits;
import org.otolith.core.diagnostics.Parallel;
import org.otolith.core.diagnostics.Refits;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FitStatistics;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.estimator.statespace.configuration.Alternative;
import org.otolith.core.estimator.statespace.configuration.Configuration;
import org.otolith.core.estimator.statespace.configuration.StateSpaceKeys;
import org.otolith.core.io.Decimals;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.population.Population;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.registry.Estimators;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.StockData;

/**
 * Refits under a few other reasonable structures. Limits allow for noise within one model; these show how much the last year depends on
 * the model itself. None is chosen over the others: on real stocks, the lowest AIC was no closer to the analysts' answers.
 */
final class OtherStructures {

    /** An age is fully fished from this share of the highest F. */
    private static final double FULLY_FISHED = 0.8;

    /** A smaller factor between two estimates is no disagreement, however narrow their limits are. */
    private static final double LEAST_DISAGREEMENT = 1.15;

    /** Nor, where neither has limits, is one under this. */
    private static final double WITHOUT_LIMITS = 1.5;

    private final StockData data;
    private final Fit fit;
    private final Quantity size;
    private final int last;
    private final Estimate own;
    private final List<Estimate> others;

    /** A structure in words, and the estimator's settings that give it. */
    private record Structure(String name, String change, Setting settings) {}

    /** The last year's stock size; NaN for what a fit does not give. */
    private record Estimate(String name, String change, FitStatus status, double value, double low, double high) {

        boolean admits(double other) {
            return other >= low && other <= high;
        }
    }

    OtherStructures(StockData data, AssessmentPlan.Method method, Fit fit, @Nullable ConfidenceLimits limits) {
        this.data = data;
        this.fit = fit;
        size = MethodAssessment.stockSize(fit.estimates().keySet());
        last = data.years().last();
        own = estimate("as assessed", "", fit, limits);
        List<Structure> structures = structures(method)
                .filter(structure -> Estimators.read(structure.settings())
                        .unmetRequirement(data)
                        .isEmpty())
                .toList();
        others = Parallel.map(
                method.estimator(), data, structures.size(), number -> refit(structures.get(number - 1), method));
    }

    /** As a second opinion, if it is quick enough. Without a survey its recent years would rest on a random walk alone. */
    private Stream<Structure> stateSpace() {
        Structure structure = estimator(StateSpaceKeys.NAME);
        return Stream.of(structure)
                .filter(one -> !Configuration.surveys(data).isEmpty()
                        && Estimators.read(one.settings()).cost(data) < MethodAssessor.QUICK_MICROSECONDS);
    }

    private Stream<Structure> structures(AssessmentPlan.Method method) {
        if (fit.estimates().containsKey(Quantity.CARRYING_CAPACITY)) {
            boolean fox = "fox".equals(used("form"));
            String second = method.name().equals("production-kalman") ? "production-observation" : "production-kalman";
            Setting anyForm = method.settings().without("shape");
            return Stream.of(
                    changed(fox ? "Schaefer's curve" : "Fox's curve", anyForm, "form", fox ? "schaefer" : "fox"),
                    estimator(second));
        }
        Population population = fit.population();
        if (population != null && method.name().equals(StateSpaceKeys.NAME)) {
            return Stream.concat(
                    Alternative.structures(method.settings(), data, fullyFished(population)).stream()
                            .map(other ->
                                    new Structure(other.name(), other.key() + ": " + other.value(), other.settings())),
                    Stream.of(estimator("scaa")));
        }
        if (population == null || !method.name().equals("scaa")) {
            return Stream.of(estimator(method.name().equals("scaa") ? "adapt" : "scaa"));
        }
        String flatFrom = Integer.toString(fullyFished(population));
        Stream<Structure> usual = Stream.of(
                changed("flat-topped selectivity", method.settings(), "selectivity_flat_from", flatFrom),
                changed("one variance for each series", method.settings(), "variances_by", "series"),
                changed("F free from year to year", method.settings(), "fishing_sd", "1"),
                estimator("adapt"));
        return Stream.concat(usual, stateSpace())
                .filter(structure -> !structure.change().isEmpty());
    }

    /** The youngest such age, short of the last. */
    private int fullyFished(Population population) {
        double[] fishing = new FitScreen(data, fit).fishingAtAge(population);
        int full = IntStream.range(0, fishing.length)
                .filter(a -> fishing[a] >= FULLY_FISHED * Vectors.largestMagnitude(fishing))
                .findFirst()
                .orElse(0);
        return Math.min(data.ages().first() + full, data.ages().last() - 1);
    }

    private @Nullable String used(String key) {
        return fit.details() == null ? null : fit.details().settings().get(key);
    }

    /** Its change is empty if the fit has that setting already. */
    private Structure changed(String name, Setting settings, String key, String value) {
        return new Structure(name, value.equals(used(key)) ? "" : key + ": " + value, settings.with(key, value));
    }

    private static Structure estimator(String name) {
        return new Structure(
                "another estimator",
                "name: " + name,
                Estimators.forRealStock(Setting.option("estimator", name).under("name")));
    }

    private Estimate refit(Structure structure, AssessmentPlan.Method method) {
        Estimator estimator = Estimators.read(structure.settings());
        FitRequest.Detail detail = FitRequest.Detail.STANDARD_ERRORS;
        Fit other = FitScreen.markRunAway(
                data,
                Estimators.nameIn(structure.settings()).equals(method.name())
                        ? Refits.near(fit, estimator, data, detail)
                        : Refits.attempt(estimator, data, FitRequest.PLAIN.with(detail)));
        Series series = other.estimates().get(size);
        FitDetails details = other.details();
        return estimate(
                structure.name(),
                structure.change(),
                other,
                series == null || details == null
                        ? null
                        : ConfidenceLimits.of(details, size, series).orElse(null));
    }

    private Estimate estimate(String name, String change, Fit of, @Nullable ConfidenceLimits limits) {
        Series series = of.estimates().get(size);
        return series == null || !of.status().isAssessment()
                ? new Estimate(name, change, of.status(), Double.NaN, Double.NaN, Double.NaN)
                : new Estimate(
                        name,
                        change,
                        of.status(),
                        series.at(last),
                        limits == null ? Double.NaN : limits.low().at(last),
                        limits == null ? Double.NaN : limits.high().at(last));
    }

    /** Two estimates disagree where neither lies within the other's limits. */
    private boolean disagrees(Estimate other) {
        double factor = Math.max(other.value() / own.value(), own.value() / other.value());
        return factor > (Double.isNaN(own.low()) && Double.isNaN(other.low()) ? WITHOUT_LIMITS : LEAST_DISAGREEMENT)
                && !own.admits(other.value())
                && !other.admits(own.value());
    }

    Optional<String> warning() {
        String apart = others.stream()
                .filter(this::disagrees)
                .map(other -> Decimals.fixed(other.value() / own.value(), 2) + " times as much with " + other.name()
                        + " (" + other.change() + ")")
                .collect(Collectors.joining(", and "));
        return apart.isEmpty()
                ? Optional.empty()
                : Optional.of("The answer depends on the model by more than its limits admit. " + size.title() + " in "
                        + last + " is " + apart + ". Judge which assumptions fit this stock before you use it.");
    }

    /** The fit with the table of structures, and with their lowest and highest estimates among its figures. */
    Fit addTo(Fit assessed) {
        DoubleSummaryStatistics spread = Stream.concat(Stream.of(own), others.stream())
                .mapToDouble(Estimate::value)
                .filter(Double::isFinite)
                .summaryStatistics();
        FitDetails details = assessed.details();
        Fit listed = details == null || others.isEmpty() ? assessed : assessed.with(details.withTable(listing()));
        return spread.getCount() < 2
                ? listed
                : listed.withFigures(Map.of(
                        FitStatistics.STRUCTURES_LOW, spread.getMin(), FitStatistics.STRUCTURES_HIGH, spread.getMax()));
    }

    private FitDetails.Listing listing() {
        List<List<String>> rows = Stream.concat(Stream.of(own), others.stream())
                .map(each -> List.of(
                        each.name(),
                        each.change(),
                        each.status().id(),
                        Listings.readable(each.value()),
                        Double.isNaN(each.low())
                                ? "-"
                                : Listings.readable(each.low()) + " to " + Listings.readable(each.high()),
                        Double.isNaN(each.value()) ? "-" : Decimals.fixed(each.value() / own.value(), 2)))
                .toList();
        return new FitDetails.Listing(
                "The last year under other structures",
                List.of("structure", "setting", "status", size.id() + " in " + last, "95% limits", "ratio"),
                rows,
                3);
    }
}
