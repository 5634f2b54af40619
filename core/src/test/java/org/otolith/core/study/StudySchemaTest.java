package org.otolith.core.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.otolith.core.Fixtures;
import org.otolith.core.registry.Estimators;
import org.otolith.core.settings.InputException;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** Keeps the schema for editors in step with the reader. */
class StudySchemaTest {

    private static final Schema SCHEMA = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(StudySchema.text());

    private static JsonNode tree(String yaml) {
        return new ObjectMapper().valueToTree(new Load(LoadSettings.builder().build()).loadFromString(yaml));
    }

    static Stream<String> bundled() throws IOException {
        try (Stream<Path> files = Files.list(Fixtures.STUDIES)) {
            return files
                    .map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".yaml"))
                    .toList()
                    .stream();
        }
    }

    @ParameterizedTest
    @MethodSource("bundled")
    void acceptsTheBundledStudies(String name) {
        assertThat(SCHEMA.validate(tree(Fixtures.text(name)))).isEmpty();
    }

    @Test
    void isWhatTheDeclaredKeysGive() throws IOException {
        String generated = StudySchema.text();
        Path file = Fixtures.STUDIES.resolve("study.schema.json");
        if (Boolean.getBoolean("schema.write")) {
            Files.writeString(file, generated);
        }
        assertThat(Files.readString(file).lines())
                .withFailMessage(
                        "studies/study.schema.json is not what the declared keys give. Write it again with: ./mvnw -pl core test -Dtest=StudySchemaTest -Dschema.write=true")
                .containsExactlyElementsOf(generated.lines().toList());
    }

    @Test
    void knowsEveryEstimator() {
        String names = Estimators.all().stream()
                .map(entry -> entry.name() + ", {name: " + entry.name() + ", label: x}")
                .collect(Collectors.joining(", "));
        assertThat(SCHEMA.validate(tree(Fixtures.text("short.yaml").replace("kaa-constant, forward-vpa", names))))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "peels: 3|peel: 3",
                "cv: 0.3|cv: -0.3",
                "forward-vpa]|sam]",
                "type: constant|type: random",
                "weight:|wieght:",
                "forward-vpa]|{name: forward-vpa, powers: true}]",
                "forward-vpa]|{name: external-sam, peels: 2}]",
                "peels: 3|peels: $peels"
            })
    void rejectsWhatTheReaderRefuses(String from, String to) {
        String yaml = Fixtures.text("short.yaml").replace(from, to);
        assertThat(SCHEMA.validate(tree(yaml))).isNotEmpty();
        assertThatThrownBy(() -> StudyReader.read("s", yaml, Overrides.NONE)).isInstanceOf(InputException.class);
    }
}
