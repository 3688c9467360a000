package dev.querent.judge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.problem.StrictJson;
import dev.querent.stats.data.LabelScale;
import dev.querent.support.Api;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

class AnswerReaderTest {

    private static String cell(String scale, String answer, List<Map<String, Object>> tokens) {
        LabelScale label = StrictJson.configure(JsonMapper.builder())
                .build()
                .readValue(scale.replace('\'', '"'), LabelScale.class);
        return new AnswerReader(label)
                .cell(answer, Api.JSON.valueToTree(tokens))
                .orElse(null);
    }

    @Test
    void spellingsOfAnAnswerAddUpAndOtherTokensAreLeftOut() {
        assertThat(cell(
                        "{'type': 'binary'}",
                        "Yes.",
                        List.of(StandIn.token("Yes", Map.of("Yes", 0.5, " yes", 0.1, "NO", 0.2, "The", 0.2)))))
                .isEqualTo("0.75");
    }

    @Test
    void theAnswerIsFoundAfterAThoughtAndItsMarks() {
        Stream<Map<String, Object>> before = Stream.of("<think>", "yes", " or no", "</think>", "\n", "**")
                .map(text -> StandIn.token(text, Map.of("yes", 0.99)));
        var tokens = Stream.concat(
                        before,
                        Stream.of(StandIn.token("No", Map.of("No", 0.8, "Yes", 0.2)), StandIn.token("**", Map.of())))
                .toList();
        assertThat(cell("{'type': 'binary'}", "<think>yes or no</think>\n**No**", tokens))
                .isEqualTo("0.2");
    }

    @Test
    void aScaleGivesItsExpectedScoreFromTheFirstPieceOfEachWord() {
        var tokens = List.of(
                StandIn.token("exc", Map.of("exc", 0.5, "fair", 0.25, "po", 0.25)), StandIn.token("ellent", Map.of()));
        assertThat(cell(
                        "{'type': 'ordinal', 'values': ['poor', 'fair', 'excellent'], 'scores': [1, 3, 10]}",
                        "excellent",
                        tokens))
                .isEqualTo("6");
        assertThat(cell("{'type': 'ordinal', 'values': ['poor', 'fair', 'excellent']}", "excellent", tokens))
                .isEqualTo("1.25");
    }

    @Test
    void aDigitThatMayBeginAnotherNumberTellsNothing() {
        assertThat(cell(
                        "{'min': 1, 'max': 10}",
                        "9",
                        List.of(StandIn.token("9", Map.of("9", 0.3, "8", 0.3, "1", 0.4)))))
                .isEqualTo("8.5");
    }

    @Test
    void withoutProbabilitiesTheAnswerIsTaken() {
        assertThat(cell("{'type': 'binary', 'values': ['rude', 'polite']}", "Polite.", List.of()))
                .isEqualTo("1");
        assertThat(cell("{'type': 'ordinal', 'values': ['1', '2', '3']}", "Rating: 3", List.of()))
                .isEqualTo("3");
        assertThat(cell("{'type': 'category', 'values': ['cat', 'dog']}", "**Dog**", List.of()))
                .isEqualTo("dog");
        assertThat(cell("{}", "$1,200.50", List.of())).isEqualTo("1200.5");
    }

    @Test
    void whatIsNoLabelIsNoAnswer() {
        assertThat(cell("{'type': 'binary'}", "I cannot help with that.", List.of()))
                .isNull();
        assertThat(cell("{'type': 'binary'}", "", List.of())).isNull();
        assertThat(cell("{'min': 1, 'max': 5}", "7", List.of())).isNull();
    }
}
