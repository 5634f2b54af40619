package org.otolith.core.golden;

import static org.assertj.core.api.Assertions.assertThat;
import static org.otolith.core.golden.Golden.exact;
import static org.otolith.core.golden.Golden.hash;
import static org.otolith.core.golden.Golden.inOrder;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.otolith.core.Fixtures;
import org.otolith.core.SampleStocks;
import org.otolith.core.estimator.CandidateFit;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.estimator.Variation;
import org.otolith.core.io.stock.StockReader;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.registry.Estimators;
import org.otolith.core.settings.InputException;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Precision;
import org.otolith.core.stock.StockData;

/**
 * The {@link Golden golden outputs} of every estimator. A line of a {@code .cases} file is a stock, a depth and an estimator's
 * settings. The depth is {@code cold} for one fit, {@code starts} to add a plain, a warm and a jittered one, or {@code varied} to
 * add to those a fit of each variation.
 */
class GoldenFitsTest {

    static final List<String> FAMILIES =
            List.of("catch-at-age", "fleets", "vpa", "production", "selection", "state-space");

    private static final FitRequest DETAILED = FitRequest.PLAIN.with(FitRequest.Detail.STANDARD_ERRORS);

    @ParameterizedTest
    @FieldSource("FAMILIES")
    void fitsAreAsRecorded(String family) throws IOException {
        Golden.check(
                family,
                cases(family).parallelStream().flatMap(GoldenFitsTest::outputs).toList());
    }

    @Test
    void everyEstimatorIsRecordedFromEachStart() throws IOException {
        List<String> recorded = new ArrayList<>();
        for (String family : FAMILIES) {
            cases(family).stream()
                    .map(line -> line.split("[ ,]+"))
                    .filter(words -> !words[1].equals("cold"))
                    .forEach(words -> recorded.add(words[2]));
        }
        assertThat(Estimators.all()).allSatisfy(entry -> assertThat(recorded).contains(entry.name()));
    }

    private static List<String> cases(String family) throws IOException {
        return Files.readAllLines(Golden.FOLDER.resolve(family + ".cases")).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .toList();
    }

    private static Stream<String> outputs(String line) {
        String[] words = line.split(" +", 3);
        List<String> aspects = new ArrayList<>();
        try {
            describe(Fixtures.estimator("{name: " + words[2] + "}"), stock(words[0]), words[2], words[1], aspects);
        } catch (InputException refusal) {
            aspects.add("refused: " + refusal.getMessage());
        }
        // The tag ties each line to its case in a list of differences.
        String tag = hash(words[0], words[2]).substring(0, 4) + " ";
        return Stream.concat(
                Stream.of(tag + "== " + words[0] + ": " + words[2]),
                aspects.stream().map(aspect -> tag + aspect));
    }

    private static void describe(Estimator estimator, StockData data, String settings, String depth, List<String> out) {
        Optional<String> need = estimator.unmetRequirement(data);
        if (need.isPresent()) {
            out.add("needs " + need.get());
            return;
        }
        List<CandidateFit> rivals = settings.startsWith("select-") ? rivals(data) : List.of();
        Fit cold = estimator.fit(data, DETAILED.among(rivals));
        List<Variation> variations = estimator.variations(data);
        out.add("cold " + headline(cold) + " cost=" + exact(estimator.cost(data)));
        out.add("details " + details(cold) + " variations="
                + hash(variations.stream().map(GoldenFitsTest::name).toList()));
        Estimator mode = estimator.withoutSampling(data, cold);
        if (!mode.equals(estimator)) {
            out.add("without sampling " + whole(mode.fit(data.peel(1), DETAILED.from(cold))) + " cost="
                    + exact(mode.cost(data)));
        }
        if (!depth.equals("cold")) {
            FitRequest jittered = new FitRequest(null, new RandomStreams(1, 1), FitRequest.Detail.FITTED_VALUES);
            StockData peeled = data.peel(1);
            out.add("plain " + whole(estimator.fit(data, FitRequest.PLAIN.among(rivals))));
            out.add("warm "
                    + whole(estimator.fit(
                            peeled, DETAILED.from(cold).among(rivals.isEmpty() ? rivals : rivals(peeled)))));
            out.add("jittered " + whole(estimator.fit(data, jittered.among(rivals))));
        }
        if (depth.equals("varied")) {
            for (Variation variation : variations) {
                Estimator varied = variation.estimator();
                out.add(name(variation) + ": "
                        + varied.unmetRequirement(data).orElseGet(() -> whole(varied.fit(data))));
            }
        }
    }

    /** Chains this short do not mix, so their fits are marked as converged to make them candidates. */
    private static List<CandidateFit> rivals(StockData data) {
        return Stream.of("scaa-informative", "scaa-dl1")
                .map(name -> Fixtures.estimator("{name: " + name + ", chains: 2, warm_up: 20, draws: 20}"))
                .map(rival -> new CandidateFit(rival, rival.fit(data).with(FitStatus.CONVERGED)))
                .toList();
    }

    private static String name(Variation variation) {
        return variation.kind().id() + " " + variation.subject() + " " + variation.change();
    }

    private static String whole(Fit fit) {
        return headline(fit) + " details=" + hash(details(fit));
    }

    private static String headline(Fit fit) {
        Series biomass = fit.estimates().get(Quantity.BIOMASS);
        return fit.status().id() + " objective=" + exact(fit.objective()) + " evaluations=" + fit.evaluations()
                + " biomass=" + exact(biomass == null ? Double.NaN : biomass.last())
                + " estimates=" + hash(fit.gradient(), fit.estimates(), fit.population())
                + " figures=" + hash(fit.figures());
    }

    private static String details(Fit fit) {
        FitDetails details = fit.details();
        return details == null
                ? "none"
                : "names=" + hash(details.parameters().keySet())
                        + " parameters=" + hash(details.parameters().values())
                        + " settings=" + hash(inOrder(details.settings()))
                        + " series=" + hash(details.series())
                        + " errors=" + hash(details.logStandardErrors())
                        + " intervals=" + hash(details.intervals())
                        + " aic=" + hash(details.aic())
                        + " warnings=" + hash(details.warnings())
                        + " tables=" + hash(details.tables());
    }

    /** A stock's name, and then any changes to it, joined by "+". */
    private static StockData stock(String name) {
        int plus = name.lastIndexOf('+');
        if (plus >= 0) {
            return changed(stock(name.substring(0, plus)), name.substring(plus + 1));
        }
        return switch (name) {
            case "one" -> SampleStocks.surveyed(2, true);
            case "age0" -> SampleStocks.surveyed(0, false);
            case "two" -> SampleStocks.twoFleets(1);
            case "small" -> SampleStocks.forSampling(1);
            case "light" -> SampleStocks.hardlyFished();
            case "ageless" -> SampleStocks.withoutAges();
            case "cod", "rockfish" ->
                Fixtures.simulate(GoldenRunsTest.study(name).scenarios().get(0), 1)
                        .data();
            default -> StockReader.read(Fixtures.STUDIES.resolve(name)).data();
        };
    }

    private static StockData changed(StockData data, String change) {
        List<Fleet> fleets = new ArrayList<>(data.fleets());
        Fleet first = fleets.get(0);
        return switch (change) {
            case "kinds" -> SampleStocks.withEverySurvey(data);
            case "totals" ->
                data.withSeries(
                        fleets, SampleStocks.withEverySurvey(data).surveys().subList(2, 5));
            case "unsurveyed" -> data.withSeries(fleets, List.of());
            case "short" -> data.peel(data.years().size() - 2);
            case "early" -> data.peel(data.years().size() - 5);
            case "catchgaps" -> SampleStocks.withCatch(data, cell -> cell % 23 == 9, Double.NaN);
            case "indexgaps" -> SampleStocks.withIndex(data, cell -> cell % 11 == 4, Double.NaN);
            case "effortgaps" -> SampleStocks.withEffort(data, year -> year == 4, Double.NaN);
            case "closed" ->
                SampleStocks.withEffort(SampleStocks.withCatch(data, cell -> cell / 6 == 5, 0), year -> year == 5, 0);
            case "zeros" ->
                SampleStocks.withIndex(
                        SampleStocks.withCatch(data, cell -> cell % 19 == 5, 0), cell -> cell % 13 == 7, 0);
            case "flat" -> SampleStocks.withIndex(data, cell -> true, 3);
            case "level" ->
                SampleStocks.withIndex(SampleStocks.withCatch(data, cell -> cell / 6 % 2 == 0, 10), cell -> true, 3);
            case "bare" -> {
                fleets.set(0, new Fleet(first.name(), first.kill(), first.weight(), Precision.UNSTATED));
                yield data.withSeries(fleets, data.surveys());
            }
            default -> throw new IllegalArgumentException("No such change: " + change);
        };
    }
}
