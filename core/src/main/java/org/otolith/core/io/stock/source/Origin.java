package org.otolith.core.io.stock.source;

import java.nio.file.Path;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Suggestions;

/** Where values were found. The sheet, column and series are empty where the file has none. */
public record Origin(Path file, String sheet, String column, String series) {

    public static Origin of(Path file) {
        return new Origin(file, "", "", "");
    }

    public Origin at(String otherColumn, String otherSeries) {
        return new Origin(file, sheet, otherColumn, otherSeries);
    }

    /** The file or sheet as a whole. */
    public Origin whole() {
        return at("", "");
    }

    /** The same however the path was written. */
    public Origin absolute() {
        return new Origin(file.toAbsolutePath().normalize(), sheet, column, series);
    }

    public String fileName() {
        return Names.printable(String.valueOf(file.getFileName()));
    }

    /** The name that may say what the values are: the sheet's, or else the file's without its extension. */
    public String stem() {
        return sheet.isEmpty() ? Names.stem(fileName()) : sheet;
    }

    /** The file or sheet, for a list or a note. */
    public String label() {
        return fileName() + sheetLabel();
    }

    /** The label, with the column and series. */
    public String fullLabel() {
        return label()
                + (column.isEmpty() ? "" : ", column " + Suggestions.quote(column))
                + (series.isEmpty() ? "" : ", series " + Suggestions.quote(series));
    }

    /** The value in {@code stock.yaml} that points here. */
    public String asSetting() {
        String within = (sheet.isEmpty() ? "" : ", sheet: " + Names.yamlScalar(sheet))
                + (column.isEmpty() ? "" : ", column: " + Names.yamlScalar(column))
                + (series.isEmpty() ? "" : ", series: " + Names.yamlScalar(series));
        String name = Names.yamlScalar(fileName());
        return within.isEmpty() ? name : "{file: " + name + within + "}";
    }

    public InputException refuse(int line, String problem) {
        return new InputException(file + sheetLabel(), line, problem);
    }

    private String sheetLabel() {
        return sheet.isEmpty() ? "" : "[" + sheet + "]";
    }
}
