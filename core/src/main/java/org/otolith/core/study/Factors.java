package org.otolith.core.study;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Suggestions;

/** The factors of a study. A value written {@code $name} anywhere in a scenario takes that factor's current level. */
final class Factors {

    private final Map<String, Setting> declarations;
    private final List<String> names;
    private final List<List<Level>> levels = new ArrayList<>();

    private record Level(String name, Setting value) {}

    Factors(Map<String, Setting> declarations) {
        this.declarations = declarations;
        names = List.copyOf(declarations.keySet());
        declarations.forEach((name, setting) -> {
            if (!name.matches(StudyKeys.FACTOR_PATTERN)) {
                throw setting.refuse(
                        setting.name() + " cannot name a factor. Use up to 40 letters, digits and '_', like kill_cv.");
            }
            if (OutputColumns.isReserved(name)) {
                throw setting.refuse(
                        setting.name() + " is a column of the output. Call the factor 'true_" + name + "', say.");
            }
            StudyLimits.require(setting, levels.size() + 1L, StudyLimits.FACTORS, "factors or more", "factors");
            levels.add(readLevels(setting));
        });
    }

    private static List<Level> readLevels(Setting factor) {
        List<Level> read = new ArrayList<>();
        if (factor.isMapping()) {
            factor.entries().forEach((name, value) -> read.add(new Level(value.checkName(name), value)));
        } else {
            StudyLimits.require(
                    factor, factor.oneOrMore().size(), StudyLimits.SCENARIOS, "levels of one factor", "levels");
            for (Setting item : factor.oneOrMore()) {
                if (!item.isScalar()) {
                    throw item.refuse(
                            "a level that is not a single value needs a name. Write 'low: [0.1, 0.2]', a line for each level.");
                }
                if (indexOf(read, item) >= 0) {
                    throw item.refuse(
                            "the level " + Suggestions.quote(item.text()) + " is listed twice.",
                            "Remove one. Decimals are written with a point, like 0.05.");
                }
                read.add(new Level(item.checkName(item.text()), item));
            }
        }
        if (read.isEmpty()) {
            throw factor.refuse(factor.name() + " has no levels. Give at least one.");
        }
        return read;
    }

    /** Finds a level by name; numbers match by value, so 0.5 finds 0.50. */
    private static int indexOf(List<Level> levels, Setting wanted) {
        for (int i = 0; i < levels.size(); i++) {
            Level level = levels.get(i);
            boolean numbers = wanted.isNumber()
                    && level.value().isNumber()
                    && level.name().equals(level.value().text());
            if (numbers
                    ? level.value().number() == wanted.number()
                    : level.name().equals(wanted.text())) {
                return i;
            }
        }
        return -1;
    }

    List<String> names() {
        return names;
    }

    int levelCount(int factor) {
        return levels.get(factor).size();
    }

    /** The position of a factor that is named at {@code place}. */
    int factor(String name, Setting place) {
        if (!names.contains(name)) {
            throw place.refuse("unknown factor " + Suggestions.quote(name) + ". "
                    + (names.isEmpty() ? "Declare it under 'factors'." : Suggestions.forName(name, names)));
        }
        return names.indexOf(name);
    }

    int level(int factor, Setting wanted) {
        int index = indexOf(levels.get(factor), wanted);
        if (index < 0) {
            List<String> known = levels.get(factor).stream().map(Level::name).toList();
            throw wanted.refuse(Suggestions.quote(wanted.text()) + " is not a level of '" + names.get(factor) + "'. "
                    + (wanted.isNumber() ? "Add it under 'factors'." : Suggestions.forName(wanted.text(), known)));
        }
        return index;
    }

    /** Refuses a factor to which nothing refers, since all its levels would give the same results. */
    void requireAllMentioned(Setting root) {
        Set<String> texts = new HashSet<>();
        root.mapScalars(scalar -> {
            texts.add(scalar.text());
            return scalar;
        });
        declarations.forEach((name, setting) -> {
            if (!texts.contains("$" + name)) {
                throw setting.refuse("the factor '" + name + "' is never used. Write $" + name
                        + " where its value belongs, or indent it further if it is a level of the factor above.");
            }
        });
    }

    /** Fills in one combination of levels, and notes which factors that needed. */
    final class Filling {
        private final List<Integer> chosen;
        private final boolean[] used = new boolean[names.size()];
        private final boolean[] open = new boolean[names.size()];
        private int values;

        Filling(List<Integer> chosen) {
            this.chosen = chosen;
        }

        Setting fill(Setting template) {
            return template.mapScalars(this::fillScalar);
        }

        private Setting fillScalar(Setting scalar) {
            StudyLimits.require(
                    scalar, ++values, StudyLimits.VALUES_IN_SCENARIO, "values or more in one scenario", "values");
            if (!scalar.text().startsWith("$")) {
                return scalar;
            }
            int factor = factor(scalar.text().substring(1), scalar);
            if (open[factor]) {
                throw scalar.refuse("the factor '" + names.get(factor) + "' depends on itself. Give a value here.");
            }
            used[factor] = true;
            open[factor] = true;
            Setting filled = fill(levels.get(factor).get(chosen.get(factor)).value());
            open[factor] = false;
            return filled;
        }

        /** The name of each factor's level, or an empty one where nothing filled so far needed the factor. */
        List<String> levelNames() {
            return IntStream.range(0, used.length)
                    .mapToObj(factor -> used[factor]
                            ? levels.get(factor).get(chosen.get(factor)).name()
                            : "")
                    .toList();
        }
    }
}
