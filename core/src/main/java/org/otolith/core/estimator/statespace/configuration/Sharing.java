package org.otolith.core.estimator.statespace.configuration;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.otolith.core.settings.Form;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.Span;

/**
 * Which ages share a parameter: a word for all of them, or a label for each. Ages with the same label share one. A label that
 * is a whole number counts within its own list, and any other is the same wherever it is written.
 *
 * @param written null for a default
 */
record Sharing(@Nullable Setting written, String word, List<String> labels) {

    static final String NONE = "none";
    private static final String SHARED = "shared";
    private static final String SEPARATE = "separate";
    /** The labels that stand for SAM's keys start so, and are numbered as they were there. */
    static final String KEY = "key-";

    static final Sharing NOTHING = new Sharing(null, NONE, List.of());
    static final Sharing ALL = new Sharing(null, SHARED, List.of());

    static final Form<Sharing> FORM = Form.choice("way of sharing", SHARED, SEPARATE, NONE)
            .readBy(value ->
                    new Sharing(value, value.oneOf("way of sharing", List.of(SHARED, SEPARATE, NONE)), List.of()))
            .or(
                    Setting::isList,
                    Form.NAME
                            .list()
                            .readBy(list ->
                                    new Sharing(list, "", Form.NAME.list().read(list))));

    /** A default, in which ages with the same number share, and a negative number stands for none. */
    static Sharing of(int count, IntUnaryOperator group) {
        List<String> labels = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            labels.add(group.applyAsInt(i) < 0 ? NONE : Integer.toString(group.applyAsInt(i)));
        }
        return new Sharing(null, "", labels);
    }

    /** The label at one of some ages. */
    String at(int age, Span ages) {
        if (!word.isEmpty()) {
            return word.equals(NONE) ? NONE : Integer.toString(word.equals(SHARED) ? 0 : age);
        }
        if (labels.size() != ages.size()) {
            throw refuse("has " + labels.size() + " labels, but needs " + ages.size() + ": one for each age from "
                    + ages.first() + " to " + ages.last() + ".");
        }
        return labels.get(age - ages.first());
    }

    InputException refuse(String problem) {
        Setting setting = Objects.requireNonNull(written);
        return setting.refuse(setting.name() + " " + problem);
    }

    static boolean isLocal(String label) {
        return isNumber(label, 0);
    }

    /** Labels are put in the order of this, and otherwise stay in the order in which they first appear. */
    static int rank(String label) {
        return label.startsWith(KEY) && isNumber(label, KEY.length())
                ? Integer.parseInt(label.substring(KEY.length()))
                : Integer.MAX_VALUE;
    }

    private static boolean isNumber(String label, int from) {
        boolean digits = label.length() > from && label.length() - from < 10;
        for (int i = from; digits && i < label.length(); i++) {
            digits = label.charAt(i) >= '0' && label.charAt(i) <= '9';
        }
        return digits;
    }
}
