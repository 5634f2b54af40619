package org.otolith.core.modelchoice;

import static org.otolith.core.settings.Form.choice;
import static org.otolith.core.settings.Form.integer;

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
import org.otolith.core.settings.Form;
import org.otolith.core.settings.Key;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.StockData;

/** Answers with the fit of whichever estimator listed before it has the lowest value of a {@link Criteria criterion}. */
public final class SelectionRule implements Estimator {

    private static final Form<Quantity> QUANTITIES = choice("quantity", List.of(Quantity.values()), Quantity::id);
    private static final Key<Quantity> QUANTITY = Key.of(
            "quantity", Form.text().readBy(QUANTITIES::read), Quantity.BIOMASS, "The quantity whose pattern counts.");
    private static final Key<Integer> PEELS =
            Key.of("peels", integer(1, 20), Criteria.USUAL_PEELS, "The refits of each candidate.");
    private static final Key<String> FORM =
            Key.of("form", choice("form", "linton", "ices"), "linton", "The measure: Linton's, or Mohn's rho.");

    public static final List<EstimatorEntry> ENTRIES = List.of(
            new EstimatorEntry(
                    "select-rmse",
                    "In a study: of the estimators before it, the one that best fits the catch's ages",
                    List.of(),
                    setting -> plain(Criteria::ageRmse)),
            new EstimatorEntry(
                    "select-dic",
                    "In a study: of the Bayesian estimators before it, the one with the lowest DIC",
                    List.of(),
                    setting -> plain(fit -> fit.figure(FitStatistics.DIC))),
            new EstimatorEntry(
                    "select-retrospective",
                    "In a study: of the estimators before it, the one with the least retrospective pattern",
                    List.of(QUANTITY, PEELS, FORM),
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

    private static Estimator plain(ToDoubleFunction<Fit> criterion) {

        return new SelectionRule((rival, data) -> criterion.applyAsDouble(rival.fit()), 0);
    }

    private static Estimator retrospective(Setting setting) {
        Quantity quantity = QUANTITY.in(setting);
        int peels = PEELS.in(setting);
        boolean ices = FORM.in(setting).equals("ices");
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
