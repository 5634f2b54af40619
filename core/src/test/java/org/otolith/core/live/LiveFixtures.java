package org.otolith.core.live;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.otolith.core.Fixtures;
import org.otolith.core.io.stock.StockArchive;
import org.otolith.core.io.stock.StockFiles;
import org.otolith.core.io.stock.StockReader;
import org.otolith.core.stock.StockData;

/** The example stock as it stood in 2015, and the rows that bring it up to date. */
final class LiveFixtures {

    static final Path EXAMPLE = Fixtures.STUDIES.resolve("example-stock");
    static final StockFiles WHOLE = StockReader.read(EXAMPLE);
    static final StockSnapshot EARLY = early(EXAMPLE, 2015);
    static final Instant NOW = Instant.EPOCH;

    private LiveFixtures() {}

    /** The stock of a folder, read with an earlier last year. */
    static StockSnapshot early(Path folder, int lastYear) {
        Map<String, byte[]> files = new HashMap<>(StockArchive.gather(folder, StockReader.read(folder)));
        String yaml = new String(files.getOrDefault("stock.yaml", new byte[0]), StandardCharsets.UTF_8);
        files.put("stock.yaml", (yaml + "\nyears: {last: " + lastYear + "}\n").getBytes(StandardCharsets.UTF_8));
        return StockSnapshot.of("cod", StockArchive.read(files));
    }

    static List<DataRow> rowsAfter(StockData data, int year) {
        List<DataRow> rows = new ArrayList<>();
        for (LiveSeries series : new SeriesCatalogue(data).all()) {
            VersionData.each(series.table().years())
                    .filter(one -> one > year)
                    .forEach(one -> series.columns()
                            .mapToObj(column -> series.cell(one, column))
                            .forEach(cell -> rows.add(new DataRow(cell, series.at(cell), 0))));
        }
        return rows;
    }

    /** Applies CSV rows under the usual header. */
    static Receipt send(LiveStock stock, String rows) {
        return stock.apply(
                RowTable.read("rows", "series,year,age,value,revision\n" + rows).stream()
                        .map(stock.catalogue()::read)
                        .toList(),
                "rest",
                NOW);
    }

    static StockData data(LiveStock stock) {
        return stock.at(stock.newest().number()).snapshot().data();
    }
}
