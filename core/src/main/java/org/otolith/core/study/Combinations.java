package org.otolith.core.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.otolith.core.settings.Setting;

/** Works out which combinations of levels an experiment asks for. A combination lists a level for each factor. */
final class Combinations {

    private Combinations() {}

    /** Every level of every factor with every other. */
    static List<List<Integer>> all(Factors factors, Setting place) {
        List<List<Integer>> combinations = firstLevels(factors);
        for (int factor = 0; factor < factors.names().size(); factor++) {
            combinations = cross(
                    combinations,
                    factor,
                    IntStream.range(0, factors.levelCount(factor)).boxed().toList(),
                    place);
        }
        return combinations;
    }

    /** The levels under {@code cross}, crossed with each row of {@code list}; other factors keep their first level. */
    static List<List<Integer>> of(Factors factors, Setting experiment) {
        Setting crossed = StudyKeys.CROSS.in(experiment);
        List<List<Integer>> base = crossAll(firstLevels(factors), factors, crossed);
        if (!StudyKeys.LIST.isIn(experiment)) {
            return base;
        }
        List<List<Integer>> combinations = new ArrayList<>();
        for (Setting row : StudyKeys.LIST.in(experiment)) {
            row.entries().forEach((name, value) -> {
                if (crossed.find(name).isPresent()) {
                    throw value.refuse(value.name() + " is under both 'cross' and 'list'. Keep it in one.");
                }
            });
            combinations.addAll(crossAll(base, factors, row));
            requireFew(row, combinations.size());
        }
        return combinations;
    }

    static void requireFew(Setting place, long count) {
        StudyLimits.require(
                place, count, StudyLimits.COMBINATIONS, "combinations of levels or more", "factors or levels");
    }

    private static List<List<Integer>> firstLevels(Factors factors) {
        return List.of(Collections.nCopies(factors.names().size(), 0));
    }

    private static List<List<Integer>> crossAll(List<List<Integer>> base, Factors factors, Setting choices) {
        List<List<Integer>> combinations = base;
        for (Map.Entry<String, Setting> choice : choices.entries().entrySet()) {
            int factor = factors.factor(choice.getKey(), choice.getValue());
            List<Integer> levels = choice.getValue().oneOrMore().stream()
                    .map(level -> factors.level(factor, level))
                    .toList();
            combinations = cross(combinations, factor, levels, choice.getValue());
        }
        return combinations;
    }

    private static List<List<Integer>> cross(
            List<List<Integer>> base, int factor, List<Integer> levels, Setting place) {
        requireFew(place, (long) base.size() * levels.size());
        List<List<Integer>> crossed = new ArrayList<>();
        for (List<Integer> combination : base) {
            for (int level : levels) {
                List<Integer> next = new ArrayList<>(combination);
                next.set(factor, level);
                crossed.add(next);
            }
        }
        return crossed;
    }
}
