package org.otolith.system.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

/** Starts packaged applications as processes of their own, and ends whichever of them are left. */
public final class Processes implements AutoCloseable {

    /** A busy machine may need more, with -Dotolith.patience=MINUTES. */
    public static final Duration PATIENCE = Duration.ofMinutes(Long.getLong("otolith.patience", 3));

    /**
     * Leaves out the optimising compiler, whose work a short-lived process that fits little never repays, and the checking of
     * bytecode, which takes a sixth of a start.
     */
    public static final List<String> QUICK_START =
            List.of("-XX:TieredStopAtLevel=1", "-XX:+UnlockDiagnosticVMOptions", "-XX:-BytecodeVerificationRemote");

    /** The launcher's options, which save the optimising compiler for the fits. */
    static final List<String> FITTING = List.of("@../cli/jvm.options");

    private final Path folder;
    private final List<Process> started = new ArrayList<>();

    /** A process, and the files that receive its output. */
    public record Running(Process process, Path outFile, Path errFile) {

        public String out() throws IOException {
            return Files.readString(outFile);
        }

        public String err() throws IOException {
            return Files.readString(errFile);
        }

        public Running exitsWith(int status) throws IOException, InterruptedException {
            assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
                    .as("ends; it said: %s", err())
                    .isTrue();
            assertThat(process.exitValue())
                    .as("exit status; it said: %s", err())
                    .isEqualTo(status);
            return this;
        }

        /** As {@code kill -9}. */
        public void kill() throws InterruptedException {
            process.destroyForcibly().waitFor();
        }

        /** The first group of the pattern, once it appears in what the process has written. */
        public String awaitText(String pattern) {
            Pattern wanted = Pattern.compile(pattern);
            return await().until(() -> wanted.matcher(out() + err()).results().findFirst(), Optional::isPresent)
                    .orElseThrow()
                    .group(1);
        }
    }

    public Processes(Path folder) {
        this.folder = folder;
    }

    public static ConditionFactory await() {
        return Awaitility.await().atMost(PATIENCE).pollInterval(Duration.ofMillis(100));
    }

    /** The command, with the options that the launcher gives Java. */
    public Running otolith(Object... args) throws IOException {
        return otolithWith(List.of(), args);
    }

    /** The command, where it will fit nothing itself. */
    public Running guest(Object... args) throws IOException {
        return otolithWith(QUICK_START, args);
    }

    public static boolean installed(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(path -> Files.isExecutable(Path.of(path, program)));
    }

    public Running otolithWith(List<String> options, Object... args) throws IOException {
        List<String> command = new ArrayList<>(options);
        command.addAll(List.of("@../cli/jvm.options", "-jar", "../cli/target/quarkus-app/quarkus-run.jar"));
        Arrays.stream(args).map(String::valueOf).forEach(command::add);
        return java(command);
    }

    /** One service alone, on a port of the system's choosing unless the settings give one. */
    public Running service(String name, String kafka, String... settings) throws IOException {
        return service(name, name.equals("estimator") ? FITTING : QUICK_START, kafka, List.of(settings));
    }

    /** The same with options for Java. The system property {@code otolith.NAME.binary} names a native build to run instead. */
    Running service(String name, List<String> options, String kafka, List<String> settings) throws IOException {
        Map<String, String> properties =
                new LinkedHashMap<>(Map.of("quarkus.http.port", "0", "kafka.bootstrap.servers", kafka));
        settings.stream().map(setting -> setting.split("=", 2)).forEach(pair -> properties.put(pair[0], pair[1]));
        List<String> command = new ArrayList<>();
        properties.forEach((key, value) -> command.add("-D" + key + "=" + value));
        String binary = System.getProperty("otolith." + name + ".binary", "");
        if (!binary.isEmpty()) {
            command.add(0, binary);
            return start(command);
        }
        command.addAll(options);
        command.addAll(List.of("-XX:+UseSerialGC", "-Xmx400m"));
        command.addAll(List.of("-jar", "../" + name + "-service/target/quarkus-app/quarkus-run.jar"));
        return java(command);
    }

    Running java(List<String> arguments) throws IOException {
        List<String> command = new ArrayList<>(arguments);
        command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
        return start(command);
    }

    public Running start(List<String> command) throws IOException {
        Path out = Files.createTempFile(folder, "process", ".out");
        Path err = Files.createTempFile(folder, "process", ".err");
        Process process = new ProcessBuilder(command)
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        started.add(process);
        return new Running(process, out, err);
    }

    @Override
    public void close() {
        for (Process process : started) {
            List<ProcessHandle> children = process.descendants().toList();
            process.destroyForcibly().onExit().join();
            children.forEach(ProcessHandle::destroyForcibly);
        }
    }
}
