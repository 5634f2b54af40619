package org.otolith.scenario.live;

import io.micrometer.core.instrument.MeterRegistry;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.otolith.core.io.stock.StockArchive;
import org.otolith.core.io.stock.StockFiles;
import org.otolith.core.live.BadRowException;
import org.otolith.core.live.BadRowException.Reason;
import org.otolith.core.live.DataCell;
import org.otolith.core.live.DataRow;
import org.otolith.core.live.LiveStock;
import org.otolith.core.live.Receipt;
import org.otolith.core.live.RowFields;
import org.otolith.core.live.StockChoices;
import org.otolith.core.live.StockName;
import org.otolith.core.live.StockSnapshot;
import org.otolith.core.settings.InputException;
import org.otolith.core.settings.Suggestions;
import org.otolith.core.settings.YamlReader;
import org.otolith.events.StockEntry;
import org.otolith.events.UnavailableException;
import org.otolith.events.api.ProblemException;
import org.otolith.events.codec.LiveCodecs;
import org.otolith.events.live.LiveLog;

/** Changes stocks for a caller who waits. Each change is on Kafka before it is reported done. */
@ApplicationScoped
class StockIntake {

    /** Every scenario service and aggregator holds all stocks in memory, and each stock has metrics of its own. */
    private static final int MOST_STOCKS = 1000;

    /** Leaves half of a message for the years that are added. */
    private static final int MOST_REGISTERED_BYTES = LiveCodecs.MOST_BYTES / 2;

    private static final int MOST_FAULTS_SHOWN = 20;

    private final LiveLog log;
    private final RowMeters meters;

    StockIntake(LiveLog log, MeterRegistry metrics) {
        this.log = log;
        this.meters = new RowMeters(metrics, "rest");
    }

    Receipt register(String name, Map<String, byte[]> files, boolean replace, String settings) {
        String checked = StockName.checked(name);
        List<String> estimators = StockChoices.estimatorsIn(YamlReader.read("settings", settings));
        StockSnapshot stock = changed(checked, StockArchive.read(files, estimators), settings);
        StockEntry entry = new StockEntry.Registration(Instant.now(), replace, stock);
        log.catchUp();
        if (log.stocks().find(name).isEmpty() && log.stocks().all().size() >= MOST_STOCKS) {
            throw new InputException("There are " + MOST_STOCKS + " stocks already, which is the limit.");
        }
        return log.append(entry)
                .orElseThrow(() -> new ProblemException(
                        409,
                        "Stock exists",
                        "The stock " + Suggestions.quote(stock.name())
                                + " was registered with other files. Send rows to update it. To start"
                                + " afresh from these files as its next version, use --replace, or ?replace=true."));
    }

    /** Lays a change over the stock's settings. It is refused if the newest data cannot be assessed with the result. */
    Receipt choose(String name, String change) {
        LiveStock live = current(name);
        StockSnapshot stock = live.at(live.newest().number()).unconfirmed().snapshot();
        StockChoices choices = StockChoices.of(changed(stock.name(), stock.toFiles(), change));
        return log.append(new StockEntry.Settings(Instant.now(), stock.name(), choices))
                .orElseThrow(() -> new ProblemException(
                        409, "Stock changed", "The stock was replaced meanwhile, so its settings were not changed."));
    }

    private static StockSnapshot changed(String name, StockFiles files, String change) {
        StockSnapshot stock = StockSnapshot.of(name, StockChoices.change(files, YamlReader.read("settings", change)));
        if (LiveCodecs.ENTRY.encode(new StockEntry.Registration(Instant.EPOCH, false, stock)).length
                > MOST_REGISTERED_BYTES) {
            throw new InputException("This stock's data, notes and settings are over the limit of "
                    + MOST_REGISTERED_BYTES / 1000 + " kB.");
        }
        return stock;
    }

    /** Takes all the rows, or none. */
    Receipt observe(String name, Supplier<List<RowFields>> body) {
        log.catchUp();
        if (log.stocks().find(name).isEmpty()) {
            meters.rejected(Reason.UNKNOWN_STOCK.id(), 1);
        }
        LiveStock stock = log.stocks().get(name);
        List<DataRow> rows = new ArrayList<>();
        List<String> faults = new ArrayList<>();
        for (RowFields fields : parse(body)) {
            try {
                rows.add(check(stock, fields));
            } catch (BadRowException e) {
                meters.rejected(e.reason().id(), 1);
                faults.add(fields.place() + ": " + e.problem());
            }
        }
        if (!faults.isEmpty()) {
            throw new InputException(faults.stream().limit(MOST_FAULTS_SHOWN).collect(Collectors.joining("\n"))
                    + "\nNothing was changed, since " + faults.size() + " of " + (faults.size() + rows.size())
                    + " rows cannot be taken.");
        }
        Receipt receipt = log.append(new StockEntry.Observations(Instant.now(), stock.name(), null, rows))
                .orElseThrow(() -> new UnavailableException(
                        "The rows are stored, but their effect is not known here. Send them again.", null));
        meters.accepted(rows.size());
        return receipt;
    }

    Receipt confirm(String name, String label) {
        LiveStock stock = current(name);
        DataCell place = stock.at(stock.newest().number()).place(label);
        return log.append(new StockEntry.Confirmation(Instant.now(), stock.name(), place))
                .orElseThrow(StockIntake::overtaken);
    }

    Receipt rename(String name, String to) {
        String wanted = StockName.checked(to);
        LiveStock stock = current(name);
        if (log.stocks().find(wanted).filter(other -> other != stock).isPresent()) {
            throw new ProblemException(
                    409,
                    "Stock exists",
                    "There is a stock " + Suggestions.quote(wanted) + " already. Choose another name.");
        }
        return log.append(new StockEntry.Renaming(Instant.now(), stock.name(), wanted))
                .orElseThrow(StockIntake::overtaken);
    }

    void delete(String name) {
        log.append(new StockEntry.Deletion(Instant.now(), current(name).name()));
    }

    private LiveStock current(String name) {
        log.catchUp();
        return log.stocks().get(name);
    }

    private static ProblemException overtaken() {
        return new ProblemException(
                409, "Stock changed", "Another request has just renamed or deleted a stock, so this one did nothing.");
    }

    private List<RowFields> parse(Supplier<List<RowFields>> body) {
        try {
            return body.get();
        } catch (BadRowException e) {
            meters.rejected(e.reason().id(), 1);
            throw new InputException(e.problem() + "\nNothing was changed.");
        }
    }

    private static DataRow check(LiveStock stock, RowFields fields) {
        String named = fields.text("stock");
        if (!named.isEmpty() && !StockName.normal(named).equals(stock.name())) {
            throw new BadRowException(
                    Reason.UNKNOWN_STOCK,
                    "this row is for " + Suggestions.quote(named) + ", and not " + Suggestions.quote(stock.name())
                            + ".");
        }
        return stock.catalogue().read(fields);
    }
}
