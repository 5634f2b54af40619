package org.otolith.cli.command;

import java.io.PrintWriter;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.otolith.cli.client.Backend;
import org.otolith.cli.client.Credentials;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every subcommand needs: results go to standard output, and all else to standard error. */
public abstract class Subcommand implements Callable<Integer> {

    public static final int DONE = 0;
    public static final int FAILED = 1;
    public static final int REFUSED = 2;

    @Spec
    private @Nullable CommandSpec spec;

    public final PrintWriter out() {
        return Objects.requireNonNull(spec).commandLine().getOut();
    }

    public final PrintWriter err() {
        return Objects.requireNonNull(spec).commandLine().getErr();
    }

    public final Backend connect() {
        return connect(null);
    }

    public final Backend connect(@Nullable Integer workers) {
        return root().connect(workers, err()::println);
    }

    public final Credentials credentials() {
        return root().credentials();
    }

    /** Goes on as another command line, and returns its exit status. */
    public final int execute(String... args) {
        return Objects.requireNonNull(spec).root().commandLine().execute(args);
    }

    private Destination root() {
        return (Destination) Objects.requireNonNull(spec).root().userObject();
    }

    public static String count(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }
}
