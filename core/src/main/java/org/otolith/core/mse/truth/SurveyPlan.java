package org.otolith.core.mse.truth;

import java.util.Arrays;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/**
 * How a survey goes on.
 *
 * @param lastYear the last in which it has a real value
 * @param interval the years from one observation to the next; 0 if it has ended
 * @param lead the years by which it runs past the catch, or short of it if negative
 * @param ages those columns of its index that had a value in any of its last years
 */
public record SurveyPlan(int lastYear, int interval, int lead, Set<Integer> ages) {

    private static final int RECENT_YEARS = 5;

    /**
     * Without a given interval, a survey is yearly unless its last two gaps were alike; and it has ended if it would have been due
     * before the last catch.
     */
    public static SurveyPlan of(Survey survey, int lastCatch, @Nullable Integer given) {
        Table index = survey.index();
        IntFunction<IntStream> agesIn =
                year -> IntStream.rangeClosed(index.ages().first(), index.ages().last())
                        .filter(age -> !Double.isNaN(index.at(year, age)));
        int[] years = IntStream.iterate(
                        index.years().last(), year -> year >= index.years().first(), year -> year - 1)
                .filter(year -> agesIn.apply(year).findAny().isPresent())
                .limit(RECENT_YEARS)
                .toArray();
        if (years.length == 0) {
            return new SurveyPlan(index.years().last(), 0, 0, Set.of());
        }
        int gap = years.length > 2 && years[0] - years[1] == years[1] - years[2] ? years[0] - years[1] : 1;
        int interval = given == null ? (years[0] + gap < lastCatch ? 0 : gap) : given;
        int lead = years[0] - lastCatch;
        return new SurveyPlan(
                years[0],
                interval,
                interval == 1 && lead >= -1 ? lead : Math.max(0, lead),
                Arrays.stream(years).flatMap(agesIn).boxed().collect(Collectors.toUnmodifiableSet()));
    }

    /** Whether it is made in a year that the real data do not cover. */
    boolean isMadeIn(int year, int lastCatch) {
        return interval > 0 && year > lastYear && year > lastCatch + lead && (year - lastYear) % interval == 0;
    }
}
