package org.otolith.system.support;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A Kafka cluster on loopback whose nodes are processes, so that they can be killed. Every node holds every partition. */
public final class BrokerProcesses implements AutoCloseable {

    private static final String SETTINGS = """
            process.roles=broker,controller
            node.id=%1$d
            log.dirs=%2$s
            listeners=CLIENT://%3$s,CONTROLLER://%4$s
            advertised.listeners=CLIENT://%3$s
            controller.quorum.voters=%5$s
            default.replication.factor=%6$d
            offsets.topic.replication.factor=%6$d
            min.insync.replicas=%7$d
            controller.listener.names=CONTROLLER
            inter.broker.listener.name=CLIENT
            listener.security.protocol.map=CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT
            auto.create.topics.enable=false
            offsets.topic.num.partitions=1
            group.initial.rebalance.delay.ms=0
            log.cleaner.dedupe.buffer.size=4194304
            log.retention.check.interval.ms=5000
            log.cleaner.backoff.ms=2000
            log.segment.delete.delay.ms=0
            """;

    private final Path folder;
    private final Processes processes;
    private final List<String> options;
    private final List<String> addresses;
    private final Map<Integer, Processes.Running> nodes = new HashMap<>();

    /** Starts the nodes, numbered from 0, with these options for Java. */
    public BrokerProcesses(Path folder, int count, List<String> options) throws Exception {
        this(folder, count, options, UnaryOperator.identity());
    }

    /** The same, with a change to the text of each node's settings. */
    public BrokerProcesses(Path folder, int count, List<String> options, UnaryOperator<String> change)
            throws Exception {
        this.folder = Files.createDirectories(folder);
        this.options = options;
        processes = new Processes(folder);
        List<String> free = freeAddresses(2 * count);
        addresses = free.subList(0, count);
        String voters = IntStream.range(0, count)
                .mapToObj(node -> node + "@" + free.get(count + node))
                .collect(Collectors.joining(","));
        String cluster = Uuid.randomUuid().toString();
        for (int node = 0; node < count; node++) {
            String data = data(node).toString();
            Files.writeString(
                    settings(node),
                    change.apply(SETTINGS.formatted(
                            node, data, free.get(node), free.get(count + node), voters, count, count / 2 + 1)));
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                    .setNodeId(node)
                    .setClusterId(cluster)
                    .setControllerListenerName("CONTROLLER")
                    .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                    .addDirectory(data)
                    .setMetadataLogDirectory(data)
                    .run();
            start(node);
        }
        try (org.apache.kafka.clients.admin.Admin admin = admin()) {
            Processes.await()
                    .ignoreExceptions()
                    .until(() -> admin.describeCluster().nodes().get().size() == count);
        }
    }

    /** All are held at once, so that they differ. */
    public static List<String> freeAddresses(int count) throws IOException {
        List<ServerSocket> sockets = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            sockets.add(new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1")));
        }
        for (ServerSocket socket : sockets) {
            socket.close();
        }
        return sockets.stream()
                .map(socket -> "127.0.0.1:" + socket.getLocalPort())
                .toList();
    }

    private Path settings(int node) {
        return folder.resolve(node + ".properties");
    }

    public Path data(int node) {
        return folder.resolve("node-" + node);
    }

    /** The size of a topic's segments on the first node. */
    public long bytes(String topic) throws IOException {
        try (Stream<Path> files = Files.walk(data(0))) {
            return files.filter(file -> file.toString().contains(topic + "-")
                            && file.toString().endsWith(".log"))
                    .mapToLong(file -> file.toFile().length())
                    .sum();
        }
    }

    public String address() {
        return String.join(",", addresses);
    }

    public org.apache.kafka.clients.admin.Admin admin() {
        return org.apache.kafka.clients.admin.Admin.create(Map.of("bootstrap.servers", address()));
    }

    public Processes.Running node(int node) {
        return nodes.get(node);
    }

    /** Starts a node, or starts it again on its own data and ports. */
    public void start(int node) throws IOException {
        List<String> command = new ArrayList<>(options);
        command.addAll(List.of(
                "-XX:+UseSerialGC",
                "-Xmx400m",
                "-Djava.util.logging.config.file=src/test/resources/logging.properties",
                "-Dorg.jboss.logging.provider=jdk",
                "-cp",
                System.getProperty("java.class.path"),
                "kafka.Kafka",
                settings(node).toString()));
        nodes.put(node, processes.java(command));
    }

    @Override
    public void close() {
        processes.close();
    }
}
