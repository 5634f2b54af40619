package org.otolith.core.io.stock;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.otolith.core.io.stock.export.CsvExport;
import org.otolith.core.io.stock.export.LowestoftExport;
import org.otolith.core.io.stock.export.StockYaml;
import org.otolith.core.io.stock.source.StockSettings;
import org.otolith.core.population.Quantity;
import org.otolith.core.population.Series;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.StockData;

/** Writes a stock for other programs, with a {@code stock.yaml} by which {@link StockReader} reads the same data back. */
public final class StockWriter {

    private final String name;
    private final StockData data;
    private final @Nullable Setting assessment;
    private final Map<Quantity, Series> truth;

    /** Tidy tables, or Lowestoft files with an index file. */
    public enum Format {
        CSV,
        LOWESTOFT
    }

    private StockWriter(String name, StockData data, @Nullable Setting assessment, Map<Quantity, Series> truth) {
        this.name = name;
        this.data = data;
        this.assessment = assessment;
        this.truth = truth;
    }

    /** A stock that was read, with its assessment settings. */
    public static StockWriter of(StockFiles stock) {
        return new StockWriter(stock.name(), stock.data(), stock.assessment(), Map.of());
    }

    /** Any data. A truth that is not empty goes in {@code truth.csv}, which no assessment reads. */
    public static StockWriter of(String name, StockData data, Map<Quantity, Series> truth) {
        return new StockWriter(name, data, null, truth);
    }

    /**
     * Writes the files, creating the folder if need be, and returns them.
     *
     * @throws InputException if any of them exists, in which case none is written
     */
    public List<Path> write(Path folder, Format format) {
        Map<String, String> files = files(format);
        for (String file : files.keySet()) {
            if (Files.exists(folder.resolve(file), LinkOption.NOFOLLOW_LINKS)) {
                throw new InputException(
                        folder.resolve(file).toString(),
                        0,
                        "this file exists, so nothing was written. Choose a new folder, or remove it.");
            }
        }
        List<Path> written = new ArrayList<>();
        try {
            Files.createDirectories(folder);
            for (Map.Entry<String, String> file : files.entrySet()) {
                written.add(Files.writeString(
                        folder.resolve(file.getKey()), file.getValue(), StandardOpenOption.CREATE_NEW));
            }
        } catch (IOException e) {
            throw new InputException(
                    folder.toString(),
                    0,
                    "this is not a folder that you can write to (" + e.getMessage() + "). Choose another.");
        }
        return written;
    }

    private Map<String, String> files(Format format) {
        StockYaml yaml = new StockYaml(name, data);
        Map<String, String> files =
                format == Format.CSV ? CsvExport.files(data, yaml) : LowestoftExport.files(name, data, yaml);
        files.putAll(CsvExport.sideFiles(data));
        if (assessment != null) {
            yaml.line("assessment: " + assessment.toJson());
        }
        files.put(StockSettings.FILE_NAME, yaml.toString());
        if (!truth.isEmpty()) {
            files.put("truth.csv", CsvExport.truth(truth));
        }
        return files;
    }
}
