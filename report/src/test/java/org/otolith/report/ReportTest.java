package org.otolith.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.core.assessment.Assessment;
import org.otolith.core.assessment.AssessmentOptions;
import org.otolith.core.io.ZipFiles;
import org.otolith.core.io.stock.StockReader;
import org.otolith.core.population.Quantity;

/** The files beside an assessment's report, of the example stock under names that could be taken for formulas or markup. */
class ReportTest {

    private static final String NAME = "=1+1</script><a b=\"c\">&[/]";

    private static Assessment assessment;
    private static RunRecord run;
    private static Map<String, byte[]> files;

    @BeforeAll
    static void assess(@TempDir Path folder) throws IOException {
        for (String table : List.of("catch.csv", "biology.csv", "surveys.csv")) {
            Files.copy(Path.of("../studies/example-stock", table), folder.resolve(table));
        }
        Files.writeString(folder.resolve("stock.yaml"), """
                name: 'NAME'
                fbar: 3-6
                units: {weight: 'NAME', numbers: thousands}
                assessment:
                  estimators: [{name: adapt, label: 'NAME'}, {name: vpa, label: '007'}]
                  peels: 0
                  jitters: 0
                  other_structures: false
                  reference_points: {blim: 50000, bpa: 70000, msy_btrigger: 75000, fmsy: 0.3, fpa: 0.4, flim: 0.6}
                  standard_graphs: {stock_code: 'NAME', stock_category: 1}
                """.replace("NAME", NAME));
        assessment = Assessment.of(StockReader.read(folder), AssessmentOptions.NONE, label -> {});
        run = RunRecord.of(List.of("assess", "it's mine", "--peels=0"), assessment.files());
        files = Report.of(assessment, run).files();
    }

    /** The rows of each sheet, by the title that the contents give it. */
    private static Map<String, List<Row>> tables(byte[] workbook) throws IOException {
        Map<String, List<Row>> tables = new LinkedHashMap<>();
        try (ReadableWorkbook book = new ReadableWorkbook(new ByteArrayInputStream(workbook))) {
            tables.put("Contents", book.getFirstSheet().read());
            for (Row entry : book.getFirstSheet().read()) {
                Sheet sheet = book.findSheet(entry.getCellText(0)).orElse(null);
                if (sheet != null) {
                    assertThat(sheet.getName()).matches("[^\\\\/?*\\[\\]:']{1,31}");
                    tables.put(entry.getCellText(1), sheet.read());
                }
            }
            assertThat(tables).hasSize((int) book.getSheets().count());
        }
        return tables;
    }

    private static String inXml(String path) throws Exception {
        return XPathFactory.newInstance()
                .newXPath()
                .evaluate(
                        path,
                        DocumentBuilderFactory.newInstance()
                                .newDocumentBuilder()
                                .parse(new ByteArrayInputStream(files.get(Report.STANDARD_GRAPHS))));
    }

    private static double ssb(int year) {
        return assessment.main().estimates().get(Quantity.SSB).at(year);
    }

    @Test
    void theWorkbookHoldsFiguresAsNumbersAndNamesAsText() throws IOException {
        Map<String, List<Row>> tables = tables(files.get(Report.WORKBOOK));

        List<Row> summary = tables.get(NAME + ": Summary of the assessment");
        int column = summary.get(0).stream().map(Cell::getText).toList().indexOf("SSB (" + NAME + ")");
        assertThat(summary.get(1).getCell(0).asNumber()).isEqualByComparingTo("1995");
        assertThat(summary.get(1).getCell(column).asNumber().doubleValue())
                .isCloseTo(ssb(1995), withinPercentage(1e-4));
        List<Row> compared = tables.entrySet().stream()
                .filter(table -> table.getKey().startsWith("Estimators side by side"))
                .findFirst()
                .orElseThrow()
                .getValue();
        assertThat(compared).map(row -> row.getCell(0).asString()).containsExactly("estimator", NAME, "007");
        assertThat(compared.get(1).getCell(2).getType())
                .as("a figure with commas")
                .isEqualTo(CellType.NUMBER);
        List<Row> options = tables.get(NAME + ": Catch options for 2026");
        assertThat(options.get(1).stream().skip(1))
                .as("percentages too")
                .allMatch(cell -> cell.getType() == CellType.NUMBER);
        assertThat(tables.get("Inputs")).hasSize(5);
        assertThat(ZipFiles.unpack(files.get(Report.WORKBOOK), 1000, 1 << 24).values())
                .as("no formula")
                .noneMatch(part -> new String(part, StandardCharsets.UTF_8).matches("(?s).*<f[ >].*"));
    }

    @Test
    void theFileForIcesHasTheEstimatesAndLeavesOutWhatWasNotGiven() throws Exception {
        assertThat(inXml("/Assessment/StockCode")).isEqualTo(NAME);
        assertThat(inXml("/Assessment/StockSizeUnits")).isEqualTo(NAME);
        assertThat(inXml("concat(//RecruitmentUnits, ' ', //Fage, ' ', //AssessmentYear)"))
                .isEqualTo("NE3 3-6 2025");
        assertThat(inXml("concat(//Blim, ' ', //Bpa, ' ', //MSYBtrigger, ' ', //FMSY, ' ', //Fpa, ' ', //Flim)"))
                .isEqualTo("50000 70000 75000 0.3 0.4 0.6");
        assertThat(Double.parseDouble(inXml("//Fish_Data[Year=2000]/StockSize")))
                .isCloseTo(ssb(2000), withinPercentage(1e-4));
        assertThat(inXml("count(//Fish_Data/*[number(.) != number(.)])"))
                .as("exponents")
                .isEqualTo("0");
        assertThat(inXml("count(//ContactPerson | //Landings | //a)")).isEqualTo("0");
        assertThat(StandardGraphs.lacking(assessment))
                .contains("standard_graphs.contact_person")
                .doesNotContain("standard_graphs.stock_code", "units.weight");
    }

    @Test
    void theSameRunGivesTheSameBytesAndSaysHowToRepeatIt() {
        Report.of(assessment, run)
                .files()
                .forEach((name, content) -> assertThat(content).as(name).isEqualTo(files.get(name)));
        assertThat(run.command()).isEqualTo("otolith assess 'it'\\''s mine' --peels=0");
        assertThat(new String(files.get(Report.PAGE), StandardCharsets.UTF_8))
                .doesNotContain(NAME.substring(0, 14))
                .contains(run.hashes().values());
    }

    @Test
    void whatTheFirstReleaseStoredGetsAWorkbook() throws IOException {
        ObjectNode stored = (ObjectNode) new ObjectMapper().readTree("""
                {"name": "cod\\u0001", "warnings": ["w"], "files": [["cn.dat", "catch", "by its name"]],
                 "methods": [{"label": "scaa", "settings": [["peels", "5"]], "parameters": [["q", "1.5e-7"]]}]}""");

        Map<String, List<Row>> tables = tables(
                Report.ofAssessment(AssessmentData.upgraded(stored), Map.of()).workbook());

        assertThat(tables).containsOnlyKeys("Contents", "Files", "Every setting used", "Parameters");
        assertThat(tables.get("Contents").get(2).getCellText(1)).isEqualTo("w");
        assertThat(tables.get("Parameters").get(1).getCell(1).asNumber()).isEqualByComparingTo("1.5e-7");
    }
}
