package dev.querent.webhooks;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.integration.FakeArgilla;
import dev.querent.integration.FakeServer;
import dev.querent.integration.FakeServer.Response;
import dev.querent.integration.LinkedStudy;
import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import dev.querent.support.TestService;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Outgoing webhooks. */
class WebhooksTest {
    private final Api api = TestService.shared().admin();
    private final FakeServer receiver = new FakeServer();
    private final RemoteStudy study = new RemoteStudy(api, Api.freshId());
    private JsonNode webhook;

    @AfterEach
    void close() {
        if (webhook != null) {
            assertThat(api.delete("/webhooks/" + webhook.get("id").asString()).status())
                    .isEqualTo(204);
        }
        receiver.close();
    }

    private void subscribe(String... events) {
        webhook = api.post("/webhooks", Map.of("url", receiver.url() + "/hook", "study", study.id(), "events", events))
                .ok();
    }

    private void runStudy(String fields) {
        api.post(
                        "/studies",
                        "{'id': '%s', 'pool': '%s', 'statistics': [{'type': 'mean'}], 'seed': 1, %s}"
                                .formatted(study.id(), LinkedStudy.pool().id(), fields))
                .ok();
        study.labelAll(LinkedStudy.pool().truth(), 500);
    }

    private void runOneRound() {
        runStudy("'budget': 5, 'policy': {'type': 'uniform'}");
    }

    private JsonNode deliveries(int count, Predicate<JsonNode> done) {
        return RemoteStudy.until(
                () -> api.get("/webhooks/" + webhook.get("id").asString() + "/deliveries")
                        .ok()
                        .get("items"),
                items -> items.size() == count && done.test(items));
    }

    private JsonNode endedDeliveries(int count) {
        return deliveries(count, items -> !items.findValuesAsString("state").contains("pending"));
    }

    @Test
    void sendsSignedEventsInOrderAndRetriesUnderTheSameId() {
        var answers = new ConcurrentLinkedQueue<>(List.of(Response.of(500, ""), Response.BROKEN));
        receiver.answerWith(request -> requireNonNullElse(answers.poll(), Response.of(200, "ok")));
        subscribe();
        runOneRound();
        assertThat(endedDeliveries(2).findValuesAsString("state")).containsOnly("delivered");

        List<FakeServer.Request> received = receiver.requests();
        assertThat(received)
                .extracting(request -> request.json().get("type").asString())
                .containsExactly("round.opened", "round.opened", "round.opened", "study.completed");
        assertThat(received.stream()
                        .map(request -> request.headers().getFirst("webhook-id"))
                        .distinct())
                .hasSize(2);
        assertThat(received.get(0).json().get("data"))
                .isEqualTo(Api.JSON.valueToTree(Map.of("study", study.id(), "round", 1, "size", 5)));
        String secret = webhook.get("secret").asString();
        byte[] key = Base64.getDecoder().decode(secret.substring("whsec_".length()));
        assertThat(received).allSatisfy(request -> {
            String signed = request.headers().getFirst("webhook-id") + "."
                    + request.headers().getFirst("webhook-timestamp") + "." + request.body();
            assertThat(request.headers().getFirst("webhook-signature")).isEqualTo(FakeArgilla.signature(key, signed));
        });
        assertThat(api.get("/webhooks").text()).contains(receiver.url()).doesNotContain(secret);
    }

    @Test
    void tellsOfAStopRuleThatIsMet() {
        subscribe("study.stopped");
        runStudy("'budget': 400, 'stop': {'width': 1e6}");
        assertThat(study.status().get("state").asString()).isEqualTo("stopped");
        assertThat(endedDeliveries(1).at("/0/event").asString()).isEqualTo("study.stopped");
        assertThat(receiver.requests().get(0).json().at("/data/reason").asString())
                .isEqualTo(study.status().get("stopReason").asString());
    }

    @Test
    void followsNoRedirectAndGivesUpInTheEnd() {
        receiver.answerWith(request -> new Response(307, "", Map.of("Location", receiver.url() + "/elsewhere")));
        subscribe("study.completed");
        runOneRound();
        JsonNode delivery = endedDeliveries(1).get(0);
        assertThat(delivery.get("state").asString()).isEqualTo("failed");
        assertThat(delivery.get("lastError").asString()).contains("307");
        assertThat(receiver.requests())
                .hasSize(4)
                .allMatch(request -> request.route().equals("POST /hook"));
    }

    @Test
    void waitsAsLongAsTheReceiverAsks() {
        receiver.answerWith(request -> new Response(429, "", Map.of("Retry-After", "3600")));
        subscribe("study.completed");
        runOneRound();
        JsonNode delivery =
                deliveries(1, items -> items.at("/0/attempts").asInt() == 1).get(0);
        assertThat(Instant.parse(delivery.get("nextAttemptAt").asString()))
                .isAfter(Instant.now().plusSeconds(3000));
    }

    @Test
    void aReceiverThatIsGoneSwitchesItsWebhookOff() {
        receiver.answerWith(request -> Response.of(410, ""));
        subscribe();
        runOneRound();
        RemoteStudy.until(
                () -> api.get("/webhooks").ok().findValuesAsString("active"), active -> active.contains("false"));
        assertThat(receiver.requests()).hasSize(1);
    }

    @Test
    void anUnknownEventIsToldTheNamesThatWork() {
        assertThat(TestService.shared()
                        .admin()
                        .post("/webhooks", "{'url': 'http://127.0.0.1/', 'events': ['round_opened']}")
                        .problem(422))
                .contains("round.opened");
    }
}
