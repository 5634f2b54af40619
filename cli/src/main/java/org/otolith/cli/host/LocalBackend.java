package org.otolith.cli.host;

import java.net.URI;
import java.nio.channels.FileLock;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.otolith.cli.client.Backend;
import org.otolith.cli.client.Client;
import org.otolith.cli.client.UnreachableException;
import org.otolith.events.api.RunStatus;

/** The services of a data folder: hosted by this process, or by the one that holds the folder until that one ends. */
public final class LocalBackend implements Backend {

    private final DataFolder folder;
    private final @Nullable Integer workers;
    private final Consumer<String> notes;
    private @Nullable LocalHost host;
    private @Nullable Client client;
    private boolean toldOfSharing;

    /** Null workers stands for one on each core. */
    public LocalBackend(DataFolder folder, @Nullable Integer workers, Consumer<String> notes) {
        this.folder = folder;
        this.workers = workers;
        this.notes = notes;
    }

    @Override
    public Client client() {
        if (client == null) {
            Optional<FileLock> lock = folder.tryLock();
            URI address = lock.isPresent() ? host(lock.get()) : share();
            client = new Client(address, address);
        }
        return client;
    }

    @Override
    public List<RunStatus> runs() {
        return StoredRuns.in(folder).orElseGet(Backend.super::runs);
    }

    private URI host(FileLock lock) {
        notes.accept("Starting Kafka and the services...");
        host = LocalHost.start(
                folder,
                lock,
                workers == null ? Runtime.getRuntime().availableProcessors() : workers,
                LocalHost.Ports.ANY,
                notes);
        return host.address();
    }

    private URI share() {
        if (!toldOfSharing) {
            notes.accept("Another Otolith process holds " + folder + "; using its services and workers.");
            toldOfSharing = true;
        }
        return folder.address()
                .orElseThrow(() -> new UnreachableException("Another process holds " + folder
                        + " and does not answer. Stop it, or choose another folder with --data."));
    }

    @Override
    public void lostContact() {
        if (host == null) {
            client = null;
        }
    }

    @Override
    public boolean mayComeBack() {
        return true;
    }

    @Override
    public void close() {
        if (host != null) {
            host.close();
        }
    }
}
