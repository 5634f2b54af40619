package org.otolith.cli.command;

import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.otolith.cli.client.Backend;
import org.otolith.cli.client.Client;
import org.otolith.cli.client.Credentials;
import org.otolith.cli.host.DataFolder;
import org.otolith.cli.host.LocalBackend;
import org.otolith.core.settings.InputException;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The options that say where the services are. The top command extends this, and every subcommand inherits them. */
public abstract class Destination {

    @Option(
            names = "--data",
            paramLabel = "DIR",
            scope = ScopeType.INHERIT,
            description = "Where runs are kept (default: 'otolith' in your data directory).")
    private @Nullable Path data;

    @Option(
            names = "--server",
            paramLabel = "URL",
            scope = ScopeType.INHERIT,
            description = "Use a running deployment instead of this machine.")
    private @Nullable URI server;

    @Option(
            names = "--aggregator",
            paramLabel = "URL",
            scope = ScopeType.INHERIT,
            description = "The deployment's aggregator, if it is not at --server.")
    private @Nullable URI aggregator;

    private final Map<String, String> environment;
    private boolean serverUsed;

    protected Destination(Map<String, String> environment) {
        this.environment = environment;
    }

    /** Reaches the services: those of the deployment named, or else those of the data folder. */
    Backend connect(@Nullable Integer workers, Consumer<String> notes) {
        if (server == null) {
            if (aggregator != null) {
                throw new InputException("--aggregator goes with --server. Give both, or neither.");
            }
            return new LocalBackend(folder(), workers, notes);
        }
        if (workers != null) {
            throw new InputException(
                    "--workers sets this machine's workers; a deployment has its own. Leave it out with --server.");
        }
        Client client =
                new Client(webAddress(server), webAddress(aggregator == null ? server : aggregator), credentials());
        return () -> client;
    }

    public DataFolder folderToServe() {
        if (server != null || aggregator != null) {
            throw new InputException("'serve' runs on this machine. Leave out --server and --aggregator.");
        }
        return folder();
    }

    private DataFolder folder() {
        return new DataFolder(data == null ? DataFolder.usersDefault() : data);
    }

    public Credentials credentials() {
        if (server == null) {
            throw new InputException("Name the deployment with --server. Runs on this machine need no login.");
        }
        serverUsed = true;
        return new Credentials(webAddress(server), environment);
    }

    /** Whether a deployment was named to a command that did its work without one. */
    public boolean ignoredServer() {
        return !serverUsed && (server != null || aggregator != null);
    }

    private static URI webAddress(URI address) {
        if (address.getHost() == null || !Set.of("http", "https").contains(String.valueOf(address.getScheme()))) {
            throw new InputException("'" + address + "' is not a web address. Write it like http://localhost:8081.");
        }
        return address;
    }
}
