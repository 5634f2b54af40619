package org.otolith.core.estimator.production.model;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.otolith.core.numeric.Elementary;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/** A survey as an index of the biomass at the start of each year. */
public final class BiomassIndex {

    private final Survey survey;
    private final Table values;
    private final double[] logs;
    private final int zeros;

    private BiomassIndex(Survey survey, Table values, Span years) {
        this.survey = survey;
        this.values = values;
        logs = values.valuesOn(years, values.ages());
        zeros = (int) Arrays.stream(logs).filter(value -> value == 0).count();
        Arrays.setAll(logs, y -> logs[y] > 0 && Double.isFinite(logs[y]) ? Elementary.log(logs[y]) : Double.NaN);
    }

    /** Empty if the survey's measure cannot be turned into biomass. */
    static Optional<BiomassIndex> of(Survey survey, StockData data) {
        Table values = switch (survey.measure()) {
            case BIOMASS, SPAWNING_BIOMASS -> survey.index();
            case NUMBERS_AT_AGE -> weighed(survey.index(), data.biology().weight());
            case TOTAL_NUMBERS -> data.hasAges() ? null : survey.index();
            case KNOWN_NUMBERS -> null;
        };
        return Optional.ofNullable(values).map(table -> new BiomassIndex(survey, table, data.abundanceYears()));
    }

    /** Σ index × stock weight. A year that lacks an age which other years have is missing, as its sum would be too low. */
    private static Table weighed(Table index, Table weight) {
        Span years = index.years();
        double[] total = new double[years.size()];
        for (int age = index.ages().first(); age <= index.ages().last(); age++) {
            double[] numbers = index.valuesOn(years, new Span(age, age));
            double[] weights = weight.valuesCarriedOn(years, new Span(age, age));
            if (!Arrays.stream(numbers).allMatch(Double::isNaN)) {
                Arrays.setAll(total, y -> total[y] + (numbers[y] == 0 ? 0 : numbers[y] * weights[y]));
            }
        }
        return Table.of(years, new Span(index.ages().first(), index.ages().first()), total);
    }

    public Survey survey() {
        return survey;
    }

    public String name() {
        return survey.name();
    }

    /** One column, over the survey's own years. */
    public Table values() {
        return values;
    }

    /** ln I, with years counted from the first catch; NaN where the index is missing or zero. */
    public double log(int y) {
        return logs[y];
    }

    public boolean has(int y) {
        return !Double.isNaN(logs[y]);
    }

    int count() {
        return (int) IntStream.range(0, logs.length).filter(this::has).count();
    }

    int zeros() {
        return zeros;
    }
}
