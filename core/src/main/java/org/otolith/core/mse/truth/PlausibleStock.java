package org.otolith.core.mse.truth;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.otolith.core.advice.AgeGroup;
import org.otolith.core.advice.points.FittedStock;
import org.otolith.core.advice.points.PointSettings;
import org.otolith.core.advice.points.YearPool;
import org.otolith.core.advice.recruitment.StockRecruitCurve;
import org.otolith.core.advice.recruitment.StockRecruitPairs;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.settings.InputException;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;

/**
 * One replicate: a past, a stock–recruit curve, and all the chances of its future but the errors of observation. Every rule gets the
 * same one. Each purpose has its own random stream and draws equally often in every year, so nothing that a rule does can shift a draw.
 */
public final class PlausibleStock {

    private static final int FEWEST_PAIRS = 3;

    final FittedModel model;
    final History history;
    final RandomStreams random;
    final StockRecruitCurve curve;
    final Series ssb;

    /** From the year after the last real catch to the last year of advice. */
    final Span years;

    private final List<Chance> chances = new ArrayList<>();

    /**
     * What no rule decides about a year.
     *
     * @param source the real year whose biology it has
     * @param recruitment the factor on the curve
     * @param survival the factors on the survivors that reach each age at its start
     * @param implementation the true catch over the catch limit
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared, and is read in the inner loop.
    record Chance(int source, List<AgeGroup> ages, double recruitment, double[] survival, double implementation) {}

    PlausibleStock(FittedModel model, History history, RandomStreams random, int adviceYears) {
        this.model = model;
        this.history = history;
        this.random = random;
        StockData data = model.data;
        years = new Span(data.years().last() + 1, data.years().last() + 1 + adviceYears);
        Map<Quantity, Series> past = history.population().quantities(data.biology(), data.reporting());
        ssb = Objects.requireNonNull(past.get(Quantity.SSB));
        Series recruits = Objects.requireNonNull(past.get(Quantity.RECRUITMENT));
        PointSettings future = model.future;
        StockRecruitPairs pairs =
                new StockRecruitPairs(ssb, recruits, data.ages().first(), future.recruitmentYears());
        if (pairs.size() < FEWEST_PAIRS) {
            throw new InputException("There are " + pairs.size() + " pairs of spawners and recruits in "
                    + future.recruitmentYears() + ", too few for a curve. Give more 'recruitment_years'.");
        }
        curve = pairs.draw(future.models(), future.autocorrelated(), random.uniform("stock-recruit curve"));
        drawChances(
                YearPool.of(new FittedStock(data, history.population(), ssb, recruits, Double.NaN), future), recruits);
    }

    /** The first year's recruits are the fit's only if a survey has seen them. */
    boolean keepsFirstRecruits() {
        int youngest = model.data.ages().first();
        return history.population().numbers().at(years.first(), youngest) > 0
                && model.data.surveys().stream()
                        .anyMatch(survey ->
                                !survey.measure().isTotal() && survey.index().at(years.first(), youngest) > 0);
    }

    private void drawChances(YearPool pool, Series recruits) {
        UniformRandomProvider sources = random.uniform("future years");
        DoubleSupplier recruitment = random.normal("future recruitment");
        DoubleSupplier survival = random.normal("future survival");
        DoubleSupplier implementation = random.normal("implementation");
        double[] survivalSd = model.processError
                ? history.survivalSd()
                : new double[model.data.ages().size()];
        int lastKnown = keepsFirstRecruits() ? years.first() : years.first() - 1;
        double residual = Elementary.log(recruits.at(lastKnown)
                / curve.recruits(ssb.at(lastKnown - model.data.ages().first())));
        residual = Double.isFinite(residual) ? residual : 0;
        for (int year = years.first(); year <= years.last(); year++) {
            int source = sources.nextInt(pool.biology().size());
            List<AgeGroup> grown = pool.biology().get(source);
            List<AgeGroup> fished =
                    pool.fishing().get(sources.nextInt(pool.fishing().size()));
            double deviate = recruitment.getAsDouble();
            residual = year > lastKnown ? curve.nextResidual(residual, deviate) : residual;
            chances.add(new Chance(
                    model.future.biologyYears().first() + source,
                    IntStream.range(0, grown.size())
                            .mapToObj(a -> grown.get(a).fishedLike(fished.get(a)))
                            .toList(),
                    model.departure.recruitment()
                            * Elementary.exp(model.departure.recruitmentVariation() * curve.clipped(residual)),
                    Vectors.of(survivalSd.length, a -> Elementary.exp(survivalSd[a] * survival.getAsDouble())),
                    model.catchBias
                            / model.departure.reportedCatch()
                            * Elementary.exp(model.catchSd * (implementation.getAsDouble() - model.catchSd / 2))));
        }
    }

    Chance chance(int year) {
        return chances.get(year - years.first());
    }

    /** A table of the real data, carried on with the rows of the years that were drawn. */
    Table carriedOn(Table real) {
        int last = real.years().last();
        return Table.tabulate(
                real.years().endingAt(years.last()),
                real.ages(),
                (year, age) -> real.at(
                        Math.min(
                                last,
                                year <= last || year < years.first()
                                        ? year
                                        : chance(year).source()),
                        age));
    }

    public int redraws() {
        return history.redraws();
    }

    public StockRecruitCurve curve() {
        return curve;
    }
}
