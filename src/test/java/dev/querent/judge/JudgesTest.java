package dev.querent.judge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.querent.integration.FakeServer.Response;
import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import dev.querent.support.ServiceProcess;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestDatabase;
import dev.querent.support.TestService;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class JudgesTest {
    private static final Api API = TestService.shared().admin();

    private final StandIn model = new StandIn();
    private String pool = SimulatedPool.upload(API, StandIn.items(40));

    @AfterEach
    void stop() {
        model.close();
    }

    private String path() {
        return "/pools/" + pool + "/judges/polite";
    }

    private ObjectNode body(String more) {
        ObjectNode body = (ObjectNode) Api.JSON.readTree(
                "{'model': 'm', 'key': 'sk-secret', 'prompt': 'Polite? {{text}}', 'label': {'type': 'binary'}}");
        return body.put("url", model.url() + "/v1/").setAll((ObjectNode) Api.JSON.readTree("{" + more + "}"));
    }

    private JsonNode run(String more) {
        assertThat(API.send("PUT", path(), body(more)).status()).isEqualTo(202);
        return ended();
    }

    private JsonNode change(String body) {
        API.patch(path(), body).ok();
        return ended();
    }

    private JsonNode ended() {
        return RemoteStudy.until(
                () -> API.get(path()).ok(),
                judge -> !judge.get("state").asString().equals("running"));
    }

    private List<JsonNode> cells() {
        return API.get("/pools/" + pool + "/items")
                .ok()
                .get("items")
                .valueStream()
                .map(item -> item.at("/data/polite"))
                .toList();
    }

    private static void is(JsonNode judge, String state, int done, int failed) {
        assertThat(List.of(
                        judge.get("state").asString(),
                        judge.get("done").asInt(),
                        judge.get("failed").asInt()))
                .as(judge.toString())
                .isEqualTo(List.of(state, done, failed));
    }

    @Test
    void aTrialStoresNothingAndARunBuysEachAnswerOnce() {
        JsonNode trial = API.send("PUT", path() + "?dryRun=true", body("")).ok();
        assertThat(trial.get("items")).hasSize(5);
        assertThat(trial.at("/items/0/prompt").asString())
                .startsWith("Polite? Request i0 ends")
                .endsWith("no, yes");
        assertThat(trial.get("expectedTokens").asInt()).isCloseTo(40 * 30, within(20));
        API.get(path()).problem(404);
        model.requests().clear();

        JsonNode judge = run("");
        is(judge, "complete", 40, 0);
        assertThat(judge.get("tokens").asInt()).isEqualTo(1200);
        assertThat(judge.toString()).doesNotContain("sk-secret");
        assertThat(cells().get(37).asDouble()).isEqualTo(0.375);
        is(run(""), "complete", 40, 0);
        assertThat(model.asked()).hasSize(40).doesNotHaveDuplicates();
        assertThat(model.requests())
                .allMatch(request -> request.route().equals("POST /v1/chat/completions")
                        && request.headers().getFirst("Authorization").equals("Bearer sk-secret"));
        assertThat(API.send("PUT", path(), body("'prompt': 'Rude? {{text}}'")).problem(409))
                .contains("another prompt");
        assertThat(API.patch(path(), "{'retryFailed': true}").problem(409)).contains("never changes");
    }

    @Test
    void aCellIsOnlyText() {
        pool = SimulatedPool.upload(API, "id,text,secret\ni1,Request i1 ends {{secret}} $1 \\n,hidden\n");
        run("");
        assertThat(model.requests().get(0).json().at("/messages/0/content").asString())
                .contains("{{secret}} $1 \\n")
                .doesNotContain("hidden");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "401|invalid_api_key|Incorrect API key provided: sk-secret",
                "429|insufficient_quota|You exceeded your current quota",
                "402|billing|Insufficient Balance",
                "400|invalid_request_error|Your credit balance is too low",
                "400|INVALID_ARGUMENT|API key not valid",
                "404|not_found|model m not found, try pulling it first"
            })
    void whatOnlyTheUserCanMendStopsItAtOnce(int status, String code, String message) {
        model.answerWith(request -> StandIn.error(status, code, message));
        JsonNode judge = run("'concurrency': 8");
        is(judge, "failed", 0, 0);
        assertThat(judge.get("reason").asString()).contains(message.replace("sk-secret", "…"));
        assertThat(model.requests()).hasSize(1);
        assertThat(API.send("PUT", path() + "?dryRun=true", body("")).problem(422))
                .contains(message.substring(0, 12));

        model.answerWith(StandIn::usual);
        is(change("{'key': 'sk-new'}"), "complete", 40, 0);
        assertThat(model.requests().get(10).headers().getFirst("Authorization")).isEqualTo("Bearer sk-new");
    }

    @Test
    void itWaitsAsLongAsItIsToldAndRidesOutFaults() {
        var times = new CopyOnWriteArrayList<Instant>();
        model.answerWith(request -> {
            times.add(Instant.now());
            return switch (times.size()) {
                case 5 -> new Response(429, "{}", Map.of("Retry-After", "2"));
                case 10 -> StandIn.error(503, "unavailable_error", "Loading model");
                case 15 -> Response.BROKEN;
                case 20 -> Response.of(200, Map.of("error", Map.of("code", 502, "message", "Upstream failed")));
                default -> StandIn.usual(request);
            };
        });
        is(run("'concurrency': 1"), "complete", 40, 0);
        assertThat(Duration.between(times.get(4), times.get(5))).isGreaterThanOrEqualTo(Duration.ofSeconds(2));
        assertThat(times).hasSize(44);
    }

    @Test
    void aModelThatRefusesOurSettingsIsAskedWithoutThem() {
        model.answerWith(request -> Stream.of("max_tokens", "logprobs", "temperature")
                .filter(request.json()::has)
                .findFirst()
                .map(field -> StandIn.error(
                        field.equals("logprobs") ? 403 : 400,
                        "unsupported_parameter",
                        "'" + field + "' is not supported with this model"))
                .orElseGet(() -> StandIn.usual(request)));
        is(run(""), "complete", 40, 0);
        assertThat(cells().get(37).asDouble()).isZero();
        assertThat(model.requests()).hasSize(43);
        assertThat(model.requests().get(42).json().get("max_completion_tokens").asInt())
                .isEqualTo(1000);
    }

    @Test
    void anItemThatFailsStaysUnpredicted() {
        model.answerWith(request -> switch (StandIn.item(request)) {
            case "i1" -> StandIn.choice(Map.of("message", Map.of("refusal", "I will not."), "finish_reason", "stop"));
            case "i2" -> StandIn.choice(Map.of("message", Map.of("content", "Yes"), "finish_reason", "length"));
            case "i3" -> StandIn.completion("Perhaps\0", Map.of());
            case "i4" ->
                StandIn.error(500, "exceed_context_size_error", "the request exceeds the available context size");
            case "i5" -> StandIn.error(500, "server_error", "Oops");
            default -> StandIn.usual(request);
        });
        JsonNode judge = run("");
        is(judge, "complete", 40, 5);
        assertThat(judge.get("failures").toString())
                .contains("refused", "cut off", "cannot be read", "context size", "Oops");
        assertThat(cells().subList(1, 6)).allMatch(JsonNode::isNull);
    }

    @Test
    void aPromptThatNeverWorksStopsEarlyAndItsItemsCanBeAskedAgain() {
        model.answerWith(request -> StandIn.completion("Hello!", Map.of()));
        is(run("'concurrency': 1"), "failed", 20, 20);
        model.answerWith(StandIn::usual);
        is(change("{'retryFailed': true}"), "complete", 40, 0);
    }

    @Test
    void aCapPausesItAndNewItemsAreAskedAboutToo() {
        is(run("'tokenCap': 310, 'concurrency': 8"), "paused", 10, 0);
        assertThat(cells()).allMatch(JsonNode::isMissingNode);
        API.postCsv("/pools/" + pool + "/items", StandIn.items(45)).ok();
        is(change("{'tokenCap': 600}"), "paused", 20, 0);
        is(change("{'tokenCap': 0}"), "complete", 45, 0);
        assertThat(model.asked()).hasSize(45).doesNotHaveDuplicates();
    }

    @Test
    void aPauseKeepsTheAnswersThatWereOnTheirWayAndAFinishLeavesBlanks() {
        model.answerWith(request -> {
            if (StandIn.item(request).equals("i6")) {
                API.patch(path(), "{'paused': true}").ok();
            }
            return StandIn.usual(request);
        });
        run("'concurrency': 1");
        RemoteStudy.until(() -> API.get(path()).ok().get("done").asInt(), done -> done == 7);
        API.postCsv("/pools/" + pool + "/columns", "id,Polite\ni0,x\n").ok();
        assertThat(change("{'finish': true}").get("reason").asString()).contains("has gained a column");
        is(change("{'finish': true, 'column': 'guess'}"), "complete", 7, 0);
        assertThat(model.asked()).hasSize(7);
        assertThat(API.get("/pools/" + pool).ok().at("/columns/2/missing").asInt())
                .isEqualTo(33);
    }

    @Test
    void itsAnswersAreNeverLabelsAndNeverShown() {
        String mean = "'label': {'type': 'binary'}, 'statistics': [{'type': 'mean'}]";
        RemoteStudy early = RemoteStudy.create(API, pool, 10, mean);
        API.postCsv("/pools/" + pool + "/columns", "id,human\ni0,1\ni1,0\n").ok();
        run("'prompt': '{{text}} {{human}}'");
        API.delete(path());
        assertThat(API.patch(early.path(), "{'predictionColumn': 'polite'}")
                        .ok()
                        .get("amendments"))
                .hasSize(1);
        assertThat(API.patch(early.path(), "{'displayColumns': ['polite']}").problem(422))
                .contains("judge's answers");
        assertThat(RemoteStudy.create(API, pool, 10, mean).claim("{'count': 1}").toString())
                .contains("text")
                .doesNotContain("polite");
        String study = "{'id': 'refused', 'pool': '" + pool + "', 'budget': 0, " + mean;
        assertThat(API.post(
                                "/studies",
                                study + ", 'predictionColumn': 'polite', 'priorSample': {'labelColumn': 'human'}}")
                        .problem(422))
                .contains("was shown the labels");
        assertThat(API.post("/studies", study + ", 'priorSample': {'labelColumn': 'polite'}}")
                        .problem(422))
                .contains("never labels");
    }

    @Test
    void whatCannotWorkIsRefusedBeforeAnyCall() {
        Map.of(
                        "'prompt': 'Polite?'",
                        "shows nothing",
                        "'prompt': '{{txet}}'",
                        "has no column 'txet'",
                        "'url': 'ftp://x'",
                        "http or https",
                        "'key': 'a\\nb'",
                        "printable",
                        "'label': {'type': 'ordinal'}",
                        "label.values",
                        "'concurrency': 0",
                        "concurrency")
                .forEach((field, words) -> assertThat(
                                API.send("PUT", path(), body(field)).problem(422))
                        .contains(words));
        API.send("PUT", path(), body("'column': 'Text'")).problem(409);
        assertThat(model.requests()).isEmpty();
    }

    @Test
    @Tag("simulation")
    void afterAKillAnotherReplicaBuysNoStoredAnswerAgain(@TempDir Path folder) throws Exception {
        TestDatabase database = TestDatabase.create();
        var settings = new ArrayList<>(database.arguments());
        settings.addAll(List.of(
                "--querent.admin-token=" + TestService.ADMIN_TOKEN,
                "--querent.secret-key=one-for-both",
                "--querent.outgoing.allow=127.0.0.1"));
        var held = new CountDownLatch(1);
        model.answerWith(request -> {
            if (model.requests().size() > 100) {
                RemoteStudy.until(held::getCount, count -> count == 0);
            }
            return StandIn.usual(request);
        });
        try (var first = new ServiceProcess(folder.resolve("a"), ServiceProcess.QUICK_START, settings).awaitReady()) {
            pool = SimulatedPool.upload(first.admin(), StandIn.items(300));
            first.admin().send("PUT", path(), body("'concurrency': 8")).ok();
            try (var second =
                    new ServiceProcess(folder.resolve("b"), ServiceProcess.QUICK_START, settings).awaitReady()) {
                RemoteStudy.until(() -> model.requests().size(), sent -> sent >= 108);
                List<String> stored = database.sql()
                        .sql("select 'i' || row from judge_answer")
                        .query(String.class)
                        .list();
                first.kill();
                held.countDown();
                is(
                        RemoteStudy.until(
                                () -> second.admin().get(path()).ok(),
                                judge -> judge.get("state").asString().equals("complete")),
                        "complete",
                        300,
                        0);
                assertThat(model.asked()).hasSize(308);
                assertThat(model.asked().stream().filter(stored::contains))
                        .hasSize(100)
                        .doesNotHaveDuplicates();
            }
        }
    }
}
