package org.otolith.cli;

import org.otolith.cli.command.Subcommand;
import org.otolith.cli.host.DataFolder;
import org.otolith.cli.host.LocalHost;
import org.otolith.core.settings.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code otolith serve}. */
@Command(name = "serve", description = "Run the services, their API and Kafka on this machine until stopped.")
final class ServeCommand extends Subcommand {

    private static final int LAST_PORT = 65_535;

    @Option(names = "--port", paramLabel = "N", description = "The web port; 0 takes any that is free (default: 8080).")
    private int port = 8080;

    @Option(names = "--kafka-port", paramLabel = "N", description = "Kafka's port, likewise (default: 9092).")
    private int kafkaPort = 9092;

    @Option(names = "--workers", paramLabel = "N", description = "Threads that fit (default: one for each core).")
    private int workers = Math.min(MOST_WORKERS, Runtime.getRuntime().availableProcessors());

    @Override
    public Integer call() {
        requireWithin("--port", port, 0, LAST_PORT);
        requireWithin("--kafka-port", kafkaPort, 0, LAST_PORT);
        requireWithin("--workers", workers, 1, MOST_WORKERS);
        if (port != 0 && port == kafkaPort) {
            throw new InputException("--port and --kafka-port are both " + port + ". Give each its own.");
        }
        DataFolder folder = destination().folderToServe();
        try (LocalHost host = LocalHost.serve(folder, workers, new LocalHost.Ports(port, kafkaPort), err()::println)) {
            out().println("Otolith is at " + host.address() + "\nKafka is at " + host.kafkaAddress());
            err().println("Other commands on " + folder + " use these services. Ctrl-C stops them.");
            host.awaitStop();
        }
        return DONE;
    }
}
