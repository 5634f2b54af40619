package org.otolith.core.advice.points;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.otolith.core.advice.Spread;
import org.otolith.core.advice.recruitment.StockRecruitCurve;
import org.otolith.core.advice.recruitment.StockRecruitPairs;

/**
 * Reference points with their Monte Carlo errors, and the curves that they are read from. The lists are empty if there could be no
 * simulation.
 *
 * @param settings every setting by its key
 */
public record PointAnalysis(
        ReferencePoints points,
        StockRecruitPairs pairs,
        List<ModelFit> fits,
        List<RecruitmentBand> band,
        List<EquilibriumRow> curve,
        Map<String, String> settings) {

    private static final double PERCENT = 90;
    private static final int BAND_STEPS = 50;
    /** How far the curves run past the highest value that is marked on them. */
    private static final double MARGIN = 1.1;

    /**
     * One model's fit to the original pairs.
     *
     * @param weight the share of the resamples that it fitted best
     */
    public record ModelFit(StockRecruitCurve curve, double logLikelihood, double weight) {}

    /** The 5th, 50th and 95th percentiles of the resamples' curves at one spawning biomass. */
    public record RecruitmentBand(double ssb, double low, double median, double high) {}

    /**
     * The long run at one F, with advice error and no trigger. Each spread is from the 5th to the 95th percentile.
     *
     * @param risk the probability that spawning biomass is below Blim
     * @param riskWithRule the same if F is reduced below MSY Btrigger
     */
    public record EquilibriumRow(
            double fbar, Spread landings, Spread yield, Spread ssb, double risk, double riskWithRule) {}

    /** The points are those of {@link ReferencePoints#of}. */
    public static PointAnalysis of(FittedStock stock, PointSettings settings, long seed) {
        Derivation derivation = new Derivation(stock, settings, seed);
        ReferencePoints points = derivation.points(true);
        StockRecruitPairs pairs = derivation.pairs;
        Map<String, String> used = new LinkedHashMap<>(settings.used(true));
        used.put("seed", Long.toString(seed));
        used.put("curves", Integer.toString(SimulatedPoints.CURVES));
        used.put("years_simulated", Integer.toString(EquilibriumSimulation.YEARS));
        used.put("years_kept", Integer.toString(EquilibriumSimulation.KEPT_YEARS));
        return derivation
                .simulated()
                .map(search -> new PointAnalysis(
                        points,
                        pairs,
                        fits(pairs, settings, search.curves),
                        band(pairs, search.curves),
                        curve(search, points),
                        used))
                .orElseGet(() -> new PointAnalysis(points, pairs, List.of(), List.of(), List.of(), used));
    }

    private static List<ModelFit> fits(
            StockRecruitPairs pairs, PointSettings settings, List<StockRecruitCurve> curves) {
        return settings.models().stream()
                .map(pairs::fit)
                .map(fit -> new ModelFit(
                        fit,
                        pairs.logLikelihood(fit),
                        (double) curves.stream()
                                        .filter(curve -> curve.model() == fit.model())
                                        .count()
                                / curves.size()))
                .toList();
    }

    private static List<RecruitmentBand> band(StockRecruitPairs pairs, List<StockRecruitCurve> curves) {
        return IntStream.rangeClosed(0, BAND_STEPS)
                .mapToObj(step -> {
                    double ssb = MARGIN * pairs.highestSsb() * step / BAND_STEPS;
                    Spread spread = Spread.of(
                            curves.stream()
                                    .mapToDouble(curve -> curve.recruits(ssb))
                                    .toArray(),
                            PERCENT);
                    return new RecruitmentBand(ssb, spread.low(), spread.median(), spread.high());
                })
                .toList();
    }

    private static List<EquilibriumRow> curve(SimulatedPoints search, ReferencePoints points) {
        double highest = Arrays.stream(Point.values())
                .filter(point -> !point.isBiomass() && points.get(point).exists())
                .mapToDouble(points::value)
                .max()
                .orElse(1);
        double last = Math.min(Response.LAST_STEP, Math.max(20, MARGIN * highest / Response.STEP + 1));
        return IntStream.iterate(0, step -> step <= last, YieldCurve::next)
                .mapToObj(step -> {
                    EquilibriumSimulation.Sample sample =
                            search.simulation.run(new EquilibriumSimulation.Policy(step * Response.STEP, true, 0));
                    return new EquilibriumRow(
                            Math.rint(100 * step * Response.STEP) / 100,
                            Spread.of(sample.landings, PERCENT),
                            Spread.of(sample.yield, PERCENT),
                            Spread.of(sample.ssb, PERCENT),
                            search.risk(sample.ssb),
                            search.riskWithRule().at(step, Response.ALL));
                })
                .toList();
    }
}
