package org.otolith.core.io.stock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.otolith.core.assessment.AssessmentOptions;
import org.otolith.core.assessment.AssessmentPlan;
import org.otolith.core.io.stock.source.FileUse;
import org.otolith.core.settings.Setting;

class UnitsAndHashesTest {

    private final Scratch scratch = new Scratch();

    @AfterEach
    void remove() {
        scratch.close();
    }

    private static String unit(StockFiles stock, String key) {
        Setting assessment = stock.assessment() == null ? Setting.EMPTY : stock.assessment();
        return assessment
                .find("units")
                .flatMap(units -> units.find(key))
                .map(Setting::text)
                .orElse(null);
    }

    private Scratch lowestoft(String numbers, String catchWeight, String stockWeight) {
        String head = "\n1 2\n2000 2002\n1 3\n";
        return scratch.with("cn.dat", "Catch at age " + numbers + head + "1\n10 20 30\n11 21 31\n12 22 32\n")
                .with("cw.dat", "Catch weights " + catchWeight + head + "2\n0.5 1 2\n")
                .with("sw.dat", "Stock weights " + stockWeight + head + "2\n0.5 1 2\n")
                .with("stock.yaml", "# M (thousands)\nnatural_mortality: 0.2\nmaturity: [0, 0.5, 1]\n");
    }

    @ParameterizedTest
    @CsvSource({
        "(units : Thousands ), (units : Kg ), -, thousands, tonnes",
        "[millions], (g), (grams), millions, tonnes",
        "(millions), (kg), (kg), millions, thousand tonnes",
        "(thousands), -, -, thousands,",
        "(thousands), (kg), (g), thousands,",
        "-, (kg), (kg), ,",
        "of the Thousands Islands, (kg), (kg), ,"
    })
    void titlesGiveUnitsOnlyWhereTheyStateThemAndAgree(
            String catchTitle, String catchWeight, String stockWeight, String numbers, String weight) {
        StockFiles stock = lowestoft(catchTitle, catchWeight, stockWeight).read();

        assertThat(unit(stock, "numbers")).isEqualTo(numbers);
        assertThat(unit(stock, "weight")).isEqualTo(weight);
    }

    @Test
    void aHeadingGivesTheUnitOfACatchWithoutAgesAndSettingsComeFirst() {
        scratch.with("series.csv", "year,catch (t),index (kg)\n2000,1,5\n2001,2,4\n2002,3,3\n2003,3,3\n2004,3,2\n");
        assertThat(unit(scratch.read(), "weight")).isEqualTo("tonnes");

        scratch.with("stock.yaml", "units: {weight: pounds}\n");
        assertThat(unit(scratch.read(), "weight")).isEqualTo("pounds");
        assertThat(unit(StockArchive.read(StockArchive.tables(scratch.read())), "weight"))
                .isEqualTo("pounds");
    }

    @Test
    void unitsAreAmongTheSettingsUsedAndAMisspeltKeyIsRefusedAtItsLine() {
        scratch.small().with("stock.yaml", "assessment:\n  estimators: vpa\n  units: {weight: lb}\n");
        Map<String, String> used = new AssessmentPlan(scratch.read(), AssessmentOptions.NONE).settings();
        assertThat(used).containsEntry("units.weight", "lb").doesNotContainKey("units.numbers");

        scratch.with("stock.yaml", "assessment:\n  estimators: vpa\nunits: {wieght: lb}\n");
        assertThatThrownBy(() -> new AssessmentPlan(scratch.read(), AssessmentOptions.NONE))
                .hasMessageContaining("stock.yaml:3")
                .hasMessageContaining("'weight'");
    }

    /** The hashes are those that sha256sum prints. */
    @Test
    void eachFileThatIsUsedHasItsHash() {
        assertThat(scratch.small().with("notes.md", "x").read().files())
                .extracting(FileUse::file, FileUse::sha256)
                .containsExactlyInAnyOrder(
                        tuple("catch.csv", "ed53a9daf1aebc6c053b27eb72b8f8fd30c4dcc1378876a83bbd0f7ed4203eac"),
                        tuple("biology.csv", "c22e6d878011e4c9abc4139bc22482bc901994dfac35e177ce434ac9fdba80ed"),
                        tuple("notes.md", ""));
    }
}
