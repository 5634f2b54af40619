package org.otolith.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.otolith.cli.client.Client;
import org.otolith.cli.client.WorkFailedException;
import org.otolith.core.settings.InputException;

/** The folder that receives a run's output files. */
final class ResultFolder {

    private static final List<String> FILES =
            List.of("summary.csv", "by-year.csv", "retrospective.csv", "fits.csv", "report.html");

    private final Path folder;

    /** Refuses a folder that cannot be written, before any work is done. Nothing is created yet. */
    ResultFolder(@Nullable Path chosen, String name) {
        folder = chosen == null ? Path.of("results", name) : chosen;
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing)) {
            existing = Objects.requireNonNull(existing.getParent());
        }
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new InputException("Results cannot go in " + folder + ": " + existing
                    + " is not a folder that you can write to. Choose another with --out.");
        }
    }

    /** Saves the files, each replacing an earlier one only when whole, and returns the text for the terminal. */
    String fetch(Client client, String run) {
        String comparison = client.text(run, "comparison.txt");
        try {
            Files.createDirectories(folder);
            for (String name : FILES) {
                Path partial = folder.resolve(name + ".part");
                try (OutputStream out = Files.newOutputStream(partial)) {
                    client.download(run, name, out);
                }
                Files.move(
                        partial,
                        folder.resolve(name),
                        StandardCopyOption.REPLACE_EXISTING,
                        StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException e) {
            throw new WorkFailedException("Could not write the results in " + folder + " (" + e
                    + "). They are kept: 'otolith report " + run + " --out DIR' writes them again.");
        }
        return comparison + "\nOpen " + folder.resolve("report.html") + " for the plots. The CSV files are beside it.";
    }
}
