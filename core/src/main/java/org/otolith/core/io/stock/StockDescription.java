package org.otolith.core.io.stock;

import java.util.Arrays;
import java.util.List;
import org.otolith.core.io.Decimals;
import org.otolith.core.io.TextTable;
import org.otolith.core.io.stock.assembly.SurveyAssembly;
import org.otolith.core.io.stock.source.FileUse;
import org.otolith.core.io.stock.source.Names;
import org.otolith.core.stock.Fleet;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Survey;
import org.otolith.core.stock.Table;

/** What was read, for a terminal. */
final class StockDescription {

    private static final int LINE_WIDTH = 100;

    private StockDescription() {}

    static String of(StockFiles stock) {
        StringBuilder text = new StringBuilder(outline(stock))
                .append('\n')
                .append(series(stock.data()))
                .append('\n')
                .append(files(stock.files()));
        if (!stock.notes().isEmpty()) {
            text.append("\nNotes\n");
            stock.notes().forEach(note -> text.append(wrap(note)));
        }
        return text.toString();
    }

    private static String outline(StockFiles stock) {
        StockData data = stock.data();
        TextTable table = new TextTable(2)
                .add("Stock", stock.name())
                .add("Years", data.years().toString());
        if (!data.hasAges()) {
            return table.add("Ages", "none: catch in weight and indices of biomass")
                    .toString();
        }
        Span fbar = data.reporting().fbarAges();
        return table.add(
                        "Ages",
                        data.ages() + (data.plusGroup() ? "+ (the oldest is a plus group)" : " (no plus group)"))
                .add("Fbar ages", fbar == null ? "not given" : fbar.toString())
                .toString();
    }

    private static String series(StockData data) {
        TextTable table =
                new TextTable(4).add("Series", "Measure", "Years", "Ages", "Timing", "Values", "Missing", "Zero");
        for (Fleet fleet : data.fleets()) {
            table.add(row(
                    fleet.name(),
                    data.hasAges() ? "catch at age" : "catch in weight",
                    ages(data, data.ages(), data.plusGroup()),
                    "",
                    fleet.kill()));
        }
        for (Survey survey : data.surveys()) {
            String timing = survey.measure() == Survey.Measure.SPAWNING_BIOMASS
                    ? "spawning"
                    : Decimals.fixed(survey.timing(), 2);
            String measure = SurveyAssembly.keyOf(survey.measure()).replace('_', ' ');
            table.add(
                    row(survey.name(), measure, ages(data, survey.ages(), survey.plusGroup()), timing, survey.index()));
        }
        return table.toString();
    }

    private static String ages(StockData data, Span ages, boolean plusGroup) {
        return data.hasAges() ? ages + (plusGroup ? "+" : "") : "all";
    }

    private static List<String> row(String name, String measure, String ages, String timing, Table table) {
        double[] values = table.values();
        long missing = Arrays.stream(values).filter(Double::isNaN).count();
        long zero = Arrays.stream(values).filter(value -> value == 0).count();
        return List.of(
                name,
                measure,
                table.years().toString(),
                ages,
                timing,
                Long.toString(values.length - missing),
                Long.toString(missing),
                Long.toString(zero));
    }

    private static String files(List<FileUse> files) {
        StringBuilder text = new StringBuilder("Files\n");
        TextTable table = new TextTable(2);
        files.forEach(use -> table.add("  " + use.file(), use.takenFor() + " (" + Names.printable(use.reason()) + ")"));
        return text.append(table).toString();
    }

    private static String wrap(String note) {
        StringBuilder text = new StringBuilder("  -");
        int lineStart = 0;
        for (String word : note.split(" ", -1)) {
            if (text.length() - lineStart + word.length() >= LINE_WIDTH) {
                lineStart = text.append('\n').length();
                text.append("   ");
            }
            text.append(' ').append(word);
        }
        return text.append('\n').toString();
    }
}
