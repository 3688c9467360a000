package dev.querent.stats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.stats.data.LabelScale;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LabelScaleTest {
    private static final LabelScale GRADES = new LabelScale(
            LabelScale.Type.ORDINAL,
            null,
            null,
            List.of("schlecht", "m\u00e4\u00dfig", "OK", "ok", "10", "m\u00b2", "m2"),
            null);

    @Test
    void aWordMatchesHoweverItWasTyped() {
        assertThat(Stream.of(" Schlecht\u00a0", "ma\u0308\u00dfig", "\uff2f\uff2b", "10.0")
                        .map(GRADES::code))
                .containsExactly(0.0, 1.0, 2.0, 4.0);
        assertThat(LabelScale.BINARY.code("\uff39es")).isEqualTo(1);
    }

    @Test
    void valuesThatDifferOnlySlightlyStayApart() {
        assertThat(Stream.of("OK", "ok", "m\u00b2", "m2").map(GRADES::code)).containsExactly(2.0, 3.0, 5.0, 6.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"NaN", "null", "1e999", "", "0x1p3", "5d", "10\u00b2", "201", "-1"})
    void whatIsNoNumberWithinBoundsIsNoLabel(String cell) {
        assertThat(new LabelScale(LabelScale.Type.NUMBER, 0.0, 200.0, null, null).code(cell))
                .isNaN();
    }
}
