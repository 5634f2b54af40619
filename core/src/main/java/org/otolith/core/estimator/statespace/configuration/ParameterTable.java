package org.otolith.core.estimator.statespace.configuration;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.otolith.core.laplace.Limits;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.Span;

/** Collects a model's parameters, and gives each its place in θ. */
final class ParameterTable {

    private record Label(String samName, int list, String text) {}

    private final Map<Label, Integer> places = new HashMap<>();
    private final List<Label> labels = new ArrayList<>();
    private final List<Family> families = new ArrayList<>();
    private final List<List<Parameter.Use>> uses = new ArrayList<>();
    private int lists;

    /** A parameter that nothing else shares. */
    int add(Family family, Parameter.Use use) {
        return place(family, new Label(family.samName(), ++lists, ""), use);
    }

    /** The parameter at each age, or −1 where there is none. Ages that are not wanted have none. */
    int[] share(Family family, Sharing sharing, Span ages, IntPredicate wanted, IntFunction<Parameter.Use> use) {
        lists++;
        int[] found = new int[ages.size()];
        for (int age = ages.first(); age <= ages.last(); age++) {
            String text = sharing.at(age, ages);
            found[age - ages.first()] = text.equals(Sharing.NONE) || !wanted.test(age)
                    ? -1
                    : place(
                            family,
                            new Label(family.samName(), Sharing.isLocal(text) ? lists : 0, text),
                            use.apply(age));
        }
        return found;
    }

    /** The same, where every age that is wanted must have one. */
    int[] require(Family family, Sharing sharing, Span ages, IntPredicate wanted, IntFunction<Parameter.Use> use) {
        for (int age = ages.first(); age <= ages.last(); age++) {
            if (wanted.test(age) && sharing.at(age, ages).equals(Sharing.NONE)) {
                throw sharing.refuse("has none at age " + age + ", where the model needs one.");
            }
        }
        return share(family, sharing, ages, wanted, use);
    }

    /** Gives a parameter another meaning, under the same name in SAM. */
    void recast(int parameter, Family family) {
        families.set(parameter, family);
    }

    private int place(Family family, Label label, Parameter.Use use) {
        int place = places.computeIfAbsent(label, unseen -> labels.size());
        if (place == labels.size()) {
            labels.add(label);
            families.add(family);
            uses.add(new ArrayList<>());
        }
        uses.get(place).add(use);
        return place;
    }

    /** The parameters, with those that the list of fixed ones points at held at their values. */
    List<Parameter> finish(List<Setting> fixed, List<String> warnings) {
        int[] keys = new int[labels.size()];
        Map<String, Integer> counts = new HashMap<>();
        IntStream.range(0, keys.length)
                .boxed()
                .sorted(Comparator.comparingInt(k -> Sharing.rank(labels.get(k).text())))
                .forEachOrdered(k -> keys[k] = counts.merge(labels.get(k).samName(), 1, Integer::sum) - 1);
        Limits[] limits = families.stream().map(Family::limits).toArray(Limits[]::new);
        for (Setting entry : fixed) {
            if (!fix(entry, limits)) {
                warnings.add(
                        entry.refuse("the model has no such parameter, so nothing is fixed here. Its parameters are"
                                        + " listed with the fit.")
                                .getMessage());
            }
        }
        return IntStream.range(0, keys.length)
                .mapToObj(k -> new Parameter(families.get(k), keys[k], uses.get(k), limits[k]))
                .toList();
    }

    private boolean fix(Setting entry, Limits[] limits) {
        Family family = StateSpaceKeys.PARAMETER.in(entry);
        double value = family.searched(StateSpaceKeys.VALUE.in(entry));
        Parameter.Use pattern = new Parameter.Use(
                StateSpaceKeys.OF.find(entry).orElse(""),
                StateSpaceKeys.YEAR.find(entry).orElse(Parameter.ANY),
                StateSpaceKeys.AGE.find(entry).orElse(Parameter.ANY));
        boolean found = false;
        for (int k = 0; k < limits.length; k++) {
            if (families.get(k) == family && uses.get(k).stream().anyMatch(use -> use.isWithin(pattern))) {
                limits[k] = new Limits(value, value, limits[k].ofCovariance());
                found = true;
            }
        }
        return found;
    }
}
