package org.otolith.system.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.otolith.cli.OtolithCommand;
import org.otolith.core.io.stock.StockReader;
import org.otolith.core.stock.Biology;
import org.otolith.core.stock.Landings;
import org.otolith.core.stock.StockData;
import org.otolith.core.stock.Table;

/**
 * A stock as it stood five years before its end, and the rows that came after. It is North Sea cod where the {@code shared}
 * folder is present or required, and the example stock elsewhere.
 */
public record LiveFeed(Path whole, Path early, StockData data, List<LiveFeed.Observed> rows) {

    private static final Path COD = Path.of("../../shared/stocks/nscod");
    private static final Path EXAMPLE = Path.of("../studies/example-stock");

    /** One row. */
    public record Observed(String series, int year, int age, double value) {

        public String json(String stock) {
            return LiveApi.JSON
                    .createObjectNode()
                    .put("stock", stock)
                    .put("series", series)
                    .put("year", year)
                    .put("age", age)
                    .put("value", value)
                    .toString();
        }
    }

    /** Both readings take the same assessment settings, which are not the defaults. */
    public static LiveFeed in(Path folder) throws IOException {
        boolean cod = Boolean.getBoolean("otolith.require-shared") || Files.isDirectory(COD);
        String settings = "data: " + (cod ? COD : EXAMPLE).toRealPath()
                + "\nfbar: 2-4\nassessment: {estimators: [scaa, adapt], seed: 7, advice: {spr_percent: 35}}\n"
                + (cod ? "" : "surveys: {spring: {timing: 0.2}, autumn: {timing: 0.8}}\n");
        Path whole = Files.writeString(folder.resolve("whole.yaml"), settings);
        StockData data = StockReader.read(whole).data();
        int cut = data.years().last() - 5;
        Biology biology = data.biology();
        Map<String, Table> tables = new TreeMap<>(Map.of(
                "catch",
                data.fleets().get(0).kill(),
                "catch_weight",
                data.fleets().get(0).weight(),
                "stock_weight",
                biology.weight(),
                "natural_mortality",
                biology.naturalMortality(),
                "maturity",
                biology.maturity(),
                "f_before_spawning",
                biology.fishingBeforeSpawning(),
                "m_before_spawning",
                biology.naturalBeforeSpawning()));
        Landings landings = data.fleets().get(0).landings();
        if (landings != null) {
            tables.put("landed_fraction", landings.share());
            tables.put("landings_weight", landings.weight());
            tables.put("discards_weight", landings.discardWeight());
        }
        data.surveys().forEach(survey -> tables.put(survey.name(), survey.index()));
        List<Observed> rows = new ArrayList<>();
        tables.forEach((series, table) -> {
            for (int year = cut + 1; year <= table.years().last(); year++) {
                for (int age = table.ages().first(); age <= table.ages().last(); age++) {
                    rows.add(new Observed(series, year, age, table.at(year, age)));
                }
            }
        });
        rows.removeIf(row -> Double.isNaN(row.value()));
        return new LiveFeed(
                whole,
                Files.writeString(folder.resolve("early.yaml"), settings + "years: {last: " + cut + "}\n"),
                data,
                rows);
    }

    /** Every row, and a third of them twice. */
    public List<Observed> shuffled(Random random) {
        List<Observed> stream = new ArrayList<>(rows);
        random.ints(rows.size() / 3, 0, rows.size()).forEach(index -> stream.add(rows.get(index)));
        Collections.shuffle(stream, random);
        return stream;
    }

    /** The text of one of the files that {@code assess} writes for the whole stock. */
    public String assessed(String file) throws IOException {
        Path out = whole.resolveSibling("assessed");
        if (!Files.exists(out)) {
            PrintWriter quiet = new PrintWriter(new StringWriter());
            assertThat(OtolithCommand.execute(quiet, quiet, "assess", whole.toString(), "--out", out.toString()))
                    .isZero();
        }
        return Files.readString(out.resolve(file));
    }

    static String csv(List<Observed> rows) {
        return rows.stream()
                .map(row -> row.series() + "," + row.year() + "," + row.age() + "," + row.value())
                .collect(Collectors.joining("\n", "series,year,age,value\n", "\n"));
    }

    /** Writes to the public topic, and returns when the broker has it all. */
    public static void produce(String kafka, List<String> messages) throws ExecutionException, InterruptedException {
        try (KafkaProducer<String, String> producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", kafka), new StringSerializer(), new StringSerializer())) {
            for (Future<?> sent : messages.stream()
                    .map(text -> producer.send(new ProducerRecord<>("otolith.observations", text)))
                    .toList()) {
                sent.get();
            }
        }
    }
}
