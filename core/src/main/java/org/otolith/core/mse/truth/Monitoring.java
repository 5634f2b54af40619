package org.otolith.core.mse.truth;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/** How one replicate is observed, under any rule: its future biology, and the fleets' parts in the catch. */
public final class Monitoring {

    /** Effort keeps the relation to F that it had in so many last years. */
    private static final int EFFORT_YEARS = 10;

    private final PlausibleStock stock;
    private final StockData given;
    private final int lastCatch;
    private final Biology assumed;
    private final Biology actual;
    private final List<Table> weights;
    private final History.Observer observer;

    public Monitoring(PlausibleStock stock) {
        this.stock = stock;
        given = stock.model.given;
        lastCatch = given.years().last();
        assumed = given.biology().map(stock::carriedOn);
        actual = stock.history.population().biology(stock.model.data.biology()).map(stock::carriedOn);
        weights = given.fleets().stream()
                .map(fleet -> stock.carriedOn(fleet.weight()))
                .toList();
        observer = stock.history.observer(
                actual,
                Table.tabulate(
                        given.years().endingAt(stock.years.last()),
                        given.ages(),
                        (year, age) -> stock.chance(Math.max(year, lastCatch + 1))
                                .ages()
                                .get(age - given.ages().first())
                                .catchWeight()));
    }

    /** The record of the stock under one rule. */
    public Records of(TrueStock truth) {
        return new Records(truth);
    }

    /** The fleet's part in the catch of an age in a real year; equal parts if nothing was caught. */
    private double share(Fleet fleet, int year, int age) {
        ToDoubleFunction<Fleet> caught =
                one -> one.kill().at(year, age) > 0 ? one.kill().at(year, age) : 0;
        double total = given.fleets().stream().mapToDouble(caught).sum();
        return total > 0
                ? caught.applyAsDouble(fleet) / total
                : 1.0 / given.fleets().size();
    }

    /** The data that build up under one rule. A year is observed when it is first asked for, with errors that are keyed by it. */
    public final class Records {

        private final TrueStock truth;
        private final Map<Integer, double[]> catches = new HashMap<>();
        private final Map<List<Integer>, double[]> indices = new HashMap<>();

        private Records(TrueStock truth) {
            this.truth = truth;
        }

        /** What is known in a year: the catches up to the one before, and each other series with the lag of the real one. */
        public StockData knownIn(int year) {
            int yearsOn = year - 1 - lastCatch;
            if (yearsOn == 0) {
                return given;
            }
            Biology real = given.biology();
            BinaryOperator<Table> cut =
                    (whole, start) -> whole.upTo(start.years().last() + yearsOn);
            Table extra = assumed.extraMortality();
            Biology biology = new Biology(
                    cut.apply(assumed.naturalMortality(), real.naturalMortality()),
                    cut.apply(assumed.weight(), real.weight()),
                    cut.apply(assumed.maturity(), real.maturity()),
                    cut.apply(assumed.fishingBeforeSpawning(), real.fishingBeforeSpawning()),
                    cut.apply(assumed.naturalBeforeSpawning(), real.naturalBeforeSpawning()),
                    extra == null ? null : cut.apply(extra, real.naturalMortality()));
            return data(
                    year,
                    biology,
                    IntStream.range(0, given.surveys().size())
                            .mapToObj(position -> survey(position, year))
                            .toList());
        }

        /** The catches alone, with the true biology. */
        public StockData withTrueBiology(int year) {
            return data(year, actual, List.of());
        }

        private StockData data(int year, Biology biology, List<Survey> surveys) {
            Span years = given.years().endingAt(year - 1);
            List<Fleet> fleets = IntStream.range(0, weights.size())
                    .mapToObj(position -> fleet(position, years))
                    .toList();
            return new StockData(years, given.ages(), given.plusGroup(), biology, fleets, surveys, given.reporting());
        }

        /** The fleets share one error in each cell, since the fit measured the error of their sum. */
        private Fleet fleet(int position, Span years) {
            Fleet real = given.fleets().get(position);
            int youngest = given.ages().first();
            double[] kill = real.kill().valuesOn(years, given.ages());
            for (int year = lastCatch + 1; year <= years.last(); year++) {
                double[] total = catches.computeIfAbsent(
                        year, unseen -> observer.catchAtAge(truth.in(unseen), stock.random.normal("catch " + unseen)));
                for (int a = 0; a < total.length; a++) {
                    kill[(year - years.first()) * total.length + a] = total[a]
                            * stock.model.departure.reportedCatch()
                            * (weights.size() == 1
                                    ? 1
                                    : share(real, stock.chance(year).source(), youngest + a));
                }
            }
            Table effort = real.effort();
            return new Fleet(
                    real.name(),
                    Table.of(years, given.ages(), kill),
                    weights.get(position).upTo(years.last()),
                    real.precision(),
                    effort == null ? null : effort(real.name(), effort, years));
        }

        /** Effort is Fbar over a catchability, which scatters as it did in the last real years. */
        private Table effort(String fleet, Table real, Span years) {
            int column = real.ages().first();
            SummaryStatistics logs = new SummaryStatistics();
            IntStream.rangeClosed(Math.max(years.first(), lastCatch - EFFORT_YEARS + 1), lastCatch)
                    .mapToDouble(year -> Elementary.log(real.at(year, column) / truth.fbar(year)))
                    .filter(Double::isFinite)
                    .forEach(logs::addValue);
            return Table.tabulate(years, real.ages(), (year, age) -> {
                if (year <= lastCatch) {
                    return real.at(year, age);
                }
                double error = logs.getStandardDeviation()
                        * stock.random.normal("effort " + year + " " + fleet).getAsDouble();
                return truth.fbar(year)
                        * Elementary.exp(logs.getMean() + error)
                        / stock.model.departure.catchability(year - lastCatch);
            });
        }

        private Survey survey(int position, int now) {
            Survey real = given.surveys().get(position);
            SurveyPlan plan = stock.model.surveys.get(position);
            if (plan.interval() == 0) {
                return real;
            }
            Table index = real.index();
            Span years = index.years().endingAt(Math.max(index.years().last(), now - 1 + plan.lead()));
            double[] values = index.valuesOn(years, index.ages());
            for (int year = plan.lastYear() + 1; year <= now - 1 + plan.lead(); year++) {
                if (plan.isMadeIn(year, lastCatch)) {
                    double[] found =
                            indices.computeIfAbsent(List.of(position, year), key -> index(position, key.get(1)));
                    System.arraycopy(found, 0, values, (year - years.first()) * found.length, found.length);
                }
            }
            return real.withIndex(Table.of(years, index.ages(), values));
        }

        private double[] index(int position, int year) {
            Survey survey = given.surveys().get(position);
            double[] found = observer.index(
                    position, truth.in(year), stock.random.normal("survey " + year + " " + survey.name()));
            Set<Integer> ages = stock.model.surveys.get(position).ages();
            double drift = stock.model.departure.catchability(year - lastCatch);
            return Vectors.of(
                    found.length,
                    column ->
                            ages.contains(survey.index().ages().first() + column) ? drift * found[column] : Double.NaN);
        }
    }
}
