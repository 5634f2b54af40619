package org.otolith.core.estimator.catchatage;

import java.util.List;
import org.otolith.core.estimator.EstimatorEntry;
import org.otolith.core.estimator.catchatage.observation.Catchability;
import org.otolith.core.estimator.catchatage.observation.SurveyWeight;

/** The named presets of the catch-at-age model. */
public final class CatchAtAgePresets {

    /**
     * Linton 2007 gave year classes a flat prior. The usual, narrower bounds are for drifting selectivity, with which the last year
     * classes are confounded.
     */
    private static final String FLAT_YEAR_CLASSES = "bounds: {year_classes: [0.001, 1000]}";

    public static final List<EstimatorEntry> ENTRIES = List.of(
            new EstimatorEntry(
                    "scaa",
                    "Statistical catch-at-age, with drifting selectivity and estimated variances",
                    Scaa.KEYS,
                    Scaa::new),
            new EstimatorEntry(
                    "kaa-constant",
                    "Statistical kill-at-age, with one selectivity for all years",
                    List.of(SurveyWeight.KEY, Catchability.KEY, KillAtAge.FULLY_SELECTED),
                    KillAtAge::constant),
            new EstimatorEntry(
                    "kaa-blocks",
                    "Statistical kill-at-age, with a selectivity for each block of years",
                    List.of(SurveyWeight.KEY, Catchability.KEY, KillAtAge.FULLY_SELECTED, KillAtAge.BLOCK_YEARS),
                    KillAtAge::blocks),
            new EstimatorEntry(
                    "kaa-nonadditive",
                    "Statistical kill-at-age, with selectivity that changes with fishing mortality",
                    List.of(SurveyWeight.KEY, Catchability.KEY),
                    KillAtAge::nonadditive),
            new EstimatorEntry(
                    "synthesis",
                    "Stock synthesis: double-logistic selectivity, age samples, F solved from the catch",
                    Synthesis.KEYS,
                    Synthesis::new),
            FleetScaa.preset(
                    "scaa-treaty",
                    "Catch-at-age by fleet and effort, with estimated M, a Ricker curve and a trend in selectivity",
                    "{selectivity: quadratic, recruitment: ricker, natural_mortality_sd: 0.1}"),
            FleetScaa.preset(
                    "scaa-adhoc",
                    "Catch-at-age by fleet and effort, with variances from an ad hoc grid",
                    "{variances: adhoc, " + FLAT_YEAR_CLASSES + "}"),
            FleetScaa.preset(
                    "scaa-informative",
                    "Bayesian catch-at-age, with narrow priors on the stated variances",
                    "{variances: sampled, catch_sd: {spread: 0.2}, catchability_sd: {spread: 0.2}, " + FLAT_YEAR_CLASSES
                            + "}"),
            FleetScaa.preset(
                    "scaa-objective",
                    "Bayesian catch-at-age, with a weak prior on the variance of catchability",
                    "{variances: sampled, catch_sd: {spread: 0.2}, catchability_sd: {median: 0.35, spread: 0.7}, "
                            + FLAT_YEAR_CLASSES + "}"),
            drifting("dl1", "the rising limb of a double logistic on a random walk"),
            drifting("dl2", "both limbs of a double logistic on random walks"),
            drifting("dl4", "all four parameters of a double logistic on random walks"),
            drifting("asp", "selectivity at each age on a random walk"));

    private CatchAtAgePresets() {}

    /** The priors are those of Linton 2007, Table 3.5. */
    private static EstimatorEntry drifting(String selectivity, String description) {
        return FleetScaa.preset(
                "scaa-" + selectivity,
                "Bayesian catch-at-age, with " + description,
                "{variances: sampled, selectivity: " + selectivity
                        + ", catch_sd: {spread: 0.1}, catchability_sd: {spread: 0.25}, inflection_sd: {spread: 0.42}, slope_sd: {spread: 0.42}}");
    }
}
