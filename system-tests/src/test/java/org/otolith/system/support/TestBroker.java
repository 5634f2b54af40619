package org.otolith.system.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.otolith.cli.host.EmbeddedBroker;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.kafka.KafkaContainer;

/** A real broker for a test: in a container where Docker runs, and embedded elsewhere. */
public record TestBroker(String address, Runnable stop) implements AutoCloseable {

    public static TestBroker start(Path folder) throws IOException {
        if (dockerIsSetUp() && DockerClientFactory.instance().isDockerAvailable()) {
            KafkaContainer container = new KafkaContainer("apache/kafka:4.1.2");
            container.start();
            return new TestBroker(container.getBootstrapServers(), container::stop);
        }
        EmbeddedBroker broker = EmbeddedBroker.start(folder);
        return new TestBroker(broker.address(), broker::close);
    }

    /** Spares a machine without Docker the search for it. */
    private static boolean dockerIsSetUp() {
        return System.getenv("DOCKER_HOST") != null
                || Files.exists(Path.of("/var/run/docker.sock"))
                || Files.exists(Path.of(System.getProperty("user.home"), ".docker/run/docker.sock"));
    }

    @Override
    public void close() {
        stop.run();
    }
}
