package org.otolith.core.io.stock.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.core.io.TextFiles;
import org.otolith.core.io.stock.source.FoundTable;
import org.otolith.core.io.stock.source.Names;
import org.otolith.core.io.stock.source.Origin;
import org.otolith.core.io.stock.source.Row;
import org.otolith.core.io.stock.source.Sheet;
import org.otolith.core.io.stock.source.SizeLimits;
import org.otolith.core.io.stock.source.Source;
import org.otolith.core.io.stock.source.StockSettings;
import org.otolith.core.settings.InputException;

/** Opens each file once, and tells its format from its content. */
public final class SourceLoader {

    private static final Pattern WORKBOOK = Pattern.compile("(?i).*\\.xls[xm]");
    private static final Pattern OLD_WORKBOOK = Pattern.compile("(?i).*\\.(xls|xlsb|ods)");
    private static final Pattern MEANT_AS_DATA = Pattern.compile("(?i).*\\.(csv|tsv|dat)");
    private static final Pattern NUMBERS = Pattern.compile("[-+\\d\\s.,;|eENA]+");
    private static final Pattern NOT_DATA =
            Pattern.compile("(?i)(~\\$|readme|licen[cs]e).*|.*(~|\\.(md|html?|pdf|docx?|pptx?|png|jpe?g|svg|r|rmd|"
                    + "py|cpp|tpl|exe|zip|gz|json|ya?ml|cfg|log|bak))");
    /** The truth of a simulated stock, and the results of an assessment or a study. */
    private static final Pattern RESULTS =
            Pattern.compile("(?i)(truth|estimates|summary|by-year|retrospective|fits|sensitivity|residuals|"
                    + "leave-out|mortality-profile|catch-options)\\.csv");

    private final Map<Path, List<Source>> loaded = new HashMap<>();
    private long bytes;

    /** The files of a folder in order of name, apart from hidden ones. */
    public static List<Path> list(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            List<Path> files = entries.filter(
                            file -> !String.valueOf(file.getFileName()).startsWith("."))
                    .limit(SizeLimits.FILES + 1)
                    .sorted()
                    .toList();
            if (files.size() > SizeLimits.FILES) {
                throw new InputException(
                        folder.toString(),
                        0,
                        "the folder has more than the limit of " + SizeLimits.FILES
                                + " files. Put the stock's files in a folder of their own.");
            }
            return files;
        } catch (IOException | UncheckedIOException e) {
            throw new InputException(
                    folder.toString(), 0, "the folder cannot be listed. Do you have permission to read it?");
        }
    }

    /** The same for every way of writing a file's path. */
    public static Path identity(Path file) {
        return file.toAbsolutePath().normalize();
    }

    /** What a file that was merely found in a folder holds. */
    public List<Source> consider(Path file) {
        Origin origin = Origin.of(file);
        if (!Files.isRegularFile(file)) {
            return List.of(Source.passedOver(origin, Files.isDirectory(file) ? "a folder" : "not a file"));
        }
        if (origin.fileName().equalsIgnoreCase(StockSettings.FILE_NAME)) {
            return List.of(Source.passedOver(origin, "other settings are in use"));
        }
        if (ForeignFiles.byName(origin).isPresent()) {
            return load(file);
        }
        if (RESULTS.matcher(origin.fileName()).matches()) {
            return List.of(Source.passedOver(origin, "results, not data"));
        }
        return NOT_DATA.matcher(origin.fileName()).matches()
                ? List.of(Source.passedOver(origin, "not a data file"))
                : load(file);
    }

    public List<Source> load(Path file) {
        Origin origin = Origin.of(file);
        Optional<InputException> foreign = ForeignFiles.byName(origin);
        if (foreign.isPresent()) {
            return List.of(Source.foreign(origin, foreign.get()));
        }
        Path key = identity(file);
        if (!loaded.containsKey(key)) {
            long size = file.toFile().length();
            bytes += size > SizeLimits.FILE_BYTES ? 0 : size;
            if (bytes > SizeLimits.TOTAL_BYTES) {
                throw origin.refuse(
                        0,
                        "with this file, the stock's files are over the limit of " + (SizeLimits.TOTAL_BYTES >> 20)
                                + " MB. Put them in a folder of their own.");
            }
        }
        return loaded.computeIfAbsent(key, unused -> open(origin));
    }

    private static List<Source> open(Origin origin) {
        try {
            if (OLD_WORKBOOK.matcher(origin.fileName()).matches()) {
                throw origin.refuse(0, "this kind of workbook is not read. Save it as xlsx or CSV.");
            }
            if (WORKBOOK.matcher(origin.fileName()).matches()) {
                return Workbook.read(origin.file()).stream()
                        .map(SourceLoader::table)
                        .toList();
            }
            byte[] content = TextFiles.readBytes(origin.file(), SizeLimits.FILE_BYTES);
            Source source = text(origin, TextFiles.decode(origin.file().toString(), content, SizeLimits.FILE_BYTES));
            return List.of(
                    TextFiles.isUnicode(content)
                            ? source
                            : source.noting(origin.label()
                                    + " is read as Windows-1252. If names look wrong, save it as UTF-8."));
        } catch (InputException e) {
            return List.of(Source.faulty(origin, "", e));
        }
    }

    private static Source text(Origin origin, String text) {
        Optional<InputException> foreign = ForeignFiles.byContent(origin, text);
        if (foreign.isPresent()) {
            return Source.foreign(origin, foreign.get());
        }
        if (text.indexOf('\0') >= 0) {
            return unrecognised(origin, "this is not a text file", List.of());
        }
        if (AsapReader.recognises(text)) {
            AsapReader.Contents contents = AsapReader.read(origin, text);
            return new Source(
                    origin, contents.parts(), FoundTable.Meaning.UNKNOWN, List.of(), contents.fbarAges(), null);
        }
        return lowestoftOrTable(new LowestoftText(origin, text), text);
    }

    private static Source lowestoftOrTable(LowestoftText lowestoft, String text) {
        Origin origin = lowestoft.origin();
        LowestoftText.Kind kind = lowestoft.kind();
        if (kind == LowestoftText.Kind.INDEX) {
            List<Row> listed = lowestoft.rows().stream()
                    .skip(1)
                    .map(row -> new Row(row.line(), List.of(lowestoft.written(row))))
                    .toList();
            return new Source(origin, List.of(), FoundTable.Meaning.UNKNOWN, listed, null, null);
        }
        if (kind != LowestoftText.Kind.DATA && kind != LowestoftText.Kind.SURVEYS) {
            if (IcaIndexReader.recognises(lowestoft)) {
                return Source.of(origin, IcaIndexReader.read(lowestoft));
            }
            Optional<InputException> admb = ForeignFiles.admbData(origin, text);
            if (admb.isPresent() && Names.meaning(origin, "").sign() != FoundTable.Sign.WHOLE_NAME) {
                return Source.foreign(origin, admb.get());
            }
            Optional<Sheet> sheet = DelimitedText.read(origin, text);
            if (sheet.isPresent()) {
                return table(sheet.get());
            }
        }
        if (kind == LowestoftText.Kind.OTHER) {
            return unrecognised(
                    origin,
                    text.isBlank()
                            ? "the file is empty"
                            : "this is no Lowestoft or ASAP3 file, and no table: " + Header.EXPECTED,
                    lowestoft.rows());
        }
        try {
            return Source.of(origin, LowestoftReader.read(lowestoft));
        } catch (InputException e) {
            return Source.faulty(origin, kind == LowestoftText.Kind.SURVEYS ? "survey" : lowestoft.title(), e);
        }
    }

    /** What is named as data, or is mostly numbers, is a fault; anything else is passed over. */
    private static Source unrecognised(Origin origin, String problem, List<Row> rows) {
        long numeric = rows.stream()
                .filter(row -> NUMBERS.matcher(row.text()).matches())
                .count();
        boolean meant = (numeric > 2 && 2 * numeric > rows.size())
                || MEANT_AS_DATA.matcher(origin.fileName()).matches()
                || Names.meaning(origin, "").sign() == FoundTable.Sign.WHOLE_NAME;
        return meant ? Source.faulty(origin, "", origin.refuse(0, problem + ".")) : Source.passedOver(origin, problem);
    }

    private static Source table(Sheet sheet) {
        Origin origin = sheet.origin();
        Optional<Header> header = Header.find(sheet.rows());
        if (header.isEmpty()) {
            return unrecognised(origin, "this is no table: " + Header.EXPECTED, sheet.rows());
        }
        Optional<InputException> byLength = ForeignFiles.byLength(sheet, header.get());
        if (byLength.isPresent()) {
            return Source.foreign(origin, byLength.get());
        }
        try {
            return Source.of(origin, TableReader.read(sheet, header.get()));
        } catch (InputException e) {
            String opening = sheet.rows().stream()
                    .limit(header.get().index() + 1L)
                    .map(Row::text)
                    .collect(Collectors.joining(" "));
            return Source.faulty(origin, opening, e);
        }
    }
}
