package org.otolith.core.screen;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.otolith.core.stock.Span;

/** The phrases that the warnings share. */
final class Words {

    private static final MathContext DIGITS = new MathContext(4);
    private static final int MOST_RUNS = 10;

    private Words() {}

    static String number(double value) {
        if (!Double.isFinite(value)) {
            return "no number";
        }
        if (value >= 1000 && value < 1e15) {
            return String.format(Locale.ROOT, "%,d", Math.round(value));
        }
        BigDecimal digits = BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros();
        return value < 1000 && value >= 1e-9 ? digits.toPlainString() : digits.toString();
    }

    /** A figure that was worked out, and is good to two digits at most. */
    static String roughly(double value) {
        return Double.isFinite(value)
                ? number(BigDecimal.valueOf(value).round(new MathContext(2)).doubleValue())
                : "no number";
    }

    static String factor(int power) {
        int size = Math.abs(power);
        return size > 9 ? "1e" + size : number(BigDecimal.TEN.pow(size).doubleValue());
    }

    static String seems(int power) {
        return "seems about " + factor(power) + " times too " + (power > 0 ? "large" : "small");
    }

    static String at(LogSeries series, Span ages) {
        return series.byAge ? (ages.size() > 1 ? " at ages " : " at age ") + ages : "";
    }

    static String at(LogSeries series, int age) {
        return at(series, new Span(age, age));
    }

    /** Rising years, with runs written as spans. */
    static String years(int[] years) {
        List<String> runs = new ArrayList<>();
        int start = 0;
        for (int end = 1; end <= years.length; end++) {
            if (end == years.length || years[end] > years[end - 1] + 1) {
                runs.add(new Span(years[start], years[end - 1]).toString());
                start = end;
            }
        }
        return String.join(", ", runs.subList(0, Math.min(MOST_RUNS, runs.size())))
                + (runs.size() > MOST_RUNS ? " and later years" : "");
    }

    /** The likely cause of a slip, and what to do. */
    static String advice(LogSeries series, int power, boolean oneValue) {
        String units = switch (series.kind) {
            case STOCK_WEIGHT, CATCH_WEIGHT -> "grams and kilograms";
            case CATCH -> series.byAge ? "fish and thousands of fish" : "kilograms and tonnes";
            default -> "";
        };
        String cause = Math.abs(power) == 3 && !units.isEmpty()
                ? "a mix of units, such as " + units
                : "a misplaced decimal mark or a change of unit";
        return " The likely cause is " + cause + ". Check "
                + (oneValue ? "the value against its source: it is" : "the values against their source: they are")
                + " used as given.";
    }
}
