package org.otolith.core.simulation.age;

import org.otolith.core.numeric.Elementary;
import org.otolith.core.population.RecruitmentCurve;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Table;

/**
 * Recruitment that depends on the spawners of the year in which the recruits were born.
 *
 * @param lag the age of the recruits
 * @param output what each fish counts for among the spawners, by age
 * @param earlierRecruits the median of the year classes born before the first year
 */
record Spawning(RecruitmentCurve curve, double alpha, double beta, int lag, Table output, double earlierRecruits) {

    /**
     * A year's recruits, counting years from 0.
     *
     * @param drawn a draw about {@link #earlierRecruits}, whose error is passed on to the curve
     * @param numbers abundance so far, year after year
     */
    double recruits(int year, double drawn, double[] numbers) {
        if (year < Math.max(1, lag)) {
            return drawn;
        }
        Span ages = output.ages();
        double spawners = 0;
        for (int a = 0; a < ages.size(); a++) {
            spawners += numbers[(year - lag) * ages.size() + a]
                    * output.at(output.years().first(), ages.first() + a);
        }
        return alpha * spawners * Elementary.exp(curve.logSurvival(beta * spawners)) * drawn / earlierRecruits;
    }
}
