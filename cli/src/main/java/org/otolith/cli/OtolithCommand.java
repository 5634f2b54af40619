package org.otolith.cli;

import java.io.PrintWriter;
import java.util.Map;
import java.util.Set;
import org.otolith.cli.client.NotFoundException;
import org.otolith.cli.client.WorkFailedException;
import org.otolith.cli.command.Destination;
import org.otolith.cli.command.Subcommand;
import org.otolith.cli.login.LoginCommand;
import org.otolith.cli.login.LogoutCommand;
import org.otolith.cli.stock.AssessCommand;
import org.otolith.cli.stock.RefptsCommand;
import org.otolith.cli.stock.SensitivityCommand;
import org.otolith.cli.stock.StockCommand;
import org.otolith.cli.study.CancelCommand;
import org.otolith.cli.study.CrosstestCommand;
import org.otolith.cli.study.DeleteCommand;
import org.otolith.cli.study.MseCommand;
import org.otolith.cli.study.ReportCommand;
import org.otolith.cli.study.RunCommand;
import org.otolith.cli.study.RunsCommand;
import org.otolith.core.Version;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Suggestions;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The list of subcommands, and the translation of failures into messages and exit statuses. */
@Command(
        name = "otolith",
        description = "Fisheries stock assessment, and simulation testing of assessment methods.",
        subcommands = {
            AssessCommand.class,
            RefptsCommand.class,
            RunCommand.class,
            CrosstestCommand.class,
            MseCommand.class,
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
public final class OtolithCommand extends Destination {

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

    private OtolithCommand(Map<String, String> environment) {
        super(environment);
    }

    public static int execute(PrintWriter out, PrintWriter err, String... args) {
        return execute(System.getenv(), out, err, args);
    }

    public static int execute(Map<String, String> environment, PrintWriter out, PrintWriter err, String... args) {
        OtolithCommand root = new OtolithCommand(environment);
        CommandLine commandLine = new CommandLine(root)
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((e, given) -> refuseArguments(e, err))
                .setExecutionExceptionHandler((e, command, parsed) -> explain(e, err));
        commandLine.getCommandSpec().version("otolith " + Version.current());
        if (args.length == 0) {
            commandLine.usage(err);
            return Subcommand.REFUSED;
        }
        int status = commandLine.execute(args);
        if (status == Subcommand.DONE && !root.help && !root.version && root.ignoredServer()) {
            err.println("Warning: --server and --aggregator do not apply to this command, which ran on this machine.");
        }
        return status;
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
        return Subcommand.REFUSED;
    }

    private static int explain(Exception e, PrintWriter err) throws Exception {
        boolean refused = e instanceof InputException || e instanceof NotFoundException;
        if (!refused && !(e instanceof WorkFailedException)) {
            throw e;
        }
        err.println(e.getMessage());
        return refused ? Subcommand.REFUSED : Subcommand.FAILED;
    }
}
