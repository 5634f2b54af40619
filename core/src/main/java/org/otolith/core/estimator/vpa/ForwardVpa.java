package org.otolith.core.estimator.vpa;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.estimator.IdleKeys;
import org.otolith.core.estimator.cohort.CohortGrid;
import org.otolith.core.estimator.vpa.model.IndexForm;
import org.otolith.core.estimator.vpa.model.Indices;
import org.otolith.core.estimator.vpa.model.LeastSquaresFit;
import org.otolith.core.estimator.vpa.model.LevelFishing;
import org.otolith.core.estimator.vpa.model.MissingCatch;
import org.otolith.core.estimator.vpa.model.VpaDetails;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;

/**
 * Virtual population analysis by forward calculation (Radomski et al. 2005, eqs. 3 to 5). Each cohort's size is fitted to
 * the surveys, the observed kill is subtracted from it year by year, and nothing is assumed about selectivity at the ages that they see.
 */
final class ForwardVpa implements Estimator {

    private static final Key<Integer> LEVEL_FROM = Key.of(
            "level_f_from",
            Form.YEAR_OR_AGE,
            "The age near whose F that of older ages is held. Default: about the oldest that a survey sees.");
    static final List<Key<?>> KEYS = List.of(IndexForm.FLAT_FROM, MissingCatch.KEY, LEVEL_FROM);

    private final MissingCatch missingCatch;
    private final IndexForm form;
    private final @Nullable Integer levelFrom;

    ForwardVpa(Setting setting) {
        missingCatch = MissingCatch.KEY.in(setting);
        // With no rule for the oldest age, a shared catchability is what sets the scale of the stock.
        form = IndexForm.read(setting, 2);
        levelFrom = LEVEL_FROM.find(setting).orElse(null);
    }

    @Override
    public Optional<String> unmetRequirement(StockData data) {
        return missingCatch
                .unmetRequirement(data)
                .or(() -> form.unmetRequirement(data))
                .or(() -> levelFrom == null || data.ages().contains(levelFrom)
                        ? Optional.empty()
                        : Optional.of(LEVEL_FROM + " to be one of the ages " + data.ages()));
    }

    /**
     * Past the surveys' oldest age, nothing else stops a fit from piling up fish that are never caught. The age is below the oldest true
     * one, so that its F is bounded by its cohort's later catch.
     */
    private int levelFrom(StockData data) {
        if (levelFrom != null) {
            return levelFrom;
        }
        int last = data.ages().last();
        int seen = data.surveysOf(Survey.Measure.NUMBERS_AT_AGE).stream()
                .mapToInt(survey -> survey.ages().last())
                .reduce(0, Math::max);
        return seen == last ? last : Math.min(Math.max(seen, data.fullyFishedAge()), last - (data.plusGroup() ? 2 : 1));
    }

    @Override
    public Fit fit(StockData given, FitRequest request) {
        StockData data = missingCatch.complete(given);
        Indices indices = new Indices(data);
        ForwardCalculation stock = new ForwardCalculation(data, indices, LevelFishing.from(levelFrom(data), data));
        LeastSquaresFit search = new LeastSquaresFit(data, stock, indices, form, stock.start(request));
        Fit fit = search.fit();
        // A finished cohort that just supplies its kill is the method's own constraint at work, and is common with
        // noisy catches.
        int firstSurvivors = CohortGrid.of(data).fishedCells();
        if (fit.converged()
                && (search.cellsOnBound().anyMatch(cell -> cell >= firstSurvivors)
                        || stock.raisedCells().findAny().isPresent())) {
            fit = fit.with(FitStatus.ON_BOUND);
        }
        if (request.detail() == FitRequest.Detail.ESTIMATES || fit.population() == null) {
            return fit;
        }
        VpaDetails notes = new VpaDetails(data);
        notes.warn(
                "The indices ask for no more fish than were caught, so the cohort is fished out",
                search.cellsOnBound());
        notes.warn("The plus group could not supply its catch, and was raised until F = 5", stock.raisedCells());
        missingCatch.describe(given, notes);
        notes.setting(IndexForm.FLAT_FROM, form.flatFromText());
        if (levelFrom != null || levelFrom(data) < data.ages().last()) {
            notes.setting(LEVEL_FROM, levelFrom(data));
        }
        return fit.with(search.details(notes, request.detail()));
    }

    @Override
    public Map<String, String> idleKeys(StockData data) {
        return new IdleKeys(data).needSurveyAtAge(IndexForm.FLAT_FROM.name()).reasons();
    }

    @Override
    public double cost(StockData data) {
        CohortGrid grid = CohortGrid.of(data);
        double parameters = grid.cohorts() + grid.ages();
        return 0.3 * grid.cells() + parameters * parameters * parameters / 3000;
    }
}
