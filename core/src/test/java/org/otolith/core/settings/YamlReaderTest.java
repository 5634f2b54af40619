package org.otolith.core.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.otolith.core.Fixtures;

class YamlReaderTest {

    @Property(tries = 300, seed = "12")
    void anyTextSurvivesTheTripThroughJson(@ForAll String text) {
        Setting.Place place = new Setting.Place("test", 1, "");
        Setting original =
                Setting.list(place, List.of(Setting.scalar(place, text))).under("key");
        assertThat(YamlReader.read("json", original.toJson())
                        .get("key")
                        .items()
                        .get(0)
                        .text())
                .isEqualTo(text);
    }

    @Test
    void refusesAliasesThatExpandWithoutBound() {
        StringBuilder yaml = new StringBuilder("a0: &a0 [1, 1, 1, 1, 1, 1, 1, 1, 1, 1]\n");
        for (int i = 1; i < 12; i++) {
            yaml.append("a")
                    .append(i)
                    .append(": &a")
                    .append(i)
                    .append(' ')
                    .append(Collections.nCopies(10, "*a" + (i - 1)))
                    .append('\n');
        }
        assertThatThrownBy(() -> Fixtures.yaml(yaml.toString()))
                .hasMessageStartingWith("test.yaml:6: ")
                .hasMessageContaining("200000 values");
    }

    @Test
    void saysWhatToTypeInPlaceOfATabOrABackslash() {
        assertThatThrownBy(() -> Fixtures.yaml("a:\t1\nb: 2")).hasMessageEndingWith("so use spaces: 'a:  1'.");
        assertThatThrownBy(() -> Fixtures.yaml("a: \"C:\\data\""))
                .hasMessageEndingWith("single quotes: 'a: 'C:\\data''.");
    }

    @Test
    void refusesDeepNestingAndOtherMisshapenFiles() {
        assertThatThrownBy(() -> Fixtures.yaml("[".repeat(100_000))).hasMessageContaining("nested more than 20 deep");
        assertThatThrownBy(() -> Fixtures.yaml("a: &a [*a]")).hasMessageContaining("no value above is marked '&a'");
        assertThatThrownBy(() -> Fixtures.yaml("a:\u00a01\nb: 2")).hasMessageContaining("no-break space");
        assertThatThrownBy(() -> Fixtures.yaml("# nothing\n")).hasMessage("test.yaml: the file is empty.");
        assertThatThrownBy(() -> Fixtures.yaml("a: 1\n---\nb: 2"))
                .hasMessageStartingWith("test.yaml:2: a second YAML document");
        assertThatThrownBy(() -> Fixtures.yaml("a:\n\tb: 2"))
                .hasMessage("test.yaml:2: YAML does not allow tabs for indentation. Use spaces.");
    }
}
