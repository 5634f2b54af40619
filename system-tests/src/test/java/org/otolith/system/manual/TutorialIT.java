package org.otolith.system.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.system.support.Processes;

/**
 * Follows the tutorial in a folder that stands for the checkout. An {@code sh} block holds commands, a {@code yaml} block that
 * starts with {@code # name.yaml} is a file to write, and a {@code text} block holds lines that the last command printed.
 */
class TutorialIT {

    private static final Path CHECKOUT = Path.of("..").toAbsolutePath().normalize();
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\n(.*?)^```$");
    private static final Pattern FILE_NAME = Pattern.compile("# (\\S+\\.yaml)\n");

    /** Takes the place of the launcher, which might build, and would keep its runs in the user's own data folder. */
    private static final String LAUNCHER = """
            #!/bin/sh
            exec '%1$s/bin/java' '@%2$s/cli/jvm.options' -jar '%2$s/cli/target/quarkus-app/quarkus-run.jar' --data '%3$s' "$@"
            """;

    @TempDir
    private Path folder;

    @Test
    void everyCommandRunsAndPrintsWhatIsShown() throws Exception {
        String tutorial = Files.readString(CHECKOUT.resolve("docs/tutorial.md"));
        Path work = standInForTheCheckout();
        String printed = "";
        int commands = 0;
        try (Processes processes = new Processes(folder)) {
            for (MatchResult block : BLOCK.matcher(tutorial).results().toList()) {
                String kind = block.group(1);
                String text = block.group(2);
                Matcher name = FILE_NAME.matcher(text);
                if (kind.equals("sh")) {
                    for (String command : text.replace("\\\n", "").lines().toList()) {
                        printed = run(processes, work, command);
                        commands++;
                    }
                } else if (kind.equals("yaml") && name.lookingAt()) {
                    Files.writeString(work.resolve(name.group(1)), text);
                } else if (kind.equals("text")) {
                    assertThat(printed)
                            .contains(text.lines()
                                    .map(String::strip)
                                    .filter(line -> !line.equals("..."))
                                    .toList());
                }
            }
        }
        assertThat(commands)
                .as("every command is in an sh block")
                .isPositive()
                .isEqualTo(tutorial.lines()
                        .filter(line -> line.strip().startsWith("./otolith"))
                        .count());
    }

    private static String run(Processes processes, Path work, String command) throws IOException, InterruptedException {
        assertThat(command).startsWith("./otolith ");
        Processes.Running done = processes
                .start(List.of("sh", "-c", "cd \"$0\" && " + command, work.toString()))
                .exitsWith(0);
        return done.out() + done.err();
    }

    private Path standInForTheCheckout() throws IOException {
        Path work = Files.createDirectory(folder.resolve("checkout"));
        try (Stream<Path> studies = Files.walk(CHECKOUT.resolve("studies"))) {
            for (Path file : studies.toList()) {
                Files.copy(file, work.resolve(CHECKOUT.relativize(file)));
            }
        }
        Path launcher = Files.writeString(
                work.resolve("otolith"),
                LAUNCHER.formatted(System.getProperty("java.home"), CHECKOUT, folder.resolve("data")));
        assertThat(launcher.toFile().setExecutable(true)).isTrue();
        return work;
    }
}
