package org.otolith.system.monitoring;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.otolith.system.support.Deployment;
import org.otolith.system.support.LiveApi;
import org.otolith.system.support.Processes;

/** A real Prometheus on loopback, with the configuration of {@code deploy} but for its addresses and intervals. */
record Prometheus(Processes.Running running, Instant started) {

    /** Scrapes these processes every second. Does not wait for Prometheus to listen. */
    static Prometheus start(Path folder, Processes processes, List<Deployment.Member> members) throws IOException {
        ObjectNode config = (ObjectNode) Monitoring.yaml(Monitoring.CONFIG);
        config.putObject("global").put("scrape_interval", "1s").put("evaluation_interval", "1s");
        for (JsonNode file : config.path("rule_files")) {
            Files.copy(Monitoring.CONFIG.resolveSibling(file.asText()), folder.resolve(file.asText()));
        }
        ObjectNode job = (ObjectNode) config.at("/scrape_configs/0");
        job.remove(List.of("dns_sd_configs", "authorization"));
        ArrayNode targets = job.putArray("static_configs");
        for (Deployment.Member member : members) {
            ObjectNode target = targets.addObject();
            target.putArray("targets").add(URI.create(member.address()).getAuthority());
            // As discovery would, so that the configuration's own relabelling makes the label 'service'.
            target.putObject("labels").put("__meta_dns_name", member.service());
        }
        Path file = Files.writeString(folder.resolve("prometheus.yml"), config.toPrettyString());
        List<String> command = List.of(
                "prometheus",
                "--config.file=" + file,
                "--storage.tsdb.path=" + folder.resolve("prometheus"),
                "--web.listen-address=127.0.0.1:0");
        return new Prometheus(processes.start(command), Instant.now());
    }

    /** The series of an expression now, each with its {@code metric} and {@code value}. */
    JsonNode now(String expression) throws IOException, InterruptedException {
        return get("query?query=" + LiveApi.encoded(expression)).path("result");
    }

    /** The same for every second since the start, each with its {@code values}. */
    JsonNode history(String expression) throws IOException, InterruptedException {
        return get("query_range?step=1&start=" + started + "&end=" + Instant.now() + "&query="
                        + LiveApi.encoded(expression))
                .path("result");
    }

    /** The labels of every series that a selector has ever matched. */
    JsonNode series(String selector) throws IOException, InterruptedException {
        return get("series?match%5B%5D=" + LiveApi.encoded(selector));
    }

    JsonNode get(String path) throws IOException, InterruptedException {
        String address = running.awaitText("msg=\"Listening on\" address=(127\\.0\\.0\\.1:\\d+)");
        URI uri = URI.create("http://" + address + "/api/v1/" + path);
        return LiveApi.json(Deployment.send(HttpRequest.newBuilder(uri)), 200).path("data");
    }
}
