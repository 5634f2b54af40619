package org.otolith.core.advice.points;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.otolith.core.advice.Advice;
import org.otolith.core.advice.Spread;
import org.otolith.core.advice.points.EquilibriumSimulation.Policy;
import org.otolith.core.advice.recruitment.StockRecruitCurve;
import org.otolith.core.advice.recruitment.StockRecruitPairs;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.stock.Span;

/** The points that need the equilibrium simulation. Each step uses the points before it, whether agreed or derived. */
final class SimulatedPoints {

    static final int CURVES = 1000;

    private static final double ACCEPTED_RISK = 0.05;
    private static final double NEAR_MSY = 0.95;
    private static final int YEARS_AT_FMSY = 5;

    final List<StockRecruitCurve> curves;
    final EquilibriumSimulation simulation;

    private final FittedStock stock;
    private final PointSettings settings;
    private final Map<Point, PointValue> given;
    private final double blim;
    private final boolean batched;
    private final Response landings;
    private final Supplier<Response> newLimitRisk;
    private @Nullable Response limitRisk;
    private @Nullable Response riskWithRule;

    /** {@code given} holds Blim, Bpa and whatever is agreed. Unless {@code batched}, only {@link Response#ALL} may be asked for. */
    SimulatedPoints(
            FittedStock stock,
            StockRecruitPairs pairs,
            PointSettings settings,
            Map<Point, PointValue> given,
            long seed,
            boolean batched) {
        this.stock = stock;
        this.settings = settings;
        this.given = new EnumMap<>(given);
        this.batched = batched;
        blim = value(given, Point.BLIM);
        YearPool pool = YearPool.of(stock, settings);
        curves = IntStream.range(0, CURVES)
                .mapToObj(i -> pairs.draw(settings.models(), settings.autocorrelated(), resampler(seed, i)))
                .toList();
        List<EquilibriumSimulation.History> histories = EquilibriumSimulation.histories(CURVES, pool, settings, seed);
        simulation = new EquilibriumSimulation(pool, curves, pairs.meanRecruits(), histories);
        landings = new Response(
                fbar -> simulation.run(new Policy(fbar, true, 0)).landings,
                values -> Spread.percentile(values, 50),
                batched);
        newLimitRisk = () -> {
            List<StockRecruitCurve> broken = IntStream.range(0, CURVES)
                    .mapToObj(i -> pairs.drawWithBreakpoint(blim, settings.autocorrelated(), resampler(seed, i)))
                    .toList();
            return risk(new EquilibriumSimulation(pool, broken, pairs.meanRecruits(), histories), false, 0);
        };
    }

    private static UniformRandomProvider resampler(long seed, int curve) {
        return new RandomStreams(seed, curve).uniform("stock-recruit resample");
    }

    private Response risk(EquilibriumSimulation of, boolean withError, double below) {
        return new Response(fbar -> of.run(new Policy(fbar, withError, below)).ssb, this::risk, batched);
    }

    /** The share of the values that are below Blim. */
    double risk(double[] ssb) {
        int below = 0;
        for (double value : ssb) {
            below += value < blim ? 1 : 0;
        }
        return (double) below / ssb.length;
    }

    /** The risk under advice error and the rule, once {@link #points} has found the trigger. */
    Response riskWithRule() {
        return Objects.requireNonNull(riskWithRule);
    }

    /** All the points, from one batch of the populations. {@link Response#ALL} comes first, and sets the trigger for the others. */
    Map<Point, PointValue> points(int batch) {
        Map<Point, PointValue> points = new EnumMap<>(given);
        points.computeIfAbsent(Point.FLIM, point -> flim(batch));
        YieldCurve curve = new YieldCurve(
                landings,
                batch,
                Math.max(orZero(value(given, Point.FMSY)), orZero(value(given, Point.FMSY_UNCONSTRAINED))));
        double peak = settings.agreed().getOrDefault(Point.FMSY_UNCONSTRAINED, curve.peak());
        points.putIfAbsent(
                Point.FMSY_UNCONSTRAINED,
                found(
                        peak,
                        "The F of the greatest median landings.",
                        "Median landings have no peak up to an Fbar of 5."));
        points.computeIfAbsent(
                Point.MSY_BTRIGGER, point -> trigger(settings.agreed().getOrDefault(Point.FMSY, peak), batch));
        if (batch == Response.ALL) {
            riskWithRule = risk(simulation, true, value(points, Point.MSY_BTRIGGER));
        }
        double fp05 = given.containsKey(Point.FP05)
                ? value(given, Point.FP05)
                : riskWithRule().crossing(ACCEPTED_RISK, batch);
        points.putIfAbsent(
                Point.FP05,
                found(
                        fp05,
                        "The F that gives a 5% risk of SSB below Blim, under the advice rule.",
                        noCrossing(fp05, "5%")));
        Double fpa = settings.agreed().get(Point.FPA);
        double cap = fpa != null && (fp05 < 0 || fpa < fp05) ? fpa : fp05;
        points.putIfAbsent(Point.FPA, found(fp05, "Fp05.", "There is no Fp05."));
        points.putIfAbsent(Point.FMSY, fmsy(peak, cap));
        range(points, curve, peak, cap);
        return points;
    }

    private static double orZero(double value) {
        return Double.isNaN(value) ? 0 : value;
    }

    private PointValue flim(int batch) {
        if (limitRisk == null) {
            limitRisk = newLimitRisk.get();
        }
        double flim = limitRisk.crossing(0.5, batch);
        return found(
                flim,
                "The F that leaves SSB below Blim half of the time, with the breakpoint at Blim.",
                noCrossing(flim, "50%"));
    }

    private static String noCrossing(double fbar, String risk) {
        return "The risk of SSB below Blim is "
                + (fbar < 0 ? "over " + risk + " even without fishing." : "under " + risk + " up to an Fbar of 5.");
    }

    private PointValue trigger(double fmsy, int batch) {
        double bpa = value(given, Point.BPA);
        Span recent = Advice.lastOf(stock.data().years(), YEARS_AT_FMSY);
        if (!Double.isFinite(fmsy)
                || !IntStream.rangeClosed(recent.first(), recent.last()).allMatch(year -> stock.fbar(year) <= fmsy)) {
            return PointValue.exact(
                    bpa, "Bpa, since the stock has not been fished at or below Fmsy for the last five years.");
        }
        double simulated = Spread.percentile(Response.batch(simulation.run(new Policy(fmsy, false, 0)).ssb, batch), 5);
        double error = Double.isNaN(stock.ssbLogError()) ? Derivation.LEAST_LOG_ERROR : stock.ssbLogError();
        double current = stock.ssb().last() * Elementary.exp(-Derivation.Z95 * error);
        if (Math.min(simulated, current) <= bpa) {
            return PointValue.exact(
                    bpa, "Bpa, which is above the 5th percentile of SSB at Fmsy or of the current SSB.");
        }
        return simulated < current
                ? PointValue.simulated(
                        simulated, "The 5th percentile of SSB at Fmsy, after five years at or below Fmsy.")
                : PointValue.exact(
                        current, "The 5th percentile of the current SSB, after five years at or below Fmsy.");
    }

    private static PointValue fmsy(double peak, double cap) {
        return found(
                Math.min(peak, cap),
                peak <= cap
                        ? "The F of the greatest median landings."
                        : "The highest precautionary F, which is below that of the greatest landings.",
                cap < 0
                        ? "No F is precautionary: " + noCrossing(cap, "5%").replace("The risk", "the risk")
                        : "Median landings have no peak.");
    }

    private static void range(Map<Point, PointValue> points, YieldCurve curve, double peak, double cap) {
        double fmsy = value(points, Point.FMSY);
        boolean exists = Double.isFinite(fmsy);
        double upper = Double.isFinite(peak) ? curve.greatest(NEAR_MSY * curve.at(peak)) : peak;
        points.putIfAbsent(
                Point.FMSY_LOWER,
                found(
                        exists ? curve.least(NEAR_MSY * curve.at(fmsy)) : Double.NaN,
                        "The least F with 95% of the median landings at Fmsy.",
                        "There is no Fmsy."));
        points.putIfAbsent(
                Point.FMSY_UPPER,
                found(
                        exists ? Math.min(upper, cap) : Double.NaN,
                        upper <= cap
                                ? "The greatest F with 95% of the greatest median landings."
                                : "The highest precautionary F.",
                        exists ? "Neither landings nor risk set an upper end." : "There is no Fmsy."));
    }

    private static PointValue found(double value, String basis, String absence) {
        return Double.isFinite(value) ? PointValue.simulated(value, basis) : PointValue.absent(absence);
    }

    static double value(Map<Point, PointValue> points, Point point) {
        PointValue found = points.get(point);
        return found == null ? Double.NaN : found.value();
    }

    /** The points with their errors: the standard deviation among the batches, over the root of their number. */
    Map<Point, PointValue> withErrors(Map<Point, PointValue> pooled) {
        List<Map<Point, PointValue>> batches =
                IntStream.range(0, Response.BATCHES).mapToObj(this::points).toList();
        Map<Point, PointValue> points = new EnumMap<>(pooled);
        points.replaceAll((point, found) -> {
            if (!found.exists() || found.error() == 0) {
                return found;
            }
            double[] values = batches.stream()
                    .mapToDouble(batch -> value(batch, point))
                    .filter(Double::isFinite)
                    .toArray();
            double mean = Arrays.stream(values).average().orElse(Double.NaN);
            double variance = Arrays.stream(values)
                            .map(each -> (each - mean) * (each - mean))
                            .sum()
                    / (values.length - 1);
            return new PointValue(
                    found.value(),
                    values.length < 2 ? Double.NaN : Math.sqrt(variance / Response.BATCHES),
                    false,
                    found.basis());
        });
        return points;
    }
}
