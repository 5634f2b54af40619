package org.otolith.core.io.stock.format;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A year or an age as a table writes it: 1982, X1982, 1982*, 1982/83, 1982.5, 3, age 3, 10+.
 *
 * @param season whether it is a split year, which stands for the first of its two
 * @param fraction how far into the year a decimal year or a date lies; otherwise NaN
 */
record Label(int value, boolean plus, boolean season, double fraction) {

    private static final int LONGEST = 40;
    private static final String PLUS = "\\+ ?(?:gp|grp|group)?|\\(?plus[ _-]?(?:gp|group)?\\)?|pg?|\\."
            + "|(?:and|or|&) (?:older|over|above|up|more)";
    private static final Pattern WRITTEN = Pattern.compile("(?i)(?:ages?|a|x|year|yr|y)?[ _.-]?(\\+|>=|\u2265|>)? ?"
            + "(\\d{1,6})(?:[.,]0+)?(?:[ -]?(?:years?|yrs?|wr|rings?|group|gp))?[ _]?(" + PLUS + ")?");
    private static final Pattern UNNUMBERED = Pattern.compile("(?i)(?:age ?)?(?:" + PLUS + "|older|gp ?\\+)");
    private static final Pattern SEASON = Pattern.compile("[Xx]?(\\d{4}) ?[/_\u2013-] ?(\\d{4}|\\d{1,2})");
    private static final Pattern MANGLED_SEASON = Pattern.compile("X(\\d{4})\\.(\\d{4}|\\d{2})");
    private static final Pattern DECIMAL_YEAR = Pattern.compile("X?((?:18|19|20)\\d\\d)[.,](\\d{1,15})");
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
    private static final Pattern LETTERED_YEAR = Pattern.compile("(?<=^\\d{4}) ?[a-eEpP]$");

    static Optional<Label> of(String cell) {
        if (cell.isEmpty() || cell.length() > LONGEST || "-.".indexOf(cell.charAt(0)) >= 0) {
            return Optional.empty();
        }
        if (cell.length() <= 4 && cell.chars().allMatch(c -> c >= '0' && c <= '9')) {
            return Optional.of(whole(Integer.parseInt(cell), false));
        }
        String bare = unmarked(cell);
        Matcher match = WRITTEN.matcher(bare);
        if (!match.matches()) {
            return season(bare).or(() -> time(bare));
        }
        int value = Integer.parseInt(match.group(2)) + (">".equals(match.group(1)) ? 1 : 0);
        return Optional.of(whole(value, match.group(1) != null || match.group(3) != null));
    }

    static Label whole(int value, boolean plus) {
        return new Label(value, plus, false, Double.NaN);
    }

    /** The cell without a footnote's mark, which after a year may be a letter. */
    static String unmarked(String cell) {
        return LETTERED_YEAR.matcher(Footnotes.strip(cell)).replaceFirst("");
    }

    /** Whether the cell is a plus group that does not give its age, like "+gp". It follows the oldest age that is numbered. */
    static boolean isUnnumberedPlus(String cell) {
        return (cell.length() > 1 || cell.equals("+"))
                && UNNUMBERED.matcher(Footnotes.strip(cell)).matches();
    }

    private static Optional<Label> season(String cell) {
        Matcher match = (cell.contains(".") ? MANGLED_SEASON : SEASON).matcher(cell);
        if (!match.matches()) {
            return Optional.empty();
        }
        int first = Integer.parseInt(match.group(1));
        return Integer.toString(first + 1).endsWith(match.group(2))
                ? Optional.of(new Label(first, false, true, Double.NaN))
                : Optional.empty();
    }

    private static Optional<Label> time(String cell) {
        Matcher decimal = DECIMAL_YEAR.matcher(cell);
        if (decimal.matches()) {
            double fraction = Double.parseDouble("0." + decimal.group(2));
            return Optional.of(new Label(Integer.parseInt(decimal.group(1)), false, false, fraction));
        }
        try {
            return DATE.matcher(cell).matches() ? Optional.of(of(LocalDate.parse(cell))) : Optional.empty();
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    /** The first or last day of a year only stands for that year. */
    private static Label of(LocalDate date) {
        int day = date.getDayOfYear();
        boolean nominal = day == 1 || day == date.lengthOfYear();
        return new Label(date.getYear(), false, false, nominal ? Double.NaN : (day - 0.5) / date.lengthOfYear());
    }
}
