package org.otolith.core.live;

import java.util.List;
import java.util.Objects;
import org.otolith.core.assessment.AssessmentOptions;
import org.otolith.core.assessment.AssessmentPlan;
import org.otolith.core.io.stock.StockFiles;
import org.otolith.core.io.stock.source.FileUse;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.YamlReader;
import org.otolith.core.stock.StockData;

/**
 * All that an assessment needs of a stock, as plain values that can be stored and compared.
 *
 * @param settings the {@code assessment} section of its {@code stock.yaml} as JSON; empty if it has none
 */
public record StockSnapshot(String name, StockData data, String settings, List<FileUse> files, List<String> notes) {

    /** A stock that was read, under its live name. Refuses what {@code assess} would, and a stock too large to send. */
    public static StockSnapshot of(String name, StockFiles read) {
        Setting settings = read.assessment();
        StockSnapshot stock = new StockSnapshot(
                StockName.checked(name),
                read.data(),
                settings == null ? "" : settings.toJson(),
                read.files(),
                read.notes());
        new SeriesCatalogue(read.data()).checkSize();
        Objects.requireNonNull(new AssessmentPlan(read, AssessmentOptions.NONE).settings());
        return stock;
    }

    public StockFiles toFiles() {
        return new StockFiles(
                name, data, files, notes, settings.isEmpty() ? null : YamlReader.read("stock.yaml", settings));
    }

    boolean assessesAs(StockSnapshot other) {
        return data.equals(other.data) && settings.equals(other.settings);
    }
}
