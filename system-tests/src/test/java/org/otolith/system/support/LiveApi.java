package org.otolith.system.support;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.otolith.core.io.ZipFiles;
import org.otolith.core.io.stock.StockArchive;
import org.otolith.core.io.stock.StockReader;
import org.otolith.core.stock.StockData;

/** The routes of live stocks, as a program that knows only the guide would call them. */
public record LiveApi(String writes, String reads) {

    public static final ObjectMapper JSON = new ObjectMapper();
    public static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    public static String encoded(String name) {
        return URLEncoder.encode(name, StandardCharsets.UTF_8).replace("+", "%20");
    }

    public HttpResponse<String> post(String path, String type, byte[] body) throws IOException, InterruptedException {
        return HTTP.send(
                HttpRequest.newBuilder(URI.create(writes + "/api/stocks/" + path))
                        .header("Content-Type", type)
                        .timeout(Processes.PATIENCE)
                        .POST(HttpRequest.BodyPublishers.ofByteArray(body))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }

    public JsonNode register(String stock, Path files) throws IOException, InterruptedException {
        return json(
                post(
                        encoded(stock),
                        "application/zip",
                        ZipFiles.pack(StockArchive.gather(files, StockReader.read(files)))),
                202);
    }

    public HttpResponse<String> observe(String stock, String type, String rows)
            throws IOException, InterruptedException {
        return post(encoded(stock) + "/observations", type, rows.getBytes(StandardCharsets.UTF_8));
    }

    public JsonNode send(String stock, List<LiveFeed.Observed> rows) throws IOException, InterruptedException {
        return json(observe(stock, "text/csv", LiveFeed.csv(rows)), 202);
    }

    public HttpResponse<String> get(String path) throws IOException, InterruptedException {
        return HTTP.send(
                HttpRequest.newBuilder(URI.create(reads + path))
                        .timeout(Processes.PATIENCE)
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }

    public JsonNode stock(String stock, String rest) throws IOException, InterruptedException {
        return json(get("/api/assessments/stocks/" + encoded(stock) + rest), 200);
    }

    public String file(String stock, String version, String file) throws IOException, InterruptedException {
        return get("/api/assessments/stocks/" + encoded(stock) + "/versions/" + version + "/" + file)
                .body();
    }

    public StockData data(String stock, int version) throws IOException, InterruptedException {
        URI address =
                URI.create(reads + "/api/assessments/stocks/" + encoded(stock) + "/versions/" + version + "/data.zip");
        return StockArchive.read(StockArchive.unpack(
                        HTTP.send(HttpRequest.newBuilder(address).build(), HttpResponse.BodyHandlers.ofByteArray())
                                .body()))
                .data();
    }

    /** The stock, once its newest version has been assessed. */
    public JsonNode settled(String stock) {
        return Processes.await()
                .until(
                        () -> stock(stock, ""),
                        status -> !status.get("state").asText().equals("assessing"));
    }

    /** The stock, once its newest version holds these data and has been assessed. */
    public JsonNode settledOn(String stock, StockData data) {
        Processes.await()
                .until(() ->
                        data(stock, stock(stock, "").get("version").asInt()).equals(data));
        return settled(stock);
    }

    /** Opens the event stream, and returns the list to which its lines are added. */
    public List<String> listen(String query, String lastId) throws IOException, InterruptedException {
        List<String> lines = new CopyOnWriteArrayList<>();
        Stream<String> body = HTTP.send(
                        HttpRequest.newBuilder(URI.create(reads + "/api/assessments/events" + query))
                                .header("Last-Event-ID", lastId)
                                .build(),
                        HttpResponse.BodyHandlers.ofLines())
                .body();
        Thread reader = new Thread(() -> {
            try (body) {
                body.forEach(lines::add);
            } catch (UncheckedIOException e) {
                lines.add("closed");
            }
        });
        reader.setDaemon(true);
        reader.start();
        return lines;
    }

    public static JsonNode json(HttpResponse<String> answer, int status) throws IOException {
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(status);
        return JSON.readTree(answer.body());
    }
}
