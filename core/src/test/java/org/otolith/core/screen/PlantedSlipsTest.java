package org.otolith.core.screen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.otolith.core.stock.SeriesKind.CATCH;
import static org.otolith.core.stock.SeriesKind.CATCH_WEIGHT;
import static org.otolith.core.stock.SeriesKind.MATURITY;
import static org.otolith.core.stock.SeriesKind.NATURAL_MORTALITY;
import static org.otolith.core.stock.SeriesKind.STOCK_WEIGHT;
import static org.otolith.core.stock.SeriesKind.SURVEY;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.otolith.core.stock.SeriesKind;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;

/** Plants one slip in each of many simulated stocks. {@code -Dscreen.stocks=1000} prints the shares in docs/warnings.md. */
@Tag("slow")
class PlantedSlipsTest {

    private static final int STOCKS = Integer.getInteger("screen.stocks", 50);
    private static final long SEED = Long.getLong("screen.seed", 1);
    private static final List<StockData> AGED = stocks(RandomStocks::aged);
    private static final List<StockData> AGELESS = stocks(RandomStocks::withoutAges);

    /** Spoils a stock at or about a year and an age, and says what a warning must name. */
    private interface Planting {
        Planted in(StockData data, SeriesKind kind, int year, int age, Random random);
    }

    private record Planted(RandomStocks.Change change, Span years, Span ages) {}

    /** {@code least} is the share that must be found. */
    private record Slip(String name, List<StockData> stocks, List<SeriesKind> kinds, double least, Planting planting) {
        @Override
        public String toString() {
            return name;
        }
    }

    private static List<StockData> stocks(Function<Random, StockData> make) {
        Random random = new Random(SEED);
        return IntStream.range(0, Math.max(200, STOCKS))
                .mapToObj(one -> make.apply(random))
                .toList();
    }

    private static Span at(int value) {
        return new Span(value, value);
    }

    private static Planted scaled(Span years, Span ages, int power, Random random) {
        double factor = Math.pow(10, random.nextBoolean() ? power : -power);
        return new Planted(
                (table, year, age) -> table.at(year, age) * (years.contains(year) && ages.contains(age) ? factor : 1),
                years,
                ages);
    }

    static List<Slip> slips() {
        List<Slip> slips = new ArrayList<>();
        List<SeriesKind> counts = List.of(CATCH, SURVEY);
        List<SeriesKind> biology = List.of(STOCK_WEIGHT, CATCH_WEIGHT, NATURAL_MORTALITY);
        for (int each = 1; each <= 3; each++) {
            int power = each;
            String times = " x" + Words.factor(power);
            // Tenfold is within the noise of some of these stocks, and of one value in many.
            double least = power == 1 ? 0.5 : 0.85;
            Planting cell = (data, kind, year, age, random) -> scaled(at(year), at(age), power, random);
            Planting row = (data, kind, year, age, random) -> scaled(at(year), data.ages(), power, random);
            Planting run = (data, kind, year, age, random) -> scaled(
                    new Span(
                            Math.max(year, (data.years().first() + data.years().last()) / 2 + 2),
                            data.years().last()),
                    data.ages(),
                    power,
                    random);
            Planting column = (data, kind, year, age, random) -> scaled(data.years(), at(age), power, random);
            slips.add(new Slip("numbers: a cell" + times, AGED, counts, power == 1 ? 0.3 : least, cell));
            slips.add(new Slip("numbers: a year" + times, AGED, counts, least, row));
            slips.add(new Slip("numbers: the later years" + times, AGED, counts, least, run));
            slips.add(new Slip("numbers: an age" + times, AGED, counts, least - 0.1, column));
            slips.add(new Slip("biology: a cell" + times, AGED, biology, 0.9, cell));
            slips.add(new Slip("biology: a year" + times, AGED, biology, 0.9, row));
            slips.add(new Slip("biology: the later years" + times, AGED, biology, 0.9, run));
            slips.add(new Slip("biology: an age" + times, AGED, biology, least, column));
            slips.add(new Slip(
                    "catch weights, M or maturity: all" + times,
                    AGED,
                    List.of(CATCH_WEIGHT, NATURAL_MORTALITY, MATURITY),
                    0.8,
                    (data, kind, year, age, random) -> scaled(data.years(), data.ages(), power, random)));
            slips.add(new Slip("no ages: a year" + times, AGELESS, counts, power == 1 ? 0.3 : least, row));
            slips.add(new Slip("no ages: the later years" + times, AGELESS, counts, power == 1 ? 0.3 : least, run));
        }
        slips.addAll(otherSlips(counts));
        return slips;
    }

    private static List<Slip> otherSlips(List<SeriesKind> counts) {
        Planting zero = (data, kind, year, age, random) ->
                new Planted((table, y, a) -> y == year ? 0 : table.at(y, a), at(year), data.ages());
        return List.of(
                new Slip(
                        "a year of zeros",
                        AGED,
                        List.of(CATCH, SURVEY, STOCK_WEIGHT, CATCH_WEIGHT, MATURITY, NATURAL_MORTALITY),
                        1,
                        zero),
                new Slip("no ages: a catch of zero", AGELESS, List.of(CATCH), 1, zero),
                new Slip("a copied row", AGED, counts, 1, (data, kind, year, age, random) -> {
                    int copy = Math.max(year, data.years().first() + 1);
                    return new Planted((table, y, a) -> table.at(y == copy ? y - 1 : y, a), at(copy), data.ages());
                }),
                new Slip("a copied column", AGED, counts, 1, (data, kind, year, age, random) -> {
                    int copy = Math.max(age, 2);
                    return new Planted((table, y, a) -> table.at(y, a == copy ? a - 1 : a), data.years(), at(copy));
                }),
                new Slip(
                        "ages reversed",
                        AGED,
                        List.of(MATURITY, STOCK_WEIGHT),
                        0.9,
                        (data, kind, year, age, random) -> new Planted(
                                (table, y, a) -> table.at(y, data.ages().last() + 1 - a), data.years(), data.ages())),
                new Slip("a survey a year out", AGED, List.of(SURVEY), 0.7, (data, kind, year, age, random) -> {
                    int lag = random.nextBoolean() ? 1 : -1;
                    return new Planted((table, y, a) -> table.at(y + lag, a), data.years(), data.ages());
                }),
                new Slip(
                        "a survey of noise",
                        AGED,
                        List.of(SURVEY),
                        0.5,
                        (data, kind, year, age, random) -> new Planted(
                                (table, y, a) -> 1000 * Math.exp(0.6 * random.nextGaussian() - 0.5 * a),
                                data.years(),
                                data.ages())));
    }

    private static boolean overlap(Span one, Span other) {
        return one.first() <= other.last() && other.first() <= one.last();
    }

    private static boolean isFound(Slip slip, StockData data, Random random) {
        SeriesKind kind = slip.kinds().get(random.nextInt(slip.kinds().size()));
        int year = data.years().first() + random.nextInt(data.years().size());
        int age = data.ages().first() + random.nextInt(data.ages().size());
        Planted planted = slip.planting().in(data, kind, year, age, random);
        String series = kind.nameIn(data, kind == SURVEY ? data.surveys().get(0).name() : "");
        return Screen.findings(RandomStocks.changed(data, kind, planted.change())).stream()
                .anyMatch(found -> found.place().series().equals(series)
                        && overlap(found.years(), planted.years())
                        && overlap(found.ages(), planted.ages()));
    }

    private static double report(String name, double share) {
        if (System.getProperty("screen.stocks") != null) {
            System.out.printf("%-45s %5.1f%%%n", name, 100 * share);
        }
        return share;
    }

    @ParameterizedTest
    @MethodSource("slips")
    void aWarningNamesTheSeriesAndThePlace(Slip slip) {
        Random random = new Random(SEED + slip.name().hashCode());
        long found = slip.stocks().stream()
                .limit(STOCKS)
                .filter(data -> isFound(slip, data, random))
                .count();
        assertThat(report(slip.name(), (double) found / STOCKS)).isGreaterThanOrEqualTo(slip.least());
    }

    @Test
    void underOneSoundStockInTwentyRaisesAWarning() {
        for (List<StockData> stocks : List.of(AGED, AGELESS)) {
            List<String> alarms = stocks.stream()
                    .flatMap(data -> Screen.findings(data).stream().limit(1))
                    .map(Finding::message)
                    .toList();

            assertThat(report("false alarms", (double) alarms.size() / stocks.size()))
                    .isLessThan(0.05);
        }
    }
}
