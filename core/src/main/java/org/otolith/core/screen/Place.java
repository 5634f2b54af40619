package org.otolith.core.screen;

import org.jspecify.annotations.Nullable;

/**
 * The value, or the year of values, by which a user confirms that doubted data are right.
 *
 * @param age null for the whole year
 */
public record Place(String series, int year, @Nullable Integer age) {

    /** As it is written, such as {@code spring 2024 age 2}. */
    public String label() {
        return series + " " + year + (age == null ? "" : " age " + age);
    }

    /** Whether the text names this place, or its whole year. */
    public boolean isWithin(String text) {
        return text.strip().equalsIgnoreCase(label()) || text.strip().equalsIgnoreCase(series + " " + year);
    }

    /** The sentence that ends a warning. */
    public String invitation() {
        return "If the data are right, confirm '" + label() + "'.";
    }
}
