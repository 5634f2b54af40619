package org.otolith.core.advice;

import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Table;

/** The pattern and the level of fishing in the last years. */
final class RecentFishing {

    private final Table fishing;
    private final Span fbarAges;
    private final List<Integer> patternYears;
    private final Set<String> notes;

    RecentFishing(Table fishing, Span fbarAges, int selectivityYears, Set<String> notes) {
        this.fishing = fishing;
        this.fbarAges = fbarAges;
        this.notes = notes;
        int last = fishing.years().last();
        patternYears = IntStream.iterate(last, year -> year >= fishing.years().first(), year -> year - 1)
                .filter(year -> overFbarAges(age -> fishing.at(year, age) > 0 ? 1 : 0) > 0)
                .limit(selectivityYears)
                .sorted()
                .boxed()
                .toList();
        if (patternYears.isEmpty()) {
            throw Advice.refusal("F is 0 at ages " + fbarAges
                    + " in every year, so there is no selectivity to forecast with. Choose Fbar ages that are fished.");
        }
        if (patternYears.get(0) != last - patternYears.size() + 1) {
            notes.add("Years without fishing say nothing of selectivity, so it is taken from "
                    + patternYears.stream().map(String::valueOf).collect(Collectors.joining(", ")) + ".");
        }
    }

    /** Mean F at this age over the mean Fbar. */
    double selectivity(int age) {
        double fbar = overFbarAges(this::meanAt);
        if (!(fbar > 0)) {
            throw Advice.refusal("no recent F at ages " + fbarAges
                    + " is finite and above 0. Raise 'selectivity_years', or choose other Fbar ages.");
        }
        return meanAt(age) / fbar;
    }

    /** The mean Fbar of these years. */
    double level(Span years) {
        double sum = 0;
        for (int year = years.first(); year <= years.last(); year++) {
            int inYear = year;
            sum += overFbarAges(age -> isUsable(inYear, age) ? fishing.at(inYear, age) : meanAt(age));
        }
        if (sum == 0) {
            notes.add("Fbar was 0 in " + years + ", so the status quo is no fishing.");
        }
        return sum / years.size();
    }

    private double meanAt(int age) {
        return patternYears.stream()
                .filter(year -> isUsable(year, age))
                .mapToDouble(year -> fishing.at(year, age))
                .average()
                .orElseThrow(() -> Advice.refusal("F at age " + age
                        + " is infinite or missing in every year that selectivity is taken from."
                        + " Raise 'selectivity_years', or use a younger plus group."));
    }

    /** A VPA's F is infinite where a cohort is fished out. */
    private boolean isUsable(int year, int age) {
        boolean usable = Double.isFinite(fishing.at(year, age));
        if (!usable) {
            notes.add("F at age " + age + " in " + year
                    + " is infinite or missing, so the mean of the other recent years stands for it.");
        }
        return usable;
    }

    private double overFbarAges(IntToDoubleFunction atAge) {
        return IntStream.rangeClosed(fbarAges.first(), fbarAges.last())
                        .mapToDouble(atAge)
                        .sum()
                / fbarAges.size();
    }
}
