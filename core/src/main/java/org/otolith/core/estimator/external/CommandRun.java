package org.otolith.core.estimator.external;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.otolith.core.estimator.FitStatus;
import org.otolith.core.numeric.Interruption;

/** One run of a command in a folder of its own. Closing it ends every process that it started, and removes the folder. */
final class CommandRun implements AutoCloseable {

    private static final System.Logger LOG = System.getLogger(CommandRun.class.getName());
    private static final List<String> INHERITED = List.of("PATH", "LANG", "LC_ALL", "SystemRoot");
    private static final long MOST_PRINTED_BYTES = 16L << 20;
    private static final int QUOTED_BYTES = 600;
    private static final long POLL_MILLISECONDS = 100;
    private static final long EXIT_SECONDS = 5;

    private final ExternalCommands.Command command;
    private final Path root;
    private final Thread onShutdown = new Thread(this::abandon, "otolith-external-stop");

    /** Noted while the command runs, since a process whose parent has ended is nobody's descendant. */
    private final Set<ProcessHandle> started = new LinkedHashSet<>();

    private volatile boolean abandoned;

    CommandRun(ExternalCommands.Command command) throws IOException {
        this.command = command;
        root = Files.createTempDirectory("otolith-external-");
        try {
            Runtime.getRuntime().addShutdownHook(onShutdown);
        } catch (IllegalStateException e) {
            abandon();
            throw stopped();
        }
    }

    /** The command's working folder. */
    Path folder() {
        return root.resolve("data");
    }

    private Path printed() {
        return root.resolve("printed.txt");
    }

    /** Returns when the command has ended with status 0. */
    void execute() throws IOException, CommandFailure {
        Interruption.check();
        Process process = start();
        try {
            process.getOutputStream().close();
            await(process);
            if (process.exitValue() != 0) {
                // Ctrl-C reaches the command and this process together, and is no failure of the command's.
                Thread.sleep(POLL_MILLISECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw stopped();
        }
        endProcesses();
        if (abandoned) {
            throw stopped();
        }
        if (process.exitValue() != 0) {
            throw new CommandFailure(FitStatus.ERROR, "ended with status " + process.exitValue() + "." + lastPrinted());
        }
    }

    private static CancellationException stopped() {
        return new CancellationException("The command was stopped");
    }

    private synchronized Process start() throws IOException {
        if (abandoned) {
            throw stopped();
        }
        ProcessBuilder builder = new ProcessBuilder(command.arguments())
                .directory(folder().toFile())
                .redirectErrorStream(true)
                .redirectOutput(printed().toFile());
        Map<String, String> environment = builder.environment();
        environment
                .keySet()
                .removeIf(name ->
                        !INHERITED.contains(name) && !command.environment().contains(name));
        String scratch = Files.createDirectory(root.resolve("scratch")).toString();
        environment.putIfAbsent("HOME", scratch);
        environment.putIfAbsent("TMPDIR", scratch);
        Process process = builder.start();
        started.add(process.toHandle());
        return process;
    }

    private void await(Process process) throws InterruptedException, CommandFailure {
        long deadline = System.nanoTime() + command.timeLimit().toNanos();
        while (!process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
            noteDescendants();
            if (printed().toFile().length() > MOST_PRINTED_BYTES) {
                throw new CommandFailure(
                        FitStatus.ERROR, "printed over " + (MOST_PRINTED_BYTES >> 20) + " MB, and was stopped.");
            }
            if (System.nanoTime() - deadline > 0) {
                throw new CommandFailure(
                        FitStatus.TIMED_OUT,
                        "was stopped at its time limit of " + command.timeLimit() + "." + lastPrinted());
            }
        }
    }

    private synchronized void noteDescendants() {
        started.removeIf(process -> !process.isAlive());
        List<ProcessHandle> tops = started.stream()
                .filter(process -> process.parent().filter(started::contains).isEmpty())
                .toList();
        tops.forEach(top -> top.descendants().forEach(started::add));
    }

    private String lastPrinted() {
        if (!Files.isRegularFile(printed(), LinkOption.NOFOLLOW_LINKS)) {
            return "";
        }
        try (InputStream in = Files.newInputStream(printed())) {
            in.skipNBytes(Math.max(0, Files.size(printed()) - QUOTED_BYTES));
            String text = new String(in.readNBytes(QUOTED_BYTES), StandardCharsets.UTF_8)
                    .replaceAll("\\p{Cc}+", " ")
                    .strip();
            return text.isEmpty() ? "" : " It last printed: " + text;
        } catch (IOException e) {
            return " What it printed cannot be read: " + e.getMessage();
        }
    }

    /** Parents go first, so that they start no more children. Only the command itself can be waited for. */
    private synchronized void endProcesses() {
        noteDescendants();
        started.forEach(ProcessHandle::destroyForcibly);
        started.stream()
                .filter(process -> process.parent().equals(Optional.of(ProcessHandle.current())))
                .forEach(process -> process.onExit()
                        .completeOnTimeout(process, EXIT_SECONDS, TimeUnit.SECONDS)
                        .join());
        started.clear();
    }

    private synchronized void abandon() {
        abandoned = true;
        endProcesses();
        try {
            remove(root);
        } catch (IOException e) {
            LOG.log(System.Logger.Level.WARNING, "Could not remove " + root, e);
        }
    }

    /** Removes links, and never what they point to. */
    private static void remove(Path path) throws IOException {
        if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
            File folder = path.toFile();
            if (!(folder.setReadable(true) && folder.setWritable(true) && folder.setExecutable(true))) {
                LOG.log(System.Logger.Level.DEBUG, "Could not change the permissions of " + path);
            }
            try (Stream<Path> children = Files.list(path)) {
                for (Path child : children.toList()) {
                    remove(child);
                }
            }
        }
        Files.deleteIfExists(path);
    }

    @Override
    public void close() {
        abandon();
        try {
            Runtime.getRuntime().removeShutdownHook(onShutdown);
        } catch (IllegalStateException e) {
            LOG.log(System.Logger.Level.DEBUG, "This process is ending, and the hook has nothing left to do");
        }
    }
}
