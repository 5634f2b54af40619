package org.otolith.core.estimator.statespace.configuration;

import java.util.ArrayList;
import java.util.List;
import org.otolith.core.laplace.Limits;

/**
 * One fixed effect.
 *
 * @param key its number among those that have the same name in SAM, from 0
 * @param uses everywhere that it applies
 */
public record Parameter(Family family, int key, List<Use> uses, Limits limits) {

    /** Stands for a year or an age that does not matter. */
    public static final int ANY = -1;

    /** Where a parameter applies. The part is a series' name, or a word such as 'level'; or it is empty. */
    public record Use(String part, int year, int age) {

        static final Use EVERYWHERE = new Use("", ANY, ANY);

        static Use of(String part) {
            return new Use(part, ANY, ANY);
        }

        boolean isWithin(Use pattern) {
            return (pattern.part.isEmpty() || pattern.part.equals(part))
                    && (pattern.year == ANY || pattern.year == year)
                    && (pattern.age == ANY || pattern.age == age);
        }
    }

    /** Its family and first use, such as catchability[acoustic, age 2], which stay the same when other data are left out. */
    public String name() {
        Use first = uses.get(0);
        List<String> words = new ArrayList<>();
        if (!first.part.isEmpty()) {
            words.add(first.part);
        }
        if (first.year != ANY) {
            words.add(Integer.toString(first.year));
        }
        if (first.age != ANY) {
            words.add("age " + first.age);
        }
        return words.isEmpty() ? family.id() : family.id() + "[" + String.join(", ", words) + "]";
    }

    public String samName() {
        return family.samName() + "[" + key + "]";
    }
}
