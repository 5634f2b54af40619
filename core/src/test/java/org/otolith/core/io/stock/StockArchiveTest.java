package org.otolith.core.io.stock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.Fixtures;
import org.otolith.core.io.ZipFiles;
import org.otolith.core.settings.InputException;

class StockArchiveTest {

    private static final Path EXAMPLE = Fixtures.STUDIES.resolve("example-stock");

    @TempDir
    private Path folder;

    private static Map<String, byte[]> example(String name, String text) {
        Map<String, byte[]> files = new HashMap<>(StockArchive.gather(EXAMPLE, StockReader.read(EXAMPLE)));
        files.put(name, text.getBytes(StandardCharsets.UTF_8));
        return files;
    }

    @Test
    void onlyTheFilesThatWereUsedAreSentAndAZippedFolderReadsTheSame() {
        StockFiles stock = StockReader.read(EXAMPLE);
        Map<String, byte[]> files = StockArchive.gather(EXAMPLE, stock);
        assertThat(files).containsOnlyKeys("stock.yaml", "catch.csv", "biology.csv", "surveys.csv");
        Map<String, byte[]> nested = new HashMap<>(Map.of("__MACOSX/cod/._catch.csv", new byte[3]));
        files.forEach((name, content) -> nested.put("../cod/" + name, content));
        StockFiles read = StockArchive.read(StockArchive.unpack(ZipFiles.pack(nested)));
        assertThat(read.data()).isEqualTo(stock.data());
        assertThat(read.notes()).isEqualTo(stock.notes());
    }

    @Test
    void aStockThatNamesFilesElsewhereIsSentAsTables() throws IOException {
        Path yaml = Files.writeString(
                folder.resolve("stock.yaml"), "data: " + EXAMPLE.toAbsolutePath() + "\nassessment: {peels: 2}");
        StockFiles stock = StockReader.read(yaml);
        StockFiles sent = StockArchive.read(StockArchive.gather(yaml, stock));
        assertThat(sent.data()).isEqualTo(stock.data());
        assertThat(sent.assessment().get("peels").text()).isEqualTo("2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "data: @",
                "maturity: @",
                "maturity: {file: @}",
                "ignore: [@]",
                "surveys: {name: @}",
                "surveys: {series: @}",
                "surveys: {a: {file: @}}",
                "fleets: {a: {catch: {file: @}}}"
            })
    void settingsCannotNameAFileOutsideTheUpload(String line) throws IOException {
        Path other = Files.copy(EXAMPLE.resolve("biology.csv"), folder.resolve("other.csv"));
        for (String path :
                List.of(other.toString(), "../" + folder.getFileName() + "/other.csv", "..\\other.csv", "..")) {
            assertThatThrownBy(() -> StockArchive.read(example("stock.yaml", line.replace("@", path))))
                    .isInstanceOf(InputException.class)
                    .hasMessageStartingWith("stock.yaml:1: ")
                    .hasMessageContaining("points outside");
        }
    }

    @Test
    void norCanAnIndexFile() {
        String index = "Cod\n1\ncaton.dat\ncn.dat\ncw.dat\n../other/sw.dat\nnm.dat\nmo.dat\npf.dat\npm.dat\n";
        assertThatThrownBy(() -> StockArchive.read(example("index.dat", index)))
                .hasMessageStartingWith("index.dat:6: '../other/sw.dat' points outside");
    }

    @Test
    void anArchiveThatExpandsTooFarOrIsNoneIsRefused() {
        assertThatThrownBy(() -> StockArchive.unpack(ZipFiles.pack(Map.of("a.csv", new byte[33 << 20]))))
                .hasMessageContaining("32 MB");
        assertThatThrownBy(() -> StockArchive.unpack(new byte[100])).hasMessageContaining("not a zip file");
    }
}
