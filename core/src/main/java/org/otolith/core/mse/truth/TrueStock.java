package org.otolith.core.mse.truth;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.otolith.core.advice.AgeGroup;
import org.otolith.core.advice.Forecast;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.population.Baranov;
import org.otolith.core.population.Population;
import org.otolith.core.population.YearStep;
import org.otolith.core.stock.Reporting;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;

/** One replicate under one rule. It starts with the first catch taken, and is then fished year after year. */
public final class TrueStock {

    private final PlausibleStock stock;
    private final Span years;
    private final Span ages;
    private final boolean plusGroup;

    // By year and age, from the first real year on.
    private final double[] numbers;
    private final double[] fishing;
    private final double[] kill;

    // By year.
    private final double[] ssb;
    private final double[] fbar;
    private final double[] caught;

    /** The first that has not been fished. */
    private int year;

    public TrueStock(PlausibleStock stock) {
        this.stock = stock;
        StockData data = stock.model.data;
        years = data.years().endingAt(stock.years.last());
        ages = data.ages();
        plusGroup = data.plusGroup();
        Population past = stock.history.population();
        numbers = past.numbers().valuesOn(years, ages);
        fishing = past.fishing().valuesOn(years, ages);
        kill = past.kill().valuesOn(years, ages);
        ssb = Vectors.of(years.size(), y -> stock.ssb.at(years.first() + y));
        fbar = Vectors.of(
                years.size(),
                y -> Vectors.meanOfFinite(IntStream.rangeClosed(
                                fbarAges().first(), fbarAges().last())
                        .mapToDouble(age -> past.fishing().at(years.first() + y, age))));
        caught = Arrays.copyOf(data.totalYield(), years.size());
        year = stock.years.first();
        if (!stock.keepsFirstRecruits()) {
            recruit();
        }
        fish(stock.model.firstCatch);
    }

    private Span fbarAges() {
        Reporting reporting = stock.model.data.reporting();
        return Objects.requireNonNullElse(reporting.fbarAges(), reporting.exploitationAges());
    }

    /** The first year that has not been fished. */
    public int year() {
        return year;
    }

    /** That year, with its own biology and selectivity. Its successor is taken to have as many recruits. */
    public Forecast now() {
        double[] alive = row(numbers, year);
        return new Forecast(stock.chance(year).ages(), plusGroup, next -> alive[0], year, alive);
    }

    /** Takes the catch that a limit leads to, or the most that the highest F gives, and moves on a year. */
    public void fish(double tac) {
        PlausibleStock.Chance chance = stock.chance(year);
        Forecast now = now();
        int y = year - years.first();
        fbar[y] = now.fbarTaking(tac * chance.implementation(), stock.model.maxFbar);
        ssb[y] = now.ssb(fbar[y]);
        caught[y] = now.caught(fbar[y]);
        double[] alive = row(numbers, year);
        double[] survival = new double[alive.length];
        for (int a = 0; a < alive.length; a++) {
            AgeGroup age = chance.ages().get(a);
            double rate = fbar[y] * age.selectivity();
            fishing[y * alive.length + a] = rate;
            kill[y * alive.length + a] = alive[a] * Baranov.shareKilled(rate, age.naturalMortality());
            survival[a] = Elementary.exp(-rate - age.naturalMortality());
        }
        year++;
        if (year <= years.last()) {
            YearStep.advance(alive, survival, plusGroup);
            for (int a = 0; a < alive.length; a++) {
                numbers[(y + 1) * alive.length + a] =
                        alive[a] * stock.chance(year).survival()[a];
            }
            recruit();
        }
    }

    /** Recruits of age 0 come of this year's older fish, which are taken to meet the last year's F before they spawn. */
    private void recruit() {
        int y = year - years.first();
        numbers[y * ages.size()] = 0;
        double spawners = ages.first() == 0 ? now().ssb(fbar[y - 1]) : ssb[Math.max(0, y - ages.first())];
        numbers[y * ages.size()] =
                stock.curve.recruits(spawners) * stock.chance(year).recruitment();
    }

    private double[] row(double[] table, int inYear) {
        int start = (inYear - years.first()) * ages.size();
        return Arrays.copyOfRange(table, start, start + ages.size());
    }

    /** A year that has been fished. */
    History.Year in(int inYear) {
        return new History.Year(inYear, row(numbers, inYear), row(fishing, inYear), row(kill, inYear));
    }

    /** As a faultless assessment would give it in this year: numbers up to the year, and F up to the one before. */
    public Population upTo(int inYear) {
        BiFunction<double[], Integer, Table> cut = (values, last) ->
                Table.of(years.endingAt(last), ages, Arrays.copyOf(values, (last - years.first() + 1) * ages.size()));
        return new Population(cut.apply(numbers, inYear), cut.apply(kill, inYear - 1), cut.apply(fishing, inYear - 1));
    }

    public double ssb(int inYear) {
        return ssb[inYear - years.first()];
    }

    public double fbar(int inYear) {
        return fbar[inYear - years.first()];
    }

    /** The catch in weight. In a real year it is the one that was reported. */
    public double caught(int inYear) {
        return caught[inYear - years.first()];
    }

    public double recruits(int inYear) {
        return numbers[(inYear - years.first()) * ages.size()];
    }
}
