package org.otolith.core.io.stock;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.otolith.core.io.stock.source.SizeLimits;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/** Tables in every layout, as people save them. In the texts below, a slash ends a line and an arrow is a tab. */
class TablesTest {

    private static final Table KILL =
            Table.of(Scratch.YEARS, Scratch.AGES, new double[] {10, 20, 30, 11, 0, 31.5, 12, Double.NaN, 32});

    private final Scratch scratch = new Scratch();

    @AfterEach
    void removeFiles() {
        scratch.close();
    }

    private static String lines(String text) {
        return text.replace('/', '\n').replace('→', '\t');
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Year,2000,2001,2002/1,10,11,12/2,20,0,/3+,30,31.5,32",
                "AGE,YEAR,Obs/3,2002,32/1,2000,10/2,2000,20/3,2000,30/1,2001,11/2,2001,0/3,2001,31.5/1,2002,12",
                "Cod, by year and age//year;age 1;age 2;age 3+;total/2000;10;20;30;60/;;;;/2001;11;0;31,5;42,5/2002;12;-1;32;44/Total;33;20;93,5;/Source: survey",
                "\"\",\"X1\",\"X2\",\"X3.\"/\"2000\",10,20,30/\"2001\",11,0,31.5/\"2002\",12,-999,32",
                "year→1→2→3/2000→10→20→30/2001→11→0→31.5/2002→12→NA→32/2003→NA→NA→NA",
                "fleet,year,1,2,3/All,2000,10,20,30/ALL,2001,11,0,31.5/all,2002,12,,32/Total,,33,20,93.5",
                "1 2 3/2000 10 20 30/2001 11  0 31.5/2002 12 NA 32",
                "→Year→1→2→3/→2000→10→20→30/→2001→11→0→3.15e1/→2002→12→→32",
                "# made by hand/# year,1,2,3/2000,10,20,30/#2001,1,1,1/2001,11,0,\"31,5\"/2002,12,NaN,32",
                "year,0,1,2,3/1999,,,,/2000,0,10,20,30/2001,0,11,0,31.5/2002,0,12,,32/2003,NA,NA,NA,NA",
                "slot,age,year,unit,data/catch.n,1,2000,unique,10/catch.n,2,2000,unique,20/catch.n,3,2000,unique,30/catch.n,1,2001,unique,11/"
                        + "catch.n,2,2001,unique,0/catch.n,3,2001,unique,31.5/catch.n,1,2002,unique,12/catch.n,3,2002,unique,32"
            })
    void everyLayoutGivesTheSameCatch(String text) {
        assertThat(scratch.small()
                        .with("catch.csv", lines(text))
                        .data()
                        .fleets()
                        .get(0)
                        .kill())
                .isEqualTo(KILL);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-16LE, false", "windows-1252, false"})
    void everyEncodingGivesTheSameNames(String charset, boolean mark) {
        String text = (mark ? "\uFEFF" : "") + "survey,year,age,value\r\nÉté,2000,1,5\r\nÉté,2001,1,6\r\n";
        assertThat(scratch.small()
                        .with("surveys.csv", text.getBytes(Charset.forName(charset)))
                        .data()
                        .surveys())
                .extracting(Survey::name)
                .containsExactly("Été");
        assertThat(scratch.read().describe().contains("read as Windows-1252"))
                .isEqualTo(charset.equals("windows-1252"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            year,1,2/2000,1,2/2001,1O,2             | catch.csv:3: '1O' is not a number
            year,1,2/2000,1,2/2000,1,2              | catch.csv:3: year 2000 age 1 is given twice, here and on line 2
            year,1,2/2000,1,2/2OO1,1,2              | catch.csv:3: column 1 must hold a year
            year,1,2/2000,1,2/20001,1,2             | catch.csv:3: the years run from 2000 to 20001
            year,1,2/2000,1,5,2/2001,1,2            | catch.csv:2: this row has more cells
            year,1,2/2000,"1,234",2/2001,1,2        | catch.csv:2: in '1,234', the ',' may mark decimals or thousands
            year;1;2/2000;1,5;2,5/2001;1.5;2        | catch.csv:3: '1.5' does not have the decimal comma
            year,1,2/2000,1,2/2001,"1,2             | catch.csv:3: a quotation mark opens here
            year,l,2,3/2000,1,2,3                   | catch.csv:1: column 2 holds numbers, but its heading, 'l', is not an age
            year,1,2+,3/2000,1,2,3                  | catch.csv:2: age 2 is marked as a plus group
            year,age,n/2000,1,5/2000,300,5          | catch.csv:3: the ages run from 1 to 300
            10,20,30/11,21,31                       | catch.csv: this is no Lowestoft or ASAP3 file, and no table
            ``                                      | catch.csv: the file is empty
            """)
    void aBadTableIsRefusedWithItsLine(String text, String message) {
        assertThat(scratch.small().with("catch.csv", lines(text)).refusal()).startsWith(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            year;1;2/2000;1.234;0,5       | 1234
            year;1;2/2000;1.234;0.5       | 1.234
            year;1;2/2000;1,234;5         | 1.234
            year,1,2/2000,"1,234",0.5     | 1234
            year;1;2/2000;1 234,5;5       | 1234.5
            """)
    void aFilesOtherNumbersSettleWhatAMarkMeans(String text, double first) {
        assertThat(scratch.small().with("catch.csv", lines(text)).data().totalKill()[0])
                .isEqualTo(first);
    }

    @Test
    void severalFleetsStaySeveral() {
        StockData data = scratch.with("biology.csv", Scratch.BIOLOGY)
                .with("catch_trawl.csv", Scratch.CATCH)
                .with("catch_nets.csv", "year,2,3\n2001,1,2\n2002,3,4\n")
                .with("catch_weight_nets.csv", "age,value\n1,5\n2,6\n3,7\n")
                .with("catch_weight_trawl.csv", "age,value\n1,1\n2,2\n3,3\n")
                .data();
        assertThat(data.fleets()).extracting(Fleet::name).containsExactly("nets", "trawl");
        assertThat(data.fleets().get(0).kill().values()).containsExactly(0, 0, 0, 0, 1, 2, 0, 3, 4);
        assertThat(data.totalYield()[1]).isEqualTo(1 * 6 + 2 * 7 + 11 + 31.5 * 3);
    }

    @Test
    void aSecondVersionIsNotASecondFleetOrSurvey() {
        String survey = "year,1,2\n2000,1,2\n";
        StockFiles stock = scratch.small()
                .with("catch_old.csv", Scratch.CATCH.replace("10", "99"))
                .with("survey.csv", survey)
                .with("survey_old.csv", survey)
                .read();
        assertThat(stock.data().totalKill()).isEqualTo(KILL.values());
        assertThat(stock.data().surveys()).hasSize(1);
        assertThat(stock.notes().get(0)).startsWith("Warning:").contains("catch_old.csv");
    }

    @Test
    void discardsAreAddedToLandingsWithTheirOwnWeights() {
        Fleet fleet = scratch.with("biology.csv", Scratch.BIOLOGY)
                .with(
                        "fishery.csv",
                        "year,age,landings,discards,landings_weight,discards_weight\n2000,1,10,30,2,1\n2000,2,5,,3,0\n")
                .data()
                .fleets()
                .get(0);
        assertThat(fleet.kill().values()).containsExactly(40, 5);
        assertThat(fleet.weight().values()).containsExactly((10 * 2 + 30 * 1) / 40.0, 3);
    }

    @Test
    void aSurveyTakesItsEffortAndTimingFromItsTable() {
        Survey survey = scratch.small()
                .with("survey.csv", "year,effort,timing,1,2+\n2000,10,0.8,50,20\n2001,0,0.8,0,0\n2002,2,0.8,8,0\n")
                .data()
                .surveys()
                .get(0);
        assertThat(survey.index().values()).containsExactly(5, 2, Double.NaN, Double.NaN, 4, 0);
        assertThat(survey.timing()).isEqualTo(0.8);
        assertThat(survey.plusGroup()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Year,Catch (t),CPUE,CPUE cv/2000,10,2,0.1/2001,12,1.5,0.1",
                "year,landings,discards,catch per unit effort/2000,9,1,2/2001,10,2,1.5",
                "year,catch,effort/2000,10,5/2001,12,8",
                "year,2000,2001/catch,10,12/acoustic,2,1.5"
            })
    void oneTableOfCatchAndIndexIsAStockWithoutAges(String text) {
        StockData data = StockReader.read(
                        scratch.with("hake.csv", lines(text)).folder().resolve("hake.csv"))
                .data();
        assertThat(data.hasAges()).isFalse();
        assertThat(data.totalYield()).containsExactly(10, 12);
        assertThat(data.surveysOf(Survey.Measure.BIOMASS))
                .singleElement()
                .satisfies(index -> assertThat(index.index().values()).containsExactly(2, 1.5));
    }

    @Test
    void theSheetsOfAWorkbookAreTables() throws IOException {
        scratch.with(
                "cod.xlsx", workbook(Map.of("Catch", Scratch.CATCH, "Biology", Scratch.BIOLOGY, "Notes", "By us"), 0));
        StockFiles stock = StockReader.read(scratch.folder().resolve("cod.xlsx"));
        assertThat(stock.data().fleets().get(0).kill()).isEqualTo(KILL);
        assertThat(stock.data().biology().naturalMortality().at(2001, 2)).isEqualTo(0.3);
        assertThat(stock.describe()).containsPattern("cod.xlsx\\[Notes] +ignored");
        scratch.with("cod.xlsx", workbook(Map.of("Catch", Scratch.CATCH.replace("11", "eleven")), 0));
        assertThat(scratch.refusal()).startsWith("cod.xlsx[Catch]:3: 'eleven' is not a number");
    }

    @Test
    void whatIsTooLargeOrNoWorkbookIsRefused() throws IOException {
        assertThat(scratch.with("catch.xlsx", workbook(Map.of(), SizeLimits.TOTAL_BYTES))
                        .refusal())
                .contains("unpacked, the workbook is over the limit of 32 MB");
        assertThat(scratch.with("catch.xlsx", "year,catch").refusal()).contains("cannot be read as an xlsx workbook");
        Files.delete(scratch.folder().resolve("catch.xlsx"));
        assertThat(scratch.with("catch.csv", new byte[SizeLimits.FILE_BYTES + 1])
                        .refusal())
                .contains("over the limit of 8192 KB");
        String sparse = IntStream.range(0, 9)
                .mapToObj(i -> "s" + i + ",1000,0,1\ns" + i + ",1999,250,1\n")
                .collect(Collectors.joining());
        assertThat(scratch.with("catch.csv", "fleet,year,age,n\n" + sparse).refusal())
                .contains("more than the limit of 2000000 cells");
    }

    /** The least that makes an xlsx file, with an extra entry of {@code padding} zeros. */
    static byte[] workbook(Map<String, String> sheets, int padding) throws IOException {
        String schemas = "http://schemas.openxmlformats.org/";
        Map<String, String> entries = new LinkedHashMap<>();
        StringBuilder listed = new StringBuilder();
        StringBuilder related = new StringBuilder();
        sheets.forEach((name, csv) -> {
            listed.append("<sheet name='%s' sheetId='%d' r:id='%1$s'/>".formatted(name, entries.size() + 1));
            related.append(
                    "<Relationship Id='%s' Type='%sofficeDocument/2006/relationships/worksheet' Target='worksheets/%1$s.xml'/>"
                            .formatted(name, schemas));
            entries.put(
                    "xl/worksheets/" + name + ".xml",
                    "<worksheet><sheetData>" + rows(csv) + "</sheetData></worksheet>");
        });
        entries.put(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/workbook.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml'/></Types>");
        entries.put(
                "xl/workbook.xml",
                "<workbook xmlns:r='" + schemas + "officeDocument/2006/relationships'><sheets>" + listed
                        + "</sheets></workbook>");
        entries.put("xl/_rels/workbook.xml.rels", "<Relationships>" + related + "</Relationships>");
        entries.put("padding", "0".repeat(padding));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> entry : entries.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    private static String rows(String csv) {
        StringBuilder xml = new StringBuilder();
        List<String> lines = csv.lines().toList();
        for (int row = 1; row <= lines.size(); row++) {
            xml.append("<row r='").append(row).append("'>");
            char column = 'B';
            for (String cell : lines.get(row - 1).split(",")) {
                String form = cell.matches("[\\d.]+")
                        ? "<c r='%s%d'><v>%s</v></c>"
                        : "<c r='%s%d' t='inlineStr'><is><t>%s</t></is></c>";
                xml.append(form.formatted(column++, row, cell));
            }
            xml.append("</row>");
        }
        return xml.toString();
    }
}
