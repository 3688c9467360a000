package dev.querent.labelling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestService;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

class QueriesTest {
    private static final Api API = TestService.shared().admin();
    private static final SimulatedPool POOL = SimulatedPool.upload(API, 600, 3);

    private static void expireLeases(RemoteStudy study) {
        TestService.shared()
                .bean(JdbcClient.class)
                .sql("update lease set expires_at = now() where study_key = (select study_key from study where id = ?)")
                .param(study.id())
                .update();
    }

    @Test
    void aQueryShowsNoPrediction() {
        JsonNode claim = POOL.study(API, 5, "").claim("{}");

        assertThat(claim.get("reason").isNull()).isTrue();
        assertThat(claim.get("queries")).hasSize(1);
        assertThat(claim.at("/queries/0/data").propertyNames()).containsExactly("x", "group");
        assertThat(Instant.parse(claim.at("/queries/0/expiresAt").asString()))
                .isAfter(Instant.now().plus(Duration.ofMinutes(20)));
    }

    @Test
    void eightAnnotatorsNeverShareOneOfFiveItems() throws Exception {
        RemoteStudy study = POOL.study(API, 5, "");
        RemoteStudy.until(study::status, status -> status.get("round").asInt() == 1);
        var together = new CyclicBarrier(8);
        ExecutorService threads = Executors.newFixedThreadPool(8);
        var leased = new ArrayList<String>();
        for (Future<List<String>> claim : threads.invokeAll(IntStream.range(0, 8)
                .<Callable<List<String>>>mapToObj(i -> () -> {
                    together.await();
                    return study.claim("a" + i, 1);
                })
                .toList())) {
            leased.addAll(claim.get());
        }
        threads.shutdown();

        assertThat(leased).hasSize(5).doesNotHaveDuplicates();
    }

    @Test
    void aLeaseThatRunsOutPutsItsItemAtTheFrontAndALateAnswerCounts() {
        RemoteStudy study = POOL.study(API, 2, "");
        List<String> first = RemoteStudy.ids(study.claim("{'annotator': 'a', 'count': 2, 'leaseSeconds': 1}"));

        assertThat(RemoteStudy.until(() -> study.claim("b", 2), items -> !items.isEmpty()))
                .isEqualTo(first);
        assertThat(study.status().get("issued").asInt()).isEqualTo(2);
        study.send("/labels", first.get(0), "'value': 1, 'annotator': 'a'").ok();
        assertThat(study.counts()).containsExactly(1, 0, 1);
    }

    @Test
    void leasesCanBeExtendedUntilAnotherTakesTheItem() {
        RemoteStudy study = POOL.study(API, 10, "");
        List<String> held = study.claim("a", 3);
        expireLeases(study);
        assertThat(study.claim("b", 1)).containsExactly(held.get(0));

        JsonNode extension = study.post("/leases/extend", Map.of("annotator", "a", "itemIds", held))
                .ok();
        assertThat(RemoteStudy.ids(extension)).isEqualTo(held.subList(1, 3));
        assertThat(extension.at("/lost/0").asString()).isEqualTo(held.get(0));
        assertThat(study.claim("c", 10)).hasSize(7).doesNotContainAnyElementsOf(held);
    }

    @Test
    void anAnnotatorGivesBackOnlyItsOwnLeases() {
        RemoteStudy study = POOL.study(API, 10, "");
        RemoteStudy annotator = study.as("annotator", "a");
        List<String> others = study.claim("b", 2);
        List<String> own = annotator.claim(2);

        assertThat(annotator
                        .post("/leases/release", Map.of("itemIds", others))
                        .ok()
                        .get("released")
                        .asInt())
                .isZero();
        annotator.post("/leases/release", "{'annotator': 'b'}").problem(403);
        assertThat(annotator.post("/leases/release", "{}").ok().get("released").asInt())
                .isEqualTo(2);
        assertThat(study.claim("c", 2)).isEqualTo(own);
    }

    @Test
    void theNextRoundWaitsForFourFifthsOfTheLast() {
        RemoteStudy study = POOL.study(API, 100, "'policy': {'rounds': [0.3, 1]}");
        List<String> round = study.claim(100);
        assertThat(round).hasSize(30);
        study.answer(round.subList(0, 23), POOL.truth());

        Api.Reply waiting = study.post("/queries", "{}");
        assertThat(waiting.ok().get("reason").asString()).isEqualTo("waiting_for_labels");
        assertThat(waiting.header("Retry-After")).isNotNull();
        study.answer(round.subList(23, 24), POOL.truth());
        assertThat(study.claim(100)).hasSize(70);
        assertThat(study.get("/rounds").ok().findValuesAsString("pending")).containsExactly("6", "70");
    }

    @Test
    void afterARoundsLastAnswerNobodyWaitsForLabels() {
        RemoteStudy study = POOL.study(API, 200, "");
        study.answer(study.claim(200), POOL.truth());

        assertThat(study.post("/queries", "{}").ok().path("reason").asString(""))
                .isIn("preparing", "");
        assertThat(study.post("/queries", "{'waitSeconds': 30}").ok().get("queries"))
                .hasSize(1);
    }

    @Test
    void aRepeatedKeyGivesTheSameQueriesAndLeasesNoMore() {
        RemoteStudy study = POOL.study(API, 10, "");
        study.claim(1);
        String key = Api.freshId();
        Api.Reply first = study.post("/queries", "{'count': 2}", "Idempotency-Key", key);
        Api.Reply second = study.post("/queries", "{'count': 2}", "Idempotency-Key", '"' + key + '"');

        assertThat(second.ok()).isEqualTo(first.ok());
        assertThat(second.header("Idempotent-Replayed")).isEqualTo("true");
        assertThat(study.status().get("issued").asInt()).isEqualTo(3);
        study.post("/queries", "{'count': 3}", "Idempotency-Key", key).problem(422);
    }

    @Test
    void aFormatThatCannotBeServedLeasesNothing() {
        RemoteStudy study = POOL.study(API, 10, "");
        study.claim(1);

        study.post("/queries", "{}", "Accept", "application/xml").problem(406);
        assertThat(study.status().get("issued").asInt()).isEqualTo(1);
    }

    @Test
    void longItemsComeAFewAtATime() {
        String csv = IntStream.range(0, 40)
                .mapToObj(i -> i + "," + "x".repeat(500_000) + "\n")
                .collect(Collectors.joining("", "id,text\n", ""));
        RemoteStudy study = RemoteStudy.create(
                API,
                SimulatedPool.upload(API, csv),
                40,
                "'statistics': [{'type': 'mean'}], 'policy': {'type': 'uniform'}, 'displayColumns': []");

        int first = study.claim(40).size();
        assertThat(first)
                .isBetween(20, 39)
                .isEqualTo(study.status().get("issued").asInt());
        assertThat(study.claim(40)).hasSize(40 - first);
    }

    @Test
    void aRefusalLeavesItsKeyFree() {
        RemoteStudy study = POOL.study(API, 10, "");
        String item = study.claim(1).get(0);
        String key = Api.freshId();

        study.post("/labels", "{'labels': [{'itemId': '%s', 'value': 'many'}]}".formatted(item), "Idempotency-Key", key)
                .problem(422);
        for (int attempt = 0; attempt < 2; attempt++) {
            JsonNode receipt = study.post(
                            "/labels",
                            "{'labels': [{'itemId': '%s', 'value': 3}]}".formatted(item),
                            "Idempotency-Key",
                            key)
                    .ok();
            assertThat(receipt.get("accepted").asInt()).isEqualTo(1);
        }
        assertThat(study.get("/answers").ok().get("items")).hasSize(1);
    }
}
