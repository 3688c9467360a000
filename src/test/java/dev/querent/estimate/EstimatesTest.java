package dev.querent.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.querent.support.Api;
import dev.querent.support.Archive;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestService;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class EstimatesTest {
    private static final Api API = TestService.shared().admin();
    private static final SimulatedPool POOL = SimulatedPool.upload(API, 2000, 6);
    private static final RemoteStudy DONE = POOL.study(API, 200, "");

    @BeforeAll
    static void label() {
        DONE.labelAll(POOL.truth(), 500);
    }

    private static double width(JsonNode estimate) {
        return estimate.at("/interval/upper").asDouble()
                - estimate.at("/interval/lower").asDouble();
    }

    private static double weightedGini(List<JsonNode> sample, String column) {
        double sum = 0;
        double weights = 0;
        for (int i = 0; i < sample.size(); i++) {
            for (int j = 0; j < i; j++) {
                double weight = 1
                        / (sample.get(i).get("probability").asDouble()
                                * sample.get(j).get("probability").asDouble());
                sum += weight
                        * Math.abs(sample.get(i).get(column).asDouble()
                                - sample.get(j).get(column).asDouble());
                weights += weight;
            }
        }
        return sum / weights;
    }

    @Test
    void theSampleGivesTheEstimateByBruteForce() {
        var sample = new ArrayList<JsonNode>();
        for (String cursor = ""; cursor != null; ) {
            JsonNode page = DONE.get("/sample?limit=64&cursor=" + cursor).ok();
            page.get("items").forEach(sample::add);
            cursor = page.path("next").asString(null);
        }
        JsonNode comparison = DONE.estimate("").get("comparison");
        double classical = weightedGini(sample, "label");

        assertThat(sample).hasSize(200);
        assertThat(DONE.get("/sample", "Accept", "text/csv").text().lines())
                .hasSize(201)
                .first()
                .isEqualTo("itemId,round,probability,label,prediction");
        assertThat(comparison.at("/classical/value").asDouble()).isCloseTo(classical, within(1e-9));
        assertThat(DONE.estimate("estimator=aipw").get("value").asDouble())
                .isCloseTo(
                        comparison.at("/predictionsOnly/value").asDouble()
                                + classical
                                - weightedGini(sample, "prediction"),
                        within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"calibrated_aipw", "aipw", "unnormalized_aipw", "classical"})
    void aHigherLevelIsWider(String estimator) {
        assertThat(width(DONE.estimate("level=0.99&estimator=" + estimator)))
                .isGreaterThan(width(DONE.estimate("level=0.8&estimator=" + estimator)));
    }

    @Test
    void aCensusIsExact() {
        String pool = SimulatedPool.upload(API, "id,a\n1,1\n2,1\n3,2\n4,2\n5,3\n");
        RemoteStudy study =
                RemoteStudy.create(API, pool, 5, "'statistics': [{'type': 'kendall_tau_a', 'column': 'a'}]");
        study.labelAll(Map.of("1", 1, "2", 1, "3", 2, "4", 2, "5", 3), 5);

        JsonNode estimate = study.estimate("scope=pool");
        assertThat(estimate.get("value").asDouble()).isCloseTo(0.8, within(1e-12));
        assertThat(width(estimate)).isZero();
    }

    @Test
    void withNoLabelsTheAnswerIsNullWithAReason() {
        JsonNode estimate = POOL.study(API, 50, "").estimate("");

        assertThat(estimate.get("value").isNull()).isTrue();
        assertThat(estimate.get("interval").isNull()).isTrue();
        assertThat(estimate.get("warnings")).isNotEmpty();
    }

    @Test
    void itReflectsEveryAnswerAndIsConditional() {
        RemoteStudy study = POOL.study(API, 50, "'policy': {'type': 'uniform'}");
        List<String> items = study.claim(40);
        study.answer(items.subList(0, 30), POOL.truth());
        Api.Reply first = study.get("/estimate");
        assertThat(Stream.of("labels", "pending", "provisional")
                        .map(field -> first.ok().get(field).asString()))
                .containsExactly("30", "10", "true");

        assertThat(study.get("/estimate", "If-None-Match", first.header("ETag")).status())
                .isEqualTo(304);
        assertThat(study.get("/estimate?level=0.9", "If-None-Match", first.header("ETag"))
                        .status())
                .isEqualTo(200);
        study.send("/corrections", items.get(0), "'value': 9999").ok();
        assertThat(study.get("/estimate", "If-None-Match", first.header("ETag"))
                        .ok()
                        .get("value")
                        .asDouble())
                .isGreaterThan(first.ok().get("value").asDouble());
    }

    @ParameterizedTest
    @CsvSource({
        "level=1, level",
        "level=NaN, level",
        "level=high, level",
        "estimator=best, calibrated_aipw",
        "statistic=other, gini_mean_difference",
        "by=height, group",
        "by=x, by",
        "alternative=less, nullValue",
        "contrast=north, contrast"
    })
    void aWrongParameterIsRefusedWithItsCure(String query, String named) {
        assertThat(DONE.get("/estimate?" + query).problem(422)).contains(named);
    }

    @Test
    void aStatisticAddedLaterUsesTheLabelsThatAreThere() {
        String body = "{'name': 'vs-x', 'type': 'kendall_tau_a', 'column': 'x'}";
        assertThat(DONE.post("/statistics", body).status()).isEqualTo(201);
        assertThat(DONE.post("/statistics", body).status()).isEqualTo(200);
        DONE.post("/statistics", "{'name': 'vs-x', 'type': 'mean'}").problem(409);
        DONE.post("/statistics", "{'type': 'auc', 'column': 'x'}").problem(422);

        JsonNode estimate = DONE.estimate("statistic=vs-x");
        assertThat(estimate.get("labels").asInt()).isEqualTo(200);
        // For normal scores, τ = (2/π)·arcsin ρ.
        assertThat(estimate.get("value").asDouble())
                .isCloseTo(
                        2 / Math.PI * Math.asin(0.5 / Math.hypot(0.5, 0.2)),
                        within(4 * estimate.get("standardError").asDouble()));
    }

    @Test
    void groupsShareTheLabelsAndTheirDifferenceIsTested() {
        JsonNode estimate = DONE.estimate("by=group&contrast=north,south&nullValue=0");
        Map<String, JsonNode> groups = estimate.get("groups")
                .valueStream()
                .collect(Collectors.toMap(group -> group.get("group").asString(), group -> group));

        assertThat(groups.get("north").get("labels").asInt()
                        + groups.get("south").get("labels").asInt())
                .isEqualTo(200);
        assertThat(estimate.at("/difference/value").asDouble())
                .isCloseTo(
                        groups.get("north").get("value").asDouble()
                                - groups.get("south").get("value").asDouble(),
                        within(1e-9));
        assertThat(estimate.at("/test/pValue").asDouble() < 0.05)
                .isEqualTo(estimate.at("/difference/interval/lower").asDouble() > 0);
    }

    @Test
    void theTrajectoryPassesThroughTheEstimatesThatWereSeen() {
        RemoteStudy study = POOL.study(API, 100, "'policy': {'type': 'uniform'}");
        study.answer(study.claim(40), POOL.truth());
        JsonNode early = study.estimate("");
        study.labelAll(POOL.truth(), 100);

        Map<Integer, JsonNode> points = study.get("/trajectory")
                .ok()
                .get("points")
                .valueStream()
                .collect(Collectors.toMap(point -> point.get("labels").asInt(), point -> point));
        assertThat(points.get(40).get("interval")).isEqualTo(early.get("interval"));
        assertThat(points.get(100).get("interval")).isEqualTo(study.estimate("").get("interval"));
    }

    @Test
    void knownLabelsAreInTheSampleAndAreNeverAsked() {
        String pool = SimulatedPool.upload(API, "id,known\na,1\nb,\nc,3\nd,\n");
        RemoteStudy study =
                RemoteStudy.create(API, pool, 2, "'statistics': [{'type': 'mean'}], 'knownLabelColumn': 'known'");

        assertThat(study.labelAll(Map.of("b", 2, "d", 10), 5)).containsExactlyInAnyOrder("b", "d");
        assertThat(study.estimate("scope=pool").get("value").asDouble()).isCloseTo(4, within(1e-12));
        assertThat(study.get("/sample").ok().findValuesAsString("round")).containsExactly("1", "1", "0", "0");
        API.patch(study.path(), "{'budget': 3}").problem(422);
    }

    @Test
    void veryManyKnownLabelsGiveTheEstimateOfTheAuditArchive() throws IOException {
        Api api = TestService.shared().admin();
        Map<String, Double> truth = IntStream.range(0, 14_000)
                .boxed()
                .collect(Collectors.toMap(i -> "i" + i, i -> i % 10 + 3 * Math.sin(i)));
        String pool = SimulatedPool.upload(
                api,
                IntStream.range(0, 14_000)
                        .mapToObj(i -> "i" + i + "," + i % 10 + "," + (i < 3000 ? "" : truth.get("i" + i)))
                        .collect(Collectors.joining("\n", "id,prediction,known\n", "")));
        RemoteStudy study = RemoteStudy.create(api, pool, 120, """
                'knownLabelColumn': 'known', 'predictionColumn': 'prediction', 'seed': 1, 'policy': {'type': 'uniform'}, 'statistics': [{'type': 'gini_mean_difference'}]""");

        for (int batch : new int[] {20, 20, 5, 75}) {
            study.answer(study.claim(batch), truth);
            JsonNode polled = study.estimate("scope=pool");
            JsonNode exact = Archive.of(study.get("/audit?scope=pool").bytes()).json("estimate.json");

            assertThat(polled.get("labels")).isEqualTo(exact.get("labels"));
            assertThat(polled.get("value").asDouble())
                    .isCloseTo(
                            exact.get("value").asDouble(),
                            within(exact.get("standardError").asDouble() * (batch == 5 ? 0.1 : 1e-6)));
        }
        assertThat(study.get("/plan?budgets=9999").ok().at("/curve/0/budget").asInt())
                .isEqualTo(3000);
    }
}
