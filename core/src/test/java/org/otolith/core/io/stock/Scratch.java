package org.otolith.core.io.stock;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.otolith.core.settings.InputException;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;

/** A temporary folder of files to read. */
final class Scratch implements AutoCloseable {

    static final String CATCH = "year,1,2,3+\n2000,10,20,30\n2001,11,0,31.5\n2002,12,NA,32\n";
    static final String BIOLOGY = "age,weight,maturity,M\n1,0.5,0,0.4\n2,1,0.5,0.3\n3,2,1,0.2\n";
    static final Span YEARS = new Span(2000, 2002);
    static final Span AGES = new Span(1, 3);

    private final Path folder;

    Scratch() {
        try {
            folder = Files.createTempDirectory("stock");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Path folder() {
        return folder;
    }

    /** Adds a small catch and its biology. */
    Scratch small() {
        return with("catch.csv", CATCH).with("biology.csv", BIOLOGY);
    }

    Scratch with(String name, String text) {
        return with(name, text.getBytes(StandardCharsets.UTF_8));
    }

    Scratch with(String name, byte[] bytes) {
        try {
            Files.write(folder.resolve(name), bytes);
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    StockFiles read() {
        return StockReader.read(folder);
    }

    StockData data() {
        return read().data();
    }

    /** The message with which the folder is refused, without the folder's own path. */
    String refusal() {
        try {
            return "not refused: " + read().describe();
        } catch (InputException e) {
            return e.getMessage().replace(folder + File.separator, "");
        }
    }

    @Override
    public void close() {
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
