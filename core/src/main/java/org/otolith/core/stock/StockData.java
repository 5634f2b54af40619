package org.otolith.core.stock;

import java.util.ArrayList;
import java.util.List;

/**
 * Everything an estimator may know about a stock.
 *
 * @param years the years with catch; surveys may run one year past them
 * @param plusGroup whether the oldest age holds all older fish too
 * @param exploitationAges the ages over which the exploitation rate is reported
 */
public record StockData(
        Span years,
        Span ages,
        boolean plusGroup,
        Biology biology,
        List<Fleet> fleets,
        List<Survey> surveys,
        Span exploitationAges) {

    public StockData {
        fleets = List.copyOf(fleets);
        surveys = List.copyOf(surveys);
    }

    /** The years with catch and the one after, at whose start the last survivors are counted. */
    public Span abundanceYears() {
        return years.endingAt(years.last() + 1);
    }

    /** The numbers killed by all fleets together, year after year; NaN where any fleet's is missing. */
    public double[] totalKill() {
        double[] total = new double[years.size() * ages.size()];
        for (Fleet fleet : fleets) {
            double[] kill = fleet.kill().valuesOn(years, ages);
            for (int cell = 0; cell < total.length; cell++) {
                total[cell] += kill[cell];
            }
        }
        return total;
    }

    /**
     * The data as they would have stood some years earlier: a survey that runs a year past the catch still does, and
     * one that stopped long ago loses nothing.
     */
    public StockData peel(int yearsRemoved) {
        if (yearsRemoved == 0) {
            return this;
        }
        Span kept = years.endingAt(years.last() - yearsRemoved);
        List<Fleet> keptFleets = new ArrayList<>();
        for (Fleet fleet : fleets) {
            if (fleet.kill().years().first() <= kept.last()) {
                keptFleets.add(new Fleet(fleet.name(), fleet.kill().upTo(kept.last()), fleet.logSd()));
            }
        }
        List<Survey> keptSurveys = new ArrayList<>();
        for (Survey survey : surveys) {
            Span surveyed = survey.index().years();
            int last = kept.last() + Math.max(0, surveyed.last() - years.last());
            if (surveyed.first() <= last) {
                keptSurveys.add(new Survey(
                        survey.name(), survey.timing(), survey.index().upTo(last), survey.logSd()));
            }
        }
        return new StockData(kept, ages, plusGroup, biology, keptFleets, keptSurveys, exploitationAges);
    }
}
