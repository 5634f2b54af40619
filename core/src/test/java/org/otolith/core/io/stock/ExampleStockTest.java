package org.otolith.core.io.stock;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.otolith.core.Fixtures;
import org.otolith.core.io.stock.source.FileUse;

class ExampleStockTest {

    private static final Path FOLDER = Fixtures.STUDIES.resolve("example-stock");

    @Test
    void theTablesAreThoseOfTheSimulation() {
        ExampleStock.tables()
                .forEach((file, text) -> assertThat(FOLDER.resolve(file)).hasContent(text));
    }

    @Test
    void itReadsWithNoWarningAndWithoutItsTruth() {
        StockFiles stock = StockReader.read(FOLDER);
        assertThat(stock.notes()).noneMatch(note -> note.startsWith(FileUse.WARNING));
        assertThat(stock.describe())
                .containsPattern("Fbar ages +3 to 6")
                .containsPattern("catch +catch at age +1995 to 2024 +1 to 8\\+ +239 +1 +0")
                .containsPattern("spring +numbers at age +1995 to 2025 +1 to 8\\+ +0.20 +246 +2 +0")
                .containsPattern("autumn +numbers at age +2002 to 2024 +1 to 5 +0.80 +110 +5 +0")
                .containsPattern("truth.csv +ignored");
    }

    @Test
    void stocksAreToldFromStudies() {
        assertThat(Stream.of(FOLDER, FOLDER.resolve("stock.yaml"), FOLDER.resolve("catch.csv")))
                .allMatch(StockReader::isStock);
        assertThat(Stream.of("walleye.yaml", "short.yaml", "absent.yaml").map(Fixtures.STUDIES::resolve))
                .noneMatch(StockReader::isStock);
    }
}
