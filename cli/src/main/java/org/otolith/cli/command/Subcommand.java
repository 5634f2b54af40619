package org.otolith.cli.command;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.otolith.cli.client.Backend;
import org.otolith.cli.client.StudyFile;
import org.otolith.core.io.stock.StockFiles;
import org.otolith.core.io.stock.StockReader;
import org.otolith.core.io.stock.source.FileUse;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Setting;
import org.otolith.core.study.Overrides;
import org.otolith.core.study.StudyReader;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** What every subcommand needs: results go to standard output, and all else to standard error. */
public abstract class Subcommand implements Callable<Integer> {

    public static final int DONE = 0;
    public static final int FAILED = 1;
    public static final int REFUSED = 2;

    protected static final int MOST_WORKERS = 256;
    protected static final String USE_RUN = "Use 'otolith run' for it.";

    @Spec
    private @Nullable CommandSpec spec;

    public final PrintWriter out() {
        return Objects.requireNonNull(spec).commandLine().getOut();
    }

    public final PrintWriter err() {
        return Objects.requireNonNull(spec).commandLine().getErr();
    }

    /** Java cannot tell whether standard error is a terminal, so the launcher says. */
    public static boolean inTerminal() {
        return Boolean.getBoolean("otolith.terminal");
    }

    /** For any work that can last more than a few seconds. */
    public final WorkDisplay display() {
        return new WorkDisplay(err(), inTerminal());
    }

    public final Backend connect() {
        return connect(null);
    }

    public final Backend connect(@Nullable Integer workers) {
        return destination().connect(workers, err()::println);
    }

    /** Reads a study, and prints its warnings. */
    public final StudyFile readStudy(Path path, Overrides overrides) {
        StudyFile study = StudyFile.read(path, overrides);
        StudyReader.warnings(study.text()).forEach(err()::println);
        return study;
    }

    /** Reads a stock for the estimators that were named, if any, or refuses a study with the advice given. */
    public final StockFiles readStock(Path path, List<String> estimators, String adviceForAStudy) {
        if (Files.isRegularFile(path) && !StockReader.isStock(path)) {
            throw new InputException(path + " is a study, and not a stock. " + adviceForAStudy);
        }
        return display().during("Reading the stock", () -> StockReader.read(path, estimators, stockChanges()));
    }

    /** Those of {@code --set}, if this command has that option. */
    public final Setting stockChanges() {
        return Objects.requireNonNull(spec).mixins().values().stream()
                .map(CommandSpec::userObject)
                .filter(StockChanges.class::isInstance)
                .map(changes -> ((StockChanges) changes).setting())
                .findFirst()
                .orElse(Setting.EMPTY);
    }

    /** Reads a stock and prints its warnings, for a command whose results will not show them. */
    public final StockFiles readStockAndWarn(Path path, List<String> estimators) {
        StockFiles stock = readStock(path, estimators, USE_RUN);
        stock.screened().notes().stream()
                .filter(note -> note.startsWith(FileUse.WARNING))
                .forEach(err()::println);
        return stock;
    }

    public static void requireWithin(String option, int value, int least, int most) {
        if (value < least || value > most) {
            throw new InputException(option + " is " + value + ", but must be from " + least + " to " + most + ".");
        }
    }

    /** The words of this command that decide its results. A path is cut to its last name, since a report travels without it. */
    public final List<String> arguments() {
        CommandSpec command = Objects.requireNonNull(spec);
        List<String> words = new ArrayList<>(List.of(command.name()));
        ParseResult parsed = command.commandLine().getParseResult();
        for (PositionalParamSpec parameter : parsed.matchedPositionals()) {
            Object value = parameter.getValue();
            words.add(String.valueOf(
                    value instanceof Path path
                            ? path.toAbsolutePath().normalize().getFileName()
                            : value));
        }
        for (OptionSpec option : parsed.matchedOptionsSet()) {
            if (!option.inherited() && !Set.of("--out", "--workers").contains(option.longestName())) {
                option.originalStringValues().forEach(value -> words.add(option.longestName() + "=" + value));
            }
        }
        return words;
    }

    /** Goes on as another command line, and returns its exit status. */
    public final int execute(String... args) {
        return Objects.requireNonNull(spec).root().commandLine().execute(args);
    }

    public final Destination destination() {
        return (Destination) Objects.requireNonNull(spec).root().userObject();
    }

    public static String count(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }
}
