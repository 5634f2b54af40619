package org.otolith.cli.stock;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.cli.command.Subcommand;
import org.otolith.core.io.Decimals;
import org.otolith.core.io.TextTable;
import org.otolith.core.live.Doubts;
import org.otolith.core.live.LiveAssessment;
import org.otolith.core.live.LiveAssessment.Flag;
import org.otolith.core.live.LiveAssessment.Shift;
import org.otolith.core.live.LiveAssessment.Yearly;
import org.otolith.core.live.Receipt;
import org.otolith.core.live.RowChange;
import org.otolith.core.population.Quantity;
import org.otolith.events.api.Reject;
import org.otolith.events.api.SeriesStatus;
import org.otolith.events.api.StockStatus;
import org.otolith.events.api.VersionStatus;

/** What the terminal shows of live stocks. */
final class StockText {

    private static final int MOST_ROWS = 10;
    private static final MathContext SHOWN_DIGITS = new MathContext(4);
    private static final List<String> FIGURES = List.of("year", "stock size", "F", "rho");

    private StockText() {}

    static String of(Receipt receipt) {
        String made = receipt.changed() == 0 ? "" : ": " + counted(receipt.changed(), "value") + " changed";
        return printable((receipt.created()
                        ? "Stored version " + receipt.version() + " of " + receipt.stock() + made + "."
                        : "Nothing changed: " + receipt.stock() + " stays at version " + receipt.version() + ".")
                + (receipt.superseded() == 0
                        ? ""
                        : " Passed over " + counted(receipt.superseded(), "row")
                                + " for a lower revision than is held."));
    }

    /** The flags and warnings, the last year's estimates, and what changed. */
    static String of(LiveAssessment assessment) {
        StringBuilder text = new StringBuilder(flags(assessment.flags()));
        List<String> warnings = assessment.warnings().stream()
                .filter(warning -> assessment.flags().stream().noneMatch(flag -> repeats(warning, flag)))
                .toList();
        warnings.forEach(warning -> text.append("WARNING ").append(warning).append('\n'));
        text.append(warnings.isEmpty() ? "" : "\n");
        if (!assessment.failed()) {
            TextTable last = new TextTable(1);
            assessment
                    .estimates()
                    .forEach((id, series) -> last.add(
                            "  " + title(id),
                            Integer.toString(series.lastYear()),
                            figure(series.at(series.lastYear()))));
            text.append("Version " + assessment.version() + " by " + assessment.estimator() + ": " + assessment.status()
                    + ".\n" + last + "\n");
        }
        return printable(text
                + shifts(assessment)
                + rows(assessment.changes().surprises(), assessment.changes().rows()));
    }

    /** What one version changed. */
    static String of(VersionStatus version, StockStatus stock) {
        List<RowChange> rows = Objects.requireNonNullElse(version.rows(), List.of());
        LiveAssessment assessment = version.assessment();
        boolean stale = version.version() < stock.version();
        return printable((stale ? "OUT OF DATE The newest data are version " + stock.version() + ".\n" : "")
                                + (stale && stock.failure() != null
                                        ? flags(stock.failure().flags())
                                        : "")
                                + flags(assessment == null ? Doubts.slips(rows) : assessment.flags())
                                + "Version " + version.version() + " of " + stock.name() + ", accepted "
                                + time(version.acceptedAt()) + ".\n\n"
                                + (assessment == null ? "" : shifts(assessment)) + rows(rows, rows.size()))
                        .stripTrailing()
                + "\n";
    }

    static String staleness(StockStatus status) {
        return status.failure() == null || status.assessment() == null
                ? ""
                : "The assessment of version " + status.assessment().version()
                        + " is still served, marked as out of date.\n\n";
    }

    private static String flags(List<Flag> flags) {
        String help = flags.stream().allMatch(flag -> flag.place() == null)
                ? ""
                : "A doubted value stays flagged until you correct it, retract it, or use 'otolith stock confirm NAME PLACE'.\n";
        return flags.isEmpty()
                ? ""
                : flags.stream().map(flag -> "FLAG " + flag.message() + "\n").collect(Collectors.joining()) + help
                        + "\n";
    }

    private static boolean repeats(String warning, Flag flag) {
        return warning.contains(flag.message().replaceFirst("\\.$", ""));
    }

    /** An assessment's stored text, without the warnings that were just shown as flags. */
    static String unflagged(String text, List<Flag> flags) {
        return printable(text.lines()
                .filter(line -> flags.stream().noneMatch(flag -> line.equals("WARNING " + flag.message())))
                .collect(Collectors.joining("\n", "", "\n")));
    }

    private static String shifts(LiveAssessment assessment) {
        TextTable table = new TextTable(2)
                .add("Since version " + assessment.changes().since(), "year", "before", "after", "change");
        for (Shift shift : assessment.changes().shifts()) {
            table.add(
                    "  " + (shift.basis() == null ? title(shift.quantity()) : "Catch at " + shift.basis()),
                    (shift.yearBefore() == shift.year() ? "" : shift.yearBefore() + ", ") + shift.year(),
                    figure(shift.before()),
                    figure(shift.after()),
                    percent(shift));
        }
        List<String> advice = Objects.requireNonNullElse(assessment.changes().advice(), List.of());
        return (advice.isEmpty() ? "" : String.join("\n  ", advice) + "\n\n")
                + (assessment.changes().shifts().isEmpty() ? "" : table + "\n");
    }

    private static String rows(List<RowChange> rows, int count) {
        TextTable table = new TextTable(1)
                .add(
                        counted(count, "value") + (count > MOST_ROWS ? "; the most surprising" : " changed"),
                        "before",
                        "now",
                        "expected",
                        "surprise (s.d.)");
        rows.stream()
                .limit(MOST_ROWS)
                .forEach(row -> table.add(
                        "  " + row.label(),
                        figure(row.before()),
                        row.value() == null ? "retracted" : figure(row.value()),
                        figure(row.expected()),
                        signed(row.surprise())));
        return rows.isEmpty() ? "" : table + "\n";
    }

    static String series(List<SeriesStatus> all) {
        TextTable table = new TextTable(2).add("Series that rows may name", "ages");
        all.forEach(one -> table.add(
                "  " + one.name(), one.firstAge() == null ? "none" : one.firstAge() + " to " + one.lastAge()));
        return printable(table.toString().stripTrailing());
    }

    static String list(List<StockStatus> stocks) {
        TextTable table = new TextTable(4)
                .add(joined(List.of("stock", "state", "updated", "flags", "version", "assessed"), FIGURES));
        for (StockStatus stock : stocks) {
            LiveAssessment good = stock.assessment();
            table.add(joined(
                    List.of(
                            stock.name(),
                            stock.state() + (stock.outOfDate() ? ", out of date" : ""),
                            time(stock.updatedAt()),
                            kinds(stock.failure() == null ? good : stock.failure()),
                            Integer.toString(stock.version()),
                            good == null ? "" : Integer.toString(good.version())),
                    figures(good)));
        }
        return stocks.isEmpty()
                ? "There are no live stocks. Add one with 'otolith stock add NAME PATH'."
                : printable(table.toString().stripTrailing());
    }

    static String history(List<VersionStatus> versions) {
        TextTable table = new TextTable(5)
                .add(joined(
                        List.of("version", "accepted", "source", "state", "flags", "values"),
                        joined(FIGURES, List.of("size revised"))));
        for (VersionStatus version : versions) {
            LiveAssessment one = version.assessment();
            List<String> revised = one == null
                    ? List.of()
                    : one.changes().shifts().stream()
                            .filter(shift -> shift.quantity().equals(one.stockSize()))
                            .map(StockText::percent)
                            .toList();
            table.add(joined(
                    List.of(
                            Integer.toString(version.version()),
                            time(version.acceptedAt()),
                            version.source(),
                            version.state(),
                            kinds(one),
                            version.changed() == 0 ? "" : Integer.toString(version.changed())),
                    joined(figures(one), revised)));
        }
        return printable(table.toString().stripTrailing());
    }

    static String rejects(List<Reject> rejects) {
        return rejects.isEmpty()
                ? "No observation has been refused."
                : rejects.stream()
                        .map(reject -> printable(time(reject.rejectedAt()) + "  offset " + reject.offset()
                                + (reject.row() > 1 ? ", row " + reject.row() : "") + "  " + reject.reason() + ": "
                                + reject.detail().replace('\n', ' ') + "\n    "
                                + reject.text().replace('\n', ' ')))
                        .collect(Collectors.joining("\n"));
    }

    /** The last year of the stock's size, that size, the last F (or exploitation rate), and rho. */
    private static List<String> figures(@Nullable LiveAssessment one) {
        Yearly size = one == null ? null : one.estimates().get(one.stockSize());
        if (one == null || size == null) {
            return List.of();
        }
        Yearly fishing =
                one.estimates().getOrDefault(Quantity.FBAR.id(), one.estimates().get(Quantity.EXPLOITATION.id()));
        return List.of(
                Integer.toString(size.lastYear()),
                figure(size.at(size.lastYear())),
                fishing == null ? "" : figure(fishing.at(fishing.lastYear())),
                Decimals.fixed(one.mohnRho().getOrDefault(one.stockSize(), Double.NaN), 2));
    }

    private static String kinds(@Nullable LiveAssessment one) {
        return one == null
                ? ""
                : one.flags().stream().map(Flag::kind).distinct().collect(Collectors.joining(", "));
    }

    private static List<String> joined(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    private static String title(String id) {
        return Arrays.stream(Quantity.values())
                .filter(one -> one.id().equals(id))
                .map(Quantity::title)
                .findFirst()
                .orElse(id);
    }

    private static String figure(@Nullable Double value) {
        if (value == null || !Double.isFinite(value)) {
            return "";
        }
        return value >= 1000 && value < 1e15
                ? Subcommand.count(Math.round(value))
                : BigDecimal.valueOf(value).round(SHOWN_DIGITS).toString();
    }

    private static String percent(Shift shift) {
        return shift.percent() == null ? "" : signed(shift.percent()) + "%";
    }

    private static String signed(@Nullable Double value) {
        return value == null ? "" : (value >= 0.05 ? "+" : "") + Decimals.fixed(value, 1);
    }

    private static String counted(int count, String noun) {
        return Subcommand.count(count) + " " + noun + (count == 1 ? "" : "s");
    }

    private static String time(String instant) {
        return DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT)
                .withZone(ZoneId.systemDefault())
                .format(Instant.parse(instant));
    }

    /** Others' text cannot command the terminal. */
    static String printable(String text) {
        return text.replaceAll("[\\p{Cc}&&[^\n]]", " ");
    }
}
