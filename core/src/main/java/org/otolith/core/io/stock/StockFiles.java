package org.otolith.core.io.stock;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otolith.core.io.stock.source.FileUse;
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

    /** The years, ages, series, files and notes, as lines for a terminal. */
    public String describe() {
        return StockDescription.of(this);
    }
}
