package org.otolith.core.estimator.vpa.backward;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.estimator.cohort.CohortGrid;
import org.otolith.core.estimator.vpa.model.IndexForm;
import org.otolith.core.estimator.vpa.model.IndexSeries;
import org.otolith.core.estimator.vpa.model.Indices;
import org.otolith.core.estimator.vpa.model.LeastSquaresFit;
import org.otolith.core.estimator.vpa.model.VpaDetails;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;

/**
 * Backward VPA tuned to all the indices at once (ADAPT; Gavaris 1988, and the simultaneous method of Chen et al. 2008). The
 * parameters are abundance at the start of the last year with catch, and the catchabilities.
 */
public final class Adapt implements Estimator {

    public static final List<Key<?>> KEYS = Key.join(TuningRules.KEYS, IndexForm.FLAT_FROM, IndexForm.POWERS);

    /** A series with fewer values spends them on its own catchability, and says little of any cohort. */
    private static final int LEAST_VALUES = 3;

    private final TuningRules rules;
    private final IndexForm form;

    public Adapt(Setting setting) {
        rules = TuningRules.read(setting);
        form = IndexForm.read(setting, 1);
    }

    @Override
    public Optional<String> unmetRequirement(StockData data) {
        return rules.unmetRequirement(data).or(() -> form.unmetRequirement(data));
    }

    @Override
    public Fit fit(StockData given, FitRequest request) {
        StockData data = rules.backward().missingCatch().complete(given);
        Indices indices = new Indices(data);
        TuningRules.Prepared prepared = prepare(data, indices, request);
        LeastSquaresFit search = new LeastSquaresFit(data, prepared.vpa, indices, form, prepared.start);
        Fit fit = search.fit();
        if (fit.converged()
                && (search.cellsOnBound().findAny().isPresent()
                        || search.hasPowerOnBound()
                        || prepared.vpa.plusGroupRanOut())) {
            fit = fit.with(FitStatus.ON_BOUND);
        }
        if (request.detail() == FitRequest.Detail.ESTIMATES || fit.population() == null) {
            return fit;
        }
        VpaDetails notes = new VpaDetails(data);
        notes.warn(
                "The indices ask for no more fish than were caught, so F is at its limit of 5", search.cellsOnBound());
        rules.describe(given, prepared, notes);
        notes.setting(IndexForm.FLAT_FROM, form.flatFromText());
        notes.setting(IndexForm.POWERS, form.powersText());
        return fit.with(search.details(notes, request.detail()));
    }

    TuningRules.Prepared prepare(StockData data, Indices indices, FitRequest request) {
        CohortGrid grid = CohortGrid.of(data);
        // A cohort last seen years ago has since been mostly caught, so its survivors are estimated only on request.
        boolean[] seen = cohortsSeen(grid, indices, rules.estimatedAges() == null ? grid.years() - 2 : 0);
        BackwardRules.OldestAge rule = rules.backward().oldestAgeFor(data);
        boolean oldestByRule = rules.estimatedAges() == null
                && rule != BackwardRules.OldestAge.KNOWN
                && rule != BackwardRules.OldestAge.PLUS_GROUP;
        int oldest = grid.fishedCells() - 1 - grid.firstCohort();
        int[] cells = rules.candidates(data)
                .filter(cell -> seen[cohort(grid, cell)] && !(oldestByRule && cell == oldest))
                .toArray();
        if (cells.length == 0 || cells[0] == grid.fishedCells()) {
            cells = IntStream.concat(IntStream.of(scalingCell(data, grid)), IntStream.of(cells))
                    .toArray();
        }
        return rules.prepare(data, cells, true, request);
    }

    private static int cohort(CohortGrid grid, int cell) {
        return cell / grid.ages() + grid.ages() - 1 - cell % grid.ages();
    }

    private static boolean[] cohortsSeen(CohortGrid grid, Indices indices, int fromYear) {
        boolean[] seen = new boolean[grid.cohorts()];
        for (IndexSeries series : indices.all()) {
            if (series.followsCohorts() && series.observedYears().length >= LEAST_VALUES) {
                for (int y : series.observedYears()) {
                    seen[cohort(grid, series.cell(y))] |= y >= fromYear;
                }
            }
        }
        return seen;
    }

    /** Where no cohort is seen alone, as with a biomass index, one is estimated and the others follow its F. */
    private int scalingCell(StockData data, CohortGrid grid) {
        double[] kill = data.totalKill();
        Span reference = rules.backward().referenceAgesFor(data);
        int ageZero = grid.fishedCells() - grid.ages() - data.ages().first();
        return IntStream.rangeClosed(ageZero + reference.first(), ageZero + reference.last())
                .reduce((best, cell) -> kill[cell] > kill[best] ? cell : best)
                .orElseThrow();
    }

    @Override
    public Map<String, String> idleKeys(StockData data) {
        return BackwardRules.idleKeys(data)
                .needSurveyAtAge(IndexForm.FLAT_FROM.name(), IndexForm.POWERS.name())
                .reasons();
    }

    @Override
    public double cost(StockData data) {
        CohortGrid grid = CohortGrid.of(data);
        return grid.cells() * (0.7 * rules.backward().effort() + 0.002 * grid.ages() * grid.ages());
    }
}
