package org.otolith.cli;

import picocli.CommandLine.Command;

/** {@code otolith logout}. */
@Command(name = "logout", description = "Forget the login to the deployment at --server.")
final class LogoutCommand extends Subcommand {

    @Override
    public Integer call() {
        out().println(credentials().logOut() ? "Logged out." : "You were not logged in there.");
        return OtolithCommand.DONE;
    }
}
