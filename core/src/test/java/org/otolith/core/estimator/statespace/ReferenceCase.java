package org.otolith.core.estimator.statespace;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.core.SharedFiles;
import org.otolith.core.estimator.statespace.configuration.Configuration;
import org.otolith.core.estimator.statespace.configuration.ConfigurationFile;
import org.otolith.core.io.TextFiles;
import org.otolith.core.io.stock.StockReader;
import org.otolith.core.settings.Setting;
import org.otolith.core.settings.Settings;
import org.otolith.core.stock.Span;
import org.otolith.core.stock.StockData;

/** One of SAM's fits in the shared folder, with the stock and the settings that it goes with. */
record ReferenceCase(String name, StockData data, Setting settings, Map<String, String> figures) {

    static final List<String> NAMES = List.of(
            "nscod",
            "nscod-separable",
            "nscod-unstructured",
            "nsher-beverton-holt",
            "nea-mackerel",
            "nea-mackerel-weights",
            "gom-cod",
            "gom-cod-variance-link",
            "gb-haddock",
            "ice-herring-ricker",
            "us-herring-default",
            "us-plaice");

    static ReferenceCase named(String name) {
        Map<String, String> figures = table("cases.csv").stream()
                .filter(row -> row.get("case").equals(name))
                .findFirst()
                .orElseThrow();
        ConfigurationFile file = new ConfigurationFile(
                "model.cfg",
                text(name + "/model.cfg"),
                StockReader.read(SharedFiles.get("stocks/" + figures.get("stock")))
                        .data());
        Setting settings =
                name.endsWith("weights") ? Settings.over(weights(name, file.data()), file.settings()) : file.settings();
        return new ReferenceCase(name, file.data(), settings, figures);
    }

    static Setting weights(String name, StockData data) {
        Map<Integer, Map<String, List<String>>> byFleet = new TreeMap<>();
        for (Map<String, String> row : table(name + "/weights.csv")) {
            int fleet = (int) number(row, "fleet");
            Span ages = fleet == 1
                    ? data.ages()
                    : data.surveys().get(fleet - 2).index().ages();
            byFleet.computeIfAbsent(fleet, unseen -> new TreeMap<>())
                    .computeIfAbsent(
                            row.get("year"), unseen -> new ArrayList<>(Collections.nCopies(ages.size(), "none")))
                    .set(Math.max(0, (int) number(row, "age") - ages.first()), row.get("weight"));
        }
        Map<String, Object> surveys = new HashMap<>();
        byFleet.forEach((fleet, rows) -> {
            if (fleet > 1) {
                surveys.put(data.surveys().get(fleet - 2).name(), Map.of("weights", rows));
            }
        });
        return Settings.of("weights.csv", Map.of("catch", Map.of("weights", byFleet.get(1)), "surveys", surveys));
    }

    static String text(String file) {
        return TextFiles.read(SharedFiles.get("reference/state-space/" + file), 1 << 20);
    }

    static List<Map<String, String>> table(String file) {
        List<String[]> lines =
                text(file).lines().map(line -> line.split(",", -1)).toList();
        return lines.stream()
                .skip(1)
                .map(cells -> IntStream.range(0, cells.length)
                        .boxed()
                        .collect(Collectors.toMap(i -> lines.get(0)[i], i -> cells[i])))
                .toList();
    }

    static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }

    List<Map<String, String>> rows(String file) {
        return table(name + "/" + file);
    }

    StateSpace estimator() {
        return new StateSpace(settings);
    }

    /** A column of a table of parameters, in the order of θ. */
    double[] parameters(Configuration model, String file, String column) {
        Map<String, Double> byName = rows(file).stream()
                .collect(Collectors.toMap(
                        row -> row.get("name") + "[" + row.get("index") + "]", row -> number(row, column)));
        return model.parameters.stream()
                .mapToDouble(one -> byName.get(one.samName()))
                .toArray();
    }
}
