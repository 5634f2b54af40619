package org.otolith.core.mse.loop;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.otolith.core.advice.Advice;
import org.otolith.core.diagnostics.Refits;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.mse.procedure.Assessor;
import org.otolith.core.mse.procedure.FitAssessor;
import org.otolith.core.mse.procedure.Procedure;
import org.otolith.core.mse.truth.Conditioning;
import org.otolith.core.mse.truth.FittedModel;
import org.otolith.core.mse.truth.Monitoring;
import org.otolith.core.mse.truth.PlausibleStock;
import org.otolith.core.mse.truth.TrueStock;
import org.otolith.core.numeric.Interruption;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.registry.Estimators;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;

/** Runs replicates of an operating model under strategies. A result depends on the seed, the replicate and its strategy alone. */
public final class ClosedLoop {

    /** The real years that are kept with each replicate, for the plots to start from. */
    private static final int PAST_YEARS = 15;

    private final Conditioning conditioning;

    /** The first assessment is of the real data, so each estimator makes it once. By its settings. */
    private final Map<String, Fit> firstFits = new ConcurrentHashMap<>();

    /**
     * One replicate under every strategy.
     *
     * @param past the true series up to the year before the first advice
     * @param fits for each strategy, how the assessment behind each year's advice ended
     */
    public record Outcome(Map<Quantity, Series> past, int redraws, List<List<Fit>> fits, List<Course> courses) {}

    /** A strategy with the estimator that its settings name, which the caller may have wrapped to watch it. */
    public record Entrant(Strategy strategy, @Nullable Estimator estimator) {

        public static Entrant of(Setting settings) {
            Strategy strategy = Strategy.read(settings);
            return new Entrant(strategy, strategy.estimator() == null ? null : Estimators.read(strategy.estimator()));
        }
    }

    /**
     * Fits the operating model to its data.
     *
     * @throws InputException if the fit fails
     */
    public ClosedLoop(Setting operatingModel) {
        conditioning = new Conditioning(FittedModel.read(operatingModel));
    }

    public Outcome run(RandomStreams random, int years, List<Entrant> entrants) {
        PlausibleStock stock = conditioning.draw(random, years);
        Monitoring monitoring = new Monitoring(stock);
        List<List<Fit>> fits = new ArrayList<>();
        List<Course> courses = new ArrayList<>();
        for (Entrant entrant : entrants) {
            TrueStock truth = new TrueStock(stock);
            Monitoring.Records records = monitoring.of(truth);
            Procedure procedure = new Procedure(
                    entrant.strategy().rule(),
                    assessor(entrant, truth, records, random),
                    conditioning.model().firstCatch);
            List<Procedure.Decision> decisions = new ArrayList<>();
            while (decisions.size() < years) {
                Interruption.check();
                Procedure.Decision decision = procedure.decide(() -> records.knownIn(truth.year() - 1));
                truth.fish(decision.tac());
                decisions.add(
                        new Procedure.Decision(decision.fit().reducedTo(Map.of()), decision.tac(), decision.ssb()));
            }
            fits.add(decisions.stream().map(Procedure.Decision::fit).toList());
            courses.add(course(truth, decisions));
        }
        return new Outcome(past(new TrueStock(stock)), stock.redraws(), fits, courses);
    }

    private Assessor assessor(Entrant entrant, TrueStock truth, Monitoring.Records records, RandomStreams random) {
        Strategy strategy = entrant.strategy();
        Estimator estimator = entrant.estimator();
        Setting settings = strategy.estimator();
        if (estimator == null || settings == null) {
            return Objects.requireNonNullElse(strategy.shortcut(), Shortcut.PERFECT)
                    .assessor(truth, records, strategy.conventions(), random);
        }
        return new FitAssessor(
                estimator,
                strategy.conventions(),
                data -> firstFit(settings.toJson(), estimator, data),
                conditioning.outlook(strategy.conventions().averages()));
    }

    /** A failure is not kept, since it may be this worker's own, such as a time limit. */
    private Fit firstFit(String key, Estimator estimator, StockData data) {
        Fit fit = firstFits.get(key);
        if (fit == null) {
            fit = Refits.attempt(estimator, data, FitRequest.PLAIN);
            if (!fit.status().failed()) {
                firstFits.put(key, fit);
            }
        }
        return fit;
    }

    private static Course course(TrueStock truth, List<Procedure.Decision> decisions) {
        Span years = new Span(truth.year() - decisions.size(), truth.year() - 1);
        Map<Course.Measure, Series> series = new EnumMap<>(Course.Measure.class);
        series.put(Course.Measure.SSB, over(years, truth::ssb));
        series.put(Course.Measure.FBAR, over(years, truth::fbar));
        series.put(Course.Measure.CATCH, over(years, truth::caught));
        series.put(Course.Measure.RECRUITMENT, over(years, truth::recruits));
        series.put(Course.Measure.TAC, new Series(years.first(), Vectors.of(decisions, Procedure.Decision::tac)));
        series.put(
                Course.Measure.FORECAST_SSB, new Series(years.first(), Vectors.of(decisions, Procedure.Decision::ssb)));
        return new Course(series);
    }

    private Map<Quantity, Series> past(TrueStock truth) {
        Span years = Advice.lastOf(conditioning.model().given.abundanceYears(), PAST_YEARS + 1);
        Map<Quantity, Series> past = new EnumMap<>(Quantity.class);
        past.put(Quantity.SSB, over(years, truth::ssb));
        past.put(Quantity.FBAR, over(years, truth::fbar));
        past.put(Quantity.RECRUITMENT, over(years, truth::recruits));
        return past;
    }

    private static Series over(Span years, IntToDoubleFunction inYear) {
        return new Series(years.first(), Vectors.of(years.size(), y -> inYear.applyAsDouble(years.first() + y)));
    }
}
