package org.otolith.core.io.stock;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.otolith.core.io.TextFiles;
import org.otolith.core.io.ZipFiles;
import org.otolith.core.io.stock.format.SourceLoader;
import org.otolith.core.io.stock.source.FileUse;
import org.otolith.core.io.stock.source.Row;
import org.otolith.core.io.stock.source.SizeLimits;
import org.otolith.core.io.stock.source.Source;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Suggestions;
import org.otolith.core.settings.YamlReader;

/** A stock's files as they travel to or from a server. Reading them touches no other file, whatever paths they name. */
public final class StockArchive {

    private static final Pattern SETTINGS = Pattern.compile("(?i)stock\\.ya?ml");
    private static final Pattern HIDDEN = Pattern.compile("(?s)(.*/)?(__MACOSX/.*|\\.[^/]*)");

    private StockArchive() {}

    private interface Work<T> {
        T in(Path folder) throws IOException;
    }

    /** The files in a zip archive, within the limits on a stock's files. */
    public static Map<String, byte[]> unpack(byte[] zip) {
        return ZipFiles.unpack(zip, SizeLimits.FILES, SizeLimits.TOTAL_BYTES);
    }

    /** Reads files as the one folder of a stock. Folders in their names are dropped. */
    public static StockFiles read(Map<String, byte[]> files) {
        return read(files, List.of());
    }

    /** The same, for estimators that were chosen apart from the files. */
    public static StockFiles read(Map<String, byte[]> files, List<String> estimators) {
        if (files.size() > SizeLimits.FILES) {
            throw new InputException("There are more than " + SizeLimits.FILES + " files. Send the stock's own alone.");
        }
        return inScratch(folder -> {
            try {
                files.forEach((name, content) -> put(folder, name, content));
                requireConfined(folder);
                return withoutFolder(StockReader.read(folder, estimators), folder);
            } catch (InputException e) {
                throw new InputException(withoutFolder(String.valueOf(e.getMessage()), folder));
            }
        });
    }

    private static void put(Path folder, String sent, byte[] content) {
        String slashed = sent.replace('\\', '/');
        if (HIDDEN.matcher(slashed).matches()) {
            return;
        }
        String name = slashed.substring(slashed.lastIndexOf('/') + 1);
        try {
            if (leaves(folder, name)) {
                throw new InvalidPathException(name, "outside the folder");
            }
            Files.write(folder.resolve(name), content, StandardOpenOption.CREATE_NEW);
        } catch (IOException | InvalidPathException e) {
            throw new InputException("The file name " + Suggestions.quote(name)
                    + " is given twice, or cannot be used. Send the files of one folder, with plain names.");
        }
    }

    /** Only {@code stock.yaml} and index files can name other files. */
    private static void requireConfined(Path folder) {
        SourceLoader loader = new SourceLoader();
        for (Path file : SourceLoader.list(folder)) {
            if (SETTINGS.matcher(String.valueOf(file.getFileName())).matches()) {
                String text = TextFiles.read(file, SizeLimits.SETTINGS_BYTES);
                if (!text.lines()
                        .allMatch(line -> line.isBlank() || line.strip().startsWith("#"))) {
                    requireConfined(folder, YamlReader.read(file.toString(), text), 0);
                }
            }
            for (Source source : loader.load(file)) {
                for (Row entry : source.listed()) {
                    // An index file's path from the root is never followed: the file is sought by its name.
                    String written = entry.cell(0).replace("\"", "").replace('\\', '/');
                    if (!written.startsWith("/") && leaves(folder, written)) {
                        throw source.origin().refuse(entry.line(), outside(written));
                    }
                }
            }
        }
    }

    /** Every text is held to the rule but those known to be names, so that a key added later is safe too. */
    private static void requireConfined(Path folder, Setting value, int depth) {
        if (value.isMapping()) {
            value.entries().forEach((key, entry) -> {
                boolean isName =
                        entry.isScalar() && (depth == 0 ? key.equals("name") : depth >= 2 && key.equals("series"));
                if (!isName) {
                    requireConfined(folder, entry, depth + 1);
                }
            });
        } else if (value.isList()) {
            value.items().forEach(item -> requireConfined(folder, item, depth));
        } else if (leaves(folder, value.text().replace('\\', '/'))) {
            throw value.refuse(outside(value.text()));
        }
    }

    private static boolean leaves(Path folder, String written) {
        try {
            return ("/" + written + "/").contains("/../")
                    || folder.getFileSystem().getPath(written).getRoot() != null;
        } catch (InvalidPathException e) {
            return false;
        }
    }

    private static String outside(String written) {
        return Suggestions.quote(written) + " points outside the files that were sent. Name a file without its folder,"
                + " or use 'otolith stock add', which follows paths on your own machine.";
    }

    private static StockFiles withoutFolder(StockFiles stock, Path folder) {
        List<String> notes =
                stock.notes().stream().map(note -> withoutFolder(note, folder)).toList();
        List<FileUse> files = stock.files().stream()
                .map(use -> new FileUse(use.file(), use.takenFor(), withoutFolder(use.reason(), folder)))
                .toList();
        return new StockFiles(stock.name(), stock.data(), files, notes, stock.assessment());
    }

    private static String withoutFolder(String text, Path folder) {
        return text.replace(folder + File.separator, "").replace(folder.toString(), "The files sent");
    }

    /**
     * The files to send for the stock at a path. They are those that were used, if they give the same stock by themselves, so
     * that the server notes the same assumptions; and otherwise tidy tables.
     */
    public static Map<String, byte[]> gather(Path path, StockFiles stock) {
        Path folder = Files.isDirectory(path) ? path : path.toAbsolutePath().resolveSibling("");
        Map<String, byte[]> used = new LinkedHashMap<>();
        try {
            for (Path file : SourceLoader.list(folder)) {
                String name = String.valueOf(file.getFileName());
                if (stock.files().stream()
                        .anyMatch(use -> !use.takenFor().equals(FileUse.IGNORED)
                                && (use.file().equals(name) || use.file().startsWith(name + "[")))) {
                    used.put(name, TextFiles.readBytes(file, SizeLimits.FILE_BYTES));
                }
            }
            StockFiles alone = read(used);
            return alone.data().equals(stock.data()) && settings(alone).equals(settings(stock)) ? used : tables(stock);
        } catch (InputException e) {
            return tables(stock);
        }
    }

    private static String settings(StockFiles stock) {
        return stock.assessment() == null ? "" : stock.assessment().toJson();
    }

    /** The stock as tidy tables and a {@code stock.yaml}. */
    public static Map<String, byte[]> tables(StockFiles stock) {
        return inScratch(folder -> {
            Map<String, byte[]> files = new LinkedHashMap<>();
            for (Path file : StockWriter.of(stock).write(folder, StockWriter.Format.CSV)) {
                files.put(String.valueOf(file.getFileName()), Files.readAllBytes(file));
            }
            return files;
        });
    }

    private static <T> T inScratch(Work<T> work) {
        try {
            Path folder = Files.createTempDirectory("otolith-stock");
            try {
                return work.in(folder);
            } finally {
                try (Stream<Path> files = Files.list(folder)) {
                    for (Path file : files.toList()) {
                        Files.delete(file);
                    }
                }
                Files.delete(folder);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
