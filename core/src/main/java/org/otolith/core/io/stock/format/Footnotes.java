package org.otolith.core.io.stock.format;

import java.util.regex.Pattern;

/** The marks by which a report's table points at its footnotes. */
final class Footnotes {

    private static final int LONGEST = 64;
    private static final String SIGN =
            "[*\u2020\u2021\u00a7\u00b9\u00b2\u00b3\u2070\u2074-\u2079\u207d\u207e\u1d43-\u1d5b]";
    private static final String NOTE = "\\d|[a-fp]|(?:prov|prel|est)[a-z]*\\.?";
    private static final Pattern MARK = Pattern.compile("(?i)^[*\u2020\u2021]+ ?(?=\\d)| ?(?:" + SIGN
            + "+\\)?|[(\\[](?:" + NOTE + ")[)\\]])$" + "| (?:[1-9a-f]\\)|(?:prov|prel)[a-z]*\\.?)$");
    private static final Pattern TEXT =
            Pattern.compile("(?i)(" + SIGN + "+|\\(?[1-9a-f]\\)|sources?:|notes?:) ?\\p{L}.*");

    private Footnotes() {}

    /** The cell without its mark. A power of ten, like 10 with a raised 3, has none. */
    static String strip(String cell) {
        if (cell.length() < 2
                || cell.length() > LONGEST
                || (isDigit(cell.charAt(0)) && isDigit(cell.charAt(cell.length() - 1)))
                || cell.matches("(.*[^\\d.,])?10[\u00b2\u00b3\u2074-\u2079]")) {
            return cell;
        }
        return MARK.matcher(cell).replaceFirst("");
    }

    /** Whether the cell starts a footnote or a line of sources. */
    static boolean isText(String cell) {
        return !cell.isEmpty() && TEXT.matcher(cell).matches();
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }
}
