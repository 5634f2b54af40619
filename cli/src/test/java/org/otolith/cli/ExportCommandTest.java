package org.otolith.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.cli.client.StudyFile;
import org.otolith.core.io.stock.StockFiles;
import org.otolith.core.io.stock.StockReader;
import org.otolith.core.population.Quantity;
import org.otolith.core.random.RandomStreams;
import org.otolith.core.settings.InputException;
import org.otolith.core.simulation.Replicate;
import org.otolith.core.simulation.reader.OperatingModels;
import org.otolith.core.study.Overrides;
import org.otolith.core.study.Scenario;
import picocli.CommandLine;

class ExportCommandTest {

    private static final String WALLEYE = "../studies/walleye.yaml";
    private static final String EXAMPLE = "../studies/example-stock";

    @TempDir
    private Path folder;

    private final StringWriter out = new StringWriter();

    private void export(String arguments) {
        ExportCommand command = new ExportCommand();
        new CommandLine(command)
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(new StringWriter()))
                .parseArgs(Stream.concat(Stream.of("--out", folder.toString()), Stream.of(arguments.split(" ")))
                        .toArray(String[]::new));
        assertThat(command.call()).isZero();
    }

    @Test
    void aStockIsConvertedAndNeverOverwritten() {
        export(EXAMPLE + " --format Lowestoft");
        assertThat(out.toString())
                .contains("cn.dat", "survey.dat", "stock.yaml")
                .doesNotContain("truth.csv");
        assertThat(StockReader.read(folder).data())
                .isEqualTo(StockReader.read(Path.of(EXAMPLE)).data());
        assertThatThrownBy(() -> export(EXAMPLE)).hasMessageContaining("stock.yaml: this file exists");
        assertThat(folder.resolve("catch.csv")).doesNotExist();
    }

    @Test
    void aReplicateIsTheOneThatTheStudyFitsAndComesWithItsTruth() throws IOException {
        export(WALLEYE + " --scenario 3 --replicate 7 --seed 5");
        Scenario third = StudyFile.read(Path.of(WALLEYE), Overrides.NONE)
                .study()
                .scenarios()
                .get(2);
        Replicate expected = OperatingModels.read(third.operatingModel()).simulate(new RandomStreams(5, 7));
        StockFiles read = StockReader.read(folder);
        assertThat(read.data().totalKill()).isEqualTo(expected.data().totalKill());
        assertThat(read.data().surveys()).isEqualTo(expected.data().surveys());
        assertThat(read.describe()).containsPattern("truth.csv +ignored");
        List<String> truth = Files.readAllLines(folder.resolve("truth.csv"));
        assertThat(truth.get(0)).startsWith("year,ssb,");
        assertThat(Double.parseDouble(truth.get(1).split(",")[1]))
                .isCloseTo(expected.truth().get(Quantity.SSB).values()[0], withinPercentage(1e-4));
    }

    @Test
    void scenariosAreListedWhenNoneIsChosen() {
        assertThatThrownBy(() -> export(WALLEYE))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("Scenario", "kill_cv", "\n2 ", "--scenario N");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ../studies/walleye.yaml --scenario 0               | --scenario N, from 1 to
            ../studies/walleye.yaml --scenario 1 --replicate 0 | --replicate is 0
            ../studies/example-stock --seed 3                  | go with a study
            ../studies/example-stock --format lowestof         | Did you mean 'lowestoft'?
            nowhere                                            | no such file or folder
            """)
    void badArgumentsWriteNothing(String arguments, String message) {
        assertThatThrownBy(() -> export(arguments))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
        assertThat(folder).isEmptyDirectory();
    }
}
