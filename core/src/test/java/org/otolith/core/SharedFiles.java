package org.otolith.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Files;
import java.nio.file.Path;

/** Real stocks and other programs' answers. They belong to others, so they lie in a {@code shared} folder beside the project. */
public final class SharedFiles {

    private static final Path ROOT =
            Fixtures.STUDIES.toAbsolutePath().normalize().getParent().resolveSibling("shared");

    private SharedFiles() {}

    /** A file or folder there, such as {@code stocks/nscod}. If it is absent the test is skipped, or fails with {@code -Dotolith.require-shared}. */
    public static Path get(String name) {
        Path path = ROOT.resolve(name);
        if (Boolean.getBoolean("otolith.require-shared")) {
            assertThat(path).exists();
        }
        // Benchmarks come here too, and have no JUnit.
        return Files.exists(path) ? path : abort("Skipped, since " + path + " is absent");
    }
}
