package org.otolith.core.io.stock;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.otolith.core.io.TextFiles;
import org.otolith.core.io.stock.source.Origin;
import org.otolith.core.io.stock.source.SizeLimits;
import org.otolith.core.io.stock.source.StockSettings;

/** Tells a stock's settings from a study and from data, under whatever name they were saved. */
final class StraySettings {

    static final Pattern STUDY_KEY =
            Pattern.compile("(?m)^(operating_model|estimators|experiments|factors|replicates) *:|\"operating_model\"");
    static final Pattern STOCK_KEY = Pattern.compile(
            "(?m)^(data|catch|landings|fleets|surveys|natural_mortality|maturity|fbar|years|ages|assessment) *:");

    private static final Pattern NAME = Pattern.compile("(?i)stocks?[^.]*[. _-](ya?ml|ymal|json|toml|ini)(\\..*)?");
    private static final Pattern NEVER =
            Pattern.compile("(?i)readme.*|.*(~|\\.(bak|md|rmd|r|py|html?))|(model|conf)\\.cfg");
    private static final Pattern KEY = Pattern.compile(
            "(\\{? {0,8}\")?(data|catch|landings|discards|fleets|surveys|natural_mortality|maturity|stock_weight"
                    + "|catch_weight|fbar|years|ages|plus_group|ignore|assessment|[fm]_before_spawning)\"? *[:=]");
    private static final Pattern ENTRY = Pattern.compile("(?s)\\s.*|[{}#-].*|\\{?\"?\\w+\"? *[:=].*|");

    private StraySettings() {}

    /** Whether the file is named like settings, or is nothing but keys and values of which one is a stock's. */
    static boolean looksLikeSettings(Path file) {
        String name = Origin.of(file).fileName();
        if (NEVER.matcher(name).matches() || !Files.isRegularFile(file) || !Files.isReadable(file)) {
            return false;
        }
        if (NAME.matcher(name).matches() || file.toFile().length() > SizeLimits.SETTINGS_BYTES) {
            return NAME.matcher(name).matches();
        }
        String text = TextFiles.read(file, SizeLimits.SETTINGS_BYTES);
        List<String> lines = text.lines().toList();
        return lines.stream().allMatch(ENTRY.asMatchPredicate())
                && lines.stream().anyMatch(line -> KEY.matcher(line).lookingAt())
                && !STUDY_KEY.matcher(text).find();
    }

    static String advice() {
        return "looks like a stock's settings, but is not read. To use it, rename it " + StockSettings.FILE_NAME
                + " and give its folder.";
    }
}
