package org.otolith.core.estimator.statespace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.otolith.core.estimator.statespace.ReferenceCase.number;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.SharedFiles;
import org.otolith.core.assessment.Assessment;
import org.otolith.core.assessment.AssessmentOptions;
import org.otolith.core.assessment.AssessmentPlan;
import org.otolith.core.assessment.DiagnosticTables;
import org.otolith.core.assessment.MethodAssessment;
import org.otolith.core.diagnostics.ConfidenceLimits;
import org.otolith.core.estimator.Fit;
import org.otolith.core.estimator.FitDetails;
import org.otolith.core.estimator.FitRequest;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.io.stock.StockArchive;
import org.otolith.core.io.stock.StockFiles;
import org.otolith.core.io.stock.StockReader;
import org.otolith.core.io.stock.source.FileUse;
import org.otolith.core.live.StockChoices;
import org.otolith.core.live.StockSnapshot;
import org.otolith.core.population.Quantity;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.YamlReader;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;

/** Assessments straight from a folder of Lowestoft files and a configuration, beside those of SAM. */
class AnalystFolderTest {

    private static final String QUICK = "other_structures: false, leave_out: false, mortality_profile: []";

    @TempDir
    Path folder;

    static List<String> cases() {
        return ReferenceCase.NAMES;
    }

    private void lay(String stock, String configuration) throws IOException {
        try (Stream<Path> files = Files.list(SharedFiles.get("stocks/" + stock))) {
            for (Path file : files.toList()) {
                Files.write(folder.resolve(file.getFileName().toString()), Files.readAllBytes(file));
            }
        }
        write("model.cfg", ReferenceCase.text(configuration + "/model.cfg"));
    }

    private void write(String file, String text) throws IOException {
        Files.writeString(folder.resolve(file), text);
    }

    private void edit(String file, String pattern, String replacement) throws IOException {
        String text = Files.readString(folder.resolve(file));
        assertThat(text).containsPattern(pattern);
        write(file, text.replaceFirst(pattern, replacement));
    }

    private static AssessmentOptions naming(String... estimators) {
        return new AssessmentOptions(List.of(estimators), 0, null, 0, 0, List.of());
    }

    private Assessment assess(String... estimators) {
        return Assessment.of(StockReader.read(folder, List.of(estimators)), naming(estimators), label -> {});
    }

    private static Fit fit(StockFiles stock, String... estimators) {
        AssessmentPlan plan = new AssessmentPlan(stock, naming(estimators));
        return plan.mainEstimator().fit(plan.data(), FitRequest.PLAIN);
    }

    private static void assertSams(MethodAssessment found, ReferenceCase reference) {
        assertThat(found.name()).isEqualTo("state-space");
        assertThat(found.fit().status()).isEqualTo(FitStatus.CONVERGED);
        assertThat(found.fit().objective()).isCloseTo(number(reference.figures(), "objective"), within(0.01));
        for (Quantity quantity : List.of(Quantity.SSB, Quantity.FBAR, Quantity.RECRUITMENT)) {
            assertThat(found.estimates().get(quantity).values()).hasSameSizeAs(reference.rows("estimates.csv"));
            for (Map<String, String> row : reference.rows("estimates.csv")) {
                int year = (int) number(row, "year");
                ConfidenceLimits limits = found.limits().get(quantity);
                assertThat(found.estimates().get(quantity).at(year))
                        .isCloseTo(number(row, quantity.id()), withinPercentage(0.5));
                assertThat(limits.low().at(year)).isCloseTo(number(row, quantity.id() + "_low"), withinPercentage(2));
                assertThat(limits.high().at(year)).isCloseTo(number(row, quantity.id() + "_high"), withinPercentage(2));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    @Tag("slow")
    void givesSamsNumbersAndAFileThatGivesThemAgain(String name) throws IOException {
        ReferenceCase reference = ReferenceCase.named(name);
        lay(reference.figures().get("stock"), name);
        String weights = name.endsWith("weights")
                ? ", estimators: ["
                        + ReferenceCase.weights(name, reference.data())
                                .with("name", "state-space")
                                .toJson() + "]"
                : "";
        write("stock.yaml", "assessment: {" + QUICK + weights + "}");
        Assessment assessment = assess();
        assertSams(assessment.main(), reference);

        write("model.cfg", assessment.modelFile().orElseThrow());
        assertThat(fit(StockReader.read(folder)).objective())
                .isCloseTo(assessment.main().fit().objective(), within(1e-6));
    }

    @Test
    void withoutAFileItHasSamsDefaultsAndIsNotFirst() throws IOException {
        lay("us-herring", "us-herring-default");
        write("stock.yaml", "ignore: model.cfg\nassessment: {" + QUICK + "}");
        assertThat(new AssessmentPlan(StockReader.read(folder), naming()).mainLabel())
                .isEqualTo("scaa");
        assertSams(assess("state-space").main(), ReferenceCase.named("us-herring-default"));
    }

    @Test
    void saysThatItIsTheDefaultAndNamesAFileThatIsNotUsed() throws IOException {
        lay("nscod", "nscod");
        Files.move(folder.resolve("model.cfg"), folder.resolve("conf.cfg"));
        assertThat(StockReader.read(folder).notes())
                .anyMatch(note -> note.startsWith("state-space is the default here, since the folder holds conf.cfg"));

        edit("conf.cfg", "\"LN\"", "\"ALN\"");
        assertThatThrownBy(() -> StockReader.read(folder))
                .hasMessageContainingAll("conf.cfg", "obsLikelihoodFlag", "ALN");
        StockFiles other = StockReader.read(folder, List.of("scaa"));
        assertThat(other.notes()).anyMatch(note -> note.startsWith("conf.cfg configures state-space, and is not used"));
        assertThat(other.data())
                .isEqualTo(StockReader.read(SharedFiles.get("stocks/nscod")).data());
    }

    @Test
    void theStocksSettingsLieOverTheFiles() throws IOException {
        lay("nscod", "nscod");
        write("stock.yaml", """
                fbar: 3-5
                assessment:
                  estimators:
                    - {name: state-space, label: mine, surveys: {IBTS_Q1_gam: {correlation: unstructured}, IBTS_Q3_gam: {correlation: unstructured}}}
                """);
        StockFiles stock = StockReader.read(folder);
        assertThat(stock.data().reporting().fbarAges()).isEqualTo(new Span(3, 5));
        assertThat(fit(stock).details().parameters().keySet()).hasSize(34 + 10 + 6);
        assertThat(fit(StockReader.read(folder, List.of("state-space")), "state-space")
                        .objective())
                .isCloseTo(145.516678, within(1e-4));
    }

    @Test
    void aSurveyThatIsSwitchedOffLosesItsRows() throws IOException {
        lay("nscod", "nscod");
        write("stock.yaml", "surveys: {IBTS_Q1_gam: {use: false}}");
        Map<String, String> expected = ReferenceCase.table("nscod/refits.csv").stream()
                .filter(row -> row.get("run").equals("without IBTS_Q1_gam"))
                .findFirst()
                .orElseThrow();
        assertThat(fit(StockReader.read(folder)).objective()).isCloseTo(number(expected, "objective"), within(1e-4));
    }

    @Test
    void theSettingsTravelWithALiveStockAndAnExport() throws IOException {
        lay("nscod", "nscod");
        StockFiles stock = StockReader.read(folder);
        Map<String, byte[]> sent = StockArchive.gather(folder, stock);
        assertThat(sent).containsKey("model.cfg");
        for (Map<String, byte[]> files : List.of(sent, StockArchive.tables(stock))) {
            StockFiles stored =
                    StockSnapshot.of("cod", StockArchive.read(files)).toFiles();
            assertThat(stored.data()).isEqualTo(stock.data());
            assertThat(fit(stored).objective()).isCloseTo(145.516678, within(1e-4));
        }
    }

    @Test
    void aLiveStockKeepsItsEstimator() throws IOException {
        lay("nscod", "nscod");
        StockFiles stock = StockReader.read(folder);
        StockSnapshot earlier = new StockSnapshot(
                "cod", stock.data(), "", List.of(new FileUse("model.cfg", FileUse.IGNORED, "")), List.of());
        assertThat(new AssessmentPlan(earlier.toFiles(), naming()).mainLabel()).isEqualTo("scaa");

        Setting change = YamlReader.read("settings", "assessment: {estimators: [state-space, scaa]}");
        assertThat(StockChoices.estimatorsIn(change)).containsExactly("state-space", "scaa");
        assertThat(fit(StockChoices.change(stock, change)).objective()).isCloseTo(145.516678, within(1e-4));
    }

    @Test
    @Tag("slow")
    void theDiagnosticsAreSams() throws IOException {
        lay("nscod", "nscod");
        Assessment assessment = Assessment.of(StockReader.read(folder), AssessmentOptions.NONE, label -> {});
        MethodAssessment cod = assessment.main();
        for (Quantity quantity : List.of(Quantity.SSB, Quantity.FBAR, Quantity.RECRUITMENT)) {
            for (Map<String, String> row : ReferenceCase.table("nscod/peels.csv")) {
                assertThat(cod.peels()
                                .get((int) number(row, "peel") - 1)
                                .get(quantity)
                                .at((int) number(row, "year")))
                        .isCloseTo(number(row, quantity.id()), withinPercentage(0.05));
            }
            for (Map<String, String> row : ReferenceCase.table("nscod/leave-out.csv")) {
                assertThat(DiagnosticTables.estimate(
                                cod.influence().leftOut().get(row.get("without")), quantity, (int) number(row, "year")))
                        .isCloseTo(number(row, quantity.id()), withinPercentage(0.05));
            }
            assertThat(cod.mohnRho().get(quantity))
                    .isCloseTo(number(ReferenceCase.table("nscod/mohn.csv").get(0), quantity.id()), within(1e-4));
        }
        List<Table> oneStep = List.copyOf(cod.residuals().oneStep().values());
        for (Map<String, String> row : ReferenceCase.table("nscod/osa-residuals.csv")) {
            int year = (int) number(row, "year");
            // ReferenceFitsTest says why the first three years differ.
            if (year > 1965) {
                assertThat(oneStep.get((int) number(row, "fleet") - 1).at(year, (int) number(row, "age")))
                        .isCloseTo(number(row, "residual"), within(0.01));
            }
        }
        assertThat(cod.residuals().process().values())
                .hasSize(2)
                .allSatisfy(table ->
                        assertThat(DiagnosticTables.Moments.of(table).sd()).isBetween(0.85, 1.15));
        assertThat(cod.details().orElseThrow().tables())
                .filteredOn(table -> table.title().contains("other structures"))
                .flatExtracting(FitDetails.Listing::rows)
                .hasSize(5)
                .allMatch(row -> row.get(2).equals("converged"));
    }

    /** A catch file that starts late or ends early is, to SAM, one whose other rows are missing. */
    @Test
    void keepsTheYearsOfSurveysThatOutrunTheCatch() throws IOException {
        lay("nscod", "nscod");
        write("stock.yaml", "years: {first: 1983}\nassessment: {peels: 2}");
        List<String> rows = Files.readAllLines(folder.resolve("cn.dat")).stream()
                .filter(line -> !line.isBlank())
                .skip(5)
                .toList();
        write("cn.dat", "catch\n1 2\n1986 2012\n1 6\n1\n" + String.join("\n", rows.subList(1986 - 1963, 2013 - 1963)));
        StockFiles stock = StockReader.read(folder);

        StockData whole = StockReader.read(SharedFiles.get("stocks/nscod")).data();
        assertThat(stock.data().years()).isEqualTo(new Span(1983, 2014));
        assertThat(stock.data().surveys()).isEqualTo(whole.surveys());
        Table kill = stock.data().fleets().get(0).kill();
        assertThat(new double[] {kill.at(1985, 2), kill.at(2013, 2), kill.at(2014, 2)})
                .containsOnly(Double.NaN);
        assertThat(kill.at(1986, 2)).isEqualTo(whole.fleets().get(0).kill().at(1986, 2));
        MethodAssessment result =
                Assessment.of(stock, AssessmentOptions.NONE, label -> {}).main();
        assertThat(result.fit().status()).isEqualTo(FitStatus.CONVERGED);
        assertThat(result.estimates().get(Quantity.SSB).years()).isEqualTo(new Span(1983, 2015));
    }

    /** SAM discards the catches of an age without F, so it is all one whether the file has them, has zeros, or lacks the age. */
    @ParameterizedTest
    @ValueSource(strings = {"0 ", ""})
    void keepsAnAgeThatWasNeverCaught(String youngest) throws IOException {
        lay("nscod", "nscod");
        write("model.cfg", "$keyLogFsta\n-1 0 1 2 3 3\n" + "-1 -1 -1 -1 -1 -1\n".repeat(2));
        double expected = fit(StockReader.read(folder)).objective();
        for (String file : List.of("cn.dat", "cw.dat", "lw.dat", "dw.dat", "lf.dat")) {
            write(
                    file,
                    file + "\n1 2\n1963 2014\n" + (youngest.isEmpty() ? 2 : 1) + " 6\n1\n"
                            + Files.readAllLines(folder.resolve(file)).stream()
                                    .skip(5)
                                    .filter(line -> !line.isBlank())
                                    .map(line -> line.strip().replaceFirst("\\S+\\s+", youngest))
                                    .collect(Collectors.joining("\n")));
        }
        Assessment assessment = assess();
        assertThat(assessment.data().ages()).isEqualTo(new Span(1, 6));
        assertThat(assessment.main().fit().objective()).isCloseTo(expected, within(1e-5));
    }

    @Test
    void takesAWeightOfZeroAsItIsAndWarns() throws IOException {
        lay("nscod", "nscod");
        edit("sw.dat", "6\\.794", "0");
        StockFiles stock = StockReader.read(folder);
        assertThat(stock.data().biology().weight().at(1963, 5)).isZero();
        assertThat(FileUse.warningsAmong(stock.notes())).anyMatch(warning -> warning.contains("weights of zero"));
    }
}
