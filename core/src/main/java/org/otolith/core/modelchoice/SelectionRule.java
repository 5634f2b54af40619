package org.otolith.core.modelchoice;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.otolith.core.estimator.CandidateFit;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.EstimatorEntry;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FitStatistics;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.StockData;

/** Answers with the fit of whichever estimator listed before it has the lowest value of a {@link Criteria criterion}. */
public final class SelectionRule implements Estimator {

    public static final List<EstimatorEntry> ENTRIES = List.of(
            new EstimatorEntry(
                    "select-rmse",
                    "In a study: of the estimators before it, the one that best fits the catch's ages",
                    setting -> plain(setting, Criteria::ageRmse)),
            new EstimatorEntry(
                    "select-dic",
                    "In a study: of the Bayesian estimators before it, the one with the lowest DIC",
                    setting -> plain(setting, fit -> fit.figure(FitStatistics.DIC))),
            new EstimatorEntry(
                    "select-retrospective",
                    "In a study: of the estimators before it, the one with the least retrospective pattern",
                    SelectionRule::retrospective));

    private final ToDoubleBiFunction<CandidateFit, StockData> criterion;
    private final int refits;

    private SelectionRule(ToDoubleBiFunction<CandidateFit, StockData> criterion, int refits) {
        this.criterion = criterion;
        this.refits = refits;
    }

    /** Whether a registered name is that of a rule. */
    public static boolean isRule(String name) {
        return ENTRIES.stream().anyMatch(entry -> entry.name().equals(name));
    }

    private static Estimator plain(Setting setting, ToDoubleFunction<Fit> criterion) {
        setting.allowing("name", "label");
        return new SelectionRule((rival, data) -> criterion.applyAsDouble(rival.fit()), 0);
    }

    private static Estimator retrospective(Setting setting) {
        setting.allowing("name", "label", "quantity", "peels", "form");
        Quantity quantity = setting.find("quantity")
                .map(id -> Quantity.withId(id.oneOf(
                        "quantity",
                        Arrays.stream(Quantity.values()).map(Quantity::id).toList())))
                .orElse(Quantity.BIOMASS);
        int peels = setting.find("peels").map(count -> count.integer(1, 20)).orElse(Criteria.USUAL_PEELS);
        boolean ices = setting.find("form")
                .map(form -> form.oneOf("form", List.of("linton", "ices")).equals("ices"))
                .orElse(false);
        return new SelectionRule(
                (rival, data) -> {
                    List<Series> peeled = Criteria.peeled(rival.estimator(), data, rival.fit(), quantity, peels);
                    return Math.abs(ices ? Criteria.mohnRho(peeled) : Criteria.retrospectivity(peeled));
                },
                peels);
    }

    @Override
    public Optional<String> unmetRequirement(StockData data) {
        return Optional.empty();
    }

    /** Passes over failed fits, and fails if that leaves none with the criterion. Of equals, the first is taken. */
    @Override
    public Fit fit(StockData data, FitRequest request) {
        List<CandidateFit> rivals = request.rivals();
        Fit picked = Fit.failed(
                rivals.stream().allMatch(rival -> rival.fit().status().failed())
                        ? FitStatus.NOT_CONVERGED
                        : FitStatus.UNUSABLE_DATA);
        double lowest = Double.POSITIVE_INFINITY;
        for (int place = 1; place <= rivals.size(); place++) {
            CandidateFit rival = rivals.get(place - 1);
            boolean candidate =
                    !rival.fit().status().failed() && !rival.fit().figures().containsKey(FitStatistics.PICKED);
            double value = candidate ? criterion.applyAsDouble(rival, data) : Double.NaN;
            if (value < lowest) {
                lowest = value;
                picked = rival.fit().withFigures(Map.of(FitStatistics.PICKED, (double) place));
            }
        }
        return picked;
    }

    /** A guess: the candidates are not known here. */
    @Override
    public double cost(StockData data) {
        return 1 + 100.0 * refits * data.years().size() * data.ages().size();
    }
}
