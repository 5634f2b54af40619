package org.otolith.core.io.stock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.otolith.core.io.stock.Sample.CATCH;
import static org.otolith.core.io.stock.Sample.NETS;
import static org.otolith.core.io.stock.Sample.byYear;
import static org.otolith.core.io.stock.Sample.lowestoft;
import static org.otolith.core.io.stock.Sample.row;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.otolith.core.Fuzz;
import org.otolith.core.settings.InputException;

/** Whatever is done to one of a stock's files, the stock is read, or is refused with the place of the fault. */
class StockFuzzTest {

    private static final String SETTINGS = """
            name: cod
            years: {last: 2007}
            ages: 1-4
            plus_group: true
            fbar: [2, 3]
            natural_mortality: [0.4, 0.3, 0.2, 0.2]
            maturity: {file: biology.csv, column: maturity}
            fleets: {nets: {catch: catch.csv, weight: 2, effort: [1, 2, 3, 4, 5, 6, 7], log_sd: 0.1}}
            surveys:
              survey: {timing: [0.1, 0.3], ages: 2-5, years: 2002-2008, measure: biomass, use: true}
            """;

    /** Files in every format, each of which can join the sample stock. */
    private static List<Map.Entry<String, String>> files() {
        List<Map.Entry<String, String>> files = new ArrayList<>();
        Stream.concat(
                        TableDialectsTest.layouts(),
                        TotalsTest.totalsAreNotCounted().filter(text -> text.contains("otal")))
                .forEach(text -> files.addAll(List.of(Map.entry("catch.csv", text), Map.entry("survey.csv", text))));
        TableDialectsTest.weightsInTwoUnits().forEach(text -> files.add(Map.entry("fish.csv", text)));
        List<Map.Entry<String, String>> others = List.of(
                Map.entry("stock.yaml", SETTINGS),
                Map.entry("biology.csv", Sample.BIOLOGY),
                Map.entry("cn.dat", lowestoft("Catch", "1 5", 1, year -> row(CATCH, year))),
                Map.entry("caton.dat", lowestoft("Tonnes", "1 5", 5, year -> "" + Sample.tonnes(CATCH, year))),
                Map.entry("lf.dat", lowestoft("Landed fraction", "1 5", 1, year -> "0.5 1 1 1 1")),
                Map.entry("fleet.dat", LowestoftTest.SURVEYS),
                Map.entry("index.txt", "Index\n1\ncatch.csv\nbiology.csv\n****\nsurvey.csv\n"),
                Map.entry(
                        "ssb.dat", "Larvae\n1 8 2\nYEAR VPA MLAI\n" + byYear(year -> year + " 9 " + NETS.at(year, 1))),
                Map.entry("catch.csv", "year;catch;effort;cpue\n" + byYear(year -> year + ";1.200,5;7;" + year % 7)),
                Map.entry("catch.csv", AsapTest.FILE),
                Map.entry("cod.xlsx", Sample.wide(NETS)));
        Stream.generate(() -> others).limit(5).forEach(files::addAll);
        return files;
    }

    @Test
    void damageIsReadOrRefused() {
        List<Map.Entry<String, String>> files = files();
        Fuzz.run(120, random -> {
            try (Scratch scratch = Sample.stock()) {
                for (int count = random.nextInt(1, 3); count > 0; count--) {
                    Map.Entry<String, String> file = files.get(random.nextInt(files.size()));
                    add(
                            scratch,
                            file.getKey(),
                            count == 1 ? Fuzz.damage(file.getValue(), random) : file.getValue(),
                            random);
                }
                try {
                    return !scratch.read().describe().isEmpty();
                } catch (InputException e) {
                    assertThat(e.getMessage()).startsWith(scratch.folder().toString());
                    return false;
                }
            }
        });
    }

    private static void add(Scratch scratch, String name, String text, SplittableRandom random) {
        if (!name.endsWith(".xlsx")) {
            scratch.with(name, text);
            return;
        }
        try {
            byte[] workbook = TablesTest.workbook(Map.of("Survey", text), 0);
            workbook[random.nextInt(workbook.length)] ^= (byte) (random.nextBoolean() ? 0 : random.nextInt(256));
            scratch.with(name, workbook);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
