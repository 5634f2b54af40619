package org.otolith.cli.host;

import java.io.IOException;
import java.net.URI;
import java.nio.channels.FileLock;
import java.util.Map;
import java.util.function.Consumer;
import java.util.logging.Level;
import org.otolith.cli.client.WorkFailedException;

/** The broker and the services running in this process, for as long as it holds the data folder. */
public final class LocalHost implements AutoCloseable {

    /** Enough queued work to ride out the quarter of a second that progress takes to come round. */
    private static final int BATCHES_PER_WORKER = 16;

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

    /** The ports of the web server and of Kafka; 0 stands for any that is free. */
    public record Ports(int web, int kafka) {
        static final Ports ANY = new Ports(0, 0);
    }

    /** Hosts the folder's services on chosen ports, or refuses if the folder or a port is taken. */
    public static LocalHost serve(DataFolder folder, int workers, Ports ports, Consumer<String> notes) {
        FileLock lock = folder.tryLock()
                .orElseThrow(() -> new WorkFailedException("Another Otolith process holds " + folder
                        + folder.address().map(address -> ", at " + address).orElse("")
                        + ". Stop it, or choose another folder with --data."));
        requireFree(ports.web(), "--port");
        requireFree(ports.kafka(), "--kafka-port");
        notes.accept("Starting Kafka and the services...");
        return start(folder, lock, workers, ports, notes);
    }

    private static void requireFree(int port, String option) {
        try {
            EmbeddedBroker.reserve(port).close();
        } catch (IOException e) {
            throw new WorkFailedException("Port " + port + " cannot be used (" + e.getMessage()
                    + "). Choose another with " + option + ", or 0 for any that is free.");
        }
    }

    static LocalHost start(DataFolder folder, FileLock lock, int workers, Ports ports, Consumer<String> notes) {
        // Until Quarkus has set logging up it keeps every message, and the broker is talkative.
        java.util.logging.Logger.getLogger("").setLevel(Level.WARNING);
        // If two threads set SLF4J up at once, it complains on standard error.
        org.slf4j.LoggerFactory.getILoggerFactory();
        try {
            EmbeddedBroker broker = EmbeddedBroker.start(
                    folder.kafka(),
                    ports.kafka(),
                    kafka -> HostedServices.load(Map.of(
                            "kafka.bootstrap.servers", kafka,
                            "quarkus.http.host", EmbeddedBroker.LOOPBACK,
                            "quarkus.http.port", Integer.toString(ports.web()),
                            "quarkus.log.file.path", folder.log().toString(),
                            "otolith.aggregator.state-dir",
                                    folder.aggregatorState().toString(),
                            "otolith.estimator.workers", Integer.toString(workers),
                            "otolith.scenario.batches-in-flight", Integer.toString(BATCHES_PER_WORKER * workers))));
            int port = HostedServices.proceed();
            LocalHost host =
                    new LocalHost(folder, lock, broker, URI.create("http://" + EmbeddedBroker.LOOPBACK + ":" + port));
            Runtime.getRuntime().addShutdownHook(new Thread(() -> host.closeOnSignal(notes), "otolith-stop"));
            folder.announce(host.address);
            return host;
        } catch (IOException | RuntimeException e) {
            HostedServices.abandon(e);
            throw new WorkFailedException("Kafka and the services could not start on " + folder + ": " + rootCause(e)
                    + "\nTry again, or choose another folder with --data.");
        }
    }

    private static Throwable rootCause(Throwable e) {
        Throwable cause = e.getCause();
        return cause == null ? e : rootCause(cause);
    }

    /** Returns only if the services end by themselves: a signal ends the whole process. */
    public void awaitStop() {
        HostedServices.awaitStop();
    }

    public String kafkaAddress() {
        return broker.address();
    }

    public URI address() {
        return address;
    }

    private synchronized void closeOnSignal(Consumer<String> notes) {
        if (!closed) {
            notes.accept("\nStopping. Stocks and the fits so far are kept, and the same command resumes a run.");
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
