package org.otolith.core.estimator.vpa.backward;

import static org.otolith.core.settings.Form.integer;
import static org.otolith.core.settings.Form.mapping;
import static org.otolith.core.settings.Form.number;
import static org.otolith.core.settings.Key.required;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.estimator.cohort.CohortGrid;
import org.otolith.core.estimator.vpa.model.Abundance;
import org.otolith.core.estimator.vpa.model.VpaDetails;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.optimise.Minimum;
import org.otolith.core.population.Population;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Range;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.StockData;

/** Backward VPA from the catch alone. The last year's F is an assumption: given, or the mean of the years before. */
public final class UntunedVpa implements Estimator {

    private static final Key<ValuesAtAge> TERMINAL_F =
            ValuesAtAge.key("terminal_f", BackwardRules.FISHING, "F in the last year.");
    private static final Key<Integer> TERMINAL_YEARS =
            Key.of("terminal_years", integer(1, 100), 3, "Or the years whose mean it is.");
    private static final Key<Integer> YEAR = required("year", Form.YEAR_OR_AGE, "The last year with catch.");
    private static final Key<Double> NUMBERS = required("numbers", number(Range.POSITIVE), "Its recruits.");
    private static final Key<Recruits> RECRUITMENT = Key.of(
            "last_recruitment",
            mapping(YEAR, NUMBERS).map(fixed -> new Recruits(YEAR.in(fixed), NUMBERS.in(fixed))),
            "Fixes the last year's recruitment.");
    public static final List<Key<?>> KEYS = Key.join(BackwardRules.KEYS, TERMINAL_F, TERMINAL_YEARS, RECRUITMENT);

    private static final int MOST_PASSES = 5000;

    private final BackwardRules rules;
    private final @Nullable ValuesAtAge terminalFishing;
    private final int terminalYears;
    private final @Nullable Recruits recruits;

    /** A year's recruitment, fixed by the analyst. A peel that ends before that year does without it. */
    private record Recruits(int year, double numbers) {}

    public UntunedVpa(Setting setting) {
        if (TERMINAL_F.isIn(setting) && TERMINAL_YEARS.isIn(setting)) {
            throw TERMINAL_YEARS
                    .at(setting)
                    .refuse("the last year's F is either given or a mean of earlier years. Remove this or " + TERMINAL_F
                            + ".");
        }
        rules = BackwardRules.read(setting);
        terminalFishing = TERMINAL_F.find(setting).orElse(null);
        terminalYears = TERMINAL_YEARS.in(setting);
        recruits = RECRUITMENT.find(setting).orElse(null);
    }

    @Override
    public Optional<String> unmetRequirement(StockData data) {
        return rules.unmetRequirement(data)
                .or(() -> terminalFishing == null ? Optional.empty() : terminalFishing.unmetRequirement(data))
                .or(() -> unusableRecruits(data));
    }

    private Optional<String> unusableRecruits(StockData data) {
        if (recruits == null || recruits.year() > data.years().last()) {
            return Optional.empty();
        }
        if (recruits.year() < data.years().last()) {
            return Optional.of(RECRUITMENT + " to be for the last year with catch, "
                    + data.years().last());
        }
        double least = new CatchEquation(rules.equation(), rules.missingCatch().complete(data))
                .leastNumbers(lastRecruits(data));
        return recruits.numbers() > least
                ? Optional.empty()
                : Optional.of(
                        RECRUITMENT + " to be over " + VpaDetails.number(least) + ", to supply that year's catch");
    }

    private static int lastRecruits(StockData data) {
        return (data.years().size() - 1) * data.ages().size();
    }

    @Override
    public Fit fit(StockData data, FitRequest request) {
        BackCalculation vpa = prepare(rules.missingCatch().complete(data));
        Fit fit = terminalFishing == null ? iterate(vpa, data, request) : runOnce(vpa, terminalFishing);
        if (fit.converged() && onBound(vpa).findAny().isPresent()) {
            fit = fit.with(FitStatus.ON_BOUND);
        }
        return request.detail() == FitRequest.Detail.ESTIMATES || fit.population() == null
                ? fit
                : fit.with(describe(vpa, data, fit.status()));
    }

    private BackCalculation prepare(StockData data) {
        if (recruits == null || recruits.year() != data.years().last()) {
            return BackCalculation.untuned(data, rules);
        }
        BackCalculation vpa = BackCalculation.untuned(data, rules, lastRecruits(data));
        vpa.give(lastRecruits(data), recruits.numbers());
        return vpa;
    }

    private static Fit runOnce(BackCalculation vpa, ValuesAtAge fishing) {
        for (int cell : vpa.terminalCells()) {
            vpa.give(cell, fishing.at(cell % vpa.grid().ages()));
        }
        vpa.run();
        return vpa.fit(Minimum.Outcome.CONVERGED, 1);
    }

    private Fit iterate(BackCalculation vpa, StockData data, FitRequest request) {
        Population previous = request.startingPopulation();
        double[] start = previous == null
                ? new double[vpa.grid().fishedCells()]
                : previous.fishing().valuesOn(data.years(), data.ages());
        double[] logFactors = request.jittered(new double[data.ages().size()]);
        RecentMeanFishing mean = new RecentMeanFishing(vpa, terminalYears);
        Minimum.Outcome outcome = mean.iterate(
                cell -> (start[cell] > 0
                                ? Math.min(start[cell], Abundance.MOST_FISHING)
                                : BackCalculation.ASSUMED_FISHING)
                        * Elementary.exp(logFactors[cell % logFactors.length]),
                MOST_PASSES);
        return vpa.fit(outcome, mean.passes());
    }

    private static IntStream onBound(BackCalculation vpa) {
        return IntStream.of(vpa.terminalCells())
                .filter(cell -> vpa.abundance().fishing[cell] >= Abundance.MOST_FISHING);
    }

    private FitDetails describe(BackCalculation vpa, StockData data, FitStatus status) {
        VpaDetails notes = new VpaDetails(data);
        if (status == FitStatus.RAN_AWAY || status == FitStatus.NOT_CONVERGED) {
            notes.warn("No F for the last year was found that equals the mean of the years before. Give " + TERMINAL_F
                    + ", or tune the VPA to a survey.");
        }
        notes.warn("The last F is at its limit of 5", onBound(vpa));
        notes.warn("This VPA is not tuned" + (data.surveys().isEmpty() ? "" : ", and no survey was used")
                + ": the recent years follow from the F assumed for the last one."
                + (terminalFishing != null
                        ? ""
                        : " That is the mean of the years before, which is far off if fishing has changed. Give "
                                + TERMINAL_F + (data.surveys().isEmpty() ? "." : ", or use adapt.")));
        rules.describe(data, notes);
        vpa.describe(notes);
        if (terminalFishing == null) {
            notes.setting(TERMINAL_YEARS, terminalYears);
        } else {
            notes.setting(TERMINAL_F, terminalFishing.text());
        }
        if (recruits != null) {
            notes.setting(RECRUITMENT, VpaDetails.number(recruits.numbers()) + " in " + recruits.year());
            if (recruits.year() != data.years().last()) {
                notes.warn(RECRUITMENT + " was not used, since the catch ends before " + recruits.year() + ".");
            }
        }
        for (int cell : vpa.terminalCells()) {
            notes.parameter("fishing", cell, vpa.abundance().fishing[cell]);
        }
        return notes.details(List.of());
    }

    @Override
    public Map<String, String> idleKeys(StockData data) {
        return BackwardRules.idleKeys(data).reasons();
    }

    @Override
    public double cost(StockData data) {
        return (terminalFishing == null ? 3 : 0.2) * CohortGrid.of(data).cells() * rules.effort();
    }
}
