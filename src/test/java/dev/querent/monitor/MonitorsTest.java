package dev.querent.monitor;

import static dev.querent.support.RemoteMonitor.items;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.querent.judge.StandIn;
import dev.querent.support.Api;
import dev.querent.support.RemoteMonitor;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestService;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class MonitorsTest {
    private static final Api API = TestService.shared().admin();

    private static List<String> names(JsonNode batches) {
        return batches.valueStream().map(batch -> batch.get("name").asString()).toList();
    }

    private static String studyOf(RemoteMonitor monitor) {
        return monitor.api().get("/me").ok().path("study").asString("none");
    }

    @Test
    void eachBatchIsAStudyThatLearnsFromThoseBefore() {
        RemoteMonitor monitor = RemoteMonitor.create(API, 100, "'description': 'Lost <b>bags</b>'");
        RemoteStudy first = monitor.addAndLabel("a", items(500, 0.2, 1));
        RemoteStudy second = monitor.addAndLabel("b", items(500, 0.6, 2));
        RemoteStudy small = monitor.addAndLabel("c", items(30, 0.6, 3));

        assertThat(first.status().get("round").asInt()).isGreaterThan(1);
        assertThat(second.status().get("round").asInt()).isOne();
        assertThat(second.get("").ok().get("historyStudies").toString()).contains(first.id());
        assertThat(second.get("").ok().get("seed"))
                .isNotEqualTo(first.get("").ok().get("seed"));
        assertThat(small.counts()).containsExactly(30, 0, 0);
        JsonNode trend = monitor.trend("");
        JsonNode own = second.estimate("");
        assertThat(List.of("value", "interval", "labels"))
                .allSatisfy(field -> assertThat(trend.get(1).get(field)).isEqualTo(own.get(field)));
        assertThat(trend.at("/1/predictionsOnly")).isEqualTo(own.at("/comparison/predictionsOnly/value"));
        assertThat(trend.at("/1/change/interval/lower").asDouble()).isBetween(0.15, 0.45);
        assertThat(names(monitor.trend("by=topic").at("/1/groups"))).containsExactly("bags", "seats");
        assertThat(monitor.get("/trend?by=absent").problem(422)).contains("absent");

        assertThat(API.get("/studies?q=" + monitor.id() + ".").ok().get("items"))
                .isEmpty();
        assertThat(API.get("/studies?monitor=" + monitor.id()).ok().get("items"))
                .hasSize(3);
        assertThat(API.get("/monitors?q=lost%20%3Cb").ok().findValuesAsString("id"))
                .containsExactly(monitor.id());
    }

    @Test
    void joinedBatchesCountByTheirItems() {
        RemoteMonitor monitor = RemoteMonitor.create(API, 100, "");
        var some = List.of(items(30, 0.1, 1), items(90, 0.7, 2), items(600, 0.5, 3));
        IntStream.range(0, 3).forEach(k -> monitor.addAndLabel("b" + k, some.get(k)));
        double share = some.subList(0, 2).stream()
                .flatMap(each -> each.truth().values().stream())
                .mapToInt(label -> label)
                .average()
                .orElseThrow();

        JsonNode joined =
                monitor.get("/estimate?batches=b0,b1&against=b2&scope=pool").ok();

        assertThat(joined.get("value").asDouble()).isCloseTo(share, within(1e-12));
        assertThat(joined.at("/difference/value").asDouble())
                .isCloseTo(share - monitor.trend("").at("/2/value").asDouble(), within(1e-12));
        assertThat(monitor.get("/estimate").ok().get("labels").asInt()).isEqualTo(220);
        assertThat(monitor.get("/estimate?batches=b0&against=b0").problem(422)).contains("against");
    }

    @Test
    void aFileIsTakenOnceOrRefusedWhole() {
        RemoteMonitor monitor = RemoteMonitor.create(API, 10, "");
        String csv = items(20, 0.5, 1).csv();
        assertThat(List.of(
                        monitor.put("a", csv).status(),
                        monitor.put("a", csv).status(),
                        monitor.put("a", items(20, 0.5, 2).csv()).status()))
                .containsExactly(201, 200, 409);
        assertThat(monitor.put("b", "id,topic\n1,x\n2,y\n").problem(422)).contains("judge", "nothing was stored");
        assertThat(monitor.put("b", "id,judge\n1,0.5\n2,0.1\n").problem(422)).contains("topic");
        String split = monitor.path() + "/batches?timeColumn=at&period=";
        String times = "id,topic,judge,at\n1,x,0.1,%s\n2,y,0.2,%s\n";
        assertThat(API.postCsv(split + "day", times.formatted("2025-03-01", "soon"))
                        .problem(422))
                .contains("soon");
        assertThat(API.postCsv(split + "day", times.formatted("03/04/2025", "04/04/2025"))
                        .problem(422))
                .contains("03/04/2025", "dateOrder");
        assertThat(names(monitor.trend(""))).containsExactly("a");

        assertThat(names(API.postCsv(split + "month", times.formatted("03/04/2025", "25/05/2025"))
                        .ok()
                        .get("batches")))
                .containsExactly("2025-04", "2025-05");
        JsonNode zoned = API.postCsv(
                        split + "week&timeZone=Asia/Tokyo", times.formatted("2024-12-29T16:00:00Z", "2024-12-29 23:00"))
                .ok();
        assertThat(names(zoned.get("batches"))).containsExactly("2024-W52", "2025-W01");
        assertThat(zoned.get("timeZone").asString()).isEqualTo("Asia/Tokyo");
    }

    @Test
    void oneLinkFollowsTheOpenBatchAndAnUnfinishedOneHoldsUpNone() {
        RemoteMonitor monitor = RemoteMonitor.create(API, 20, "");
        RemoteMonitor editor = monitor.as("editor");
        RemoteMonitor annotator = editor.as("annotator");
        assertThat(studyOf(annotator)).isEqualTo("none");
        RemoteStudy left = editor.add("a", items(100, 0.5, 1)).via(annotator.api());
        left.claim(3);
        RemoteStudy next = editor.add("b", items(100, 0.5, 2));
        // Its round waits for its first claim, to learn from all that has been labelled by then.
        editor.trend("");
        assertThat(next.get("/rounds").ok().get("items")).isEmpty();
        assertThat(studyOf(annotator)).isEqualTo(next.id());
        assertThat(next.via(annotator.api()).labelAll(items(100, 0.5, 2).truth(), 50))
                .hasSize(20);
        RemoteStudy.until(() -> studyOf(annotator), left.id()::equals);

        editor.api()
                .post("/tokens", Map.of("role", "editor", "monitor", monitor.id()))
                .problem(403);
        API.delete("/tokens/"
                + API.get("/tokens?limit=10000")
                        .ok()
                        .get("items")
                        .valueStream()
                        .filter(token -> token.path("monitor").asString("").equals(monitor.id())
                                && token.get("role").asString().equals("annotator"))
                        .findFirst()
                        .orElseThrow()
                        .get("id")
                        .asString());
        assertThat(left.via(API).get("/annotators").ok().get("leases")).isEmpty();
        assertThat(monitor.get("/changes").ok().findValuesAsString("by")).containsOnly("editor");
    }

    @Test
    void aTokenEnds() {
        String monitor = RemoteMonitor.create(API, 20, "").id();
        API.post("/tokens", Map.of("role", "viewer", "monitor", monitor, "expiresAt", "2020-01-01T00:00:00Z"))
                .problem(422);
        Api viewer = API.as(API.post(
                        "/tokens",
                        Map.of(
                                "role",
                                "viewer",
                                "monitor",
                                monitor,
                                "expiresAt",
                                Instant.now().plusSeconds(3).toString()))
                .ok()
                .get("token")
                .asString());
        assertThat(RemoteStudy.until(() -> viewer.get("/me"), reply -> reply.status() != 200)
                        .status())
                .isEqualTo(401);
    }

    @Test
    void aChangeHoldsFromTheNextBatchAndTheTrendMarksIt() {
        RemoteMonitor monitor = RemoteMonitor.create(API, 40, "");
        monitor.addAndLabel("a", items(200, 0.5, 1));
        API.patch(monitor.path(), "{'budget': 50}").ok();
        monitor.addAndLabel("b", items(200, 0.5, 2));
        API.patch(
                        monitor.path(),
                        "{'study': {'label': {'type': 'binary', 'values': ['fine', 'rude']}, 'statistics': [{'type': 'mean'}]}}")
                .ok();
        monitor.addAndLabel("c", items(200, 0.5, 3));

        assertThat(monitor.trend(""))
                .map(batch -> List.<Object>of(
                        batch.get("labels").asInt(), batch.get("redefined").asBoolean(), batch.hasNonNull("change")))
                .containsExactly(List.of(40, false, false), List.of(50, true, true), List.of(50, true, false));
        assertThat(monitor.get("/changes").text()).contains("from 40 to 50", "label");
        monitor.get("/estimate?batches=b,c").problem(422);
    }

    @Test
    void aSampledBatchSaysSoWhereItsSizeMatters() {
        RemoteMonitor monitor = RemoteMonitor.create(
                API, 20, "'study': {'label': {'type': 'binary'}, 'statistics': [{'type': 'mean'}, {'type': 'total'}]}");
        RemoteMonitor.Items items = items(90, 0.5, 1);
        monitor.addAndLabel("part?sample=30", items);
        monitor.addAndLabel("whole", items);

        assertThat(monitor.trend("statistic=total"))
                .extracting(batch -> batch.toString().contains("sampled_batch"))
                .containsExactly(true, false);
        assertThat(monitor.trend("").toString()).doesNotContain("sampled_batch");
        assertThat(monitor.get("/estimate").text()).contains("sampled_batch");
    }

    @Test
    void anotherBatchsSheetIsRefusedAndAnotherStudysIsDoubted() {
        RemoteMonitor monitor = RemoteMonitor.create(
                API, 20, "'study': {'label': {'type': 'binary'}, 'statistics': [{'type': 'mean'}]}");
        String file = "id,text\n1,Where is my bag?\n2,The crew was kind\n";
        RemoteStudy batch = monitor.add("a", new RemoteMonitor.Items(file, Map.of()));
        RemoteStudy alone = RemoteStudy.create(
                API,
                SimulatedPool.upload(API, file),
                2,
                "'label': {'type': 'binary'}, 'statistics': [{'type': 'mean'}]");
        batch.claim(2);
        alone.claim(2);
        String foreign = "itemId,text,value\n1,Late again and no food,yes\n2,I want my money back,yes\n";

        assertThat(API.postCsv(batch.path() + "/labels", foreign).problem(422)).contains("another study's sheet");
        assertThat(API.postCsv(alone.path() + "/labels", foreign)
                        .ok()
                        .at("/warnings/0/code")
                        .asString())
                .isEqualTo("cells_differ");
        assertThat(API.postCsv(
                                batch.path() + "/labels",
                                "itemId,text,value\n1,'where is my  bag,yes\n2,The crew was kind,no\n")
                        .ok()
                        .get("accepted")
                        .asInt())
                .isEqualTo(2);
    }

    @Test
    void theTrendTellsOfABatchWhoseJudgeHasStopped() {
        try (var model = new StandIn()) {
            RemoteMonitor monitor = RemoteMonitor.create(API, 10, """
          'judge': {'url': '%s', 'model': 'm', 'prompt': '{{text}}', 'label': {'type': 'binary'}, 'tokenCap': 1}""".formatted(model.url()));
            RemoteStudy study = monitor.add("a", new RemoteMonitor.Items(StandIn.items(30), Map.of()));

            RemoteStudy.until(() -> monitor.trend("").toString(), trend -> trend.contains("judge_stopped"));
            API.patch("/pools/" + study.id() + "/judges/judge", "{'tokenCap': 0}")
                    .ok();
            assertThat(study.claim(10)).isNotEmpty();
            assertThat(monitor.trend("").toString()).doesNotContain("judge_stopped");
        }
    }

    @Test
    void aJudgeIsRunOnEachBatch() {
        try (var model = new StandIn()) {
            RemoteMonitor monitor = RemoteMonitor.create(API, 10, """
          'study': {'label': {'type': 'binary'}, 'statistics': [{'type': 'mean'}]},
          'judge': {'url': '%s', 'model': 'm', 'key': 'sk-secret', 'prompt': '{{text}}', 'label': {'type': 'binary'}, 'column': 'guess'}""".formatted(model.url()));
            for (String name : List.of("a", "b")) {
                var items = new RemoteMonitor.Items(
                        StandIn.items(30), items(30, 0.5, 1).truth());
                RemoteStudy study = monitor.addAndLabel(name, items);
                assertThat(study.get("/task").text()).doesNotContain("guess");
            }
            assertThat(monitor.trend(""))
                    .allMatch(batch -> batch.get("predictionsOnly").asDouble() > 0);
            assertThat(model.requests())
                    .hasSize(60)
                    .allMatch(request ->
                            request.headers().getFirst("Authorization").equals("Bearer sk-secret"));
            assertThat(monitor.get("").text()).doesNotContain("sk-secret");
        }
    }

    @Test
    void anyStudyCanLearnFromOthersStopOnOneSideAndPlanByPower() {
        RemoteMonitor.Items items = items(3000, 0.7, 1);
        String pool = SimulatedPool.upload(API, items.csv());
        String mean = "'seed': 1, 'label': {'type': 'binary'}, 'statistics': [{'type': 'mean'}], ";
        RemoteStudy above =
                RemoteStudy.create(API, pool, 400, mean + "'stop': {'excludes': 0.4, 'alternative': 'greater'}");
        RemoteStudy below =
                RemoteStudy.create(API, pool, 400, mean + "'stop': {'excludes': 0.4, 'alternative': 'less'}");
        assertThat(above.labelAll(items.truth(), 100)).hasSizeLessThan(200);
        assertThat(below.labelAll(items.truth(), 100)).hasSize(400);

        // Lachin's formula gives 659 for a share of 0.7, against 0.65, with a power of 0.8.
        assertThat(below.get("/plan?nullValue=0.65&expected=0.7&power=0.8")
                        .ok()
                        .at("/target/budget")
                        .asInt())
                .isBetween(600, 720);
        assertThat(below.get("/plan?nullValue=0.65&expected=0.7&alternative=less")
                        .problem(422))
                .contains("other side");

        RemoteMonitor.Items later = items(3000, 0.7, 2);
        RemoteStudy taught = RemoteStudy.create(
                API,
                SimulatedPool.upload(API, later.csv()),
                30,
                mean + "'policy': {'featureColumns': ['judge'], 'rounds': [1]}, 'historyStudies': ['" + below.id()
                        + "']");
        taught.claim(1);
        JsonNode round = taught.get("/policy").ok().at("/rounds/0");
        assertThat(round.get("maxProbability").asDouble())
                .isGreaterThan(1.5 * round.get("minProbability").asDouble());
    }
}
