package org.otolith.cli.host;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Properties;
import java.util.function.Consumer;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A real one-node Kafka broker in KRaft mode, on loopback. */
public final class EmbeddedBroker implements AutoCloseable {

    static final String LOOPBACK = "127.0.0.1";

    private static final int NODE = 1;

    private final KafkaRaftServer server;
    private final String address;

    private EmbeddedBroker(KafkaRaftServer server, String address) {
        this.server = server;
        this.address = address;
    }

    private static boolean isFormatted(Path folder) {
        return Files.exists(folder.resolve("meta.properties"));
    }

    /** Starts a broker on the folder, formatting it first if it is new. */
    public static EmbeddedBroker start(Path folder) throws IOException {
        return start(folder, 0, address -> {});
    }

    /** The same with this port for clients, where 0 stands for any that is free. Their address is told before all else. */
    static EmbeddedBroker start(Path folder, int port, Consumer<String> addressChosen) throws IOException {
        String client;
        String controller;
        // Both are held at once, so that they differ.
        try (ServerSocket first = reserve(port);
                ServerSocket second = reserve(0)) {
            client = LOOPBACK + ":" + first.getLocalPort();
            controller = LOOPBACK + ":" + second.getLocalPort();
        }
        addressChosen.accept(client);
        if (!isFormatted(folder)) {
            format(folder);
        }
        Properties config = new Properties();
        try (InputStream in = Objects.requireNonNull(EmbeddedBroker.class.getResourceAsStream("broker.properties"))) {
            config.load(in);
        }
        config.setProperty("node.id", Integer.toString(NODE));
        config.setProperty("log.dirs", folder.toString());
        config.setProperty("listeners", "CLIENT://" + client + ",CONTROLLER://" + controller);
        config.setProperty("advertised.listeners", "CLIENT://" + client);
        config.setProperty("controller.quorum.voters", NODE + "@" + controller);
        KafkaRaftServer server = new KafkaRaftServer(KafkaConfig.fromProps(config, false), Time.SYSTEM);
        server.startup();
        return new EmbeddedBroker(server, client);
    }

    static ServerSocket reserve(int port) throws IOException {
        return new ServerSocket(port, 1, InetAddress.getAllByName(LOOPBACK)[0]);
    }

    private static void format(Path folder) throws IOException {
        Formatter formatter = new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                .setNodeId(NODE)
                .setClusterId(Uuid.randomUuid().toString())
                .setControllerListenerName("CONTROLLER")
                .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                .addDirectory(folder.toString())
                .setMetadataLogDirectory(folder.toString());
        try {
            formatter.run();
        } catch (Exception e) {
            throw new IOException("Kafka could not format " + folder, e);
        }
    }

    public String address() {
        return address;
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }
}
