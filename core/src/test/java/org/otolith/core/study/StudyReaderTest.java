package org.otolith.core.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.core.Fixtures;
import org.otolith.core.settings.InputException;

class StudyReaderTest {

    private static final String SHORT = Fixtures.text("short.yaml");
    private static final String WALLEYE = Fixtures.text("walleye.yaml");

    private static Study read(String yaml) {
        return StudyReader.read("my.yaml", yaml, Overrides.NONE);
    }

    @Test
    void walleyeRunsExactlyThePapersScenariosOnce() throws IOException {
        List<String> published = Files.readAllLines(Fixtures.STUDIES.resolve("published/walleye.csv")).stream()
                .map(line -> String.join(",", List.of(line.split(",")).subList(0, 7)))
                .distinct()
                .toList();
        Study study = read(WALLEYE);
        List<String> planned = study.scenarios().stream()
                .flatMap(scenario -> scenario.methods().stream()
                        .map(method -> String.join(",", scenario.levels()) + "," + method.label()))
                .toList();

        assertThat(String.join(",", study.factors()) + ",estimator").isEqualTo(published.get(0));
        assertThat(planned).containsExactlyInAnyOrderElementsOf(published.subList(1, published.size()));
        assertThat(study.experiments())
                .extracting(experiment -> experiment.scenarios().size())
                .containsExactly(16, 12, 16, 6, 4);
        assertThat(study.size()).isEqualTo(new Study.Size(100, 4, 2005));
    }

    @Test
    void withoutExperimentsEveryLevelIsCrossed() {
        assertThat(read(SHORT).scenarios())
                .extracting(scenario -> String.join(" ", scenario.levels()))
                .containsExactly("light 0.05", "light 0.3", "heavy 0.05", "heavy 0.3");
    }

    @Test
    void overridesReplaceTheFilesValuesAndAreChecked() {
        assertThat(StudyReader.read("s", SHORT, new Overrides(7, 99L)).size()).isEqualTo(new Study.Size(7, 3, 99));
        assertThatThrownBy(() -> StudyReader.read("s", SHORT, new Overrides(0, null)))
                .hasMessage("--replicates is 0, but must be from 1 to 100,000.");
    }

    /** Each row edits a bundled study. The message must name the line that holds the fourth column. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            short   | replicates: 100      | replicats: 100          | replicats      | unknown key 'replicats'. Did you mean 'replicates'?
            short   | maturity:            | Maturity:               | Maturity       | Did you mean 'maturity'?
            short   | [0.4, 0.9,           | [0.9,                   | weight:        | has 6 values, but needs 7: one for each age from 2 to 8
            short   | cv: 0.3              | cv: -0.3                | -0.3           | 'cv' is -0.3, but must be from 0 to 3
            short   | cv: 0.3              | cv: 30%                 | 30%            | no percent sign
            short   | [0.05, 0.3]          | [0.05, -0.3]            | -0.3           | 'kill_cv' is -0.3
            short   | [0.05, 0.3]          | [0.05, 0.050]           | 0.050          | listed twice
            short   | forward-vpa]         | foward-vpa]             | foward         | unknown estimator 'foward-vpa'. Did you mean 'forward-vpa'?
            short   | forward-vpa]         | sam]                    | sam]           | Choose from: scaa, kaa-constant
            short   | forward-vpa]         | kaa-constant]           | estimators:    | its own 'label'
            short   | replicates: 100      | replicates: 1e9         | 1e9            | whole number from 1 to 100,000
            short   | peels: 3             | peels: 15               | peels:         | leave nothing of 15 years
            short   | peels: 3             | peels: 13               | estimators:    | for at least 3 years
            short   | last: 2025           | last: 9000              | 9000           | from 2,012 to 2,510
            short   | $kill_cv             | $kil_cv                 | $kil_cv        | Did you mean 'kill_cv'?
            short   | cv: $kill_cv         | cv: 0.1                 | kill_cv:       | is never used
            short   | light: 0.15          | light: $fishing         | light:         | depends on itself
            short   | seed: 1              | peels: 1                | peels: 1       | given twice
            short   | name: short          | name: ../up             | ../up          | part of file names
            short   | type: constant       | type: dome              | dome           | Choose from: constant, blocks, nonadditive, random
            short   | natural_mortality: 0.2 | # none                | operating_model: | lacks the key 'natural_mortality'
            short   | natural_mortality: 0.2 | natural_mortality:    | natural_mortality | must be a number, but is empty
            short   | seed: 1              | seed: 1: 2              | seed:          | not valid YAML
            short   | `  kill_cv: [`       | `  mre: [`              | mre:           | a column of the output
            short   | replicates: 100      | replicates:100          | replicates:    | Put a space after the colon: 'replicates: 100'
            short   | replicates: 100      | replicates = 100        | replicates =   | not '=': 'replicates: 100'
            short   | replicates: 100      | replicates: 1,000       | replicates:    | 'replicates: 1000'
            short   | operating_model:     | operating_model         | operating_model | Put a colon after the key
            short   | cv: $kill_cv         | cv:$kill_cv             | cv:$           | 'cv: $kill_cv'
            short   | title: Does          | title: Walleye: does    | title:         | needs quotes: 'title: "Walleye: does error
            short   | title: Does          | title: "Does            | title:         | Close it with "
            short   | type: constant       | type: “constant”        | type:          | straight quotes, not curly ones: 'type: "constant"'
            short   | [0.05, 0.3]          | [0,05, 0,3]             | kill_cv:       | decimal points, not commas: 'kill_cv: [0.05, 0.3]'
            short   | [0.05, 0.3]          | [0,05; 0,3]             | kill_cv:       | not semicolons: 'kill_cv: [0.05, 0.3]'
            short   | [0.05, 0.3]          | [5%, 30%]               | kill_cv:       | 'kill_cv: [0.05, 0.3]'
            short   | [0.05, 0.3]          | c(0.05, 0.3)            | kill_cv:       | 'kill_cv: [0.05, 0.3]'
            short   | [0, 0.3, 0.8, 1, 1, 1, 1] | [0 0.3 0.8 1 1 1 1] | maturity:     | commas between the values: 'maturity: [0, 0.3, 0.8, 1, 1, 1, 1]'
            short   | 1, 1, 1, 1]          | 1, 1, 1, 1              | maturity:      | Close it with ]
            short   | [kaa-constant, forward-vpa] | kaa-constant, forward-vpa | estimators: | values: [kaa-constant, forward-vpa]
            short   | {first: 2011, last: 2025} | 2011-2025          | 2011-2025      | Write {first: 2011, last: 2025}
            short   | 2011, last           | 2011; last              | 2011;          | 'years: {first: 2011, last: 2025}'
            short   | `  weight:`          | `weight:`               | weight:        | by 2 spaces
            short   | `  weight:`          | `   weight:`            | weight:        | Its indentation of 3
            short   | `  cv: $kill_cv`     | `cv: $kill_cv`          | cv: $kill_cv   | If it belongs under 'kill', indent it further
            short   | estimators:          | `  estimators:`         | name: short    | indent line 30 less
            walleye | replicates: 100      | replicates: 90000       | 90000          | 58,050,000 fits, over the limit of 20,000,000
            walleye | fishing: [low,       | fishing: [lwo,          | lwo            | not a level of 'fishing'
            walleye | {from: 1,            | {from: 2,               | {from: 2,      | must start in the first year
            walleye | {from: 1, at_age: *base} | {from: 1, at_age: *bass} | *bass     | Did you mean 'base'?
            walleye | block_years: 5       | block_year: 5           | block_year:    | Did you mean 'block_years'?
            walleye | `    equal: 1`       | `    equal: same`       | equal: same    | must be 'ratio' or a number
            """)
    void refusesABadStudyWithItsLineAndAHint(String study, String from, String to, String onLine, String hint) {
        String yaml = Fixtures.text(study + ".yaml").replace(from, to);
        long line = yaml.substring(0, yaml.indexOf(onLine) + 1).lines().count();
        assertThatThrownBy(() -> read(yaml))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("my.yaml:" + line + ": ")
                .hasMessageContaining(hint);
    }

    @Test
    void aLevelThatMayBeSplitAtADecimalCommaIsAWarning() {
        String split = SHORT.replace("[0.05, 0.3]", "[0,3]");
        assertThat(StudyReader.warnings(split)).singleElement().asString().contains("Line 37", "'kill_cv: [0.3]'");
        assertThat(read(split).notes()).startsWith("Warning: Line 37");
        assertThat(List.of("[0, 3]", "[0.05,0.3]", "[1,2]"))
                .allMatch(levels -> StudyReader.warnings(SHORT.replace("[0.05, 0.3]", levels))
                        .isEmpty());
        assertThat(StudyReader.warnings(WALLEYE)).isEmpty();
    }

    @Test
    void refusesACrossThatIsTooLargeWithoutListingIt() {
        String levels = IntStream.range(0, 50).boxed().toList().toString();
        String factors = IntStream.range(0, 10)
                .mapToObj(i -> "  f" + i + ": " + levels + "\n")
                .collect(Collectors.joining());
        assertThatThrownBy(() -> read(SHORT + factors)).hasMessageContaining("over the limit of 10,000");
    }

    @Property(tries = 400, seed = "10")
    void aDamagedStudyIsReadOrRefusedAndNeverCrashes(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        StringBuilder yaml = new StringBuilder(random.nextBoolean() ? SHORT : WALLEYE);
        String alphabet = " \n\t:-[]{},#&*$'\"!|>?%0.9e\u0001é;=“”\\";
        for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
            int at = random.nextInt(yaml.length());
            yaml.replace(
                    at, at + random.nextInt(4), String.valueOf(alphabet.charAt(random.nextInt(alphabet.length()))));
        }
        try {
            assertThat(read(yaml.toString()).totalFits()).isPositive();
        } catch (InputException e) {
            assertThat(e.getMessage()).matches("my\\.yaml:\\d+: .+");
        }
    }

    @Property(tries = 100, seed = "11")
    void batchesCoverEveryReplicateOnce(
            @ForAll @IntRange(min = 1, max = 300) int replicates,
            @ForAll @Size(min = 1, max = 5) List<@IntRange(min = 1, max = 400) Integer> sizes) {
        Batches batches = new Batches(replicates, sizes);
        List<Batches.Batch> all = batches.inWorkingOrder();
        assertThat(all.stream().map(Batches.Batch::number).sorted())
                .containsExactlyElementsOf(
                        IntStream.range(0, batches.count()).boxed().toList());
        for (int scenario = 0; scenario < sizes.size(); scenario++) {
            assertThat(batches.ofScenario(scenario).stream()
                            .flatMap(batch ->
                                    IntStream.range(0, batch.replicates()).mapToObj(i -> batch.firstReplicate() + i)))
                    .containsExactlyElementsOf(
                            IntStream.rangeClosed(1, replicates).boxed().toList());
        }
    }
}
