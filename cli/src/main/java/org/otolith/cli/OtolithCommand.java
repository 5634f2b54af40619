package org.otolith.cli;

import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.otolith.cli.client.Backend;
import org.otolith.cli.client.Client;
import org.otolith.cli.client.Credentials;
import org.otolith.cli.client.NotFoundException;
import org.otolith.cli.client.WorkFailedException;
import org.otolith.cli.host.DataFolder;
import org.otolith.cli.host.LocalBackend;
import org.otolith.core.Version;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Suggestions;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The options that all subcommands share, and the translation of failures into messages and exit statuses. */
@Command(
        name = "otolith",
        description = "Fisheries stock assessment, and simulation testing of assessment methods.",
        subcommands = {
            AssessCommand.class,
            RunCommand.class,
            CrosstestCommand.class,
            SensitivityCommand.class,
            StockCommand.class,
            ServeCommand.class,
            CheckCommand.class,
            ExportCommand.class,
            RunsCommand.class,
            ReportCommand.class,
            CancelCommand.class,
            DeleteCommand.class,
            LoginCommand.class,
            LogoutCommand.class,
            EstimatorsCommand.class
        },
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "",
            "Try:  otolith run studies/short.yaml",
            "      otolith assess studies/example-stock",
            "Exit status: 0 done, 1 the work failed, 2 the input was refused."
        })
final class OtolithCommand {

    static final int DONE = 0;
    static final int FAILED = 1;
    static final int REFUSED = 2;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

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

    private OtolithCommand(Map<String, String> environment) {
        this.environment = environment;
    }

    static int execute(PrintWriter out, PrintWriter err, String... args) {
        return execute(System.getenv(), out, err, args);
    }

    static int execute(Map<String, String> environment, PrintWriter out, PrintWriter err, String... args) {
        CommandLine commandLine = new CommandLine(new OtolithCommand(environment))
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((e, given) -> refuseArguments(e, err))
                .setExecutionExceptionHandler((e, command, parsed) -> explain(e, err));
        commandLine.getCommandSpec().version("otolith " + Version.current());
        if (args.length == 0) {
            commandLine.usage(err);
            return REFUSED;
        }
        return commandLine.execute(args);
    }

    private static int refuseArguments(ParameterException e, PrintWriter err) {
        err.println(e.getMessage());
        Set<String> commands = e.getCommandLine().getSubcommands().keySet();
        if (e instanceof UnmatchedArgumentException unmatched && !unmatched.isUnknownOption() && !commands.isEmpty()) {
            err.println(Suggestions.forName(unmatched.getUnmatched().get(0), commands));
        } else {
            UnmatchedArgumentException.printSuggestions(e, err);
        }
        err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
        return REFUSED;
    }

    private static int explain(Exception e, PrintWriter err) throws Exception {
        boolean refused = e instanceof InputException || e instanceof NotFoundException;
        if (!refused && !(e instanceof WorkFailedException)) {
            throw e;
        }
        err.println(e.getMessage());
        return refused ? REFUSED : FAILED;
    }

    /** Reaches the services: those of the deployment named, or else those of the data folder. */
    Backend connect(@Nullable Integer workers, Consumer<String> notes) {
        if (server == null) {
            if (aggregator != null) {
                throw new InputException("--aggregator goes with --server. Give both, or neither.");
            }
            return new LocalBackend(new DataFolder(data == null ? DataFolder.usersDefault() : data), workers, notes);
        }
        if (workers != null) {
            throw new InputException(
                    "--workers sets this machine's workers; a deployment has its own. Leave it out with --server.");
        }
        Client client =
                new Client(webAddress(server), webAddress(aggregator == null ? server : aggregator), credentials());
        return () -> client;
    }

    Credentials credentials() {
        if (server == null) {
            throw new InputException("Name the deployment with --server. Runs on this machine need no login.");
        }
        return new Credentials(webAddress(server), environment);
    }

    private static URI webAddress(URI address) {
        if (address.getHost() == null || !Set.of("http", "https").contains(String.valueOf(address.getScheme()))) {
            throw new InputException("'" + address + "' is not a web address. Write it like http://localhost:8081.");
        }
        return address;
    }
}
