package org.otolith.system.support;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import org.otolith.cli.client.Client;

/**
 * The four packaged services as processes of their own, on one broker. The system property {@code otolith.estimator.binary}
 * names a native estimator to run in place of its jar.
 */
public final class Deployment implements AutoCloseable {

    public static final String SCENARIO = "scenario";
    public static final String SIMULATOR = "simulator";
    public static final String ESTIMATOR = "estimator";
    public static final String AGGREGATOR = "aggregator";

    private static final HttpClient HTTP = HttpClient.newHttpClient();

    private final Path folder;
    private final TestBroker broker;
    private final Processes processes;
    private final Setup setup;
    private final List<Member> members = new ArrayList<>();

    /**
     * How the services are started.
     *
     * @param options for Java, in the services that do not fit
     * @param settings {@code key=value}, for every service
     */
    public record Setup(int estimators, List<String> options, List<String> settings) {

        /** Starts quickly, at the cost of speed in a long run. */
        static Setup of(int estimators, String... settings) {
            return new Setup(estimators, Processes.QUICK_START, List.of(settings));
        }
    }

    /** One process of a service. */
    public record Member(String service, Processes.Running running) {

        /** Waits until it listens. */
        public String address() {
            return running.awaitText("Listening on: (http://127\\.0\\.0\\.1:\\d+)");
        }

        public HttpResponse<String> get(String path) throws IOException, InterruptedException {
            return send(HttpRequest.newBuilder(URI.create(address() + path)));
        }

        /** The sum of the metrics whose name and tags start with this pattern. */
        public double metric(String pattern) throws IOException, InterruptedException {
            return Pattern.compile("(?m)^" + pattern + ".* (\\S+)$")
                    .matcher(get("/q/metrics").body())
                    .results()
                    .mapToDouble(line -> Double.parseDouble(line.group(1)))
                    .sum();
        }
    }

    private Deployment(Path folder, TestBroker broker, Setup setup) {
        this.folder = folder;
        this.broker = broker;
        this.setup = setup;
        processes = new Processes(folder);
    }

    /** Starts a broker that is empty and the services, and waits until they answer. */
    public static Deployment start(Path folder, Setup setup) throws IOException {
        return start(folder, TestBroker.start(folder.resolve("kafka")), setup);
    }

    /** The same on a given broker, which closes with the deployment. */
    public static Deployment start(Path folder, TestBroker broker, Setup setup) throws IOException {
        Deployment deployment = new Deployment(folder, broker, setup);
        try {
            for (String service : List.of(SCENARIO, AGGREGATOR, SIMULATOR)) {
                deployment.add(service);
            }
            for (int i = 0; i < setup.estimators(); i++) {
                deployment.add(ESTIMATOR);
            }
            deployment.members.forEach(Member::address);
            // Until the aggregator has opened its store, a run would go on unseen.
            Processes.await().ignoreExceptions().untilAsserted(deployment.client()::list);
            return deployment;
        } catch (IOException | RuntimeException e) {
            deployment.close();
            throw e;
        }
    }

    public static HttpResponse<String> send(HttpRequest.Builder request) throws IOException, InterruptedException {
        return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
    }

    /** Starts one more process of a service, and does not wait for it. */
    public Member add(String service, String... settings) throws IOException {
        List<String> all = new ArrayList<>(setup.settings());
        all.add("otolith.aggregator.state-dir=" + aggregatorState());
        all.addAll(List.of(settings));
        List<String> options = service.equals(ESTIMATOR) ? Processes.FITTING : setup.options();
        Member member = new Member(service, processes.service(service, options, kafka(), all));
        members.add(member);
        return member;
    }

    /** Starts a service that has been killed, on the port that it had. */
    public Member restart(Member dead, String... settings) throws IOException {
        String port = "quarkus.http.port=" + URI.create(dead.address()).getPort();
        return add(
                dead.service(),
                Stream.concat(Stream.of(port), Stream.of(settings)).toArray(String[]::new));
    }

    /** The living processes of a service, oldest first. */
    public List<Member> all(String service) {
        return members.stream()
                .filter(member -> member.service().equals(service)
                        && member.running().process().isAlive())
                .toList();
    }

    public Member the(String service) {
        return all(service).get(0);
    }

    /** A metric, summed over the living estimators. */
    public double workersMetric(String pattern) throws IOException, InterruptedException {
        double sum = 0;
        for (Member worker : all(ESTIMATOR)) {
            sum += worker.metric(pattern);
        }
        return sum;
    }

    /** Starts other programs, which then end with the deployment. */
    public Processes processes() {
        return processes;
    }

    public String kafka() {
        return broker.address();
    }

    public Path aggregatorState() {
        return folder.resolve("state");
    }

    public void deleteAggregatorState() throws IOException {
        Utils.delete(aggregatorState().toFile());
    }

    public Client client() {
        return new Client(
                URI.create(the(SCENARIO).address()), URI.create(the(AGGREGATOR).address()));
    }

    public LiveApi liveApi() {
        return new LiveApi(the(SCENARIO).address(), the(AGGREGATOR).address());
    }

    /** The command, sent to these services. */
    public Processes.Running otolith(Object... args) throws IOException {
        Stream<String> servers = Stream.of(
                "--server",
                the(SCENARIO).address(),
                "--aggregator",
                the(AGGREGATOR).address());
        return processes.guest(Stream.concat(Stream.of(args), servers).toArray());
    }

    @Override
    public void close() {
        processes.close();
        broker.close();
    }
}
