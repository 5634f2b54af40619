package org.otolith.cli.login;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;
import org.otolith.cli.command.Subcommand;
import org.otolith.core.settings.InputException;
import org.otolith.events.api.Session;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code otolith login}. */
@Command(name = "login", description = "Log in to the deployment at --server, and keep the login for later commands.")
public final class LoginCommand extends Subcommand {

    @Option(
            names = "--with-token",
            description =
                    "Ask for a shared token, or read it from standard input, even where there is an identity provider.")
    private boolean withToken;

    @Override
    public Integer call() {
        Session session = destination().credentials().logIn(withToken, LoginCommand::askForToken, err()::println);
        if (session.login().isEmpty()) {
            out().println("This deployment needs no login.");
        } else {
            out().println("Logged in, with the right to read" + (session.write() ? " and write." : "."));
        }
        return DONE;
    }

    private static String askForToken() {
        return Optional.ofNullable(System.console())
                .map(console -> console.readPassword("Token: "))
                .map(String::new)
                .orElseGet(LoginCommand::firstLineOfInput);
    }

    private static String firstLineOfInput() {
        try {
            return Objects.requireNonNullElse(
                    new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8)).readLine(), "");
        } catch (IOException e) {
            throw new InputException("The token could not be read from standard input: " + e.getMessage());
        }
    }
}
