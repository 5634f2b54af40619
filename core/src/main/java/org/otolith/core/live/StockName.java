package org.otolith.core.live;

import java.text.Normalizer;
import java.util.regex.Pattern;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Suggestions;

/** The name of a live stock: any text that can be typed, shown, and put in one segment of a web address. */
public final class StockName {

    private static final int LONGEST = 100;
    private static final Pattern UNFIT = Pattern.compile("(?s)\\.{0,2}|.*[\\p{Cc}\\p{Cs}\\uFFFD].*");

    private StockName() {}

    /** The same text however a keyboard composed its accents. */
    public static String normal(String text) {
        return Normalizer.normalize(text.strip(), Normalizer.Form.NFC);
    }

    /** The normal form, or an {@link InputException}. */
    public static String checked(String text) {
        String name = normal(text);
        if (name.length() > LONGEST || UNFIT.matcher(name).matches()) {
            throw new InputException(Suggestions.quote(name) + " cannot name a stock. Use 1 to " + LONGEST
                    + " characters in UTF-8, with no control characters, and not '.' or '..'.");
        }
        return name;
    }
}
