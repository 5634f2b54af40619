package org.otolith.core.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.otolith.core.Fixtures;
import org.otolith.core.Fuzz;
import org.otolith.core.settings.InputException;

/** Whatever is done to a bundled study, it is read, or is refused with the place of the fault. */
class StudyFuzzTest {

    @Test
    void damageIsReadOrRefused() throws IOException {
        List<String> studies = new ArrayList<>();
        try (Stream<Path> files = Files.list(Fixtures.STUDIES)) {
            for (Path file : files.filter(path -> path.toString().endsWith(".yaml"))
                    .sorted()
                    .toList()) {
                studies.add(Files.readString(file).replaceAll("(?m)^#.*\n", ""));
            }
        }
        Fuzz.run(60, random -> {
            String text = Fuzz.damage(studies.get(random.nextInt(studies.size())), random);
            try {
                return !StudyReader.read("study.yaml", text, Overrides.NONE)
                        .scenarios()
                        .isEmpty();
            } catch (InputException e) {
                assertThat(e.getMessage()).startsWith("study.yaml");
                return false;
            }
        });
    }
}
