package dev.querent.integration;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.integration.tool.RemoteAnswer;
import dev.querent.integration.tool.ToolName;
import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import dev.querent.support.TestService;
import dev.querent.text.EnumWords;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A study's questions are the platform's of the same names. */
class QuestionsOnPlatformsTest {
    private static LinkedStudy unlinked(ToolName name) {
        return new LinkedStudy(
                RemoteStudy.create(
                        TestService.shared().admin(), LinkedStudy.pool().id(), 3, """
                'policy': {'type': 'uniform'}, 'questions': [{'name': 'verdict'}, {'name': 'effort'}],
                'statistics': [{'type': 'mean'}, {'name': 'effort', 'type': 'mean', 'question': 'effort'}]"""),
                FakeTool.of(name));
    }

    private static void addQuestion(FakeTool platform) {
        if (platform instanceof FakeArgilla argilla) {
            argilla.questions = Map.of("verdict", "text", "effort", "rating", "comment", "text");
        } else if (platform instanceof FakeLabelStudio studio) {
            studio.config = studio.config.replace("</View>", "<Number name=\"Effort\" toName=\"t\"/></View>");
        }
    }

    private static String submit(LinkedStudy linked, int index, Map<String, Object> values) {
        return linked.platform().submit(linked.item(index), 5, new FakeTool.ByQuestion(values));
    }

    private static List<String> answers(RemoteStudy study) {
        return study.get("/answers")
                .ok()
                .get("items")
                .valueStream()
                .map(answer -> answer.get("values").toString())
                .toList();
    }

    @ParameterizedTest
    @EnumSource(ToolName.class)
    void answersComeByWebhookAndByPolling(ToolName name) {
        try (LinkedStudy linked = unlinked(name)) {
            assertThat(linked.link(Map.of()).problem(422)).contains("no question called 'effort'");
            addQuestion(linked.platform());
            assertThat(linked.link(Map.of("field", "verdict")).problem(422)).contains("several questions");
            linked.link(Map.of()).ok();
            linked.syncUntil(link -> link.get("pushed").asInt() == 3);

            linked.platform()
                    .deliver(submit(linked, 0, Map.of("verdict", 1, "Effort", 2, "comment", "fine")))
                    .ok();
            submit(linked, 1, Map.of("verdict", 3));
            submit(linked, 2, Map.of("verdict", 4, "effort", "lots"));
            linked.sync();
            linked.platform()
                    .deliver(submit(linked, 0, Map.of("verdict", 1, "effort", 9)))
                    .ok();

            assertThat(answers(linked.study()))
                    .containsExactly(
                            "{\"verdict\":1,\"effort\":2}",
                            "{\"verdict\":3,\"effort\":null}",
                            "{\"verdict\":1,\"effort\":9}");
            assertThat(linked.view().toString()).contains("values.effort: 'lots' is not a label");
        }
    }

    @ParameterizedTest
    @EnumSource(ToolName.class)
    void answersComeInAnExport(ToolName name) {
        try (LinkedStudy linked = unlinked(name)) {
            linked.study()
                    .claim(3)
                    .forEach(item -> linked.platform()
                            .addTask(item, Api.JSON.createObjectNode().put(RemoteAnswer.ITEM_ID, item)));
            String route = "/labels?format=" + EnumWords.of(name);
            submit(linked, 0, Map.of("verdict", 1, "work", 2));

            assertThat(linked.study().post(route, linked.platform().export()).problem(422))
                    .contains("effort", "work");
            submit(linked, 1, Map.of("verdict", 3, "effort", 4));
            linked.study().post(route, linked.platform().export()).ok();

            assertThat(answers(linked.study()))
                    .containsExactly("{\"verdict\":1,\"effort\":null}", "{\"verdict\":3,\"effort\":4}");
        }
    }
}
