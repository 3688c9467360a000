package dev.querent.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.integration.FakeTool.Status;
import dev.querent.integration.tool.ToolName;
import dev.querent.support.Api;
import dev.querent.table.Damage;
import java.net.URI;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Whatever happens to an answer on a platform, and however the news comes, the study ends in the right state. */
@ParameterizedClass
@EnumSource(ToolName.class)
class ToolAnswersTest {
    private final FakeTool platform;
    private final LinkedStudy linked;
    private final String item;

    ToolAnswersTest(ToolName name) {
        platform = FakeTool.of(name);
        linked = LinkedStudy.start(platform, 8);
        item = linked.item(0);
    }

    @AfterEach
    void close() {
        linked.close();
    }

    @Test
    void theNewestVersionCountsInAnyOrder() {
        String created = platform.submit(item, 5, 1.5);
        String updated = platform.submit(item, 5, 2.5);
        List<Integer> accepted = Stream.of(updated, created, updated, created)
                .map(event -> platform.deliver(event).ok().get("accepted").asInt())
                .toList();
        assertThat(accepted).containsExactly(1, 0, 0, 0);
        assertThat(linked.labels()).isEqualTo(Map.of(item, 2.5));
    }

    @Test
    void aDeletedAnswerStaysDeletedAndItsTaskIsNotSentAgain() {
        String created = platform.submit(item, 5, 1.5);
        String late = platform.submit(linked.item(1), 5, 1.5);
        platform.deliver(created).ok();
        assertThat(linked.labels()).containsKey(item);
        Stream.of(platform.deleteAnswer(item), created, platform.deleteAnswer(linked.item(1)), late)
                .forEach(event -> platform.deliver(event).ok());
        linked.sync();
        assertThat(linked.study().counts()).containsExactly(0, 0, 8);
        assertThat(platform.items()).hasSize(8);

        platform.deliver(platform.submit(item, 5, 3)).ok();
        assertThat(linked.labels()).isEqualTo(Map.of(item, 3.0));
    }

    @Test
    void pollingFindsWhatWebhooksLost() {
        platform.submit(item, 5, 1);
        platform.submit(item, 6, 9);
        platform.submit(linked.item(1), 5, 2);
        platform.submit(linked.item(7), 5, 3);
        linked.sync();
        assertThat(linked.labels()).isEqualTo(Map.of(item, 1.0, linked.item(1), 2.0, linked.item(7), 3.0));

        platform.submit(linked.item(1), 5, 4);
        platform.deleteAnswer(linked.item(7));
        platform.deleteAnswer(item);
        linked.syncUntil(link -> link.get("received").asInt() == 2);
        assertThat(linked.labels()).isEqualTo(Map.of(item, 9.0, linked.item(1), 4.0));
    }

    @Test
    void aDraftIsNothingAndASkipIsNonResponse() {
        platform.deliver(platform.answer(item, 5, Status.DRAFT, 1)).ok();
        platform.deliver(platform.answer(linked.item(1), 5, Status.SKIPPED, 1)).ok();
        linked.sync();
        assertThat(linked.study().counts()).containsExactly(0, 1, 7);

        platform.deliver(platform.submit(linked.item(1), 5, 2)).ok();
        assertThat(linked.study().counts()).containsExactly(1, 0, 7);
        platform.answer(linked.item(1), 5, Status.DRAFT, 2);
        linked.syncUntil(link -> link.get("received").asInt() == 0);
        assertThat(linked.study().counts()).containsExactly(0, 0, 8);
    }

    @Test
    void anUnusableAnswerIsShownAndHoldsUpNoOther() {
        platform.deliver(platform.submit(item, 5, 1)).ok();
        assertThat(platform.deliver(platform.submit(item, 5, -1))
                        .ok()
                        .at("/refusals/0/message")
                        .asString())
                .contains("-1", "not a label");
        platform.submit(linked.item(1), 5, null);
        platform.submit(linked.item(2), 5, 2);
        linked.sync();
        assertThat(linked.labels()).isEqualTo(Map.of(linked.item(2), 2.0));
        assertThat(linked.view().get("refusals").findValuesAsString("itemId"))
                .containsExactlyInAnyOrder(item, linked.item(1));
        assertThat(linked.study().get("").ok().at("/links/0/lastError").asString())
                .startsWith("2 of the answers");

        platform.deliver(platform.submit(item, 5, 1)).ok();
        platform.deliver(platform.submit(linked.item(1), 5, 1)).ok();
        assertThat(linked.labels()).hasSize(3);
        assertThat(linked.view().get("refused").asInt()).isZero();
    }

    @Test
    void aPollDoesNotUndoAnAdminsCorrection() {
        platform.deliver(platform.submit(item, 5, 1)).ok();
        String annotator = linked.study()
                .get("/annotators")
                .ok()
                .findValuesAsString("annotator")
                .get(0);
        linked.study()
                .send("/corrections", item, "'value': 7, 'annotator': '" + annotator + "'")
                .ok();
        linked.sync();
        assertThat(linked.labels()).isEqualTo(Map.of(item, 7.0));
    }

    @Test
    void aDeletedTaskKeepsItsLabelOrElseIsSentAgain() {
        platform.deliver(platform.submit(item, 5, 1)).ok();
        String unanswered = linked.item(1);
        platform.tasks.removeAll(List.of(platform.task(item), platform.task(unanswered)));
        linked.syncUntil(link -> platform.items().contains(unanswered));
        linked.sync();
        assertThat(platform.items()).hasSize(7).doesNotContain(item);
        assertThat(linked.labels()).isEqualTo(Map.of(item, 1.0));
    }

    @Test
    void anEventMustProveItselfAndConcernThisProject() {
        String event = platform.submit(item, 5, 1);
        String route = webhookRoute();
        Api api = linked.study().api();
        ObjectNode other = platform.webhooks.get(0).deepCopy().put("secret", "b3RoZXI=");
        other.putObject("headers").put("Authorization", "Bearer other");
        api.as(null).post(route, event).problem(401);
        api.as(null)
                .post(route, event.getBytes(UTF_8), platform.headers(other, event))
                .problem(401);
        linked.study()
                .as("viewer", "vi")
                .api()
                .post(route, event.getBytes(UTF_8))
                .problem(403);
        platform.deliver(event.replace(FakeArgilla.DATASET, "other").replace("{\"id\":12}", "{\"id\":13}"))
                .ok();
        assertThat(linked.labels()).isEmpty();
    }

    @Test
    void theExportRepeatsWhatTheLinkHasRead() {
        platform.deliver(platform.submit(item, 5, 1)).ok();
        platform.submit(linked.item(1), 6, 2);
        JsonNode result = linked.study()
                .post("/labels?format=" + platform.link().get("platform"), platform.export())
                .ok();
        assertThat(List.of(
                        result.get("accepted").asInt(), result.get("duplicates").asInt()))
                .containsExactly(1, 1);
    }

    @Test
    void damagedEventsAndExportsNeverGiveA500() {
        String event = platform.submit(item, 5, 1);
        platform.tasks.retainAll(List.of(platform.task(item))); // The others have no answer to damage.
        String export = Api.JSON.writeValueAsString(platform.export());

        assertThat(statusesOfDamaged(event, webhookRoute())).contains(200, 400);
        assertThat(statusesOfDamaged(
                        export,
                        linked.study().path() + "/labels?format="
                                + platform.link().get("platform")))
                .contains(200, 400, 422);
    }

    private Set<Integer> statusesOfDamaged(String sample, String route) {
        var statuses = new HashSet<Integer>();
        for (byte[] body : Damage.toJson(sample, Integer.getInteger("fuzz.trials", 15))) {
            int status = linked.study().api().post(route, body).status();
            assertThat(status).as("%s", new String(body, UTF_8)).isIn(200, 400, 409, 422);
            statuses.add(status);
        }
        return statuses;
    }

    private String webhookRoute() {
        return "/" + URI.create(platform.webhooks.get(0).get("url").asString()).getPath();
    }
}
