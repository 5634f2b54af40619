package org.otolith.core.estimator.vpa.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.otolith.core.estimator.FittedSeries;
import org.otolith.core.numeric.Vectors;
import org.otolith.core.settings.Suggestions;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/** The surveys to which a VPA can be tuned, as one series for each column. */
public final class Indices {

    private final StockData data;
    private final List<List<IndexSeries>> bySurvey = new ArrayList<>();
    private final List<IndexSeries> all = new ArrayList<>();

    public Indices(StockData data) {
        this.data = data;
        for (Survey survey : data.surveys()) {
            if (isIndex(survey)) {
                List<IndexSeries> columns = IndexSeries.of(survey, data);
                bySurvey.add(columns);
                all.addAll(columns);
            }
        }
    }

    private static boolean isIndex(Survey survey) {
        return survey.measure() != Survey.Measure.KNOWN_NUMBERS;
    }

    static Optional<String> unmetRequirement(StockData data) {
        for (Survey survey : data.surveys()) {
            for (double value : survey.index()
                    .valuesOn(data.abundanceYears(), survey.index().ages())) {
                if (value > 0 && isIndex(survey)) {
                    return Optional.empty();
                }
            }
        }
        return Optional.of("a survey index with values above zero");
    }

    List<List<IndexSeries>> bySurvey() {
        return bySurvey;
    }

    public List<IndexSeries> all() {
        return all;
    }

    /** The surveys that have a line for any column, beside what those lines predict. Warns of what was left out. */
    public List<FittedSeries> fitted(Abundance state, Function<IndexSeries, IndexLine> lines, VpaDetails notes) {
        List<FittedSeries> fitted = new ArrayList<>();
        long zeros = 0;
        for (List<IndexSeries> columns : bySurvey) {
            Survey survey = columns.get(0).survey();
            List<IndexLine> byColumn = columns.stream().map(lines).toList();
            if (byColumn.stream().allMatch(line -> Double.isNaN(line.slope()))) {
                notes.warn("The index " + Suggestions.quote(survey.name()) + " was not used: "
                        + (columns.stream().anyMatch(IndexSeries::followsCohorts)
                                ? "it has too few values in these years."
                                : "it does not follow single cohorts, or has no values in these years."));
            } else {
                fitted.add(fitted(state, columns, byColumn));
                zeros += Arrays.stream(survey.index().values())
                        .filter(value -> value == 0)
                        .count();
            }
        }
        if (zeros > 0) {
            notes.warn("Index values of zero, which were left out: " + zeros + ".");
        }
        return fitted;
    }

    private FittedSeries fitted(Abundance state, List<IndexSeries> columns, List<IndexLine> lines) {
        Survey survey = columns.get(0).survey();
        Span ages = survey.index().ages();
        Table.Cell logIndex = (year, age) -> {
            int column = age - ages.first();
            double logAbundance =
                    columns.get(column).logAbundance(state, year - data.years().first());
            return lines.get(column).intercept() + lines.get(column).slope() * logAbundance;
        };
        Table logSd = Table.repeating(survey.index().years(), ages, Vectors.of(lines, IndexLine::logSd));
        return FittedSeries.of(survey, data.abundanceYears(), logIndex, logSd);
    }
}
