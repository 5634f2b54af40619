package org.otolith.cli.command;

import java.util.ArrayList;
import java.util.List;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.YamlReader;
import picocli.CommandLine.Option;

/** The option by which a script changes a stock's settings without editing its files. */
public final class StockChanges {

    @Option(
            names = "--set",
            paramLabel = "YAML",
            description = "Settings to lay over stock.yaml, like 'natural_mortality: 0.3'. May be repeated.")
    private List<String> given = new ArrayList<>();

    public Setting setting() {
        return given.stream().map(text -> YamlReader.read("--set", text)).reduce(Setting.EMPTY, Setting::changedBy);
    }
}
