package dev.querent.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.querent.support.Api;
import dev.querent.support.RemoteMonitor;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestService;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class MoneyStudiesTest {
    private static final Api API = TestService.shared().admin();
    private static final RemoteMonitor.Items ITEMS = RemoteMonitor.items(1200, 0.2, 1);

    /** Each six items are a document. */
    private static final String POOL = SimulatedPool.upload(
            API,
            ITEMS.csv()
                    .lines()
                    .map(line -> line
                            + (line.startsWith("id")
                                    ? ",document,minutes"
                                    : ",d" + document(line.split(",", 2)[0]) + "," + (line.startsWith("i7,") ? -1 : 2)))
                    .collect(Collectors.joining("\n")));

    private static final String MEAN = "'pool': '" + POOL
            + "', 'seed': 1, 'label': {'type': 'binary'}, 'predictionColumn': 'judge', 'statistics': [{'type': 'mean'}], ";
    private static final String BY_DOCUMENT =
            MEAN + "'clusterColumn': 'document', 'cost': {'perItem': 1, 'perCluster': 20}, ";

    private static int document(String item) {
        return Integer.parseInt(item.substring(1)) / 6;
    }

    private static long documents(List<String> items) {
        return items.stream().map(MoneyStudiesTest::document).distinct().count();
    }

    private static RemoteStudy create(String fields) {
        String id = Api.freshId();
        API.post("/studies", "{'id': '" + id + "', " + fields + "}").ok();
        return new RemoteStudy(API, id);
    }

    private static String refusal(String fields) {
        return API.post("/studies", "{'id': 'refused', " + fields + "}").problem(422);
    }

    @Test
    void anAnnotatorGetsWholeClustersUntilTheMoneyIsSpentAndMoreCanBeAdded() {
        RemoteStudy study = create(BY_DOCUMENT + "'maxCost': 1500");
        List<String> asked = new ArrayList<>(study.claim(1));
        List<String> more = study.claim(15);
        assertThat(List.of(asked.size(), more.size())).containsExactly(6, 12);
        asked.addAll(more);
        assertThat(documents(asked)).isEqualTo(3);
        study.answer(asked, ITEMS.truth());
        asked.addAll(study.labelAll(ITEMS.truth(), 50));

        JsonNode status = study.status();
        assertThat(status.get("state").asString()).isEqualTo("complete");
        assertThat(status.get("budget").asInt()).isEqualTo(asked.size());
        assertThat(status.get("spent").asDouble())
                .isEqualTo(asked.size() + 20.0 * documents(asked))
                .isBetween(1474.0, 1500.0);
        assertThat(study.estimate("").at("/money/uniformCost").asDouble()).isGreaterThan(3000);
        assertThat(study.get("/plan?scope=pool&width=0.03")
                        .ok()
                        .at("/target/maxCost")
                        .asDouble())
                .isGreaterThan(1500);
        assertThat(API.post("/plans?budgets=1100&scope=pool", "{" + BY_DOCUMENT + "'policy': {'draw': 'items'}}")
                        .ok()
                        .at("/curve/0/maxCost")
                        .asDouble())
                .as("with every document entered")
                .isEqualTo(1100 + 20 * 200);

        assertThat(API.patch(study.path(), "{'budget': 900}").problem(422)).contains("maxCost");
        API.patch(study.path(), "{'maxCost': 2000}").ok();
        study.labelAll(ITEMS.truth(), 50);
        assertThat(study.status().get("spent").asDouble()).isBetween(1974.0, 2000.0);
        assertThat(study.get("/audit").status()).isEqualTo(200);
    }

    @Test
    void whatCannotWorkIsRefusedWithTheReason() {
        assertThat(refusal(MEAN + "'cost': {'column': 'minutes'}, 'maxCost': 100"))
                .contains("'i7'");
        assertThat(refusal(MEAN + "'cost': {'column': 'topic'}, 'maxCost': 100"))
                .contains("'i0'");
        assertThat(refusal(MEAN + "'maxCost': 100")).contains("cost");
        assertThat(refusal(BY_DOCUMENT + "'maxCost': 41")).contains("at least 42");
        assertThat(refusal(BY_DOCUMENT + "'maxCost': 500, 'budget': 9")).contains("both");
        assertThat(refusal(MEAN + "'policy': {'draw': 'clusters'}, 'budget': 9"))
                .contains("clusterColumn");
        assertThat(refusal("'reviews': '" + create(BY_DOCUMENT + "'budget': 90").id() + "', 'budget': 9"))
                .contains("sampled clusters");
    }

    @Test
    void aBacktestTakesSumsOfMoney() {
        String pool = SimulatedPool.upload(
                API,
                IntStream.range(0, 600)
                        .mapToObj(i -> i / 6 + "," + i % 7)
                        .collect(Collectors.joining("\n", "document,label\n", "")));
        String id = API.post(
                        "/backtests",
                        "{'pool': '" + pool
                                + "', 'labelColumn': 'label', 'maxCosts': [400, 800], 'trials': 5, 'study': {'statistics': [{'type': 'mean'}], 'clusterColumn': 'document', 'cost': {'perItem': 1, 'perCluster': 20}}}")
                .ok()
                .get("id")
                .asString();
        assertThat(RemoteStudy.until(
                                () -> API.get("/backtests/" + id).ok(),
                                found -> !found.get("state").asString().equals("running"))
                        .get("results"))
                .hasSize(8)
                .allSatisfy(result -> assertThat(result.get("maxCost").asDouble()
                                - result.get("meanCost").asDouble())
                        .isBetween(0.0, 26.0));
    }

    @Test
    void aReviewFindsWhatTheReviewerWouldHaveAndNeverShowsTheFirstLabel() {
        var crowd = new HashMap<>(ITEMS.truth());
        crowd.replaceAll((item, label) -> item.hashCode() % 5 == 0 ? 1 : label);
        RemoteStudy first = create(MEAN + "'budget': 700, 'cost': {'perItem': 0.1}");
        List<String> labelled = first.labelAll(crowd, 500);
        RemoteStudy review =
                create("'reviews': '" + first.id() + "', 'seed': 1, 'maxCost': 1000, 'cost': {'perItem': 5}");

        assertThat(review.get("/task").text()).contains("topic").doesNotContain("first", "judge");
        assertThat(API.patch(review.path(), "{'displayColumns': ['first label']}")
                        .problem(422))
                .contains("first label");
        assertThat(review.labelAll(ITEMS.truth(), 100)).hasSize(200).isSubsetOf(labelled);
        JsonNode found = review.estimate("scope=pool&level=0.99");
        double truth = ITEMS.truth().values().stream()
                .mapToInt(label -> label)
                .average()
                .orElseThrow();
        assertThat(truth)
                .isBetween(
                        found.at("/interval/lower").asDouble(),
                        found.at("/interval/upper").asDouble());
        assertThat(found.at("/review/firstValue").asDouble())
                .isCloseTo(first.estimate("").get("value").asDouble(), within(0.01))
                .isGreaterThan(found.at("/interval/upper").asDouble());
        assertThat(found.at("/review/disagreements"))
                .singleElement()
                .asString()
                .contains("\"first\":\"1\",\"reviewer\":\"0\"");
        assertThat(found.at("/review/spendNextOn").isString()).isTrue();

        first.post(
                        "/overrules",
                        Map.of(
                                "labels",
                                List.of(Map.of(
                                        "itemId",
                                        labelled.get(0),
                                        "value",
                                        1 - crowd.get(labelled.get(0)),
                                        "reason",
                                        "A slip"))))
                .ok();
        JsonNode later = review.estimate("scope=pool&level=0.99");
        assertThat(later.get("interval")).isEqualTo(found.get("interval"));
        assertThat(later.get("warnings").toString()).contains("first_labels_changed");

        API.patch(review.path(), "{'maxCost': 5000}").ok();
        review.labelAll(ITEMS.truth(), 500);
        assertThat(review.estimate("scope=pool").get("standardError").asDouble())
                .as("what the first phase leaves open")
                .isBetween(0.003, 0.015);
    }

    @Test
    void aStudyThatBuildsOnAnotherDoesNotDrawItsFirstItemsAgain() {
        String uniform = "'policy': {'type': 'uniform'}, ";
        RemoteStudy first = create(MEAN + uniform + "'budget': 400");
        List<String> earliest = first.labelAll(ITEMS.truth(), 500).subList(0, 40);

        for (String fields : List.of("'seed': 1, 'reviews': '%s'", MEAN + "'historyStudies': ['%s']")) {
            assertThat(create(uniform + fields.formatted(first.id()) + ", 'budget': 40")
                            .claim(40))
                    .hasSize(40)
                    .filteredOn(earliest::contains)
                    .hasSizeLessThan(15);
        }
    }

    @Test
    void aReviewSpeaksOfTheFirstStudysWholePoolAndOfItsGaps() {
        RemoteStudy first = create("""
            'pool': '%s', 'seed': 1, 'budget': 400, 'policy': {'type': 'uniform'},
            'questions': [{'name': 'a', 'label': {'type': 'binary'}, 'predictionColumn': 'judge'}, {'name': 'b', 'label': {'type': 'binary'}}],
            'statistics': [{'type': 'threshold_curve', 'question': 'a', 'column': 'judge', 'thresholds': [0.3]}, {'type': 'mean', 'question': 'b'}]""".formatted(POOL));
        BiConsumer<RemoteStudy, Boolean> answer =
                (study, gaps) -> study.claim(400).forEach(item -> {
                    Integer label = ITEMS.truth().get(item);
                    study.send(
                                    "/labels",
                                    item,
                                    gaps && document(item) % 5 == 0
                                            ? "'skip': true"
                                            : "'values': {'a': %d, 'b': %s}"
                                                    .formatted(label, gaps && document(item) % 2 == 0 ? null : label))
                            .ok();
                });
        answer.accept(first, true);
        RemoteStudy review = create("'reviews': '" + first.id() + "', 'budget': 60, 'policy': {'type': 'uniform'}");
        answer.accept(review, false);

        assertThat(review.estimate("").at("/bands/0/items").asInt())
                .isCloseTo(first.estimate("").at("/bands/0/items").asInt(), withinPercentage(10));
        assertThat(review.estimate("").get("warnings").toString()).contains("many_skips", "In the first study");
        assertThat(review.estimate("statistic=mean").at("/review/agreement").asDouble())
                .isEqualTo(1);
    }

    @Test
    void aPlanBeforeAnyLabelIsNearTheTextbooksAndSaysWhenItHasLittleToGoBy() {
        String pool = SimulatedPool.upload(
                API,
                IntStream.range(0, 20_000)
                        .mapToObj(i -> i % 2 == 0 ? "0.1" : "0.9")
                        .collect(Collectors.joining("\n", "p\n", "")));
        String body = "{'pool': '" + pool + "', 'statistics': [{'type': 'mean'}]%s}";
        JsonNode plan = API.post(
                        "/plans?budgets=400&width=0.05",
                        body.formatted(", 'label': {'type': 'binary'}, 'predictionColumn': 'p'"))
                .ok();
        assertThat(plan.at("/curve/0/uniformWidth").asDouble()).isCloseTo(3.92 * 0.5 / 20, withinPercentage(10));
        assertThat(plan.at("/curve/0/width").asDouble()).isCloseTo(3.92 * 0.3 / 20, withinPercentage(20));
        assertThat(plan.at("/target/budget").asInt())
                .isLessThan(plan.at("/target/uniformBudget").asInt());
        assertThat(plan.get("warnings")).isEmpty();

        JsonNode blind = API.post("/plans", body.formatted("")).ok();
        assertThat(blind.get("curve")).isEmpty();
        assertThat(blind.at("/warnings/0/code").asString()).isEqualTo("little_to_go_by");
    }
}
