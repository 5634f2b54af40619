package org.otolith.core.advice.points;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.otolith.core.advice.AdviceSettings;
import org.otolith.core.advice.Rounding;
import org.otolith.core.advice.recruitment.StockRecruitCurve;
import org.otolith.core.advice.recruitment.StockRecruitPairs;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.settings.InputException;

/** Derives the points that are not agreed, and says what is doubtful about them all. */
final class Derivation {

    /** The 95% point of the standard normal distribution, as ICES writes it. */
    static final double Z95 = 1.645;

    /** An assessment's own error leaves out that of its assumptions, so Bpa allows for at least this. */
    static final double LEAST_LOG_ERROR = 0.2;

    private static final int FEWEST_PAIRS = 5;
    private static final int FEW_PAIRS = 10;
    /** An agreed biomass this many times beyond all the estimates is probably in other units. */
    private static final double OTHER_UNITS = 30;

    /** With these, and Bpa from Blim, an assessment needs no simulation. */
    private static final List<Point> ADVISING = List.of(
            Point.BLIM, Point.MSY_BTRIGGER, Point.FLIM, Point.FPA, Point.FMSY, Point.FMSY_LOWER, Point.FMSY_UPPER);

    /** Each is expected to be no greater than the next. */
    private static final List<List<Point>> ORDERS = List.of(
            List.of(Point.BLIM, Point.BPA, Point.MSY_BTRIGGER),
            List.of(Point.FMSY_LOWER, Point.FMSY, Point.FMSY_UPPER, Point.FPA));

    final StockRecruitPairs pairs;

    private final FittedStock stock;
    private final PointSettings settings;
    private final long seed;
    private final List<String> warnings = new ArrayList<>();
    private @Nullable SimulatedPoints simulated;

    Derivation(FittedStock stock, PointSettings settings, long seed) {
        this.stock = stock;
        this.settings = settings;
        this.seed = seed;
        pairs = new StockRecruitPairs(
                stock.ssb(),
                stock.recruitment().upTo(stock.data().years().last()),
                stock.data().ages().first(),
                settings.recruitmentYears());
    }

    /** The simulation behind {@link #points}, if one could be made. */
    Optional<SimulatedPoints> simulated() {
        return Optional.ofNullable(simulated);
    }

    ReferencePoints points(boolean withErrors) {
        Map<Point, PointValue> points = new EnumMap<>(Point.class);
        points.putAll(ReferencePoints.agreed(settings).values());
        if (!points.containsKey(Point.BLIM) && pairs.size() >= FEWEST_PAIRS) {
            BlimRule rule = new BlimRule(pairs);
            points.put(Point.BLIM, rule.value());
            warnings.addAll(rule.warnings());
        }
        if (points.containsKey(Point.BLIM)) {
            points.putIfAbsent(Point.BPA, bpa(SimulatedPoints.value(points, Point.BLIM)));
        }
        try {
            if (withErrors || !points.keySet().containsAll(ADVISING)) {
                points.putAll(simulate(points, withErrors));
            } else {
                withoutSimulation(points, "It was not derived, since the agreed points are enough for advice.");
            }
        } catch (InputException e) {
            withoutSimulation(points, String.valueOf(e.getMessage()));
        }
        checkAgreed(points);
        return new ReferencePoints(points, warnings);
    }

    private PointValue bpa(double blim) {
        boolean own = stock.ssbLogError() > LEAST_LOG_ERROR;
        double error = own ? stock.ssbLogError() : LEAST_LOG_ERROR;
        return PointValue.exact(
                blim * Elementary.exp(Z95 * error),
                "Blim x exp(1.645 sigma), with sigma = " + Rounding.figure(error)
                        + (own ? ", the standard error of the last log SSB." : ", the least that is allowed."));
    }

    private Map<Point, PointValue> simulate(Map<Point, PointValue> given, boolean withErrors) {
        if (pairs.size() < FEWEST_PAIRS) {
            throw new InputException("A stock-recruit curve needs " + FEWEST_PAIRS
                    + " pairs of SSB and recruitment, and there are " + pairs.size() + ".");
        }
        SimulatedPoints search = new SimulatedPoints(stock, pairs, settings, given, seed, withErrors);
        simulated = search;
        Map<Point, PointValue> points = search.points(Response.ALL);
        if (!given.containsKey(Point.FMSY)) {
            warnOfFmsy(search.curves, points);
        }
        return withErrors ? search.withErrors(points) : points;
    }

    private void warnOfFmsy(List<StockRecruitCurve> curves, Map<Point, PointValue> points) {
        long lines = curves.stream().filter(StockRecruitCurve::isLine).count();
        if (lines > 0) {
            warnings.add(lines + " of the " + curves.size()
                    + " stock-recruit curves are straight lines, under which a stock grows"
                    + " without bound. Add 'segmented' to 'recruitment_models'.");
        }
        if (pairs.size() < FEW_PAIRS) {
            warnings.add("The reference points rest on only " + pairs.size()
                    + " pairs of SSB and recruitment. Give agreed ones under 'assessment.reference_points'.");
        }
        PointValue fmsy = points.getOrDefault(Point.FMSY, PointValue.absent(""));
        if (!fmsy.exists()) {
            warnings.add("There is no Fmsy, and so no advice by the rule. " + fmsy.basis()
                    + " Check Blim, or give 'assessment.reference_points.fmsy'.");
        }
    }

    private void withoutSimulation(Map<Point, PointValue> points, String reason) {
        if (points.containsKey(Point.BPA)) {
            points.putIfAbsent(Point.MSY_BTRIGGER, PointValue.exact(SimulatedPoints.value(points, Point.BPA), "Bpa."));
        }
        if (points.containsKey(Point.FP05)) {
            points.putIfAbsent(Point.FPA, PointValue.exact(SimulatedPoints.value(points, Point.FP05), "Fp05."));
        }
        if (!points.containsKey(Point.FMSY) || !points.containsKey(Point.MSY_BTRIGGER)) {
            warnings.add("The reference points cannot be derived. " + reason
                    + " Give agreed ones under 'assessment.reference_points'.");
        }
        Arrays.stream(Point.values()).forEach(point -> points.putIfAbsent(point, PointValue.absent(reason)));
    }

    private void checkAgreed(Map<Point, PointValue> points) {
        double[] ssb = Arrays.stream(stock.ssb().values())
                .filter(value -> value > 0)
                .sorted()
                .toArray();
        settings.agreed().forEach((point, value) -> {
            if (point.isBiomass()
                    && ssb.length > 0
                    && (value < ssb[0] / OTHER_UNITS || value > ssb[ssb.length - 1] * OTHER_UNITS)) {
                warnings.add("The agreed " + point.title() + " is " + AdviceSettings.text(value)
                        + ", but SSB runs from " + Rounding.amount(ssb[0]) + " to "
                        + Rounding.amount(ssb[ssb.length - 1]) + ". Are the units the same?");
            }
        });
        for (List<Point> order : ORDERS) {
            for (int i = 1; i < order.size(); i++) {
                Point lower = order.get(i - 1);
                Point higher = order.get(i);
                if (SimulatedPoints.value(points, lower) > SimulatedPoints.value(points, higher)) {
                    warnings.add(
                            lower.title() + " (" + Rounding.amount(SimulatedPoints.value(points, lower)) + ") is above "
                                    + higher.title() + " (" + Rounding.amount(SimulatedPoints.value(points, higher))
                                    + "). Check the agreed points, or give both.");
                }
            }
        }
    }
}
