package org.otolith.cli.client;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.otolith.core.settings.InputException;
import org.otolith.events.api.Problem;

/**
 * Sends requests to one service. A refusal of the input becomes an {@link InputException} or a {@link
 * NotFoundException}; no answer becomes an {@link UnreachableException}, on which {@link Backend#call} tries again.
 * Paths start with a slash, and are already encoded.
 */
public final class Service {

    private static final int CONNECT_MILLISECONDS = 10_000;
    /** Summarising the largest study takes a few minutes. */
    private static final int READ_MILLISECONDS = 900_000;

    private static final int BUFFER_BYTES = 1 << 16;
    private static final ObjectMapper JSON =
            new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    private final String address;
    private final Supplier<Optional<String>> token;
    private final Consumer<Service> onUse;
    private boolean answered;

    Service(URI address, Supplier<Optional<String>> token, Consumer<Service> onUse) {
        this.token = token;
        this.address = address.toString().replaceAll("/+$", "");
        this.onUse = onUse;
    }

    boolean hasAnswered() {
        return answered;
    }

    public InputStream get(String path) {
        return send("GET", path, null, new byte[0]);
    }

    public void delete(String path) {
        text(send("DELETE", path, null, new byte[0]));
    }

    /** Returns the body of the answer. A null media type sends no body. */
    public InputStream send(String method, String path, @Nullable String mediaType, byte[] body) {
        onUse.accept(this);
        try {
            HttpURLConnection connection =
                    (HttpURLConnection) URI.create(address + path).toURL().openConnection();
            connection.setRequestMethod(method);
            connection.setRequestProperty("Accept", "*/*");
            token.get().ifPresent(value -> connection.setRequestProperty("Authorization", "Bearer " + value));
            // The token is for this address alone.
            connection.setInstanceFollowRedirects(false);
            connection.setConnectTimeout(CONNECT_MILLISECONDS);
            connection.setReadTimeout(READ_MILLISECONDS);
            if (mediaType != null) {
                connection.setRequestProperty("Content-Type", mediaType);
                connection.setDoOutput(true);
                connection.getOutputStream().write(body);
            }
            int status = connection.getResponseCode();
            answered = true;
            if (status >= HttpURLConnection.HTTP_MULT_CHOICE) {
                throw failure(status, connection);
            }
            return connection.getInputStream();
        } catch (IOException e) {
            throw new UnreachableException(
                    "There is no answer from " + address + " (" + e.getMessage() + "). Is Otolith running there?");
        }
    }

    private RuntimeException failure(int status, HttpURLConnection connection) {
        InputStream body = connection.getErrorStream();
        Problem problem = body != null
                        && String.valueOf(connection.getContentType()).startsWith(Problem.MEDIA_TYPE)
                ? parse(body, Problem.class)
                : new Problem(status, Problem.NO_SUCH_ROUTE, address + " answered with HTTP status " + status + ".");
        String detail = problem.detail();
        return switch (status) {
            case HttpURLConnection.HTTP_BAD_REQUEST,
                    HttpURLConnection.HTTP_CONFLICT,
                    HttpURLConnection.HTTP_ENTITY_TOO_LARGE -> new InputException(detail);
            case HttpURLConnection.HTTP_UNAUTHORIZED ->
                new WorkFailedException(detail + " Use 'otolith login --server URL', or set OTOLITH_TOKEN.");
            case HttpURLConnection.HTTP_NOT_FOUND ->
                Problem.NO_SUCH_ROUTE.equals(problem.title())
                        ? new WorkFailedException(
                                address + " answered with HTTP status 404. Check --server and --aggregator.")
                        : new NotFoundException(detail);
            case HttpURLConnection.HTTP_BAD_GATEWAY,
                    HttpURLConnection.HTTP_UNAVAILABLE,
                    HttpURLConnection.HTTP_GATEWAY_TIMEOUT -> new UnreachableException(detail);
            default -> new WorkFailedException(detail);
        };
    }

    public static <T> T parse(InputStream body, Class<T> type) {
        try {
            return JSON.readValue(text(body), type);
        } catch (IOException e) {
            throw new WorkFailedException("The answer did not come from Otolith. Check --server and --aggregator.");
        }
    }

    public static String text(InputStream body) {
        return new String(bytes(body), StandardCharsets.UTF_8);
    }

    static byte[] bytes(InputStream body) {
        try (body) {
            return body.readAllBytes();
        } catch (IOException e) {
            throw cutShort(e);
        }
    }

    /** Copies the body of an answer; an {@link IOException} is a failure to write. */
    public static void copy(InputStream body, OutputStream out) throws IOException {
        try (body) {
            byte[] buffer = new byte[BUFFER_BYTES];
            for (int length = read(body, buffer); length > 0; length = read(body, buffer)) {
                out.write(buffer, 0, length);
            }
        }
    }

    private static int read(InputStream in, byte[] buffer) {
        try {
            return in.readNBytes(buffer, 0, buffer.length);
        } catch (IOException e) {
            throw cutShort(e);
        }
    }

    private static UnreachableException cutShort(IOException e) {
        return new UnreachableException("The answer was cut short (" + e.getMessage() + ").");
    }
}
