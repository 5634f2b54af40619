package org.otolith.cli.login;

import org.otolith.cli.command.Subcommand;
import picocli.CommandLine.Command;

/** {@code otolith logout}. */
@Command(name = "logout", description = "End the login to the deployment at --server.")
public final class LogoutCommand extends Subcommand {

    @Override
    public Integer call() {
        out().println(destination().credentials().logOut() ? "Logged out." : "You were not logged in there.");
        return DONE;
    }
}
