package org.otolith.cli.host;

import java.io.IOException;
import java.net.URI;
import java.nio.channels.FileLock;
import java.util.Map;
import java.util.function.Consumer;
import java.util.logging.Level;
import org.apache.kafka.common.utils.Utils;
import org.otolith.cli.client.WorkFailedException;

/** The broker and the services running in this process, for as long as it holds the data folder. */
final class LocalHost implements AutoCloseable {

    /** Enough queued work to ride out the quarter of a second that progress takes to come round. */
    private static final int BATCHES_PER_WORKER = 24;

    private final DataFolder folder;
    private final FileLock lock;
    private final EmbeddedBroker broker;
    private final URI address;
    private boolean closed;

    private LocalHost(DataFolder folder, FileLock lock, EmbeddedBroker broker, URI address) {
        this.folder = folder;
        this.lock = lock;
        this.broker = broker;
        this.address = address;
    }

    static LocalHost start(DataFolder folder, FileLock lock, int workers, Consumer<String> notes) {
        // Until Quarkus has set logging up it keeps every message, and the broker is talkative.
        java.util.logging.Logger.getLogger("").setLevel(Level.WARNING);
        try {
            if (!EmbeddedBroker.isFormatted(folder.kafka())) {
                // A store copied from topics that are gone would show fits that no longer exist.
                Utils.delete(folder.aggregatorState().toFile());
            }
            EmbeddedBroker broker = EmbeddedBroker.start(folder.kafka());
            int port = HostedServices.start(Map.of(
                    "kafka.bootstrap.servers", broker.address(),
                    "quarkus.http.host", EmbeddedBroker.LOOPBACK,
                    "quarkus.http.port", "0",
                    "quarkus.log.file.path", folder.log().toString(),
                    "otolith.aggregator.state-dir", folder.aggregatorState().toString(),
                    "otolith.estimator.workers", Integer.toString(workers),
                    "otolith.scenario.batches-in-flight", Integer.toString(BATCHES_PER_WORKER * workers)));
            LocalHost host =
                    new LocalHost(folder, lock, broker, URI.create("http://" + EmbeddedBroker.LOOPBACK + ":" + port));
            Runtime.getRuntime().addShutdownHook(new Thread(() -> host.closeOnSignal(notes), "otolith-stop"));
            folder.announce(host.address);
            return host;
        } catch (IOException | RuntimeException e) {
            throw new WorkFailedException("Kafka and the services could not start on " + folder + ": " + rootCause(e)
                    + "\nTry again, or choose another folder with --data.");
        }
    }

    private static Throwable rootCause(Throwable e) {
        Throwable cause = e.getCause();
        return cause == null ? e : rootCause(cause);
    }

    URI address() {
        return address;
    }

    private synchronized void closeOnSignal(Consumer<String> notes) {
        if (!closed) {
            notes.accept("\nStopping. The fits so far are kept, and the same command resumes a run.");
            close();
        }
    }

    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        try {
            folder.withdrawAddress();
            HostedServices.stop();
            broker.close();
            lock.channel().close();
        } catch (IOException e) {
            throw new WorkFailedException("Could not release " + folder + ": " + e);
        }
    }
}
