package org.otolith.system.support;

import java.io.IOException;
import java.nio.file.Path;

/** A running {@code otolith serve}. */
public record Served(Processes.Running process, LiveApi api, String kafka) {

    public static Served start(Processes processes, Path data) throws IOException {
        Processes.Running process = processes.otolith("serve", "--data", data, "--port", 0, "--kafka-port", 0);
        String address = process.awaitText("Otolith is at (\\S+)\\s");
        return new Served(process, new LiveApi(address, address), process.awaitText("Kafka is at (\\S+)\\s"));
    }
}
