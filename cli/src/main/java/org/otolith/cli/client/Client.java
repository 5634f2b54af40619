package org.otolith.cli.client;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.otolith.core.settings.InputException;
import org.otolith.core.study.Study;
import org.otolith.events.UnknownRunException;
import org.otolith.events.api.RunStatus;
import org.otolith.events.api.Submission;

/** Calls the routes of runs, and gives other clients their way to the scenario service and the aggregator. */
public final class Client {

    private static final Pattern RUN_ID = Pattern.compile("[\\w-]{1,80}");
    private static final String STUDIES = "/api/studies";
    private static final String RUNS = "/api/runs";
    private static final String YAML = "application/yaml";

    private final Service scenario;
    private final Service aggregator;
    private @Nullable Service lastUsed;

    public Client(URI scenarioService, URI aggregator) {
        this(scenarioService, aggregator, new Credentials(scenarioService, System.getenv()));
    }

    public Client(URI scenarioService, URI aggregator, Credentials credentials) {
        this.scenario = new Service(scenarioService, credentials::token, used -> lastUsed = used);
        this.aggregator = new Service(aggregator, credentials::token, used -> lastUsed = used);
    }

    public Service scenario() {
        return scenario;
    }

    public Service aggregator() {
        return aggregator;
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
        return lastUsed != null && lastUsed.hasAnswered();
    }

    public Submission submit(StudyFile study) {
        Study.Size size = study.study().size();
        String query = "?replicates=" + size.replicates() + "&seed=" + size.seed() + "&source="
                + URLEncoder.encode(String.valueOf(study.path().getFileName()), StandardCharsets.UTF_8);
        byte[] text = study.text().getBytes(StandardCharsets.UTF_8);
        return Service.parse(scenario.send("POST", STUDIES + query, YAML, text), Submission.class);
    }

    public RunStatus cancel(String id) {
        String path = STUDIES + "/" + checked(id) + "/cancel";
        return Service.parse(scenario.send("POST", path, YAML, new byte[0]), RunStatus.class);
    }

    public void delete(String id) {
        scenario.delete(STUDIES + "/" + checked(id));
    }

    public List<RunStatus> list() {
        return List.of(Service.parse(aggregator.get(RUNS), RunStatus[].class));
    }

    public RunStatus status(String id) {
        return findStatus(id).orElseThrow(() -> unknown(id));
    }

    public Optional<RunStatus> findStatus(String id) {
        try {
            return Optional.of(Service.parse(aggregator.get(RUNS + "/" + checked(id)), RunStatus.class));
        } catch (NotFoundException e) {
            return Optional.empty();
        }
    }

    public String text(String id, String file) {
        return Service.text(open(id, file));
    }

    /** Whether a run is of the kind that has this file. */
    public boolean hasFile(String id, String file) {
        try {
            return !text(id, file).isEmpty();
        } catch (NotFoundException e) {
            return false;
        }
    }

    /** Copies one of a run's files; an {@link IOException} is a failure to write. */
    public void download(String id, String file, OutputStream out) throws IOException {
        Service.copy(open(id, file), out);
    }

    private InputStream open(String id, String file) {
        return aggregator.get(RUNS + "/" + checked(id) + "/" + file);
    }
}
