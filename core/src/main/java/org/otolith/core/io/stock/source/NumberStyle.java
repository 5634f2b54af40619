package org.otolith.core.io.stock.source;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Suggestions;

/**
 * How one file writes its numbers. Whether 1,234 is a thousand or one and a bit is settled by the file's other numbers, and
 * refused where they do not settle it.
 */
public enum NumberStyle {
    POINT,
    COMMA,
    /** Nothing in the file says; a point is taken for a decimal mark. */
    PROBABLY_POINT,
    /** Nothing says, and semicolons part the cells, as they do where a comma is the decimal mark. */
    PROBABLY_COMMA;

    private static final int LONGEST = 64;
    private static final int ENOUGH_VOTES = 1000;
    private static final double LARGEST = 1e100;
    private static final Pattern WITH_POINT = written("\\.", ",");
    private static final Pattern WITH_COMMA = written(",", ".");
    private static final Pattern GROUPING = Pattern.compile("[ '\u2019]");
    private static final Set<String> MISSING =
            Set.of("", "na", "n/a", "n.a.", "#n/a", "<na>", "nan", "null", "none", ".", "-", "--", "\u2013", "\u2014");

    private static Pattern written(String mark, String grouping) {
        return Pattern.compile("[-+\u2212]?(([1-9]\\d{0,2}([ '\u2019" + grouping + "]\\d{3})+|\\d+)(" + mark + "\\d*)?|"
                + mark + "\\d+)([eE][-+]?\\d+)?");
    }

    /** The style that most of the first telling cells have. */
    public static NumberStyle of(List<Row> rows, boolean semicolons) {
        int points = 0;
        int commas = 0;
        for (int row = 0; row < rows.size() && points + commas < ENOUGH_VOTES; row++) {
            for (String cell : rows.get(row).cells()) {
                boolean point = cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0;
                if (point && cell.length() <= LONGEST) {
                    int vote = Boolean.compare(
                            WITH_POINT.matcher(cell).matches(),
                            WITH_COMMA.matcher(cell).matches());
                    points += Math.max(vote, 0);
                    commas -= Math.min(vote, 0);
                }
            }
        }
        if (points + commas == 0) {
            return semicolons ? PROBABLY_COMMA : PROBABLY_POINT;
        }
        return commas > points ? COMMA : POINT;
    }

    public static boolean isMissing(String cell) {
        return cell.length() <= 4 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** Whether the cell is a number in any style. */
    public static boolean isNumber(String cell) {
        return isPlain(cell)
                || (cell.length() <= LONGEST
                        && (WITH_POINT.matcher(cell).matches()
                                || WITH_COMMA.matcher(cell).matches()));
    }

    /** Digits and at most one point: nearly every cell, told far faster than by a pattern. */
    private static boolean isPlain(String cell) {
        int point = cell.indexOf('.');
        for (int i = 0; i < cell.length(); i++) {
            if (i != point && (cell.charAt(i) < '0' || cell.charAt(i) > '9')) {
                return false;
            }
        }
        return cell.length() > (point < 0 ? 0 : 1) && cell.length() <= LONGEST;
    }

    /** The digits that read back to the same value, with a point; NA if it is not a finite number. */
    public static String exact(double value) {
        if (!Double.isFinite(value)) {
            return "NA";
        }
        BigDecimal digits = BigDecimal.valueOf(value).stripTrailingZeros();
        return Math.abs(value) >= 1e-6 && Math.abs(value) < 1e15 ? digits.toPlainString() : digits.toString();
    }

    /** A measured value: NaN if it is marked as missing or is negative. */
    public double value(String cell, Origin origin, int line) {
        double value = isMissing(cell) ? Double.NaN : signed(cell, origin, line);
        return value < 0 ? Double.NaN : Math.abs(value);
    }

    public double signed(String cell, Origin origin, int line) {
        if (this == POINT && isPlain(cell)) {
            return Double.parseDouble(cell);
        }
        if (cell.length() > LONGEST || !WITH_POINT.matcher(cell).matches()) {
            requireComma(cell, origin, line);
            return parse(cell, ".", origin, line);
        }
        String grouping = this == COMMA || this == PROBABLY_COMMA ? "." : ",";
        if (this == COMMA && !WITH_COMMA.matcher(cell).matches()) {
            throw mixedMarks(cell, origin, line);
        }
        if (this != COMMA
                && this != POINT
                && cell.contains(grouping)
                && WITH_COMMA.matcher(cell).matches()) {
            throw origin.refuse(
                    line,
                    "in " + Suggestions.quote(cell) + ", the '" + grouping
                            + "' may mark decimals or thousands. Save the file with commas between cells, decimal points and no"
                            + " thousands separator.");
        }
        return parse(cell, grouping, origin, line);
    }

    private void requireComma(String cell, Origin origin, int line) {
        if (!isNumber(cell)) {
            throw origin.refuse(
                    line, Suggestions.quote(cell) + " is not a number. Write a plain number, or NA if it is missing.");
        }
        if (this == POINT) {
            throw mixedMarks(cell, origin, line);
        }
    }

    private InputException mixedMarks(String cell, Origin origin, int line) {
        return origin.refuse(
                line,
                Suggestions.quote(cell) + " does not have the decimal " + (this == COMMA ? "comma" : "point")
                        + " of the file's other numbers. Use one decimal mark throughout.");
    }

    private static double parse(String cell, String grouping, Origin origin, int line) {
        String plain = GROUPING.matcher(cell).replaceAll("").replace(grouping, "");
        double value = Double.parseDouble(plain.replace(',', '.').replace('\u2212', '-'));
        if (Math.abs(value) > LARGEST) {
            throw origin.refuse(line, Suggestions.quote(cell) + " is too large a number.");
        }
        return value;
    }
}
