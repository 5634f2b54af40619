package org.otolith.core.io.stock;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.otolith.core.io.stock.source.FileUse;
import org.otolith.core.io.stock.source.Names;
import org.otolith.core.screen.Finding;
import org.otolith.core.screen.Screen;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.StockData;

/**
 * A stock as it was read.
 *
 * @param data with {@code reporting().fbarAges()} null unless the files or {@code stock.yaml} gave them
 * @param files every file that was seen, and what it was taken for
 * @param notes sentences on everything that was assumed, trimmed or left out
 * @param assessment the {@code assessment} section of {@code stock.yaml}, unread, if there is one
 */
public record StockFiles(
        String name,
        StockData data,
        List<FileUse> files,
        List<String> notes,
        @Nullable Setting assessment) {

    /** The warnings about files that are not used, each on a new line, to follow a refusal that they may have caused. */
    public String unusedFiles() {
        return notes.stream()
                .filter(note -> note.startsWith(FileUse.WARNING)
                        && (note.contains("left out") || note.contains("not used") || note.contains("not read")))
                .map(note -> "\n" + note)
                .collect(Collectors.joining());
    }

    /** The years, ages, series, files and notes, as lines for a terminal. */
    public String describe() {
        return StockDescription.of(this);
    }

    /** The same, with the screen's warnings of implausible data among the notes. */
    public StockFiles screened() {
        List<Finding> findings = Screen.unconfirmed(Screen.findings(data), assessment);
        List<String> all = new ArrayList<>(notes);
        Screen.warnings(findings).forEach(warning -> all.add(FileUse.WARNING + warning));
        if (!findings.isEmpty()) {
            all.add("To confirm data that a warning doubts, write 'confirmed: ["
                    + Names.yamlScalar(findings.get(0).place().label())
                    + "]' under 'assessment' in stock.yaml. For a live stock, use 'otolith stock confirm'.");
        }
        List<String> confirmed = Screen.confirmed(assessment);
        if (!confirmed.isEmpty()) {
            all.add("These data are confirmed as right, and raise no warning: "
                    + Names.printable(String.join("; ", confirmed)) + ".");
        }
        return new StockFiles(name, data, files, List.copyOf(all), assessment);
    }
}
