package org.otolith.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.otolith.core.io.ZipFiles;

/** Every table in a report's data as one workbook, with the warnings and the contents first. No cell is a formula. */
final class TableWorkbook {

    /** A figure as it is formatted for reading. downloads.js has the same rule for CSV. */
    private static final Pattern FIGURE = Pattern.compile("[-+]?\\d[\\d,]*(\\.\\d+)?(e[-+]?\\d{1,3})?%?");

    private static final int LONGEST_SHEET_NAME = 31;
    private static final int WIDEST_COLUMN = 70;

    private record Titled(String title, JsonNode table) {}

    private TableWorkbook() {}

    static byte[] of(JsonNode report) {
        List<Titled> tables = new ArrayList<>();
        collect(report, "", report.path("methods").size() > 1, tables);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            try (Workbook book = new Workbook(bytes, "Otolith", null)) {
                book.setCompressionLevel(Deflater.NO_COMPRESSION);
                Worksheet contents = book.newWorksheet("Contents");
                int row = introduce(contents, report);
                for (int index = 0; index < tables.size(); index++) {
                    Titled one = tables.get(index);
                    Worksheet sheet = book.newWorksheet(sheetName(index + 1, one.title()));
                    fill(sheet, one.table());
                    contents.value(row, 0, sheet.getName());
                    contents.value(row++, 1, one.title());
                }
            }
            return undated(bytes.toByteArray());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Where estimators are compared, each one's tables carry its label. */
    private static void collect(JsonNode node, String owner, boolean compared, List<Titled> tables) {
        if (!ReportTable.isTable(node)) {
            String label = compared && node.has("label") ? node.get("label").asText() + ": " : owner;
            node.forEach(child -> collect(child, label, compared, tables));
        } else if (!node.get("rows").isEmpty()) {
            tables.add(new Titled(owner + node.get("title").asText(), node));
        }
    }

    /** Returns the next free row. */
    private static int introduce(Worksheet sheet, JsonNode report) {
        List<List<String>> lines = new ArrayList<>();
        lines.add(List.of("Stock", report.path("name").asText()));
        lines.add(List.of("Data", report.path("extent").asText()));
        report.path("warnings").forEach(warning -> lines.add(List.of("Warning", warning.asText())));
        report.path("units").properties().forEach(unit -> {
            String name = unit.getValue().asText();
            lines.add(List.of("Unit of " + unit.getKey(), name.isEmpty() ? "that of the data files" : name));
        });
        lines.add(List.of("Made by", "Otolith " + report.path("version").asText()));
        lines.add(List.of("Command", report.path("command").asText()));
        lines.add(List.of("", ""));
        lines.add(List.of("Sheet", "Table"));
        for (int row = 0; row < lines.size(); row++) {
            sheet.value(row, 0, lines.get(row).get(0));
            sheet.value(row, 1, lines.get(row).get(1));
        }
        sheet.range(0, 0, lines.size() - 1, 0).style().bold().set();
        sheet.range(0, 1, lines.size() - 1, 1).style().wrapText(true).set();
        sheet.width(0, LONGEST_SHEET_NAME + 2);
        sheet.width(1, 110);
        return lines.size();
    }

    /** The number keeps names apart. Excel refuses some characters in them. */
    private static String sheetName(int number, String title) {
        String name = (number + " " + title).replaceAll("[\\\\/?*\\[\\]:'\\p{C}\\x{10000}-\\x{10FFFF} ]+", " ");
        return name.substring(0, Math.min(name.length(), LONGEST_SHEET_NAME)).strip();
    }

    private static void fill(Worksheet sheet, JsonNode table) {
        JsonNode header = table.get("header");
        JsonNode rows = table.get("rows");
        int textColumns = table.path("text_columns").asInt();
        for (int column = 0; column < header.size(); column++) {
            sheet.value(0, column, header.get(column).asText());
            int width = header.get(column).asText().length();
            for (int row = 0; row < rows.size(); row++) {
                JsonNode cell = rows.get(row).path(column);
                put(sheet, row + 1, column, cell, column >= textColumns);
                width = Math.max(width, cell.isTextual() ? cell.asText().length() : 9);
            }
            sheet.width(column, Math.min(WIDEST_COLUMN, width + 2));
        }
        sheet.range(0, 0, 0, header.size() - 1).style().bold().set();
        sheet.freezePane(0, 1);
    }

    private static void put(Worksheet sheet, int row, int column, JsonNode cell, boolean isFigure) {
        String text = cell.isTextual() ? cell.asText() : "";
        if (cell.isNumber()) {
            sheet.value(row, column, cell.numberValue());
        } else if (isFigure && FIGURE.matcher(text).matches()) {
            BigDecimal value = new BigDecimal(text.replace(",", "").replace("%", ""));
            sheet.value(row, column, text.endsWith("%") ? value.movePointLeft(2) : value);
            if (text.endsWith("%")) {
                sheet.style(row, column).format("0.0%").set();
            }
        } else if (!text.isEmpty() && !(isFigure && text.equals("-"))) {
            sheet.value(row, column, text);
        }
    }

    /** The library stamps the time on a workbook, and the same run must give the same bytes. */
    private static byte[] undated(byte[] workbook) throws IOException {
        Map<String, byte[]> parts = new LinkedHashMap<>();
        try (ZipArchiveInputStream zip = new ZipArchiveInputStream(new ByteArrayInputStream(workbook))) {
            for (ZipEntry part = zip.getNextEntry(); part != null; part = zip.getNextEntry()) {
                parts.put(part.getName(), zip.readAllBytes());
            }
        }
        parts.computeIfPresent(
                "docProps/core.xml",
                (name, xml) -> new String(xml, StandardCharsets.UTF_8)
                        .replaceFirst("<dcterms:created.*</dcterms:created>", "")
                        .getBytes(StandardCharsets.UTF_8));
        return ZipFiles.pack(parts);
    }
}
