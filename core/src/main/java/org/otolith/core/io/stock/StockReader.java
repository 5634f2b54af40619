package org.otolith.core.io.stock;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.core.estimator.statespace.configuration.ConfigurationFile;
import org.otolith.core.io.TextFiles;
import org.otolith.core.io.stock.assembly.Candidates;
import org.otolith.core.io.stock.assembly.IndexFile;
import org.otolith.core.io.stock.assembly.ReadingLog;
import org.otolith.core.io.stock.assembly.References;
import org.otolith.core.io.stock.assembly.StockAssembly;
import org.otolith.core.io.stock.assembly.UnusedData;
import org.otolith.core.io.stock.format.SourceLoader;
import org.otolith.core.io.stock.source.FileUse;
import org.otolith.core.io.stock.source.Names;
import org.otolith.core.io.stock.source.Origin;
import org.otolith.core.io.stock.source.SizeLimits;
import org.otolith.core.io.stock.source.Source;
import org.otolith.core.io.stock.source.StockSettings;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Setting;
import org.otolith.core.stock.StockData;

/** Reads a stock from Lowestoft files, an ASAP3 file or tables, with or without a {@code stock.yaml}. */
public final class StockReader {

    private static final Pattern YAML = Pattern.compile("(?i).*\\.(ya?ml|json)");
    private static final int MOST_REPEATED = 5;
    private static final Pattern DATA_FOLDER = Names.anyOf("data|inputs?|surveys?|indices|catch(es)?|biology");
    private static final Pattern SETTINGS = Pattern.compile("(?i)stock\\.ya?ml");

    private final SourceLoader loader = new SourceLoader();
    private final ReadingLog journal = new ReadingLog();
    private final List<Source> seen = new ArrayList<>();
    /** Warnings about settings and folders that are not read. */
    private final List<String> unread = new ArrayList<>();

    private final List<Path> folders = new ArrayList<>();

    private StockReader() {}

    /**
     * Reads a folder, a Lowestoft index file, an ASAP3 file, a {@code stock.yaml}, a workbook or one table.
     *
     * @throws InputException if the files are no stock, or lack something that cannot be assumed
     */
    public static StockFiles read(Path path) {
        return read(path, List.of());
    }

    /** The same, for the estimators that a command names. They decide whether a configuration of SAM beside the data is used. */
    public static StockFiles read(Path path, List<String> estimators) {
        return read(path, estimators, Setting.EMPTY);
    }

    /** The same, with changes laid over {@code stock.yaml}. */
    public static StockFiles read(Path path, List<String> estimators, Setting changes) {
        StockReader reader = new StockReader();
        try {
            return reader.stock(path, estimators, changes);
        } catch (InputException e) {
            throw reader.withPossibleCauses(e);
        }
    }

    private InputException withPossibleCauses(InputException refusal) {
        String message = String.valueOf(refusal.getMessage());
        String causes = Stream.of(unread.stream(), unreadFolders(), UnusedData.unrecognised(seen, journal).stream())
                .flatMap(warnings -> warnings)
                .filter(warning -> !warning.contains(message))
                .limit(MOST_REPEATED)
                .map(warning -> "\n" + FileUse.WARNING + Names.printable(warning))
                .collect(Collectors.joining());
        return causes.isEmpty() ? refusal : new InputException(message + causes);
    }

    /** Whether the path is meant as a stock and not as a study. It may still be refused when it is read. */
    public static boolean isStock(Path path) {
        String name = String.valueOf(path.getFileName());
        if (Files.isDirectory(path) || SETTINGS.matcher(name).matches()) {
            return true;
        }
        String text = "";
        if (Files.isRegularFile(path) && Files.isReadable(path) && path.toFile().length() <= SizeLimits.FILE_BYTES) {
            text = TextFiles.read(path, SizeLimits.FILE_BYTES);
        }
        return !StraySettings.STUDY_KEY.matcher(text).find()
                && (!YAML.matcher(name).matches()
                        || StraySettings.STOCK_KEY.matcher(text).find());
    }

    private StockFiles stock(Path path, List<String> estimators, Setting changes) {
        if (!Files.exists(path)) {
            throw new InputException(path.toString(), 0, "there is no such file or folder.");
        }
        Optional<Path> settingsFile = settingsFile(path);
        StockSettings settings = settingsFile
                .map(file -> StockSettings.read(file, changes))
                .orElseGet(() -> StockSettings.none(Files.isDirectory(path) ? path : path.resolveSibling(""), changes));
        settingsFile.ifPresent(file -> journal.take(Origin.of(file), "settings", "by its name"));
        settings.doubts().forEach(journal::warn);
        Path data = settings.find("data")
                .map(settings::path)
                .orElse(settingsFile.isPresent() && !Files.isDirectory(path) ? path.resolveSibling("") : path);
        List<Source> sources = gather(
                data,
                settings,
                !YAML.matcher(String.valueOf(path.getFileName())).matches());
        Candidates candidates = new Candidates(sources, settings, new References(settings, loader, sources), journal);
        ModelFile model = new ModelFile(modelFolders(data, settingsFile), estimators, settings, journal);
        StockAssembly assembly = new StockAssembly(path, settings, candidates, model.wantsWholeData(), journal);
        StockData built = assembly.build(sources);
        ModelFile.Configured stock = model.configure(built, assembly::filedSurveys, assessment(settings, built));
        unread.forEach(journal::warn);
        unreadFolders().forEach(journal::warn);
        UnusedData.warn(sources, journal);
        List<FileUse> files = journal.files(seen);
        String name = settings.find("name")
                .map(value -> Names.printable(value.text()))
                .orElse("");
        return new StockFiles(
                name.isEmpty() ? nameOf(data) : name, stock.data(), files, journal.notes(), stock.assessment());
    }

    /** That of the settings, and that of the data unless these are one file that was given alone. */
    private List<Path> modelFolders(Path data, Optional<Path> settingsFile) {
        Path folder = Files.isDirectory(data) ? data : data.resolveSibling("");
        if (settingsFile.isEmpty() && !Files.isDirectory(data) && seen.stream().noneMatch(Source::isIndex)) {
            ConfigurationFile.NAMES.stream()
                    .filter(name -> Files.exists(folder.resolve(name)))
                    .forEach(name ->
                            journal.note("The " + name + " beside this file is not read. To use it, give the folder."));
            return List.of();
        }
        return Stream.concat(settingsFile.map(file -> file.resolveSibling("")).stream(), Stream.of(folder))
                .toList();
    }

    /** The units go with the assessment's settings, which travel with the stock. Those given come before those that files state. */
    private @Nullable Setting assessment(StockSettings settings, StockData stock) {
        Optional<Setting> assessment = settings.find("assessment");
        Setting units = Stream.of(
                        settings.find("units"),
                        assessment.flatMap(given -> given.orEmpty().find("units")))
                .flatMap(Optional::stream)
                .map(Setting::orEmpty)
                .reduce(journal.units().asSetting(stock.hasAges()), Setting::changedBy);
        return units.isBlank()
                ? assessment.orElse(null)
                : assessment.orElse(Setting.EMPTY).changedBy(units.under("units"));
    }

    private Optional<Path> settingsFile(Path path) {
        if (Files.isDirectory(path)) {
            return SourceLoader.list(path).stream()
                    .filter(file ->
                            SETTINGS.matcher(String.valueOf(file.getFileName())).matches())
                    .findFirst();
        }
        if (YAML.matcher(String.valueOf(path.getFileName())).matches()) {
            return Optional.of(path);
        }
        if (StraySettings.looksLikeSettings(path)) {
            throw Origin.of(path).refuse(0, "this " + StraySettings.advice());
        }
        if (Files.exists(path.resolveSibling(StockSettings.FILE_NAME))) {
            unread.add("The " + StockSettings.FILE_NAME + " beside this file is not read. To use it, give the folder.");
        }
        return Optional.empty();
    }

    /** The files that may hold the stock. With an index file, these are the ones that it lists and the others beside it. */
    private List<Source> gather(Path data, StockSettings settings, boolean seekSettings) {
        List<Source> alone = Files.isDirectory(data) ? List.of() : loader.load(data);
        Optional<Source> index = alone.stream().filter(Source::isIndex).findFirst();
        if (!Files.isDirectory(data) && index.isEmpty()) {
            seen.addAll(alone);
            return alone;
        }
        Set<Path> ignored = settings.find("ignore").map(Setting::oneOrMore).orElse(List.of()).stream()
                .map(name -> SourceLoader.identity(settings.path(name)))
                .collect(Collectors.toSet());
        for (Path file : SourceLoader.list(index.isPresent() ? data.resolveSibling("") : data)) {
            seen.addAll(
                    ignored.contains(SourceLoader.identity(file))
                            ? List.of(
                                    Source.passedOver(Origin.of(file), "under 'ignore' in " + StockSettings.FILE_NAME))
                            : consider(file, seekSettings));
        }
        index.or(this::chooseIndex).ifPresent(chosen -> applyIndex(chosen, ignored));
        return List.copyOf(seen);
    }

    private List<Source> consider(Path file, boolean seekSettings) {
        Origin origin = Origin.of(file);
        if (!journal.isUsed(origin)
                && !origin.fileName().equals(StockSettings.FILE_NAME)
                && StraySettings.looksLikeSettings(file)) {
            if (seekSettings) {
                unread.add(origin.label() + " " + StraySettings.advice());
            }
            return List.of(Source.passedOver(origin, "settings that are not in use"));
        }
        if (ConfigurationFile.NAMES.stream().anyMatch(origin.fileName()::equalsIgnoreCase)) {
            return List.of(Source.passedOver(origin, "a model configuration that is not in use"));
        }
        if (Files.isDirectory(file)
                && DATA_FOLDER.matcher(Names.words(origin.fileName())).matches()) {
            folders.add(file);
        }
        return loader.consider(file);
    }

    /** A subfolder that is named for data is reported unless the settings use a file in it. */
    private Stream<String> unreadFolders() {
        return folders.stream()
                .filter(folder -> !journal.usesFileIn(folder))
                .map(folder -> "The folder " + Origin.of(folder).label()
                        + " may hold data, but subfolders are not read. Move its"
                        + " files up, or name them or put 'ignore: "
                        + Origin.of(folder).asSetting() + "' in " + StockSettings.FILE_NAME + ".");
    }

    private Optional<Source> chooseIndex() {
        List<Source> indices = seen.stream()
                .filter(Source::isIndex)
                .sorted(Comparator.comparingInt(
                        source -> source.origin().label().length()))
                .toList();
        if (indices.size() > 1) {
            journal.warn("Of the index files "
                    + indices.stream().map(source -> source.origin().label()).collect(Collectors.joining(", "))
                    + ", the first is used, as the shortest name. For another, give its path in place of the folder.");
        }
        return indices.stream().findFirst();
    }

    private void applyIndex(Source index, Set<Path> ignored) {
        journal.take(index.origin(), "index file", "by its layout");
        Map<Path, String> elsewhere = new HashMap<>();
        for (Source other : seen.stream().filter(Source::isIndex).toList()) {
            IndexFile.files(other)
                    .forEach(file -> elsewhere.put(
                            SourceLoader.identity(file), other.origin().label()));
        }
        List<Source> listed = IndexFile.listed(index, loader, journal).stream()
                .filter(source ->
                        !ignored.contains(SourceLoader.identity(source.origin().file())))
                .toList();
        listed.forEach(source -> seen.removeIf(found -> found.origin().equals(source.origin())));
        seen.replaceAll(source -> {
            String lister = elsewhere.get(SourceLoader.identity(source.origin().file()));
            return lister == null || source.parts().isEmpty()
                    ? source
                    : Source.passedOver(source.origin(), "listed in " + lister);
        });
        seen.addAll(0, listed);
    }

    private static String nameOf(Path data) {
        Path whole = data.toAbsolutePath().normalize();
        String name = Names.printable(String.valueOf(whole.getFileName()));
        if (Files.isDirectory(data)) {
            return name;
        }
        boolean telling = !Names.qualifier(Names.stem(name)).matches("|series|table") || whole.getNameCount() < 2;
        return telling ? Names.stem(name) : nameOf(whole.resolveSibling(""));
    }
}
