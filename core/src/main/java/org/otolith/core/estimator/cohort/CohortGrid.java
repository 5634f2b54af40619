package org.otolith.core.estimator.cohort;

import org.otolith.core.stock.StockData;

/**
 * Numbers the cells of a year-by-age table, year after year, and the cohorts that run diagonally through it. Years and
 * ages count from 0. There is one more row than years of catch, for the survivors at the start of the next year. Cohort 0
 * is the oldest age in the first year, and the last cohort is the recruits of that extra row.
 */
public record CohortGrid(int years, int ages, boolean plusGroup) {

    public static CohortGrid of(StockData data) {
        return new CohortGrid(data.years().size(), data.ages().size(), data.plusGroup());
    }

    public int cells() {
        return (years + 1) * ages;
    }

    /** The number of cells in the years with catch, which come first. */
    public int fishedCells() {
        return years * ages;
    }

    public int cohorts() {
        return years + ages;
    }

    /** The distance from a cell to the one its survivors reach. */
    public int diagonal() {
        return ages + 1;
    }

    /** The plus group's cell in a year. */
    public int oldestCell(int year) {
        return year * ages + ages - 1;
    }

    /** The first cohort with cells of its own: the plus group's fish are followed apart from any cohort. */
    public int firstCohort() {
        return plusGroup ? 1 : 0;
    }

    public int firstCell(int cohort) {
        return cohort < ages ? ages - 1 - cohort : (cohort - ages + 1) * ages;
    }

    /** The cohort's last cell before it leaves the table or joins the plus group. */
    public int lastCell(int cohort) {
        int year = Math.min(cohort - firstCohort(), years);
        return year * ages + ages - 1 - cohort + year;
    }

    /** Whether the cohort's survivors join the plus group, which cohort c does in year c. */
    public boolean joinsPlusGroup(int cohort) {
        return plusGroup && cohort <= years;
    }
}
