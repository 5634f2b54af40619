package org.otolith.cli.client;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.core.live.Receipt;
import org.otolith.events.api.Reject;
import org.otolith.events.api.SeriesStatus;
import org.otolith.events.api.StockStatus;
import org.otolith.events.api.VersionStatus;

/** Calls the routes of live stocks. Each request may be made twice, since a repeat changes nothing. */
public final class StockClient {

    private static final String READS = "/api/assessments";

    private final Backend backend;

    public StockClient(Backend backend) {
        this.backend = backend;
    }

    public Receipt register(String stock, byte[] zip, boolean replace) {
        return post("/api/stocks/" + encoded(stock) + "?replace=" + replace, "application/zip", zip);
    }

    /** {@code source} is the name by which messages refer to the rows. */
    public Receipt observe(String stock, String source, String rows) {
        boolean json =
                rows.stripLeading().startsWith("[") || rows.stripLeading().startsWith("{");
        return post(
                "/api/stocks/" + encoded(stock) + "/observations?source=" + encoded(source),
                json ? "application/json" : "text/csv",
                rows.getBytes(StandardCharsets.UTF_8));
    }

    public Receipt confirm(String stock, String place) {
        return post("/api/stocks/" + encoded(stock) + "/confirm?place=" + encoded(place), null, new byte[0]);
    }

    public Receipt rename(String stock, String to) {
        return post("/api/stocks/" + encoded(stock) + "/rename?to=" + encoded(to), null, new byte[0]);
    }

    public void delete(String stock) {
        backend.call(client -> {
            client.scenario().delete("/api/stocks/" + encoded(stock));
            return stock;
        });
    }

    private Receipt post(String path, @Nullable String mediaType, byte[] body) {
        return backend.call(
                client -> Service.parse(client.scenario().send("POST", path, mediaType, body), Receipt.class));
    }

    public List<StockStatus> list() {
        return List.of(get(READS + "/stocks", StockStatus[].class));
    }

    public StockStatus status(String stock) {
        return get(path(stock), StockStatus.class);
    }

    public List<SeriesStatus> series(String stock) {
        return List.of(get(path(stock) + "/series", SeriesStatus[].class));
    }

    public List<VersionStatus> history(String stock) {
        return List.of(get(path(stock) + "/versions", VersionStatus[].class));
    }

    /** {@code version} is a number, or {@code latest}. */
    public VersionStatus version(String stock, String version) {
        return get(path(stock) + "/versions/" + encoded(version), VersionStatus.class);
    }

    public List<Reject> rejects() {
        return List.of(get(READS + "/rejects", Reject[].class));
    }

    /** The file at a path below the stock's own. */
    public byte[] file(String stock, String file) {
        return backend.call(client -> Service.bytes(client.aggregator().get(path(stock) + "/" + file)));
    }

    public String text(String stock, String file) {
        return new String(file(stock, file), StandardCharsets.UTF_8);
    }

    /** Waits for the assessment of a version, or of a newer one that took its place. */
    public StockStatus awaitAssessment(String stock, int version) {
        while (true) {
            StockStatus status = status(stock);
            if (Stream.of(status.assessment(), status.failure())
                    .anyMatch(one -> one != null && one.version() >= version)) {
                return status;
            }
            Pause.briefly();
        }
    }

    private <T> T get(String path, Class<T> type) {
        return backend.call(client -> Service.parse(client.aggregator().get(path), type));
    }

    private static String path(String stock) {
        return READS + "/stocks/" + encoded(stock);
    }

    private static String encoded(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }
}
