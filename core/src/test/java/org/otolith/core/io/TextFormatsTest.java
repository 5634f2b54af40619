package org.otolith.core.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.csv.CSVFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFormatsTest {

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false",
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "windows-1252, false"
    })
    void readsTextAsEditorsSaveIt(String charset, boolean byteOrderMark) {
        byte[] saved = ((byteOrderMark ? "\uFEFF" : "") + "title: Doré jaune\r\nseed: 1\r\n")
                .getBytes(Charset.forName(charset));
        assertThat(TextFiles.decode("f", saved, 1000)).isEqualTo("title: Doré jaune\nseed: 1\n");
    }

    @Test
    void refusesAFileThatIsMissingOrTooLarge(@TempDir Path folder) throws IOException {
        Path large = Files.write(folder.resolve("large"), new byte[2049]);
        assertThatThrownBy(() -> TextFiles.read(large, 2048)).hasMessageContaining("over the limit of 2 KB");
        assertThatThrownBy(() -> TextFiles.read(folder.resolve("none"), 2048))
                .hasMessageEndingWith("none: there is no such file.");
        assertThatThrownBy(() -> TextFiles.read(folder, 2048)).hasMessageContaining("this is a folder");
    }

    @Property(tries = 2000, seed = "13")
    void numbersKeepSevenDigits(
            @ForAll @DoubleRange(min = -10, max = 10) double mantissa,
            @ForAll @IntRange(min = -300, max = 300) int exponent) {
        for (double value :
                new double[] {mantissa * Math.pow(10, exponent) / 7, mantissa * Math.pow(10, exponent % 16) / 7}) {
            assertThat(Double.parseDouble(Decimals.significant(value)))
                    .isCloseTo(value, within(5.001e-7 * Math.abs(value)));
        }
    }

    @ParameterizedTest
    @CsvSource({"1.23456, 1.235", "-0.0004, 0.000", "-0.0126, -0.013", "99.9996, 100.000", "NaN, ''", "Infinity, ''"})
    void fixedPlacesRoundAndLeaveNonNumbersEmpty(double value, String text) {
        assertThat(Decimals.fixed(value, 3)).isEqualTo(text);
    }

    @Test
    void usersTextIsNeverAFormula() throws IOException {
        StringWriter out = new StringWriter();
        new CsvWriter(out)
                .text(List.of("=1+1", "@cmd", "-2+3", " +x", "-0.3", "a,\"b\"", ""))
                .whole(1)
                .endRow();
        assertThat(CSVFormat.DEFAULT
                        .parse(new StringReader(out.toString()))
                        .getRecords()
                        .get(0)
                        .toList())
                .containsExactly("'=1+1", "'@cmd", "'-2+3", "' +x", "-0.3", "a,\"b\"", "", "1");
    }

    @Test
    void anEmptyListAddsNoCell() {
        StringWriter out = new StringWriter();
        new CsvWriter(out).text(List.of()).text(List.of("estimator")).whole(1).endRow();
        assertThat(out).hasToString("estimator,1\n");
    }
}
