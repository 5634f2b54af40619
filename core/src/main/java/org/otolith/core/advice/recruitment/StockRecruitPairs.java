package org.otolith.core.advice.recruitment;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.rng.UniformRandomProvider;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.population.Series;
import org.otolith.core.stock.Span;

/** Spawning biomass, and the recruitment that came of it, in the order of the years of spawning. */
public final class StockRecruitPairs {

    private final int[] years;
    private final double[] ssb;
    private final double[] recruits;
    private final CurveFitter fitter;
    /** The pairs by rising spawning biomass. */
    private final int[] order;

    /** The pairs of these years of spawning, but for any with a value that is 0 or missing. */
    public StockRecruitPairs(Series spawners, Series recruitment, int recruitAge, Span spawningYears) {
        years = IntStream.rangeClosed(spawningYears.first(), spawningYears.last())
                .filter(year -> Double.isFinite(
                        Elementary.log(spawners.at(year)) + Elementary.log(recruitment.at(year + recruitAge))))
                .toArray();
        ssb = Arrays.stream(years).mapToDouble(spawners::at).toArray();
        recruits = Arrays.stream(years)
                .mapToDouble(year -> recruitment.at(year + recruitAge))
                .toArray();
        order = IntStream.range(0, years.length)
                .boxed()
                .sorted((one, other) -> Double.compare(ssb[one], ssb[other]))
                .mapToInt(pair -> pair)
                .toArray();
        int[] once = new int[years.length];
        Arrays.fill(once, 1);
        fitter = fitter(once);
    }

    private CurveFitter fitter(int[] counts) {
        double[] spawners = new double[size()];
        double[] logRecruits = new double[size()];
        int next = 0;
        for (int pair : order) {
            for (int copy = 0; copy < counts[pair]; copy++) {
                spawners[next] = ssb[pair];
                logRecruits[next++] = Elementary.log(recruits[pair]);
            }
        }
        return new CurveFitter(spawners, logRecruits);
    }

    public int size() {
        return years.length;
    }

    public int year(int pair) {
        return years[pair];
    }

    public double ssb(int pair) {
        return ssb[pair];
    }

    public double recruits(int pair) {
        return recruits[pair];
    }

    public double lowestSsb() {
        return ssb[order[0]];
    }

    public double highestSsb() {
        return ssb[order[size() - 1]];
    }

    public double meanRecruits() {
        return Arrays.stream(recruits).average().orElse(Double.NaN);
    }

    /** The least-squares fit to log recruitment. */
    public StockRecruitCurve fit(RecruitmentModel model) {
        return fitter.fit(model);
    }

    /** The segmented curve with this breakpoint. */
    public StockRecruitCurve fitWithBreakpoint(double breakpoint) {
        return fitter.at(RecruitmentModel.SEGMENTED, breakpoint);
    }

    /** Of log recruitment, for a curve that was fitted to these pairs. */
    public double logLikelihood(StockRecruitCurve curve) {
        return -0.5 * size() * (Elementary.log(2 * Math.PI * curve.sigma() * curve.sigma()) + 1);
    }

    /** The best of the models' fits to one resample of the pairs. */
    public StockRecruitCurve draw(List<RecruitmentModel> models, boolean autocorrelated, UniformRandomProvider random) {
        return finished(resample(random).best(models), autocorrelated);
    }

    /** The segmented curve with this breakpoint, fitted to one resample of the pairs. */
    public StockRecruitCurve drawWithBreakpoint(
            double breakpoint, boolean autocorrelated, UniformRandomProvider random) {
        return finished(resample(random).at(RecruitmentModel.SEGMENTED, breakpoint), autocorrelated);
    }

    private CurveFitter resample(UniformRandomProvider random) {
        int[] counts = new int[size()];
        for (int draw = 0; draw < size(); draw++) {
            counts[random.nextInt(size())]++;
        }
        return fitter(counts);
    }

    /** ln R − ln g(S). */
    public double residual(int pair, StockRecruitCurve curve) {
        return Elementary.log(recruits[pair] / curve.recruits(ssb[pair]));
    }

    /** A resample has no order in time, so ρ comes from the original pairs' residuals. */
    private StockRecruitCurve finished(StockRecruitCurve curve, boolean autocorrelated) {
        SimpleRegression successive = new SimpleRegression();
        for (int pair = 1; autocorrelated && pair < size(); pair++) {
            if (years[pair] == years[pair - 1] + 1) {
                successive.addData(residual(pair - 1, curve), residual(pair, curve));
            }
        }
        double rho = successive.getR();
        return new StockRecruitCurve(curve.model(), curve.a(), curve.b(), curve.sigma(), Math.abs(rho) <= 1 ? rho : 0);
    }
}
