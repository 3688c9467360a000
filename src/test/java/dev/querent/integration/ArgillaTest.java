package dev.querent.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.querent.integration.FakeArgilla.Field;
import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestService;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** What only Argilla does. */
class ArgillaTest {
    private final FakeArgilla fake = new FakeArgilla();

    private void linkAndPush(LinkedStudy linked) {
        linked.link(Map.of()).ok();
        linked.syncUntil(link -> fake.requests().stream().anyMatch(fake::isPush));
        linked.sync();
    }

    private static List<Map<String, Object>> withImages(List<String> images) {
        return IntStream.range(0, images.size())
                .mapToObj(i -> Map.<String, Object>of("id", "i" + i, "text", "Item", "image", images.get(i)))
                .toList();
    }

    @Test
    void aCommentBesideARankingDoesNotBecomeTheLabel() {
        try (var linked = LinkedStudy.unlinked(fake, 1)) {
            fake.questions = Map.of("order", "ranking", "comment", "text");
            assertThat(linked.link(Map.of()).problem(422)).contains("field", "[comment]", "[order]");
            fake.questions = Map.of("order", "ranking");
            assertThat(linked.link(Map.of()).problem(422)).contains("no question", "[order]");
        }
    }

    @Test
    void aBlankImageIsLeftOutAndARefusedItemHoldsUpNoOther() {
        fake.fields = List.of(new Field("text", "text", true), new Field("image", "image", false));
        try (var linked = LinkedStudy.ofItems(fake, withImages(List.of("data:a", "", "cat.png", "data:b", "data:c")))) {
            linkAndPush(linked);
            assertThat(fake.items()).containsExactlyInAnyOrder("i0", "i1", "i3", "i4");
            assertThat(fake.task("i1").data().has("image")).isFalse();
            JsonNode link = linked.view();
            assertThat(link.get("state").asString()).isEqualTo("active");
            assertThat(link.get("refusedItems").findValuesAsString("itemId")).containsExactly("i2");
            assertThat(linked.study().get("").ok().at("/links/0/lastError").asString())
                    .contains("'i2'", "not valid", "answer or skip the item in Querent");

            linked.study().send("/labels", "i2", "'skip': true").ok();
            linked.sync();
            assertThat(linked.view().get("refusedItems")).isEmpty();
            assertThat(linked.view().get("waiting").asInt()).isZero();
        }
    }

    @Test
    void aDatasetThatRefusesEveryItemFailsTheLinkUntilItIsMended() {
        fake.fields = List.of(new Field("group", "image", true));
        try (var linked = LinkedStudy.unlinked(fake, 60)) {
            linked.link(Map.of()).ok();
            linked.syncUntil(link -> link.get("lastError").asString("").contains("not valid"));
            fake.fields = List.of(new Field("group", "text", true));
            linked.sync();
            assertThat(fake.items()).hasSize(60).doesNotHaveDuplicates();
            assertThat(linked.view().get("refusedItems")).isEmpty();
        }
    }

    @Test
    void chatAndCustomFieldsGetTheirShapes() {
        fake.fields = List.of(new Field("talk", "chat", true), new Field("card", "custom", false));
        List<Map<String, Object>> items = List.of(
                Map.of("id", "a", "talk", List.of(Map.of("role", "bot", "content", "Hi")), "card", "{\"n\": 1}"),
                Map.of("id", "b", "talk", "Hello", "card", "plain"));
        try (var linked = LinkedStudy.ofItems(fake, items)) {
            linkAndPush(linked);
            assertThat(fake.task("a").data())
                    .isEqualTo(Api.JSON.readTree("{'talk': [{'role': 'bot', 'content': 'Hi'}], 'card': {'n': 1}}"));
            assertThat(fake.task("b").data())
                    .isEqualTo(Api.JSON.readTree(
                            "{'talk': [{'role': 'user', 'content': 'Hello'}], 'card': {'card': 'plain'}}"));
        }
    }

    /** Only the fake is told these addresses, and it calls none. */
    @ParameterizedTest
    @ValueSource(strings = {"https://Querent.Example:443", "https://querent.example/étude"})
    void aWebhookWhoseAddressIsRewrittenIsStillOursAlone(String publicUrl) {
        try (var linked = LinkedStudy.unlinked(fake, 1)) {
            linked.link(Map.of("publicUrl", publicUrl)).ok();
            linked.sync();
            assertThat(fake.webhooks).hasSize(1);

            fake.webhooks.set(0, fake.webhooks.get(0).deepCopy().put("enabled", false));
            linked.sync();
            assertThat(fake.webhooks)
                    .singleElement()
                    .matches(webhook -> webhook.get("enabled").asBoolean());

            linked.study().api().delete(linked.study().path() + "/link");
            assertThat(fake.webhooks).isEmpty();
        }
    }

    @Test
    void copiesOfOurWebhookAreRemovedAndOthersStay() {
        try (var linked = LinkedStudy.unlinked(fake, 1)) {
            String ours = "https://querent.example/api/v1" + linked.study().path() + "/integrations/argilla/events";
            IntStream.range(0, 10)
                    .forEach(i -> fake.webhooks.add(Api.JSON
                            .createObjectNode()
                            .put("id", "old" + i)
                            .put("url", i == 0 ? ours + "/other" : ours)));
            linked.link(Map.of("publicUrl", "https://Querent.Example:443")).ok();
            linked.sync();
            assertThat(fake.webhooks)
                    .extracting(webhook -> webhook.get("id").asString())
                    .containsExactly("old0", "old1");
        }
    }

    @Test
    void anUnknownStatusIsShownAndNotTakenForADraft() {
        try (var linked = LinkedStudy.start(fake, 1)) {
            fake.answer(linked.item(0), 5, FakeTool.Status.REJECTED, 1);
            linked.sync();
            assertThat(linked.labels()).isEmpty();
            assertThat(linked.view().at("/refusals/0/message").asString("")).contains("status");
        }
    }

    /** Against the queue's own order, which shares any bias of the estimator. {@code -Dshuffle.trials} runs more studies. */
    @Tag("simulation")
    @Test
    void halfOfARoundInArgillasOrderIsAsFairAsInTheQueues() {
        fake.close();
        int trials = Integer.getInteger("shuffle.trials", 40);
        SimulatedPool pool = SimulatedPool.upload(TestService.shared().admin(), 1000, 2);
        double truth = pool.truth().values().stream()
                .mapToDouble(label -> label)
                .average()
                .orElseThrow();
        var shifts = new double[trials];
        int covered = 0;
        for (int trial = 0; trial < trials; trial++) {
            int user = trial;
            JsonNode shuffled = halfWay(pool, trial, round -> FakeArgilla.shownTo(user, round));
            shifts[trial] = shuffled.get("value").asDouble()
                    - halfWay(pool, trial, round -> round).get("value").asDouble();
            covered += shuffled.at("/interval/lower").asDouble() <= truth
                            && truth <= shuffled.at("/interval/upper").asDouble()
                    ? 1
                    : 0;
        }
        double shift = DoubleStream.of(shifts).average().orElseThrow();
        double error = Math.sqrt(DoubleStream.of(shifts)
                        .map(one -> (one - shift) * (one - shift))
                        .sum()
                / (trials - 1)
                / trials);
        assertThat(shift).isCloseTo(0, within(3 * error));
        assertThat((double) covered / trials).isCloseTo(0.9, within(3 * Math.sqrt(0.9 * 0.1 / trials)));
    }

    /** The estimate half-way through the second round, all of which is issued at once, as to a link. */
    private static JsonNode halfWay(SimulatedPool pool, int seed, UnaryOperator<List<String>> order) {
        RemoteStudy study = pool.study(
                TestService.shared().admin(),
                200,
                "'seed': %d, 'policy': {'rounds': [0.2, 1]}, 'statistics': [{'type': 'mean'}]".formatted(seed));
        study.answer(study.claim(200), pool.truth());
        List<String> round = study.claim(200);
        study.answer(order.apply(round).subList(0, round.size() / 2), pool.truth());
        JsonNode estimate = study.estimate("scope=pool&level=0.9");
        study.api().delete(study.path() + "?purge=true");
        return estimate;
    }
}
