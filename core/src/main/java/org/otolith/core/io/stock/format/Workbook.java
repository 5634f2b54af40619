package org.otolith.core.io.stock.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.jspecify.annotations.Nullable;
import org.otolith.core.io.stock.source.Names;
import org.otolith.core.io.stock.source.NumberStyle;
import org.otolith.core.io.stock.source.Origin;
import org.otolith.core.io.stock.source.Rows;
import org.otolith.core.io.stock.source.Sheet;
import org.otolith.core.io.stock.source.SizeLimits;
import org.otolith.core.settings.InputException;

/** Reads the sheets of an xlsx workbook. A formula stands for the value that was saved with it. */
final class Workbook {

    private Workbook() {}

    static List<Sheet> read(Path file) {
        Origin whole = Origin.of(file);
        try {
            requireSmall(whole);
            try (ReadableWorkbook workbook = new ReadableWorkbook(file.toFile())) {
                List<Sheet> sheets = new ArrayList<>();
                long cells = 0;
                for (org.dhatim.fastexcel.reader.Sheet sheet :
                        workbook.getSheets().toList()) {
                    Sheet read = sheet(new Origin(file, Names.printable(sheet.getName()), "", ""), sheet);
                    cells += read.rows().stream()
                            .mapToLong(row -> row.cells().size())
                            .sum();
                    sheets.add(read);
                    if (cells > SizeLimits.CELLS || sheets.size() > SizeLimits.FILES) {
                        throw whole.refuse(
                                0,
                                "the workbook is over the limit of " + SizeLimits.CELLS + " cells or "
                                        + SizeLimits.FILES + " sheets.");
                    }
                }
                return sheets;
            }
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw whole.refuse(
                    0,
                    "this cannot be read as an xlsx workbook. If it has a password or is in an older format,"
                            + " save it again as xlsx or CSV.");
        }
    }

    /** Unpacks the workbook without keeping it, since the sizes that a zip file declares need not be true. */
    private static void requireSmall(Origin origin) throws IOException {
        if (Files.size(origin.file()) > SizeLimits.FILE_BYTES) {
            throw origin.refuse(0, "the file is over the limit of " + (SizeLimits.FILE_BYTES >> 20) + " MB. Split it.");
        }
        long left = SizeLimits.TOTAL_BYTES;
        byte[] buffer = new byte[1 << 16];
        try (ZipFile zip = new ZipFile(origin.file().toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                try (InputStream in = zip.getInputStream(entry)) {
                    for (int read = 0; read >= 0 && left >= 0; read = in.read(buffer)) {
                        left -= read;
                    }
                }
                if (left < 0) {
                    throw origin.refuse(
                            0,
                            "unpacked, the workbook is over the limit of " + (SizeLimits.TOTAL_BYTES >> 20)
                                    + " MB. Keep only the stock's sheets in it.");
                }
            }
        }
    }

    private static Sheet sheet(Origin origin, org.dhatim.fastexcel.reader.Sheet sheet) throws IOException {
        Rows rows = new Rows(origin);
        try (Stream<org.dhatim.fastexcel.reader.Row> stream = sheet.openStream()) {
            stream.forEach(row ->
                    rows.add(row.getRowNum(), row.stream().map(Workbook::text).toList()));
        }
        // Stored numbers have points in any locale, so they say nothing of how numbers typed as text are meant.
        return new Sheet(origin, rows.list(), NumberStyle.PROBABLY_POINT);
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        String raw = cell.getRawValue();
        if ((raw == null || raw.isEmpty()) && cell.getFormula() != null && cell.getType() != CellType.STRING) {
            return "=" + cell.getFormula();
        }
        return raw == null ? "" : DelimitedText.trim(raw);
    }
}
