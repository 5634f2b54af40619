package org.otolith.core.simulation.conditioned;

import org.otolith.core.numeric.Elementary;
import org.otolith.core.population.Exposure;
import org.otolith.core.population.Population;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/** What a survey of a population at age would find with a catchability of 1 and no error. */
public final class Availability {

    private Availability() {}

    /**
     * N exp(−τ Z) at the survey's time τ; weighed and added over ages as its measure and its plus group call for.
     *
     * @return a table of the same years and columns as the survey's index
     */
    public static Table of(Survey survey, Population population, Biology biology) {
        Span years = survey.index().years();
        Span columns = survey.index().ages();
        Span ages = population.numbers().ages();
        Exposure seen = new Exposure(survey, biology, years, ages);
        double[] numbers = population.numbers().valuesOn(years, ages);
        double[] fishing = population.fishing().valuesCarriedOn(years, ages);
        double[] natural = biology.naturalMortality().valuesCarriedOn(years, ages);
        int oldest = survey.plusGroup() ? ages.last() : survey.ages().last();
        double[] found = new double[years.size() * columns.size()];
        for (int y = 0; y < years.size(); y++) {
            for (int age = columns.first(); age <= oldest; age++) {
                int cell = y * ages.size() + age - ages.first();
                found[y * columns.size() + Math.min(age, columns.last()) - columns.first()] += numbers[cell]
                        * Elementary.exp(
                                -seen.fishingShare[cell] * fishing[cell] - seen.naturalShare[cell] * natural[cell])
                        * seen.weight[cell]
                        * seen.maturity[cell];
            }
        }
        return Table.of(years, columns, found);
    }
}
