package org.otolith.core.estimator.vpa;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.Reporting;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/**
 * A stock and its surveys, written out from the equations apart from any code under test. F is the same at every age but the
 * youngest, where it is half as much, so the default oldest-age and plus-group rules hold exactly.
 */
public final class KnownStock {

    static final int FIRST_YEAR = 2001;
    static final double CATCHABILITY = 0.01;

    private static final double FISHING_BEFORE_SPAWNING = 0.2;
    private static final double NATURAL_BEFORE_SPAWNING = 0.4;

    private final SplittableRandom random;
    private final Span years;
    private final Span ages;
    private final boolean plusGroup;
    private final double[] natural;
    private final double[] weight;
    private final double[] maturity;
    private final double[] intensity;
    private final double[] numbers;
    private final double[] kill;

    /** The years in {@code closed} count from 0, and have no fishing. */
    public KnownStock(long seed, int yearCount, int width, boolean plusGroup, boolean baranov, int... closed) {
        this.plusGroup = plusGroup;
        random = new SplittableRandom(seed);
        years = new Span(FIRST_YEAR, FIRST_YEAR + yearCount - 1);
        ages = new Span(1, width);
        natural = random.doubles(width, 0.1, 0.4).toArray();
        weight = random.doubles(width, 0.5, 3).toArray();
        maturity = random.doubles(width, 0.1, 1).toArray();
        intensity = random.doubles(yearCount, 0.2, 0.9).toArray();
        IntStream.of(closed).forEach(y -> intensity[y] = 0);
        numbers = new double[(yearCount + 1) * width];
        Arrays.setAll(numbers, cell -> cell < width || cell % width == 0 ? Math.exp(random.nextDouble(9, 12)) : 0);
        kill = new double[yearCount * width];
        for (int cell = 0; cell < kill.length; cell++) {
            double f = fishing(cell / width, cell % width);
            double m = natural[cell % width];
            kill[cell] = numbers[cell]
                    * (baranov ? f / (f + m) * (1 - Math.exp(-f - m)) : Math.exp(-m / 2) * (1 - Math.exp(-f)));
            boolean oldest = cell % width == width - 1;
            if (!oldest || plusGroup) {
                numbers[cell + width + (oldest ? 0 : 1)] += numbers[cell] * Math.exp(-f - m);
            }
        }
    }

    public double fishing(int y, int a) {
        return intensity[Math.min(y, intensity.length - 1)] * (a == 0 ? 0.5 : 1);
    }

    public Table numbers() {
        return Table.of(years.endingAt(years.last() + 1), ages, numbers);
    }

    public StockData with(Survey... surveys) {
        Biology biology = new Biology(
                Table.repeating(years, ages, natural),
                Table.repeating(years, ages, weight),
                Table.repeating(years, ages, maturity),
                Table.filled(years, ages, FISHING_BEFORE_SPAWNING),
                Table.filled(years, ages, NATURAL_BEFORE_SPAWNING));
        Fleet fleet = new Fleet("fleet", Table.of(years, ages, kill), biology.weight(), Precision.UNSTATED);
        return new StockData(
                years, ages, plusGroup, biology, List.of(fleet), List.of(surveys), new Reporting(ages, ages));
    }

    /** Surveys with timing, a year past the catch, a plus group of their own, and each kind of total. */
    public StockData withEverySurvey(double logSd) {
        return with(
                survey("spring", Survey.Measure.NUMBERS_AT_AGE, 0.25, ages, false, logSd),
                survey("young", Survey.Measure.NUMBERS_AT_AGE, 0, new Span(1, 2), true, logSd),
                survey("trawl", Survey.Measure.BIOMASS, 0.6, new Span(2, 3), false, logSd),
                survey("eggs", Survey.Measure.SPAWNING_BIOMASS, 0.9, ages, false, logSd),
                survey("count", Survey.Measure.TOTAL_NUMBERS, 0.5, new Span(2, 2), true, logSd));
    }

    public Survey survey(String name, Survey.Measure measure, double timing, Span seen, boolean plus, double logSd) {
        Span columns = measure.isTotal() ? seen.endingAt(seen.first()) : seen;
        double[] index = new double[(years.size() + 1) * columns.size()];
        for (int y = 0; y <= years.size(); y++) {
            for (int age = seen.first(); age <= (plus ? ages.last() : seen.last()); age++) {
                index[y * columns.size() + Math.min(age, columns.last()) - seen.first()] +=
                        numbers[y * ages.size() + age - 1] * perFish(measure, timing, y, age - 1);
            }
        }
        Arrays.setAll(index, cell -> CATCHABILITY * index[cell] * Math.exp(logSd * random.nextGaussian()));
        return new Survey(
                name, measure, timing, seen, plus, Table.of(numbers().years(), columns, index), Precision.UNSTATED);
    }

    private double perFish(Survey.Measure measure, double timing, int y, int a) {
        if (measure == Survey.Measure.SPAWNING_BIOMASS) {
            return weight[a]
                    * maturity[a]
                    * Math.exp(-FISHING_BEFORE_SPAWNING * fishing(y, a) - NATURAL_BEFORE_SPAWNING * natural[a]);
        }
        return (measure == Survey.Measure.BIOMASS ? weight[a] : 1) * Math.exp(-timing * (fishing(y, a) + natural[a]));
    }

    static Table changed(Table table, IntPredicate cells, DoubleUnaryOperator change) {
        double[] values = table.values();
        Arrays.setAll(values, cell -> cells.test(cell) ? change.applyAsDouble(values[cell]) : values[cell]);
        return Table.of(table.years(), table.ages(), values);
    }

    public static StockData withKill(StockData data, IntPredicate cells, double value) {
        Fleet fleet = data.fleets().get(0);
        return data.withSeries(List.of(fleet.withKill(changed(fleet.kill(), cells, old -> value))), data.surveys());
    }

    /** Changes the first survey, and drops the others. */
    public static StockData withIndex(StockData data, IntPredicate cells, DoubleUnaryOperator change) {
        Survey survey = data.surveys().get(0);
        return data.withSeries(data.fleets(), List.of(survey.withIndex(changed(survey.index(), cells, change))));
    }
}
