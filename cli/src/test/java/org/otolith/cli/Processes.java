package org.otolith.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

/** Starts packaged applications as processes of their own, and ends whichever of them are left. */
final class Processes implements AutoCloseable {

    static final Duration PATIENCE = Duration.ofMinutes(3);

    private final Path folder;
    private final List<Process> started = new ArrayList<>();

    /** A process, and the files that receive its output. */
    record Running(Process process, Path outFile, Path errFile) {

        String out() throws IOException {
            return Files.readString(outFile);
        }

        String err() throws IOException {
            return Files.readString(errFile);
        }

        Running exitsWith(int status) throws IOException, InterruptedException {
            assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
                    .as("ends; it said: %s", err())
                    .isTrue();
            assertThat(process.exitValue())
                    .as("exit status; it said: %s", err())
                    .isEqualTo(status);
            return this;
        }

        /** As {@code kill -9}. */
        void kill() throws InterruptedException {
            process.destroyForcibly().waitFor();
        }

        /** The first group of the pattern, once it appears in what the process has written. */
        String awaitText(String pattern) {
            Pattern wanted = Pattern.compile(pattern);
            return await().until(() -> wanted.matcher(out() + err()).results().findFirst(), Optional::isPresent)
                    .orElseThrow()
                    .group(1);
        }
    }

    Processes(Path folder) {
        this.folder = folder;
    }

    static ConditionFactory await() {
        return Awaitility.await().atMost(PATIENCE).pollInterval(Duration.ofMillis(100));
    }

    /** The command, with the options that the launcher gives Java. */
    Running otolith(Object... args) throws IOException {
        List<String> command = new ArrayList<>(List.of("@jvm.options", "-jar", "target/quarkus-app/quarkus-run.jar"));
        Arrays.stream(args).map(String::valueOf).forEach(command::add);
        return java(command);
    }

    /** One service alone, on a port of the system's choosing unless the settings give one. */
    Running service(String name, String kafka, String... settings) throws IOException {
        List<String> command = new ArrayList<>(
                List.of("-XX:+UseSerialGC", "-Xmx400m", "-Dquarkus.http.port=0", "-Dkafka.bootstrap.servers=" + kafka));
        Arrays.stream(settings).forEach(setting -> command.add("-D" + setting));
        command.addAll(List.of("-jar", "../" + name + "-service/target/quarkus-app/quarkus-run.jar"));
        return java(command);
    }

    private Running java(List<String> arguments) throws IOException {
        List<String> command = new ArrayList<>(arguments);
        command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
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
        started.forEach(process -> process.destroyForcibly().onExit().join());
    }
}
