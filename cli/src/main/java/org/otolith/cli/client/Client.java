package org.otolith.cli.client;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.otolith.core.settings.InputException;
import org.otolith.core.study.Study;
import org.otolith.events.UnknownRunException;
import org.otolith.events.api.Problem;
import org.otolith.events.api.RunStatus;
import org.otolith.events.api.Submission;

/** Calls the routes of the scenario service and the aggregator. */
public final class Client {

    private static final Pattern RUN_ID = Pattern.compile("[\\w-]{1,80}");
    private static final int CONNECT_MILLISECONDS = 10_000;
    /** Summarising the largest study takes a few minutes. */
    private static final int READ_MILLISECONDS = 900_000;

    private static final int BUFFER_BYTES = 1 << 16;

    private final ObjectMapper json = new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);
    private final String studies;
    private final String runs;
    private final Set<String> answered = new HashSet<>();
    private boolean lastWasAnsweredBefore;

    /** A run that the service does not know. */
    private static final class NotFoundException extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    public Client(URI scenarioService, URI aggregator) {
        studies = scenarioService.toString().replaceAll("/+$", "") + "/api/studies";
        runs = aggregator.toString().replaceAll("/+$", "") + "/api/runs";
    }

    /** Returns the id, refusing what could not be one before it is used in a path. */
    public static String checked(String id) {
        if (!RUN_ID.matcher(id).matches()) {
            throw unknown(id);
        }
        return id;
    }

    private static InputException unknown(String id) {
        return new InputException(String.valueOf(new UnknownRunException(id).getMessage()));
    }

    /** Whether the service that was last called has ever answered, and so is at the right address. */
    boolean hasBeenAnswered() {
        return lastWasAnsweredBefore;
    }

    public Submission submit(StudyFile study) {
        Study.Size size = study.study().size();
        String query = "?replicates=" + size.replicates() + "&seed=" + size.seed() + "&source="
                + URLEncoder.encode(String.valueOf(study.path().getFileName()), StandardCharsets.UTF_8);
        return parse(send("POST", studies, query, study.text()), Submission.class);
    }

    public RunStatus cancel(String id) {
        return about(id, () -> parse(send("POST", studies, "/" + id + "/cancel", ""), RunStatus.class));
    }

    public void delete(String id) {
        about(id, () -> readAll(send("DELETE", studies, "/" + id, null)));
    }

    public List<RunStatus> list() {
        return List.of(parse(send("GET", runs, "", null), RunStatus[].class));
    }

    public RunStatus status(String id) {
        return findStatus(id).orElseThrow(() -> unknown(id));
    }

    public Optional<RunStatus> findStatus(String id) {
        try {
            return Optional.of(parse(send("GET", runs, "/" + checked(id), null), RunStatus.class));
        } catch (NotFoundException e) {
            return Optional.empty();
        }
    }

    public String text(String id, String file) {
        return about(id, () -> readAll(send("GET", runs, "/" + id + "/" + file, null)));
    }

    /** Copies one of a run's files; an {@link IOException} is a failure to write. */
    public void download(String id, String file, OutputStream out) throws IOException {
        try (InputStream in = about(id, () -> send("GET", runs, "/" + id + "/" + file, null))) {
            byte[] buffer = new byte[BUFFER_BYTES];
            for (int length = read(in, buffer); length > 0; length = read(in, buffer)) {
                out.write(buffer, 0, length);
            }
        }
    }

    private static <T> T about(String id, Supplier<T> request) {
        checked(id);
        try {
            return request.get();
        } catch (NotFoundException e) {
            throw unknown(id);
        }
    }

    private InputStream send(String method, String service, String rest, @Nullable String yaml) {
        lastWasAnsweredBefore = answered.contains(service);
        try {
            HttpURLConnection connection =
                    (HttpURLConnection) URI.create(service + rest).toURL().openConnection();
            connection.setRequestMethod(method);
            connection.setRequestProperty("Accept", "*/*");
            connection.setConnectTimeout(CONNECT_MILLISECONDS);
            connection.setReadTimeout(READ_MILLISECONDS);
            if (yaml != null) {
                connection.setRequestProperty("Content-Type", "application/yaml");
                connection.setDoOutput(true);
                connection.getOutputStream().write(yaml.getBytes(StandardCharsets.UTF_8));
            }
            int status = connection.getResponseCode();
            answered.add(service);
            lastWasAnsweredBefore = true;
            if (status >= HttpURLConnection.HTTP_MULT_CHOICE) {
                throw failure(service, status, connection);
            }
            return connection.getInputStream();
        } catch (IOException e) {
            throw new UnreachableException(
                    "There is no answer from " + service + " (" + e.getMessage() + "). Is Otolith running there?");
        }
    }

    private RuntimeException failure(String service, int status, HttpURLConnection connection) {
        InputStream body = connection.getErrorStream();
        boolean explained =
                body != null && String.valueOf(connection.getContentType()).startsWith(Problem.MEDIA_TYPE);
        String detail = explained
                ? parse(body, Problem.class).detail()
                : service + " answered with HTTP status " + status + ".";
        return switch (status) {
            case HttpURLConnection.HTTP_BAD_REQUEST -> new InputException(detail);
            case HttpURLConnection.HTTP_NOT_FOUND ->
                explained
                        ? new NotFoundException()
                        : new WorkFailedException(detail + " Check --server and --aggregator.");
            case HttpURLConnection.HTTP_BAD_GATEWAY,
                    HttpURLConnection.HTTP_UNAVAILABLE,
                    HttpURLConnection.HTTP_GATEWAY_TIMEOUT -> new UnreachableException(detail);
            default -> new WorkFailedException(detail);
        };
    }

    private <T> T parse(InputStream body, Class<T> type) {
        try {
            return json.readValue(readAll(body), type);
        } catch (IOException e) {
            throw new WorkFailedException("The answer did not come from Otolith. Check --server and --aggregator.");
        }
    }

    private static String readAll(InputStream body) {
        try (body) {
            return new String(body.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw cutShort(e);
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
