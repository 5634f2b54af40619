package org.otolith.system.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A shell script registered as an external estimator, which notes each of its starts: a fit that does as a test wants. */
public record Script(Path folder, String name) {

    public static Script of(Path folder, String name, String commands) throws IOException {
        Script script = new Script(folder, name);
        Files.writeString(script.file(".starts"), "");
        Files.writeString(script.file(".sh"), "echo $$ >> '" + script.file(".starts") + "'\n" + commands + "\n");
        return script;
    }

    /** Outlasts any test, and takes no CPU. It ends with its worker, should that be killed. */
    public static Script endless(Path folder) throws IOException {
        return of(folder, "endless", "while kill -0 $PPID; do sleep 1; done");
    }

    /** Kills the worker that starts it. */
    public static Script deadly(Path folder) throws IOException {
        return of(folder, "deadly", "kill -9 $PPID");
    }

    private Path file(String suffix) {
        return folder.resolve(name + suffix);
    }

    /** Registers the script with a worker. */
    public List<String> settings() {
        String key = "otolith.external." + name;
        return List.of(key + ".command=sh," + file(".sh"), key + ".time-limit=PT1H");
    }

    /** A study of one scenario with no peels, in which this script and {@code forward-vpa} fit each replicate. */
    public Path study(int replicates) throws IOException {
        String text = Files.readString(Expected.SHORT);
        return Files.writeString(
                file(".yaml"),
                text.substring(0, text.indexOf("estimators:"))
                                .replace("name: short", "name: " + name)
                                .replace("replicates: 100", "replicates: " + replicates)
                                .replace("peels: 3", "peels: 0")
                                .replace("$fishing", "0.3")
                                .replace("$kill_cv", "0.1")
                        + "estimators: [forward-vpa, external-" + name + "]\n");
    }

    /** The example stock, to be assessed by this script alone. */
    public Path stock() throws IOException {
        Path stock = Files.createDirectories(file("-stock"));
        for (String table : List.of("catch.csv", "biology.csv", "surveys.csv")) {
            Files.copy(Expected.EXAMPLE_STOCK.resolve(table), stock.resolve(table));
        }
        Files.writeString(stock.resolve("stock.yaml"), "assessment: {estimators: [external-" + name + "]}\n");
        return stock;
    }

    /** The process id of each start so far. */
    public List<String> starts() throws IOException {
        return Files.readAllLines(file(".starts"));
    }

    public ProcessHandle awaitStart() {
        String first =
                Processes.await().until(this::starts, ids -> !ids.isEmpty()).get(0);
        return ProcessHandle.of(Long.parseLong(first)).orElseThrow();
    }
}
