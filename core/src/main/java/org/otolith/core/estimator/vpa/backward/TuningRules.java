package org.otolith.core.estimator.vpa.backward;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.vpa.model.VpaDetails;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.population.Population;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Spans;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;

/**
 * Which unfinished cohorts a tuned backward VPA estimates, and how it finds the rest.
 *
 * @param estimatedAges in the last year with catch; null for every cohort that an index has seen lately
 * @param partialRecruitment F at age on any scale; null to take it from an untuned VPA
 */
record TuningRules(
        BackwardRules backward,
        @Nullable Span estimatedAges,
        @Nullable ValuesAtAge partialRecruitment) {

    private static final Key<Span> ESTIMATED_AGES =
            Key.of("estimated_ages", Spans.ANY, "The ages to estimate in the last year.");
    private static final Key<ValuesAtAge> PARTIAL_RECRUITMENT =
            ValuesAtAge.key("partial_recruitment", Range.of(1e-6, 10), "Relative F at each true age.");
    static final List<Key<?>> KEYS = Key.join(BackwardRules.KEYS, ESTIMATED_AGES, PARTIAL_RECRUITMENT);

    static final int PATTERN_YEARS = 5;
    /** Enough for the pattern at age to settle, and too few for the level, which the catch hardly determines, to drift far. */
    private static final int ROUGH_PASSES = 8;

    static TuningRules read(Setting estimator) {
        return new TuningRules(
                BackwardRules.read(estimator),
                ESTIMATED_AGES.find(estimator).orElse(null),
                PARTIAL_RECRUITMENT.find(estimator).orElse(null));
    }

    Optional<String> unmetRequirement(StockData data) {
        return backward.unmetRequirement(data)
                .or(() -> estimatedAges == null || BackwardRules.trueAges(data).contains(estimatedAges)
                        ? Optional.empty()
                        : Optional.of(ESTIMATED_AGES + " to lie within the ages " + BackwardRules.trueAges(data)))
                .or(() -> partialRecruitment == null ? Optional.empty() : partialRecruitment.unmetRequirement(data));
    }

    /** The cells of the last year with catch that may be estimated, oldest first, and then the recruits of the year after. */
    IntStream candidates(StockData data) {
        Span ages = estimatedAges == null ? BackwardRules.trueAges(data) : estimatedAges;
        int recruits = data.years().size() * data.ages().size();
        int oldest = recruits - data.ages().size() + ages.last() - data.ages().first();
        return IntStream.concat(IntStream.range(0, ages.size()).map(i -> oldest - i), IntStream.of(recruits));
    }

    /** Sets up the calculation that estimates these cells. */
    Prepared prepare(StockData data, int[] cells, boolean derivatives, FitRequest request) {
        BackCalculation rough = BackCalculation.untuned(data, backward);
        RecentMeanFishing recent = new RecentMeanFishing(rough, PATTERN_YEARS);
        recent.iterate(cell -> BackCalculation.ASSUMED_FISHING, ROUGH_PASSES);
        int lastYear = rough.grid().fishedCells() - rough.grid().ages();
        double[] partial = new double[BackwardRules.trueAges(data).size()];
        for (int a = 0; a < partial.length; a++) {
            double value = partialRecruitment == null ? recent.meanBefore(lastYear + a) : partialRecruitment.at(a);
            partial[a] = value > 0 ? value : BackCalculation.ASSUMED_FISHING;
        }
        Population previous = request.startingPopulation();
        double[] untuned = rough.abundance().numbers;
        double[] near = previous == null ? untuned : previous.numbers().valuesOn(data.abundanceYears(), data.ages());
        double[] start = new double[cells.length];
        Arrays.setAll(start, i -> Elementary.log(near[cells[i]] > 0 ? near[cells[i]] : untuned[cells[i]]));
        request.jittered(start);
        Arrays.setAll(
                start, i -> Math.max(start[i], Elementary.log(rough.equation().leastNumbers(cells[i]))));
        return new Prepared(rough.tuned(cells, partial, derivatives), cells, start, partial);
    }

    /** A calculation that is ready to be tuned. */
    static final class Prepared {
        final BackCalculation vpa;
        final int[] cells;
        /** The log abundance in each of the cells from which to start. */
        final double[] start;

        private final double[] partial;

        private Prepared(BackCalculation vpa, int[] cells, double[] start, double[] partial) {
            this.vpa = vpa;
            this.cells = cells;
            this.start = start;
            this.partial = partial;
        }
    }

    void describe(StockData data, Prepared prepared, VpaDetails notes) {
        backward.describe(data, notes);
        prepared.vpa.describe(notes);
        int recruits = prepared.vpa.grid().fishedCells();
        notes.setting(
                ESTIMATED_AGES,
                VpaDetails.list(IntStream.of(prepared.cells)
                        .filter(cell -> cell < recruits)
                        .map(notes::age)
                        .sorted()
                        .asDoubleStream()
                        .toArray()));
        double scale = partialRecruitment == null ? Vectors.largestMagnitude(prepared.partial) : 1;
        notes.setting(
                PARTIAL_RECRUITMENT,
                VpaDetails.list(Arrays.stream(prepared.partial)
                        .map(value -> value / scale)
                        .toArray()));
        if (estimatedAges != null) {
            notes.warn(
                    "Cohorts among " + ESTIMATED_AGES + " were not estimated, for want of index values",
                    candidates(data)
                            .filter(cell -> cell < recruits
                                    && IntStream.of(prepared.cells).noneMatch(other -> other == cell)));
        }
    }
}
