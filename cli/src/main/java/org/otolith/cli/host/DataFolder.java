package org.otolith.cli.host;

import java.io.IOException;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.Optional;
import org.otolith.core.settings.InputException;

/** The folder that holds local runs. One process at a time holds its lock and hosts the services; others use that one's. */
public final class DataFolder {

    private static final String FORMAT = "1";

    private final Path root;

    public DataFolder(Path root) {
        this.root = root.toAbsolutePath().normalize();
    }

    /** Where each operating system keeps an application's data. */
    public static Path usersDefault() {
        String system = System.getProperty("os.name");
        Path home = Path.of(Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home")));
        String chosen = System.getenv(system.startsWith("Windows") ? "LOCALAPPDATA" : "XDG_DATA_HOME");
        if (chosen != null && !chosen.isBlank()) {
            return Path.of(chosen, "otolith");
        }
        return home.resolve(system.startsWith("Mac") ? "Library/Application Support/otolith" : ".local/share/otolith");
    }

    Path kafka() {
        return root.resolve("kafka");
    }

    Path aggregatorState() {
        return root.resolve("aggregator");
    }

    Path log() {
        return root.resolve("otolith.log");
    }

    /** Takes the lock, which the system releases when this process ends in any way; empty if another process has it. */
    Optional<FileLock> tryLock() {
        if (root.toString().contains(",")) {
            throw new InputException(
                    "Kafka cannot use " + root + ", whose path has a comma. Choose another folder with --data.");
        }
        try {
            Files.createDirectories(root);
            FileChannel channel =
                    FileChannel.open(root.resolve("otolith.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            FileLock lock = channel.tryLock();
            if (lock == null) {
                channel.close();
                return Optional.empty();
            }
            checkFormat();
            withdrawAddress();
            return Optional.of(lock);
        } catch (IOException e) {
            throw new InputException(root + " cannot be the data folder (" + e + "). Choose another with --data.");
        }
    }

    private void checkFormat() throws IOException {
        Path marker = root.resolve("otolith.format");
        if (!Files.exists(marker)) {
            if (Files.exists(kafka()) || Files.exists(aggregatorState())) {
                throw new InputException(root
                        + " holds a 'kafka' or 'aggregator' folder that is not Otolith's. Choose another with --data.");
            }
            replace(marker, FORMAT + "\n");
        } else if (!Files.readString(marker).strip().equals(FORMAT)) {
            throw new InputException(
                    root + " was written by a later Otolith. Upgrade, or choose another folder with --data.");
        }
    }

    /** The address of the services that the lock's holder hosts, once they are up. */
    Optional<URI> address() {
        try {
            return Optional.of(URI.create(Files.readString(addressFile()).strip()));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    void announce(URI address) throws IOException {
        replace(addressFile(), address + "\n");
    }

    void withdrawAddress() throws IOException {
        Files.deleteIfExists(addressFile());
    }

    private Path addressFile() {
        return root.resolve("otolith.address");
    }

    private static void replace(Path file, String text) throws IOException {
        Path partial = Files.writeString(file.resolveSibling(file.getFileName() + ".part"), text);
        Files.move(partial, file, StandardCopyOption.REPLACE_EXISTING, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public String toString() {
        return root.toString();
    }
}
