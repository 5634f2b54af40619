package org.otolith.cli.client;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.otolith.core.io.TextFiles;
import org.otolith.core.settings.InputException;
import org.otolith.events.UnavailableException;
import org.otolith.events.api.Session;

/** The token for one deployment: from the environment, from a file that it names, or from an earlier login. */
public final class Credentials {

    private static final Pattern TOKEN = Pattern.compile("[!-~]+");
    private static final int MOST_BYTES = 16 * 1024;
    private static final ObjectMapper JSON = new ObjectMapper();

    private final URI server;
    private final Map<String, String> environment;

    public Credentials(URI server, Map<String, String> environment) {
        this.server = server;
        this.environment = environment;
    }

    /** Read afresh for each request, since a file's token may be replaced during a long run. */
    Optional<String> token() {
        return variable("OTOLITH_TOKEN")
                .map(token -> checked("OTOLITH_TOKEN", token))
                .or(() -> variable("OTOLITH_TOKEN_FILE")
                        .map(file -> checked(file, TextFiles.read(Path.of(file), MOST_BYTES))))
                .or(() -> saved().map(login -> checked(file().toString(), login.token())));
    }

    /**
     * Logs in, and keeps the login if the deployment grants it a right.
     *
     * @param typedToken asked for a shared token, where the deployment has no identity provider or one is preferred
     */
    public Session logIn(boolean preferToken, Supplier<String> typedToken, Consumer<String> notes) {
        Session offered = session(Optional.empty());
        if (offered.login().isEmpty()) {
            return offered;
        }
        Session.Oidc oidc = offered.oidc();
        Login login = oidc == null || preferToken ? Login.withToken(typedToken.get()) : DeviceFlow.logIn(oidc, notes);
        String token = checked("The token", login.token());
        Session granted = session(Optional.of(token));
        if (!granted.read()) {
            throw new WorkFailedException(server + " grants that login no right. "
                    + (login.oidc() == null ? "Check the token." : "Ask for the role otolith-read or otolith-write."));
        }
        save(login);
        return granted;
    }

    /** Forgets the login, and ends it at the provider. Returns whether there was one. */
    public boolean logOut() {
        Optional<Login> login = readable();
        try {
            boolean existed = Files.deleteIfExists(file());
            login.ifPresent(Login::revoke);
            return existed;
        } catch (IOException e) {
            throw new WorkFailedException("Could not delete " + file() + ": " + e);
        } catch (UnavailableException e) {
            throw new WorkFailedException(
                    "The login is forgotten here, but may live on at the provider. " + e.getMessage());
        }
    }

    private Optional<Login> readable() {
        try {
            return Optional.ofNullable(JSON.readValue(file().toFile(), Login.class));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private Session session(Optional<String> token) {
        return Service.parse(new Service(server, () -> token, used -> {}).get(Session.ROUTE), Session.class);
    }

    private Optional<Login> saved() {
        if (!Files.exists(file())) {
            return Optional.empty();
        }
        Login login = readable()
                .orElseThrow(() -> new InputException(
                        file().toString(), 0, "the saved login cannot be read. Use 'otolith login' again."));
        Login renewed = login.renewed();
        if (!renewed.equals(login)) {
            save(renewed);
        }
        return Optional.of(renewed);
    }

    /** A temporary file is made readable by its owner alone, and stays so when it is moved. */
    private void save(Login login) {
        try {
            Path partial = Files.createTempFile(Files.createDirectories(folder()), "login", ".part");
            Files.write(partial, JSON.writeValueAsBytes(login));
            Files.move(partial, file(), StandardCopyOption.REPLACE_EXISTING, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new WorkFailedException("Could not keep the login in " + folder() + ": " + e);
        }
    }

    private Path folder() {
        String home = variable("HOME").orElse(System.getProperty("user.home"));
        return Path.of(variable("XDG_CONFIG_HOME").orElse(home + "/.config"), "otolith", "logins");
    }

    private Path file() {
        return folder().resolve(
                        URLEncoder.encode(server.toString().replaceAll("/+$", ""), StandardCharsets.UTF_8) + ".json");
    }

    private Optional<String> variable(String name) {
        return Optional.ofNullable(environment.get(name)).filter(value -> !value.isBlank());
    }

    private static String checked(String source, String token) {
        if (!TOKEN.matcher(token.strip()).matches()) {
            throw new InputException(source, 0, "a token is one line of ASCII characters, with no spaces.");
        }
        return token.strip();
    }
}
