package org.otolith.cli;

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
abstract class Subcommand implements Callable<Integer> {

    @Spec
    private @Nullable CommandSpec spec;

    final PrintWriter out() {
        return Objects.requireNonNull(spec).commandLine().getOut();
    }

    final PrintWriter err() {
        return Objects.requireNonNull(spec).commandLine().getErr();
    }

    final Backend connect() {
        return connect(null);
    }

    final Backend connect(@Nullable Integer workers) {
        return root().connect(workers, err()::println);
    }

    final Credentials credentials() {
        return root().credentials();
    }

    private OtolithCommand root() {
        return (OtolithCommand) Objects.requireNonNull(spec).root().userObject();
    }

    static String count(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }
}
