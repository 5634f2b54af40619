package org.otolith.core.golden;

import static org.otolith.core.golden.Golden.exact;
import static org.otolith.core.golden.Golden.hash;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.otolith.core.Fixtures;
import org.otolith.core.SampleStocks;
import org.otolith.core.assessment.Assessment;
import org.otolith.core.assessment.AssessmentOptions;
import org.otolith.core.assessment.AssessmentTables;
import org.otolith.core.assessment.AssessmentText;
import org.otolith.core.assessment.MethodAssessment;
import org.otolith.core.crosstest.Crosstest;
import org.otolith.core.crosstest.CrosstestOptions;
import org.otolith.core.estimator.Estimator;
import org.otolith.core.io.stock.StockFiles;
import org.otolith.core.io.stock.StockReader;
import org.otolith.core.live.Expectations;
import org.otolith.core.live.FitOutcome;
import org.otolith.core.live.LiveAssessment;
import org.otolith.core.live.LiveStock;
import org.otolith.core.live.Review;
import org.otolith.core.live.RowTable;
import org.otolith.core.live.StockSnapshot;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.registry.Estimators;
import org.otolith.core.sensitivity.Sensitivity;
import org.otolith.core.sensitivity.SensitivityTables;
import org.otolith.core.simulation.OperatingModel;
import org.otolith.core.simulation.Replicate;
import org.otolith.core.simulation.reader.OperatingModels;
import org.otolith.core.stock.StockData;
import org.otolith.core.study.Overrides;
import org.otolith.core.study.ReplicateFits;
import org.otolith.core.study.Scenario;
import org.otolith.core.study.Study;
import org.otolith.core.study.StudyReader;
import org.otolith.core.summary.Comparison;
import org.otolith.core.summary.FitSource;
import org.otolith.core.summary.PickTable;
import org.otolith.core.summary.RankingTable;
import org.otolith.core.summary.ResultTables;
import org.otolith.core.summary.StudySummary;

/** The {@link Golden golden outputs} of studies, assessments, sensitivity analyses, cross-tests and live stocks. */
class GoldenRunsTest {

    private static final Overrides TWO_REPLICATES = new Overrides(2, null);

    private final List<String> lines = new ArrayList<>();

    private interface Output {
        void write(Writer out) throws IOException;
    }

    private String add(String name, Output output) throws IOException {
        StringWriter out = new StringWriter();
        output.write(out);
        String text = out.toString();
        lines.add(name + " lines=" + text.lines().count() + " " + hash(text));
        return text;
    }

    private static StockFiles example(String name) {
        return StockReader.read(Fixtures.STUDIES.resolve(name));
    }

    /** A bundled study at two replicates, with short chains and, of the slowest, one scenario. */
    static Study study(String name) {
        String text = Fixtures.text(name + ".yaml")
                .replaceAll("scaa-(dl\\d|asp|informative|objective)", "{name: $0, chains: 2, warm_up: 20, draws: 20}")
                .replace("catchability_sd: [0.2, 0.5, 0.8]", "catchability_sd: [0.5]")
                .replace("catch_sd: [0.25, 0.75]", "catch_sd: [0.25]");
        return StudyReader.read(name, text, TWO_REPLICATES);
    }

    @Test
    void bundledStudies() throws IOException {
        try (Stream<Path> files = Files.list(Fixtures.STUDIES)) {
            for (String file :
                    files.map(path -> path.getFileName().toString()).sorted().toList()) {
                if (file.endsWith(".yaml") && !file.startsWith("mse-")) {
                    addStudy(file, study(file.replace(".yaml", "")));
                }
            }
        }
        Golden.check("studies", lines);
    }

    private void addStudy(String name, Study study) throws IOException {
        List<List<ReplicateFits>> fits = study.scenarios().parallelStream()
                .map(scenario -> fit(study, scenario))
                .toList();
        FitSource source = (scenario, action) -> fits.get(scenario).forEach(action);
        StudySummary summary = StudySummary.of(study, source);
        lines.add(name + " fits=" + summary.fits() + " " + hash(fits) + " workloads="
                + hash(study.scenarios().stream().map(Scenario::workload).toList()));
        add(name + " summary.csv", out -> ResultTables.writeSummary(summary, out));
        add(name + " by-year.csv", out -> ResultTables.writeByYear(summary, out));
        add(name + " retrospective.csv", out -> ResultTables.writeRetrospective(summary, out));
        add(name + " trends.csv", out -> ResultTables.writeTrends(summary, out));
        add(name + " selection.csv", out -> PickTable.write(summary, out));
        add(name + " ranking.csv", out -> RankingTable.write(summary, out));
        add(name + " fits.csv", out -> ResultTables.writeFits(summary, source, out));
        add(name + " comparison.txt", out -> out.write(Comparison.of(summary)));
    }

    private static List<Replicate> simulate(Study study, Scenario scenario) {
        OperatingModel model = OperatingModels.read(scenario.operatingModel());
        return IntStream.rangeClosed(1, study.size().replicates())
                .mapToObj(
                        number -> model.simulate(new RandomStreams(study.size().seed(), number)))
                .toList();
    }

    private static List<ReplicateFits> fit(Study study, Scenario scenario) {
        List<Estimator> estimators = scenario.methods().stream()
                .map(method -> Estimators.read(method.settings()))
                .toList();
        return simulate(study, scenario).stream()
                .map(replicate ->
                        ReplicateFits.of(replicate, estimators, study.size().peels()))
                .toList();
    }

    @Test
    void assessments() throws IOException {
        for (String name : List.of("example-stock", "example-whitefish")) {
            Assessment assessment = Assessment.of(
                    example(name), new AssessmentOptions(List.of(), 2, null, null, 2, List.of(5000.0)), step -> {});
            add(name + " text", out -> out.write(AssessmentText.of(assessment)));
            add(name + " estimates.csv", out -> AssessmentTables.writeEstimates(assessment, out));
            add(name + " comparison", out -> AssessmentTables.writeComparison(assessment, out));
            add(name + " at age", out -> AssessmentTables.writeAtAge(assessment, out));
            lines.add(name + " data=" + hash(assessment.data()) + " settings="
                    + hash(Golden.inOrder(assessment.settings())));
            for (MethodAssessment method : assessment.methods()) {
                lines.add(name + " " + method.label() + " "
                        + method.fit().status().id()
                        + " objective=" + exact(method.fit().objective())
                        + " estimates=" + hash(method.estimates(), method.limits())
                        + " diagnostics=" + hash(method.peels(), method.mohnRho(), method.hindcasts(), method.jitter())
                        + " advice=" + hash(method.advice())
                        + " warnings=" + hash(method.warnings()));
            }
        }
        Golden.check("assessments", lines);
    }

    @Test
    void sensitivity() throws IOException {
        Sensitivity analysis = Sensitivity.of(example("example-whitefish"), AssessmentOptions.NONE);
        add("sensitivity.csv", out -> SensitivityTables.write(analysis, out));
        add("text", out -> out.write(SensitivityTables.text(analysis)));
        Golden.check("sensitivity", lines);
    }

    @Test
    void crosstests() throws IOException {
        addCrosstest("at age", SampleStocks.withEverySurvey(SampleStocks.surveyed(2, true)), null);
        addCrosstest("by a VPA", SampleStocks.surveyed(0, false), "adapt");
        addCrosstest("by fleet", SampleStocks.twoFleets(1), "scaa-treaty");
        addCrosstest("without ages", SampleStocks.withoutAges(), null);
        Golden.check("crosstests", lines);
    }

    private void addCrosstest(String name, StockData data, String builder) throws IOException {
        CrosstestOptions options = new CrosstestOptions(builder, List.of(), TWO_REPLICATES);
        String text = add(
                name + " study.yaml", out -> out.write(Crosstest.study("sample", data, Fixtures.yaml("{}"), options)));
        Study study = StudyReader.read("study.yaml", text, Overrides.NONE);
        for (Scenario scenario : study.scenarios()) {
            lines.add(name + " " + scenario.levels() + " replicates=" + hash(simulate(study, scenario)));
        }
    }

    @Test
    void liveUpdate() throws IOException {
        StockData data = SampleStocks.surveyed(2, true);
        LiveStock stock =
                new LiveStock(new StockSnapshot("sample", data.peel(1), "{}", List.of(), List.of()), Instant.EPOCH);
        FitOutcome first = fit(stock, 1);
        LiveAssessment before = new Review(stock, null, Expectations.NONE, List.of()).of(first, Instant.EPOCH);
        Expectations expected = Expectations.of(first.assessment(), stock.catalogue());
        add("expectations", expected::write);

        StringBuilder rows = new StringBuilder("series,year,age,value\n");
        stock.catalogue().all().stream().limit(2).forEach(series -> {
            int year = series.table().years().last();
            IntStream.rangeClosed(2, 7)
                    .forEach(age -> rows.append(series.name() + "," + (year + 1) + "," + age + ","
                            + Math.round(series.table().at(year, age)) + "\n"));
        });
        stock.apply(
                RowTable.read("rows", rows.toString()).stream()
                        .map(stock.catalogue()::read)
                        .toList(),
                "rest",
                Instant.EPOCH);
        Review review = new Review(stock, before, expected, List.of());
        review.rowsOf(2).forEach(row -> lines.add("row " + row.label() + " " + hash(row)));
        for (LiveAssessment one : List.of(before, review.of(fit(stock, 2), Instant.EPOCH))) {
            lines.add("version " + one.version() + " " + one.estimator() + " " + one.status()
                    + " estimates=" + hash(one.estimates(), one.mohnRho())
                    + " advice=" + hash(one.referencePoints(), one.catchOptions())
                    + " changes=" + hash(one.changes())
                    + " flags=" + hash(one.flags(), one.warnings()));
        }
        Golden.check("live", lines);
    }

    private static FitOutcome fit(LiveStock stock, int version) {
        return FitOutcome.of(stock.at(version).snapshot(), version);
    }
}
