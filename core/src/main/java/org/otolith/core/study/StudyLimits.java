package org.otolith.core.study;

import java.util.Locale;
import org.otolith.core.settings.Setting;

/** The limits on a study's size, which keep its messages under Kafka's default limit and its summary within memory. */
public final class StudyLimits {

    public static final int FILE_BYTES = 256 * 1024;
    public static final int REPLICATES = 100_000;
    /** Seeds stay within the whole numbers that JSON and YAML readers hold exactly. */
    public static final long SEED = 999_999_999_999_999L;

    static final int FACTORS = 20;

    static final int EXPERIMENTS = 100;
    static final int SCENARIOS = 2000;
    static final int COMBINATIONS = 10_000;
    static final int VALUES_IN_SCENARIO = 20_000;

    static final int DECISIONS = 10_000;
    static final int RULE_CHARACTERS = 400_000;

    private static final long FITS = 20_000_000;
    private static final long RANKED_FITS = 500_000;
    private static final long BATCHES = 500_000;
    private static final long ESTIMATES_IN_REPLICATE = 160_000;
    private static final long ESTIMATES_IN_SCENARIO = 40_000_000;
    private static final long ESTIMATES_IN_SUMMARY = 4_000_000;

    private StudyLimits() {}

    /** Refuses a study that is too large, at the line of the setting that is most likely to be the cause. */
    static void check(Study study, Setting root) {
        String parts = study.isClosedLoop() ? "rules or years" : "estimators or peels";
        Setting replicates = root.find(StudyKeys.REPLICATES.name()).orElse(root);
        Setting peels = root.find(StudyKeys.PEELS.name()).orElse(root);
        long largest = 0;
        long total = 0;
        for (Scenario scenario : study.scenarios()) {
            largest = Math.max(largest, scenario.workload().fitValues());
            total += scenario.workload().fitValues();
        }
        require(peels, largest, ESTIMATES_IN_REPLICATE, "yearly estimates for one replicate", "peels or estimators");
        require(peels, total, ESTIMATES_IN_SUMMARY, "yearly estimates to summarise", "scenarios, " + parts);
        require(replicates, study.totalFits(), FITS, "fits", "replicates, or split the study");
        if (study.ranked() != null) {
            require(
                    replicates,
                    study.totalFits() / (study.size().peels() + 1),
                    RANKED_FITS,
                    "fits to rank",
                    "replicates or estimators");
        }
        require(
                replicates,
                largest * study.size().replicates(),
                ESTIMATES_IN_SCENARIO,
                "yearly estimates in one scenario",
                study.isClosedLoop() ? "replicates, " + parts : "replicates or peels");
        require(replicates, Batches.of(study).count(), BATCHES, "batches of work", "replicates, or split the study");
    }

    static void require(Setting place, long count, long limit, String what, String reduce) {
        if (count > limit) {
            throw place.refuse(String.format(
                    Locale.ROOT,
                    "the study has %,d %s, over the limit of %,d. Use fewer %s.",
                    count,
                    what,
                    limit,
                    reduce));
        }
    }
}
