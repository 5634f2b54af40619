package example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class SpawningBiomassTest {

    private static final Path STOCK = Path.of("../../studies/example-stock");

    /** The stock is simulated, with catches in error by 15%, and its truth is kept beside it. */
    @Test
    void comesNearTheTruth() throws IOException {
        double truth = Files.readAllLines(STOCK.resolve("truth.csv")).stream()
                .filter(row -> row.startsWith("2010,"))
                .mapToDouble(row -> Double.parseDouble(row.split(",")[1]))
                .findFirst()
                .orElseThrow();
        assertEquals(truth, SpawningBiomass.in(STOCK, 2010), 0.15 * truth);
    }
}
