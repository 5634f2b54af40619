package org.otolith.core.io.stock.assembly;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.otolith.core.io.stock.source.FoundTable;
import org.otolith.core.io.stock.source.RawTable;
import org.otolith.core.io.stock.source.Role;
import org.otolith.core.io.stock.source.StockSettings;
import org.otolith.core.stock.Span;

/**
 * The years and ages that SAM takes from a folder: those of the catch and of every survey, rows of missing values included. It has
 * no default for biology, so a survey counts only as far as M, maturity and the stock's weights go.
 */
final class WholeExtent {

    static final List<Role> BIOLOGY = List.of(Role.NATURAL_MORTALITY, Role.MATURITY, Role.STOCK_WEIGHT);

    private final List<SurveyChoice.Chosen> surveys;
    private final List<RawTable> biology;

    WholeExtent(List<SurveyChoice.Chosen> surveys, Candidates candidates) {
        this.surveys = surveys.stream().filter(SurveyChoice.Chosen::isUsed).toList();
        biology = BIOLOGY.stream()
                .flatMap(role -> candidates.inOrderFound(role).stream().min(candidates.preference()).stream())
                .map(FoundTable::grid)
                .toList();
    }

    /** A stock's surveys run at most one year past its own years, so any other years before that count as years of missing catch. */
    Span years(Span filed, Span caught) {
        List<Span> surveyed =
                surveyed("years", RawTable::byYear, RawTable::years).toList();
        Span all = withBiology(
                surveyed.stream().reduce(filed, RawTable::cover), caught, RawTable::byYear, RawTable::years);
        boolean endsWithSurvey =
                all.last() > caught.last() && surveyed.stream().anyMatch(years -> years.contains(all.last()));
        return endsWithSurvey ? all.endingAt(all.last() - 1) : all;
    }

    /** The oldest age stays that of the catch, whose plus group cannot be split. */
    Span ages(Span filed, Span caught) {
        Span all = surveyed("ages", RawTable::byAge, RawTable::ages).reduce(filed, RawTable::cover);
        return withBiology(all.endingAt(filed.last()), caught, RawTable::byAge, RawTable::ages);
    }

    private Stream<Span> surveyed(String key, Predicate<RawTable> has, Function<RawTable, Span> span) {
        return surveys.stream().filter(survey -> has.test(survey.grid())).map(survey -> {
            Span filed = span.apply(survey.grid());
            return Optional.ofNullable(survey.entry())
                    .flatMap(entry -> entry.find(key))
                    .map(chosen -> StockSettings.span(chosen, filed))
                    .orElse(filed);
        });
    }

    private Span withBiology(Span wanted, Span least, Predicate<RawTable> has, Function<RawTable, Span> span) {
        return RawTable.extent(
                        wanted,
                        value -> least.contains(value)
                                || biology.stream()
                                        .filter(has)
                                        .allMatch(table -> span.apply(table).contains(value)))
                .orElse(least);
    }
}
