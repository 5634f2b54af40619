package org.otolith.core.estimator.statespace.configuration;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;

/** How numbers at age move from year to year. Its arrays must not be changed. */
public final class Abundance {

    /** What recruitment varies around, in the order of SAM's stockRecruitmentModelCode. */
    public enum Recruitment {
        RANDOM_WALK,
        RICKER,
        BEVERTON_HOLT,
        CONSTANT
    }

    public final boolean plusGroup;
    /** The place in θ of the standard deviation at each age. */
    public final int[] sds;

    public final Recruitment recruitment;
    /** The places of a curve's slope and density dependence, or of each period's mean. */
    public final int[] parameters;

    final int[] breaks;

    Abundance(Setting settings, StockData data, ParameterTable table) {
        Span ages = data.ages();
        plusGroup = StateSpaceKeys.PLUS_GROUP.find(settings).orElse(data.plusGroup());
        sds = table.require(
                Family.NUMBERS_SD,
                StateSpaceKeys.NUMBERS_VARIANCES
                        .find(settings)
                        .orElseGet(() -> Sharing.of(ages.size(), a -> Math.min(a, 1))),
                ages,
                age -> true,
                age -> new Parameter.Use("", Parameter.ANY, age));
        recruitment = StateSpaceKeys.RECRUITMENT.in(settings);
        breaks = StateSpaceKeys.BREAKS.find(settings).orElse(List.of()).stream()
                .mapToInt(Integer::intValue)
                .distinct()
                .sorted()
                .toArray();
        if (breaks.length > 0 && recruitment != Recruitment.CONSTANT) {
            throw StateSpaceKeys.BREAKS
                    .at(settings)
                    .refuse(StateSpaceKeys.BREAKS + " goes only with 'recruitment: constant'.");
        }
        parameters = switch (recruitment) {
            case RANDOM_WALK -> new int[0];
            case RICKER, BEVERTON_HOLT ->
                new int[] {
                    table.add(Family.RECRUITMENT, Parameter.Use.EVERYWHERE),
                    table.add(Family.DENSITY_DEPENDENCE, Parameter.Use.EVERYWHERE)
                };
            case CONSTANT ->
                IntStream.concat(
                                IntStream.of(
                                        breaks.length == 0
                                                ? Parameter.ANY
                                                : Math.min(
                                                        breaks[0], data.years().first())),
                                Arrays.stream(breaks).map(year -> year + 1))
                        .map(year -> table.add(Family.RECRUITMENT, new Parameter.Use("", year, Parameter.ANY)))
                        .toArray();
        };
    }

    public boolean hasCurve() {
        return recruitment == Recruitment.RICKER || recruitment == Recruitment.BEVERTON_HOLT;
    }

    /** The place of the mean log recruitment in a year, where that is constant by period. */
    public int meanIn(int year) {
        int period = 0;
        while (period < breaks.length && breaks[period] < year) {
            period++;
        }
        return parameters[period];
    }
}
