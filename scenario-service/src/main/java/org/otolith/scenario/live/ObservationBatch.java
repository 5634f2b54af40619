package org.otolith.scenario.live;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.otolith.core.live.BadRowException;
import org.otolith.core.live.BadRowException.Reason;
import org.otolith.core.live.DataRow;
import org.otolith.core.live.LiveStock;
import org.otolith.core.live.RowFields;
import org.otolith.core.settings.Suggestions;
import org.otolith.events.StockEntry;
import org.otolith.events.api.Reject;
import org.otolith.events.codec.LiveJson;
import org.otolith.events.live.StockBook;

/** Sorts messages of the public topic into entries for the log, with a stock's rows together, and rejects. */
final class ObservationBatch {

    private static final int LONGEST_TEXT = 500;

    private final StockBook stocks;
    private final Instant now;
    private final List<StockEntry.Observations> full = new ArrayList<>();
    private final Map<String, Pending> open = new LinkedHashMap<>();
    private final List<Reject> rejects = new ArrayList<>();

    private record Pending(StockEntry.Relayed position, List<DataRow> rows) {}

    ObservationBatch(StockBook stocks, Instant now) {
        this.stocks = stocks;
        this.now = now;
    }

    void add(ConsumerRecord<String, byte[]> message) {
        String key = Objects.requireNonNullElse(message.key(), "");
        byte[] value = Objects.requireNonNullElse(message.value(), new byte[0]);
        List<RowFields> written;
        try {
            written = RowJson.read(value);
        } catch (BadRowException e) {
            reject(message, 0, key, e, new String(value, StandardCharsets.UTF_8));
            return;
        }
        Map<String, List<DataRow>> byStock = new LinkedHashMap<>();
        for (int index = 0; index < written.size(); index++) {
            RowFields fields = written.get(index);
            String name = fields.text("stock").isEmpty() ? key : fields.text("stock");
            try {
                LiveStock stock = stocks.find(name).orElseThrow(() -> unknown(name));
                DataRow row = stock.catalogue().read(fields);
                byStock.computeIfAbsent(stock.name(), unused -> new ArrayList<>())
                        .add(row);
            } catch (BadRowException e) {
                reject(
                        message,
                        index + 1,
                        name,
                        e,
                        new String(
                                written.size() == 1 ? value : LiveJson.encode(fields.fields()),
                                StandardCharsets.UTF_8));
            }
        }
        StockEntry.Relayed position =
                new StockEntry.Relayed(message.partition(), message.offset(), message.timestamp());
        byStock.forEach((stock, rows) -> {
            if (!stocks.hasRelayed(stock, position)) {
                gather(stock, position, rows);
            }
        });
    }

    private static BadRowException unknown(String name) {
        return new BadRowException(
                Reason.UNKNOWN_STOCK,
                name.isEmpty()
                        ? "the row names no stock. Give it a \"stock\", or make the name the message's key."
                        : "there is no stock " + Suggestions.quote(name) + ". Register it, and send the row again.");
    }

    /** One message's rows stay in one entry, since the log knows a repeat by its message. */
    private void gather(String stock, StockEntry.Relayed position, List<DataRow> rows) {
        Pending held = open.get(stock);
        if (held != null
                && held.position().partition() == position.partition()
                && held.rows().size() + rows.size() <= RowFields.MOST_ROWS) {
            held.rows().addAll(rows);
            open.put(stock, new Pending(held.position().then(position), held.rows()));
            return;
        }
        if (held != null) {
            full.add(entry(stock, held));
        }
        open.put(stock, new Pending(position, rows));
    }

    private StockEntry.Observations entry(String stock, Pending pending) {
        return new StockEntry.Observations(now, stock, pending.position(), pending.rows());
    }

    private void reject(
            ConsumerRecord<String, byte[]> message, int row, String stock, BadRowException fault, String text) {
        rejects.add(new Reject(
                Reject.FORMAT,
                now.toString(),
                message.partition(),
                message.offset(),
                row,
                start(stock),
                fault.reason().id(),
                start(fault.problem()),
                start(text)));
    }

    private static String start(String text) {
        return text.codePoints()
                .limit(LONGEST_TEXT)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
    }

    List<StockEntry.Observations> entries() {
        List<StockEntry.Observations> entries = new ArrayList<>(full);
        open.forEach((stock, pending) -> entries.add(entry(stock, pending)));
        return entries;
    }

    List<Reject> rejects() {
        return rejects;
    }
}
