package dev.querent.labelling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.runtime.Secrets;
import dev.querent.support.Api;
import dev.querent.support.Obstacle;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestService;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

/** Writes that wait for one study share a transaction, and still stand or fall alone. */
class CrowdTest {
    private static final TestService SERVICE = TestService.shared();
    private static final Api API = SERVICE.admin();
    private static final SimulatedPool POOL = SimulatedPool.upload(API, 200, 23);

    private final RemoteStudy study = POOL.study(API, 100, "'policy': {'type': 'uniform'}");
    private final List<String> items = study.claim("a", 4);

    /** Holds the study until all are in line, in this order. */
    private static List<Api.Reply> together(RemoteStudy study, List<Supplier<Api.Reply>> requests) throws SQLException {
        var replies = new ArrayList<CompletableFuture<Api.Reply>>();
        try (var obstacle = Obstacle.toWritesOf(study, SERVICE.database())) {
            for (Supplier<Api.Reply> request : requests) {
                replies.add(CompletableFuture.supplyAsync(request, task -> new Thread(task).start()));
                RemoteStudy.until(
                        () -> Thread.getAllStackTraces().values().stream()
                                .map(Arrays::toString)
                                .filter(stack ->
                                        stack.matches(".*(LockSupport.park|StudyProgress.lock).*StudyLock.write.*"))
                                .count(),
                        inLine -> inLine == replies.size());
            }
            obstacle.awaitVictim();
        }
        return replies.stream().map(CompletableFuture::join).toList();
    }

    private Api.Reply answer(int item, String fields) {
        return study.send("/labels", items.get(item), "'annotator': 'a', " + fields);
    }

    @Test
    void aRefusedBatchLeavesNoTraceInTheOthers() throws SQLException {
        List<Api.Reply> replies = together(
                study,
                List.of(
                        () -> study.post(
                                "/labels?annotator=a",
                                "{'labels': [{'itemId': '%s', 'value': 9}, {'itemId': 'absent', 'value': 1}]}"
                                        .formatted(items.get(0))),
                        () -> answer(0, "'value': 1"),
                        () -> answer(0, "'value': 1"),
                        () -> answer(0, "'value': 2"),
                        () -> answer(1, "'skip': true")));

        assertThat(replies).extracting(Api.Reply::status).containsExactly(422, 200, 200, 409, 200);
        assertThat(replies.get(2).json().get("duplicates").asInt()).isEqualTo(1);
        assertThat(study.counts()).containsExactly(1, 1, 2);
        assertThat(study.get("/answers").ok().findValuesAsString("receivedAt").stream()
                        .distinct())
                .as("one transaction")
                .hasSize(1);
    }

    @Test
    void whatTheDatabaseRefusesOfOneDoesNotFailTheOthers() throws SQLException {
        List<Api.Reply> replies = together(
                study,
                List.of(
                        () -> answer(0, "'value': 1"),
                        () -> answer(1, "'value': 1, 'reason': 'a\\u0000'"),
                        () -> study.post("/queries", "{}")));

        assertThat(replies).extracting(Api.Reply::status).containsExactly(200, 422, 200);
        assertThat(study.counts()).containsExactly(1, 0, 4);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void claimsGetWhatTheyWouldOneByOne(int labelsPerItem) throws SQLException {
        String fields = "'policy': {'type': 'uniform'}, 'labelsPerItem': " + labelsPerItem;
        List<RemoteStudy> twins = List.of(POOL.study(API, 7, fields), POOL.study(API, 7, fields));
        twins.forEach(twin -> twin.claim("a", 1));
        List<String> claims = List.of(
                "{'annotator': 'a', 'count': 2, 'leaseSeconds': 9000}",
                "{'annotator': 'b', 'count': 3}",
                "{'annotator': 'a', 'count': 5}",
                "{'annotator': 'c'}");

        List<Api.Reply> replies = together(
                twins.get(0),
                claims.stream()
                        .<Supplier<Api.Reply>>map(claim -> () -> twins.get(0).post("/queries", claim))
                        .toList());

        assertThat(replies.stream().map(reply -> RemoteStudy.ids(reply.ok())))
                .isEqualTo(claims.stream()
                        .map(claim -> RemoteStudy.ids(twins.get(1).claim(claim)))
                        .toList());
        List<Instant> ends = replies.stream()
                .limit(2)
                .map(reply ->
                        Instant.parse(reply.json().at("/queries/0/expiresAt").asString()))
                .toList();
        assertThat(Duration.between(ends.get(1), ends.get(0)).toMinutes()).isBetween(119L, 120L);
    }

    @Test
    void aKeyIsHonouredWithinAndAfterASharedTransaction() throws SQLException {
        String key = Api.freshId();
        Supplier<Api.Reply> claim = () -> study.post("/queries", "{}", "Idempotency-Key", key);
        Supplier<Api.Reply> label = () -> study.post(
                "/labels",
                Map.of("labels", List.of(Map.of("itemId", items.get(0), "value", 1))),
                "Idempotency-Key",
                key + "l");

        List<Api.Reply> replies = together(study, List.of(claim, claim, label));

        assertThat(replies).extracting(Api.Reply::status).containsExactly(200, 409, 200);
        assertThat(claim.get().text()).isEqualTo(replies.get(0).text());
        assertThat(label.get().text()).isEqualTo(replies.get(2).text());
        assertThat(study.counts()).containsExactly(1, 0, 4);

        // As the first release stored it.
        SERVICE.bean(JdbcClient.class)
                .sql(
                        "update idempotent_response set status = 200, content_type = 'text/csv', body = 'whole' where key_digest = ?")
                .param(Secrets.digest("operator\n" + key))
                .update();
        assertThat(claim.get().text()).isEqualTo("whole");
    }

    @Test
    void leasesAreShownAndEndWithTheirTokenOrByAnAdmin() {
        JsonNode token = API.post("/tokens", Map.of("role", "annotator", "study", study.id(), "name", "leaver"))
                .ok();
        RemoteStudy leaver = study.via(API.as(token.get("token").asString()));
        leaver.claim("{'count': 1000, 'leaseSeconds': 31000000}");
        JsonNode leases = study.get("/annotators").ok().get("leases");
        assertThat(leases.findValuesAsString("annotator")).containsExactly("a", "leaver");
        assertThat(leases.findValuesAsString("items")).containsExactly("4", "96");
        leaver.post("/leases/release", "{'anyAnnotator': true}").problem(403);

        API.delete("/tokens/" + token.get("id").asString());
        assertThat(study.claim("b", 1000)).hasSize(96);

        assertThat(study.post("/leases/release", Map.of("anyAnnotator", true, "itemIds", items.subList(0, 2)))
                        .ok()
                        .get("released")
                        .asInt())
                .isEqualTo(2);
        assertThat(study.post("/leases/release", "{'anyAnnotator': true}")
                        .ok()
                        .get("released")
                        .asInt())
                .isEqualTo(98);
    }
}
