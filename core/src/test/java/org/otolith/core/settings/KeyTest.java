package org.otolith.core.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class KeyTest {

    private static final Key<Double> SHARE = Key.of("share", Form.number(Range.PROPORTION), "A share.");

    private static Setting yaml(String text) {
        return YamlReader.read("s", text);
    }

    @Test
    void givesTheValueOrElseTheDefault() {
        assertThat(SHARE.orElse(1.0).in(yaml("share: 0.5"))).isEqualTo(0.5);
        assertThat(SHARE.orElse(1.0).in(yaml("{}"))).isEqualTo(1.0);
        assertThat(SHARE.orElse(1.0).find(yaml("{}"))).isEmpty();
        assertThatThrownBy(() -> SHARE.in(yaml("{}"))).hasMessageContaining("lacks the key 'share'");
    }

    @Test
    void refusesAnUnknownKeyAndAValueOutOfRangeAtTheirLines() {
        Form<Double> form = Form.mapping(SHARE).map(SHARE::in);
        assertThatThrownBy(() -> form.read(yaml("share: 1\nshaer: 1")))
                .hasMessage("s:2: unknown key 'shaer'. Did you mean 'share'?");
        assertThatThrownBy(() -> form.read(yaml("\nshare: 2")))
                .hasMessage("s:2: 'share' is 2, but must be from 0 to 1.");
    }

    @Test
    void readsEachSideOfAUnion() {
        Form<List<Double>> form = SHARE.form()
                .orWord("all", 1.0)
                .orMapping(Form.mapping(SHARE).map(SHARE::in))
                .oneOrMore();
        assertThat(form.read(yaml("[0.25, all, {share: 0.5}]"))).containsExactly(0.25, 1.0, 0.5);
        assertThat(form.read(yaml("all"))).containsExactly(1.0);
    }

    @Test
    void readsConstantsByTheirIdsAndKeepsTheOrderOfNames() {
        assertThat(Form.choice("rounding", RoundingMode.values()).byName().read(yaml("{b: half-up, a: down}")))
                .containsExactly(Map.entry("b", RoundingMode.HALF_UP), Map.entry("a", RoundingMode.DOWN));
    }
}
