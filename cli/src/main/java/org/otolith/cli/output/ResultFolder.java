package org.otolith.cli.output;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otolith.cli.client.Client;
import org.otolith.cli.client.WorkFailedException;
import org.otolith.core.io.TextFiles;
import org.otolith.core.settings.InputException;
import org.otolith.core.study.StudyLimits;

/** The folder that receives a command's output files. */
public final class ResultFolder {

    private static final List<String> RUN_FILES =
            List.of("summary.csv", "by-year.csv", "retrospective.csv", "trends.csv", "fits.csv", "report.html");

    private static final List<String> LOOP_FILES = List.of("performance.csv", "trajectories.csv", "report.html");

    private static final String SET_ASIDE = "set-aside.csv";
    /** Only some studies have rows for these. */
    private static final List<String> OCCASIONAL_FILES = List.of("ranking.csv", "selection.csv", SET_ASIDE);

    private final Path folder;

    private interface Bytes {
        void writeTo(OutputStream out) throws IOException;
    }

    /** The content of a text file. */
    public interface Text {
        void writeTo(Writer out) throws IOException;
    }

    /** Refuses a folder that cannot be written, before any work is done. Nothing is created yet. */
    public ResultFolder(@Nullable Path chosen, String name) {
        folder = chosen == null ? Path.of("results", name.replaceAll("[^A-Za-z0-9_]+", "-")) : chosen;
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing)) {
            existing = Objects.requireNonNull(existing.getParent());
        }
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new InputException("Results cannot go in " + folder + ": " + existing
                    + " is not a folder that you can write to. Choose another with --out.");
        }
    }

    /** Saves a run's files, and returns the text for the terminal. */
    public String fetch(Client client, String run) {
        String comparison = client.text(run, "comparison.txt");
        boolean loop = client.hasFile(run, LOOP_FILES.get(0));
        for (String name : loop ? LOOP_FILES : RUN_FILES) {
            replace(
                    name,
                    out -> client.download(run, name, out),
                    " They are kept: 'otolith report " + run + " --out DIR' writes them again.");
        }
        for (String name : loop ? List.of(SET_ASIDE) : OCCASIONAL_FILES) {
            String table = client.text(run, name);
            if (table.lines().count() > 1) {
                save(name, out -> out.write(table));
                if (name.equals(SET_ASIDE)) {
                    comparison += "\nWhy fits failed or were set aside is in " + folder.resolve(name) + ".\n";
                }
            }
        }
        return comparison + "\n" + pointer();
    }

    /** Saves {@code study.yaml} and returns it. A different one may have been edited, so it is kept under another name. */
    public Path saveStudy(String text, Consumer<String> notes) {
        Path file = folder.resolve("study.yaml");
        try {
            if (Files.isRegularFile(file)
                    && !Arrays.equals(
                            TextFiles.readBytes(file, StudyLimits.FILE_BYTES), text.getBytes(StandardCharsets.UTF_8))) {
                Path kept = IntStream.iterate(1, number -> number + 1)
                        .mapToObj(number -> folder.resolve("study-" + number + ".yaml"))
                        .filter(Files::notExists)
                        .findFirst()
                        .orElseThrow();
                notes.accept("The earlier study is now " + Files.move(file, kept) + ".");
            }
        } catch (IOException e) {
            throw new WorkFailedException(
                    "Could not set " + file + " aside (" + e + "). Choose another folder with --out.");
        }
        save("study.yaml", out -> out.write(text));
        return file;
    }

    /**
     * Saves {@code model.cfg}. It takes another name where it would replace an analyst's own file, or would configure the next
     * assessment of the stock at this path.
     */
    public void saveModel(String text, Path stock, Consumer<String> notes) {
        Path file = folder.resolve("model.cfg");
        boolean aside;
        try {
            aside = (Files.exists(folder)
                            && Files.isSameFile(
                                    folder,
                                    Files.isDirectory(stock)
                                            ? stock
                                            : stock.toAbsolutePath().resolveSibling("")))
                    || (Files.exists(file)
                            && !TextFiles.read(file, StudyLimits.FILE_BYTES)
                                    .lines()
                                    .findFirst()
                                    .equals(text.lines().findFirst()));
        } catch (IOException | InputException e) {
            aside = true;
        }
        save(aside ? "model-used.cfg" : "model.cfg", out -> out.write(text));
        if (aside) {
            notes.accept("The configuration that was used is in " + folder.resolve("model-used.cfg") + ".");
        }
    }

    public void save(String name, Text content) {
        replace(
                name,
                bytes -> {
                    Writer out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8));
                    content.writeTo(out);
                    out.flush();
                },
                "");
    }

    public void saveBytes(String name, byte[] content) {
        replace(name, out -> out.write(content), "");
    }

    public Path path() {
        return folder;
    }

    public String pointer() {
        return "Open " + folder.resolve("report.html") + " for the plots. The other files are beside it.";
    }

    /** A file replaces an earlier one only when it is whole. */
    private void replace(String name, Bytes content, String advice) {
        try {
            Path partial = Files.createDirectories(folder).resolve(name + ".part");
            try (OutputStream out = Files.newOutputStream(partial)) {
                content.writeTo(out);
            }
            Files.move(
                    partial, folder.resolve(name), StandardCopyOption.REPLACE_EXISTING, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException | UncheckedIOException e) {
            throw new WorkFailedException("Could not write the results in " + folder + " (" + e + ")." + advice);
        }
    }
}
