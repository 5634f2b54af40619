package org.otolith.core.screen;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.StockData;

/**
 * Looks through a stock's data for what is implausible. It goes from large slips to small, and undoes each in a working copy
 * before it looks further, so that one mistake gives one warning.
 */
public final class Screen {

    /** More would bury the results, and mostly repeat one cause. */
    public static final int MOST_SHOWN = 20;

    /** The key under which the settings of an assessment list the {@link Place}s whose data are right. */
    public static final String CONFIRMED = "confirmed";

    private Screen() {}

    public static List<Finding> findings(StockData data) {
        List<LogSeries> all = LogSeries.of(data);
        List<Finding> found = new ArrayList<>(EmptyYears.find(all));
        found.addAll(Levels.outOfRange(data, all));
        for (LogSeries series : all) {
            found.addAll(Copies.find(series));
            found.addAll(YearSlips.acrossAges(series));
            found.addAll(YearSlips.atEachAge(series));
            found.addAll(Levels.falling(series).map(List::of).orElseGet(() -> AgeSlips.find(series)));
        }
        found.addAll(Levels.find(all));
        List<LogSeries> counts = all.stream().filter(LogSeries::hasCohorts).toList();
        found.addAll(CellSlips.find(counts));
        found.addAll(CohortTracking.find(counts.stream().map(Anomalies::new).toList()));
        return List.copyOf(found);
    }

    /** The findings that the user has not confirmed, under {@link #CONFIRMED} in the settings of an assessment. */
    public static List<Finding> unconfirmed(List<Finding> findings, @Nullable Setting assessment) {
        List<String> confirmed = confirmed(assessment);
        return findings.stream()
                .filter(finding -> confirmed.stream().noneMatch(finding.place()::isWithin))
                .toList();
    }

    /** The labels of the places that are confirmed. */
    public static List<String> confirmed(@Nullable Setting assessment) {
        return assessment == null || !assessment.isMapping()
                ? List.of()
                : assessment.find(CONFIRMED).map(Setting::oneOrMore).orElse(List.of()).stream()
                        .map(Setting::text)
                        .toList();
    }

    /** The first messages, and a count of any others. */
    public static List<String> warnings(List<Finding> findings) {
        int more = findings.size() - MOST_SHOWN;
        return Stream.concat(
                        findings.stream().limit(MOST_SHOWN).map(Finding::warning),
                        Stream.of("The data have more that is implausible (" + more
                                        + " not shown). Correct these first, and check again.")
                                .filter(sentence -> more > 0))
                .toList();
    }
}
