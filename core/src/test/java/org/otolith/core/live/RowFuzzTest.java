package org.otolith.core.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.otolith.core.Fixtures;
import org.otolith.core.Fuzz;
import org.otolith.core.io.stock.StockReader;

/** Whatever is done to a file of observations, it is read, or is refused with a reason. */
class RowFuzzTest {

    private static final List<String> FILES = List.of(
            "series,year,age,value\ncatch,2025,1,1342.5\nspring,2025,8+,NA\nautumn,2024,2,1e2\nmaturity,2025,3,0.5\n",
            "Series;Year;Age;Value\n\"catch\";2024;3;4.100\ncatch;2024;5;812,5\nspring;2024;2;\n");

    @Test
    void damageIsReadOrRefused() {
        SeriesCatalogue catalogue = new SeriesCatalogue(
                StockReader.read(Fixtures.STUDIES.resolve("example-stock")).data());
        Fuzz.run(300, random -> {
            String text = Fuzz.damage(FILES.get(random.nextInt(FILES.size())), random);
            try {
                RowTable.read("rows.csv", text).forEach(catalogue::read);
                return true;
            } catch (BadRowException e) {
                assertThat(e.problem()).isNotBlank();
                return false;
            }
        });
    }
}
