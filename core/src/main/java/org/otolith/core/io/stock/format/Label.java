package org.otolith.core.io.stock.format;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A year or an age as a table writes it: 1982, X1982, 3, age 3, 10+. */
record Label(int value, boolean plus) {

    private static final Pattern WRITTEN =
            Pattern.compile("(?i)(?:age|a|x|year|yr|y)?[ _.-]?(\\d{1,6})(?:[.,]0+)?[ _]?(\\+|plus|p|\\.)?");

    static Optional<Label> of(String cell) {
        Matcher match = WRITTEN.matcher(cell);
        if (!match.matches() || "-.".indexOf(cell.charAt(0)) >= 0) {
            return Optional.empty();
        }
        return Optional.of(new Label(Integer.parseInt(match.group(1)), match.group(2) != null));
    }
}
