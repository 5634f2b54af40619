package org.otolith.core.io.stock.source;

import java.util.function.Function;
import org.otolith.core.settings.InputException;
import org.otolith.core.stock.Span;

/** How large a stock's files may be. Each limit is checked before the memory that it guards is taken. */
public final class SizeLimits {

    public static final int FILE_BYTES = 8 << 20;
    /** All the files of one stock together, and what a workbook may expand to. */
    public static final int TOTAL_BYTES = 32 << 20;

    public static final int SETTINGS_BYTES = 1 << 20;
    public static final int FILES = 500;
    public static final int YEARS = 1000;
    public static final int LAST_YEAR = 9999;
    public static final int OLDEST_AGE = 250;
    public static final int FLEETS = 20;
    public static final int SURVEYS = 100;
    public static final int SERIES_IN_FILE = 500;
    /** The cells of one file, both as written and as laid out by year and age. */
    public static final int CELLS = 2_000_000;

    private SizeLimits() {}

    /** The span of years, unless it is backwards or too long. */
    public static Span years(int first, int last, Function<String, InputException> refuse) {
        if (first < 0 || last > LAST_YEAR || last < first || last - first >= YEARS) {
            throw refuse.apply("the years run from " + first + " to " + last + ", but must run forwards, over at most "
                    + YEARS + " years up to " + LAST_YEAR + ". Is one mistyped?");
        }
        return new Span(first, last);
    }

    public static Span ages(int first, int last, Function<String, InputException> refuse) {
        if (first < 0 || last > OLDEST_AGE || last < first) {
            throw refuse.apply("the ages run from " + first + " to " + last
                    + ", but must run forwards, from 0 to at most " + OLDEST_AGE + ". Is one mistyped?");
        }
        return new Span(first, last);
    }
}
