package dev.querent.study;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestService;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class StudiesTest {
    private static final Api API = TestService.shared().admin();
    private static final SimulatedPool POOL = SimulatedPool.upload(API, 600, 1);

    private static ObjectNode body(String fields) {
        var body = (ObjectNode) Api.JSON.readTree("{'budget': 50, 'statistics': [{'type': 'mean'}]}");
        return body.put("id", Api.freshId()).put("pool", POOL.id()).setAll((ObjectNode)
                Api.JSON.readTree("{" + fields + "}"));
    }

    @Test
    void theAnswerHasTheDefaultsAndASeed() {
        Api.Reply reply = API.post("/studies", body("'predictionColumn': ' Prediction'"));
        JsonNode study = reply.ok();

        assertThat(reply.status()).isEqualTo(201);
        assertThat(study.get("seed").asLong()).isBetween(0L, 1L << 53);
        assertThat(study.get("predictionColumn").asString()).isEqualTo("prediction");
        assertThat(study.at("/policy/type").asString()).isEqualTo("adaptive");
        assertThat(study.at("/statistics/0/name").asString()).isEqualTo("mean");
        assertThat(study.get("displayColumns").toString()).isEqualTo("[\"x\",\"group\"]");
        assertThat(API.get(reply.header("Location").replace("/api/v1", "")).ok().get("seed"))
                .isEqualTo(study.get("seed"));
    }

    @Test
    void theSameBodyAgainIsTheSameStudyAndAnotherIsAConflict() {
        ObjectNode body = body("");
        JsonNode seed = API.post("/studies", body).ok().get("seed");
        API.patch("/studies/" + body.get("id").asString(), "{'budget': 60}").ok();

        Api.Reply again = API.post("/studies", body);
        assertThat(again.status()).isEqualTo(200);
        assertThat(again.json().get("seed")).isEqualTo(seed);
        assertThat(API.post("/studies", body.put("budget", 51)).problem(409)).contains("Choose another id");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'id': 'no spaces'                                        | id
            'pool': 'absent'                                         | pool
            'budget': 601                                            | budget
            'budget': 0                                              | budget
            'budget': 1.5                                            | budget
            'seed': 9007199254740992                                 | seed
            'colour': 'red'                                          | colour
            'statistics': []                                         | statistics
            'statistics': [{}]                                       | statistics[0].type
            'statistics': [{'type': 'mode'}]                         | statistics[0].type
            'statistics': [{'type': 'kendall_tau_a'}]                | statistics[0].column
            'statistics': [{'type': 'mean'}, {'type': 'mean'}]       | statistics[1].name
            'predictionColumn': 'guess'                              | predictionColumn
            'predictionColumn': 'group'                              | predictionColumn
            'label': {'type': 'ordinal'}                             | label.values
            'label': {'type': 'ordinal', 'values': ['a', 'A ']}      | label.values[1]
            'label': {'min': 2, 'max': 1}                            | label.max
            'label': {'type': 'binary'}, 'aggregation': 'mean'       | aggregation
            'policy': {'type': 'greedy'}                             | policy.type
            'policy': {'type': 'score'}                              | policy.scoreColumn
            'policy': {'type': 'score', 'scoreColumn': 'x'}          | policy.scoreColumn
            'policy': {'tau': 1.5}                                   | policy.tau
            'policy': {'rounds': [0.5, 0.4, 1]}                      | policy.rounds
            'policy': {'featureColumns': ['height']}                 | policy.featureColumns
            'history': {'pool': 'absent', 'labelColumn': 'y'}        | history.pool
            'history': {}                                            | history
            'displayColumns': ['height']                             | displayColumns
            'classProbabilityColumns': ['x']                         | classProbabilityColumns
            'stop': {}                                               | stop
            """)
    void aWrongFieldIsNamedAndNothingIsStored(String fields, String field) {
        ObjectNode body = body(fields);
        Api.Reply reply = API.post("/studies", body);

        reply.problem(422);
        assertThat(reply.json().at("/errors/0/field").asString()).isEqualTo(field);
        API.get("/studies/" + body.get("id").asString().replace(" ", "%20")).problem(404);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "NA"})
    void aMissingUncertaintyIsNamedAndAMissingPredictionOrFeatureIsFine(String missing) {
        String pool = SimulatedPool.upload(API, "id,full,gappy\na,1,1\nb,2," + missing + "\nc,3,3\n");

        assertThat(API.post(
                                "/studies",
                                body("'policy': {'uncertaintyColumn': 'gappy'}")
                                        .put("pool", pool)
                                        .put("budget", 2))
                        .problem(422))
                .contains("'b'", "'gappy'");
        RemoteStudy study = RemoteStudy.create(
                API,
                pool,
                2,
                "'statistics': [{'type': 'mean'}], 'predictionColumn': 'gappy', 'policy': {'featureColumns': ['gappy']}");
        assertThat(study.claim(5)).hasSize(2);
    }

    @Test
    void aStudyCoversTheItemsThatItsPoolHeldThen() {
        String pool = SimulatedPool.upload(API, "id,x\na,1\nb,2\nc,3\n");
        RemoteStudy study = RemoteStudy.create(API, pool, 2, "'statistics': [{'type': 'mean'}]");
        API.postCsv("/pools/" + pool + "/items", "id,x\nd,4\ne,5\n").ok();

        API.patch(study.path(), "{'budget': 4}").problem(422);
        API.patch(study.path(), "{'budget': 3}").ok();
        assertThat(study.labelAll(Map.of("a", 1, "b", 2, "c", 3), 10)).containsExactlyInAnyOrder("a", "b", "c");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'type': 'uniform'",
                "'type': 'score', 'scoreColumn': 'prediction'",
                "'type': 'learned'",
                "'featureColumns': ['x', 'group']",
                "'sampling': 'bernoulli'"
            })
    void drawsDependOnTheSeedAndNotOnTheIdOrTheBatches(String policy) {
        String fields = "'policy': {" + policy + "}";
        List<String> asked = POOL.study(API, 120, fields).labelAll(POOL.truth(), 17);

        assertThat(asked)
                .doesNotHaveDuplicates()
                .isEqualTo(POOL.study(API, 120, fields).labelAll(POOL.truth(), 500));
        assertThat(POOL.study(API, 120, fields + ", 'seed': 8").claim(30)).isNotEqualTo(asked.subList(0, 30));
    }

    @Test
    void aRaisedBudgetAddsARoundAndALoweredOneMayNotPassWhatIsDrawn() {
        RemoteStudy study = POOL.study(API, 40, "'policy': {'type': 'uniform'}");
        List<String> first = study.labelAll(POOL.truth(), 100);
        assertThat(study.status().get("state").asString()).isEqualTo("complete");

        assertThat(API.patch(study.path(), "{'budget': 39}").problem(422)).contains("40");
        API.patch(study.path(), "{'budget': 55}").ok();
        assertThat(study.labelAll(POOL.truth(), 100)).hasSize(15).doesNotContainAnyElementsOf(first);
        assertThat(study.counts()).containsExactly(55, 0, 0);
        assertThat(study.get("/policy").ok().get("rounds").findValuesAsString("size"))
                .containsExactly("40", "15");
    }

    @Test
    void aPausedStudyIssuesNothingAndStillTakesAnswers() {
        RemoteStudy study = POOL.study(API, 20, "");
        List<String> items = study.claim(5);
        API.patch(study.path(), "{'paused': true}").ok();

        assertThat(study.claim("{}").get("reason").asString()).isEqualTo("paused");
        assertThat(study.answer(items, POOL.truth()).get("accepted").asInt()).isEqualTo(5);
        assertThat(study.status().get("state").asString()).isEqualTo("paused");
        API.patch(study.path(), "{'paused': false}").ok();
        assertThat(study.claim(100)).hasSize(15);
    }

    @Test
    void statusIsConditional() {
        RemoteStudy study = POOL.study(API, 20, "");
        List<String> items = study.claim(5);
        String tag = study.get("/status").header("ETag");

        assertThat(study.get("/status", "If-None-Match", "\"other\", W/" + tag).status())
                .isEqualTo(304);
        study.answer(items, POOL.truth());
        assertThat(study.get("/status", "If-None-Match", tag).status()).isEqualTo(200);
    }

    @Test
    void deletingAStudyFreesItsPoolAndEndsItsTokens() {
        SimulatedPool pool = SimulatedPool.upload(API, 40, 2);
        RemoteStudy study = pool.study(API, 10, "");
        RemoteStudy annotator = study.as("annotator", "a");
        annotator.answer(annotator.claim(3), pool.truth());

        API.delete("/pools/" + pool.id()).problem(409);
        assertThat(API.delete(study.path()).status()).isEqualTo(204);
        annotator.get("/task").problem(401);
        assertThat(API.delete("/pools/" + pool.id()).status()).isEqualTo(204);
    }
}
