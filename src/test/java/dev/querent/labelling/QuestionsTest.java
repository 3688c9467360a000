package dev.querent.labelling;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.querent.support.Api;
import dev.querent.support.Archive;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestService;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Several questions about each item, through the API. */
class QuestionsTest {
    private static final Api API = TestService.shared().admin();
    private static final String QUESTIONS = """
            'seed': 1, 'questions': [{'name': 'a', 'predictionColumn': 'guess_a'}, {'name': 'b', 'predictionColumn': 'guess_b'},
              {'name': 'tone', 'label': {'type': 'category', 'values': ['calm', 'rude']}, 'instructions': 'Of the reply'}],
            'statistics': [{'name': 'a', 'type': 'mean', 'weight': 1}, {'name': 'b', 'type': 'mean', 'question': 'b', 'weight': 1},
              {'name': 'gap', 'type': 'mean', 'over': 'b'}, {'name': 'tone', 'type': 'distribution', 'question': 'tone'}]""";
    private static final String POOL = SimulatedPool.upload(API, items(0, 600));

    private static String items(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(i -> {
                    String labels = a(i) + "," + b(i) + "," + (i % 4 == 0 ? "rude" : "calm");
                    return "%d,%d,%d,x,%s,%s"
                            .formatted(i, i % 10, i % 10 + i % 3, labels, i % 7 == 0 && i < 600 ? labels : ",,");
                })
                .collect(Collectors.joining(
                        "\n", "id,guess_a,guess_b,tone,true_a,true_b,true_tone,some_a,some_b,some_tone\n", ""));
    }

    private static double a(int item) {
        return item % 10 + 2 * Math.sin(item);
    }

    private static double b(int item) {
        return a(item) + item % 3 + Math.cos(item) / 4;
    }

    private static void labelAll(RemoteStudy study, boolean skipSome) {
        for (List<String> items = study.claim(200); !items.isEmpty(); items = study.claim(200)) {
            study.post(
                            "/labels",
                            items.stream()
                                    .map(Integer::parseInt)
                                    .map(i -> "{'itemId': '%d', 'values': {'a': %s, 'b': %s, 'tone': '%s'}}"
                                            .formatted(
                                                    i,
                                                    a(i),
                                                    skipSome && i % 11 == 0 ? null : b(i),
                                                    i % 4 == 0 ? "rude" : "calm"))
                                    .collect(Collectors.joining(",", "{'labels': [", "]}")))
                    .ok();
        }
    }

    private static RemoteStudy small(String fields) {
        return RemoteStudy.create(API, POOL, 3, QUESTIONS + ", 'displayColumns': ['tone']" + fields);
    }

    private static List<Double> labels(RemoteStudy study, String statistic) {
        return study.get("/sample?statistic=" + statistic)
                .ok()
                .get("items")
                .valueStream()
                .map(item -> item.get("label").asDouble())
                .toList();
    }

    @Test
    void oneDrawServesEveryQuestionAndTheirDifference() throws IOException {
        RemoteStudy study = RemoteStudy.create(API, POOL, 150, QUESTIONS);
        labelAll(study, true);
        JsonNode a = study.estimate("scope=pool&statistic=a");
        JsonNode b = study.estimate("scope=pool&statistic=b");
        JsonNode gap = study.estimate("scope=pool&statistic=gap");
        study.post("/statistics", "{'name': 'lead', 'type': 'median', 'question': 'b', 'over': 'a'}")
                .ok();

        assertThat(study.counts()).containsExactly(150, 0, 0);
        assertThat(a.get("value").asDouble()).isCloseTo(4.5, within(0.4));
        assertThat(b.get("value").asDouble()).isCloseTo(5.5, within(0.4));
        assertThat(a.get("labels").asInt()).isEqualTo(150);
        assertThat(b.get("skipped").asInt())
                .isPositive()
                .isEqualTo(150 - gap.get("labels").asInt());
        assertThat(gap.get("value").asDouble()).isCloseTo(-1, within(0.06));
        assertThat(gap.get("standardError").asDouble())
                .isLessThan(a.get("standardError").asDouble() / 4);
        assertThat(study.estimate("statistic=lead").get("value").asDouble()).isCloseTo(1, within(0.25));
        assertThat(study.estimate("statistic=tone").at("/coefficients/1/value").asDouble())
                .isCloseTo(0.25, within(0.12));
        assertThat(study.get("/plan?statistic=gap").ok().get("curve")).isNotEmpty();
        assertThat(study.get("/trajectory?statistic=b").ok().get("points")).isNotEmpty();
        Archive archive = Archive.of(study.get("/audit?statistic=gap").bytes());
        assertThat(archive.rows("answers.csv").get(0).toMap()).containsKeys("values.a", "values.b", "values.tone");
        assertThat(archive.json("estimate.json").get("statistic").asString()).isEqualTo("gap");
        assertThat(study.get("/task").ok().at("/questions/2/instructions").asString())
                .isEqualTo("Of the reply");
        assertThat(study.get("/task").ok().get("displayColumns").toString()).doesNotContain("guess");
    }

    @Test
    void aCorrectionOrAnOverruleKeepsTheQuestionsThatItLeavesOut() {
        RemoteStudy study = small("");
        String item = study.claim(1).get(0);
        study.send("/labels", item, "'values': {'a': 1, 'b': null, 'tone': 'Rude'}, 'swapped': true")
                .ok();

        study.send("/labels", item, "'values': {'b': 2}").ok();
        assertThat(study.send("/labels", item, "'values': {'a': 7}").problem(409))
                .contains("/corrections");
        study.send("/corrections", item, "'values': {'a': 7}").ok();
        assertThat(labels(study, "gap")).containsExactly(5.0);
        study.send("/overrules", item, "'values': {'b': 4}").ok();

        assertThat(labels(study, "gap")).containsExactly(3.0);
        JsonNode first = study.get("/answers").ok().at("/items/0");
        assertThat(first.get("values").toString()).isEqualTo("{\"a\":1,\"b\":null,\"tone\":\"rude\"}");
        assertThat(first.get("swapped").asBoolean()).isTrue();
    }

    @Test
    void eachQuestionHasItsOwnAggregationAndAgreement() {
        RemoteStudy study = small(", 'labelsPerItem': 3");
        String item = study.claim("p", 1).get(0);

        study.send("/labels", item, "'annotator': 'p', 'values': {'a': 1, 'b': null, 'tone': 'calm'}")
                .ok();
        study.send("/labels", item, "'annotator': 'q', 'values': {'a': 2, 'b': 5, 'tone': 'rude'}")
                .ok();
        study.send("/labels", item, "'annotator': 'r', 'values': {'a': 6, 'b': 5, 'tone': 'rude'}")
                .ok();

        assertThat(List.of(labels(study, "a"), labels(study, "b"), labels(study, "tone")))
                .containsExactly(List.of(3.0), List.of(5.0), List.of(1.0));
        assertThat(study.get("/annotators").ok().at("/items/1/disagreement").asDouble())
                .isOne();
        assertThat(study.get("/annotators?question=b")
                        .ok()
                        .at("/items/1/disagreement")
                        .asDouble())
                .isZero();
        assertThat(study.get("/annotators?question=b").ok().at("/items/0/skips").asInt())
                .isOne();
    }

    @Test
    void aSheetHasAColumnForEachQuestion() {
        RemoteStudy study = small("");
        List<String> lines = study.post("/queries", "{'count': 3, 'waitSeconds': 30}", "Accept", "text/csv")
                .text()
                .lines()
                .toList();
        IntFunction<String> id =
                row -> lines.get(row).substring(0, lines.get(row).indexOf(','));
        String path = study.path() + "/labels";

        assertThat(lines.get(0)).isEqualTo("itemId,data.tone,a,b,tone,skip");
        assertThat(API.postCsv(path, lines.get(0) + "\n" + id.apply(1) + ",x,1,,calm,\n")
                        .problem(422))
                .contains("Row 2, column 'b'", "skip");
        JsonNode receipt = API.postCsv(
                        path,
                        String.join(
                                "\n",
                                lines.get(0),
                                id.apply(1) + ",x,1,2,calm,",
                                id.apply(2) + ",x,3,,rude,unclear",
                                lines.get(3)))
                .ok();
        assertThat(receipt.get("unanswered").asInt()).isOne();
        API.post(
                        path,
                        "{\"itemId\": \"%s\", \"values\": {\"a\": 5, \"b\": 6, \"tone\": \"calm\"}}\n"
                                .formatted(id.apply(3))
                                .getBytes(UTF_8),
                        "Content-Type",
                        "application/x-ndjson")
                .ok();

        assertThat(labels(study, "a")).containsExactly(1.0, 3.0, 5.0);
        assertThat(labels(study, "b")).containsExactly(2.0, 6.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'value': 1                                          | several questions
            'values': {'a': 1, 'tone': 'calm'}                  | values.b: is missing
            'values': {'a': 1, 'b': 2, 'tone': 'loud'}          | values.tone: 'loud' is not a label
            'values': {'a': 1, 'b': 2, 'tone': 'calm', 'c': 1}  | no such question
            'values': {'a': 1, 'A': 2, 'b': 2, 'tone': 'calm'}  | second time
            'values': {'a': [1], 'b': 2, 'tone': 'calm'}        | values.a
            'values': {}                                        | is missing
            """)
    void anAnswerThatCannotCountIsRefusedWhole(String fields, String reason) {
        RemoteStudy study = small("");

        assertThat(study.send("/labels", study.claim(1).get(0), fields).problem(422))
                .contains(reason);
        assertThat(study.counts()).containsExactly(0, 0, 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'questions': []                                                              |                 | 1 to 50
            'questions': [{'name': 'a'}], 'predictionColumn': 'guess_a'                  |                 | move those
            'questions': [{'name': 'a'}, {'name': 'A'}]                                  |                 | questions[1].name
            'questions': [{'name': '=a'}]                                                |                 | questions[0].name
            'questions': [{'name': 'a'}, {'name': 'b', 'label': {'type': 'ordinal'}}]    |                 | questions[1].label.values
            'questions': [{'name': 'a'}, {'name': 'b', 'predictionColumn': 'tone'}]      |                 | questions[1].predictionColumn
            'questions': [{'name': 'a', 'knownLabelColumn': 'some_a'}, {'name': 'b'}]    |                 | the same items
            'questions': [{'name': 'a'}], 'priorSample': {}                              |                 | questions[0].priorLabelColumn
            'questions': [{'name': 'a'}]                                                 | , 'question': 'b' | statistics[0].question
            'questions': [{'name': 'a'}]                                                 | , 'over': 'a'   | less itself
            'labelsPerItem': 1                                                           | , 'over': 'a'   | no questions
            """)
    void aStudyThatCannotWorkIsRefusedWithTheReason(String fields, String statistic, String reason) {
        assertThat(API.post(
                                "/studies",
                                "{'id': 'refused', 'pool': '%s', 'budget': 9, %s, 'statistics': [{'type': 'mean' %s}]}"
                                        .formatted(POOL, fields, Objects.toString(statistic, "")))
                        .problem(422))
                .contains(reason);
    }

    @Test
    void anEarlierSampleAndANewPredictionGoByQuestion() {
        RemoteStudy study = RemoteStudy.create(API, POOL, 0, """
                'priorSample': {}, 'statistics': [{'type': 'mean', 'over': 'b'}],
                'questions': [{'name': 'a', 'priorLabelColumn': 'some_a', 'predictionColumn': 'guess_a'}, {'name': 'b', 'priorLabelColumn': 'some_b'}]""");
        JsonNode before = study.estimate("scope=pool");

        assertThat(API.patch(study.path(), "{'predictionColumn': 'guess_b'}").problem(422))
                .contains("question");
        API.patch(study.path(), "{'predictionColumn': 'guess_b', 'question': 'b'}")
                .ok();

        assertThat(before.get("labels").asInt()).isEqualTo(86);
        assertThat(study.estimate("scope=pool").get("standardError").asDouble())
                .isLessThan(before.get("standardError").asDouble() / 2);
    }

    @Test
    void aBacktestsTrialIsTheLiveStudy() {
        RemoteStudy study = RemoteStudy.create(API, POOL, 80, QUESTIONS);
        labelAll(study, false);
        String body = "{'pool': '%s', 'budgets': [80], 'trials': 1, 'methods': [{'name': 'own'}], 'study': {%s}, %s}";

        assertThat(API.post("/backtests", body.formatted(POOL, QUESTIONS, "'labelColumn': 'true_a'"))
                        .problem(422))
                .contains("labelColumns");
        String id = API.post(
                        "/backtests",
                        body.formatted(
                                POOL, QUESTIONS, "'labelColumns': {'a': 'true_a', 'b': 'true_b', 'tone': 'true_tone'}"))
                .ok()
                .get("id")
                .asString();
        JsonNode ended = RemoteStudy.until(
                () -> API.get("/backtests/" + id).ok(),
                backtest -> !backtest.get("state").asString().equals("running"));

        assertThat(ended.get("truth").asDouble() + ended.at("/results/0/bias").asDouble())
                .isCloseTo(study.estimate("scope=pool").get("value").asDouble(), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            knownLabelColumn   | some | 'policy': {'tuneTau': true, 'featureColumns': ['guess_b'], 'learner': 'linear'}, 'weightColumn': 'guess_b'
            priorLabelColumn   | some | 'priorSample': {'strataColumn': 'true_tone'}, 'stop': {'width': 0.0001}, 'clusterColumn': 'guess_a'
            historyLabelColumn | true | 'history': {'pool': 'HISTORY'}, 'policy': {'type': 'learned', 'tuneTau': true}
            historyLabelColumn | true | 'history': {'pool': 'HISTORY'}, 'policy': {'type': 'score', 'scoreColumn': 'guess_a', 'tuneTau': true, 'sampling': 'bernoulli'}
            """)
    void questionsGoWithEveryPolicyAndDesignAndWithNewItems(String field, String prefix, String fields) {
        String pool = SimulatedPool.upload(API, items(0, 400));
        RemoteStudy study =
                RemoteStudy.create(API, pool, 70, """
                'seed': 1, 'questions': [{'name': 'a', 'predictionColumn': 'guess_a', '%1$s': '%2$s_a'}, {'name': 'b', 'predictionColumn': 'guess_b', '%1$s': '%2$s_b'},
                  {'name': 'tone', 'label': {'type': 'category', 'values': ['calm', 'rude']}, '%1$s': '%2$s_tone'}],
                'statistics': [{'name': 'gap', 'type': 'mean', 'over': 'b', 'weight': 2}, {'type': 'linear_regression', 'columns': ['guess_a'], 'question': 'b', 'weight': 1}],
                %3$s""".formatted(field, prefix, fields.replace("HISTORY", POOL)));
        labelAll(study, true);
        API.postCsv("/pools/" + pool + "/items", items(600, 700)).ok();
        API.patch(study.path(), "{'includeNewItems': true, 'budget': 140}").ok();
        labelAll(study, true);

        assertThat(study.status().get("state").asString()).isEqualTo("complete");
        assertThat(study.get("/policy").text()).doesNotContain("simpler_model");
        assertThat(study.estimate("scope=pool").get("value").asDouble()).isCloseTo(-1, within(0.25));
        assertThat(study.estimate("scope=pool").get("warnings").toString())
                .doesNotContain("new_items_unsampled", "simpler_model");
        assertThat(study.estimate("statistic=linear_regression&estimator=aipw")
                        .at("/coefficients/1/value")
                        .asDouble())
                .isCloseTo(1, within(0.25));
    }
}
