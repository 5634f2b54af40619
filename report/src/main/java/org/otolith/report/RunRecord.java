package org.otolith.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.otolith.core.io.Sha256;
import org.otolith.core.io.stock.source.FileUse;

/**
 * What it takes to repeat a run, besides the version of Otolith.
 *
 * @param arguments of the {@code otolith} command
 * @param hashes the SHA-256 of each input, by its name
 */
public record RunRecord(List<String> arguments, Map<String, String> hashes) {

    public static RunRecord of(List<String> arguments, List<FileUse> files) {
        Map<String, String> hashes = new LinkedHashMap<>();
        for (FileUse use : files) {
            if (!use.sha256().isEmpty()) {
                hashes.put(use.file(), use.sha256());
            }
        }
        return new RunRecord(arguments, hashes);
    }

    /** Of a live stock's version, whose data are downloaded as {@code data.zip} or written to {@code data}. */
    public static RunRecord ofVersion(Map<String, byte[]> data) {
        Map<String, String> hashes = new LinkedHashMap<>();
        data.forEach((name, content) -> hashes.put(name, Sha256.of(content)));
        return new RunRecord(List.of("assess", "data"), hashes);
    }

    /** As it is typed in a POSIX shell. */
    String command() {
        return arguments.stream()
                .map(word -> word.matches("[\\w.,:=/+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" ", "otolith ", ""));
    }

    /** Adds {@code command} and {@code inputs} to a JSON file of results. */
    public ObjectNode addToResults(ObjectNode results) {
        ArrayNode inputs = results.put("command", command()).putArray("inputs");
        hashes.forEach((file, hash) -> inputs.addObject().put("file", file).put("sha256", hash));
        return results;
    }

    /** Adds them to a report's data. */
    public ObjectNode addTo(ObjectNode report) {
        ReportTable inputs = new ReportTable("Inputs", List.of("File", "SHA-256"), 2);
        hashes.forEach((file, hash) -> inputs.row().add(file).add(hash));
        return report.put("command", command()).set("inputs", inputs.node());
    }
}
