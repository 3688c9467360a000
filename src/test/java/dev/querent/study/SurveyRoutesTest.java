package dev.querent.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.querent.support.Api;
import dev.querent.support.Archive;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestService;
import java.io.IOException;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Earlier samples, weights and clusters, through the API. */
class SurveyRoutesTest {
    private static final Api API = TestService.shared().admin();
    private static final String MEAN =
            "'statistics': [{'type': 'mean'}], 'predictionColumn': 'prediction', 'seed': 1, ";
    private static final Map<String, Double> TRUTH =
            IntStream.range(0, 800).boxed().collect(Collectors.toMap(i -> "i" + i, i -> i % 10 + Math.sin(i)));
    private static final String POOL = SimulatedPool.upload(
            API,
            IntStream.range(0, 800)
                    .mapToObj(i -> "i%d,%d,%s,%s,%s,%d,d%d,%d,same"
                            .formatted(
                                    i,
                                    i % 10,
                                    i % 7 == 0 ? TRUTH.get("i" + i) : "",
                                    i % 10 == 9 ? TRUTH.get("i" + i) : "NA",
                                    i % 7 == 0 ? "0.14" : "",
                                    i % 10,
                                    i / 100,
                                    i % 3 - 1))
                    .collect(Collectors.joining(
                            "\n", "id,prediction,human,chosen,chance,weight,document,signed,one\n", "")));

    private static double width(JsonNode estimate) {
        return estimate.at("/interval/upper").asDouble()
                - estimate.at("/interval/lower").asDouble();
    }

    @Test
    void anEarlierSampleIsCompleteAtOnceAndCanBeToppedUpAsPlanned() {
        RemoteStudy study = RemoteStudy.create(API, POOL, 0, MEAN + "'priorSample': {'labelColumn': 'human'}");
        JsonNode first = study.estimate("scope=pool");
        double planned = study.get("/plan?scope=pool&budgets=200")
                .ok()
                .at("/curve/0/width")
                .asDouble();

        assertThat(first.get("labels").asInt()).isEqualTo(115);
        assertThat(study.status().get("state").asString()).isEqualTo("complete");
        assertThat(study.get("/sample").ok().at("/items/0/probability").asDouble())
                .isEqualTo(115 / 800.0);
        assertThat(width(study.estimate("scope=pool&interval=anytime"))).isGreaterThan(width(first));

        API.patch(study.path(), Map.of("budget", 200)).ok();
        assertThat(study.labelAll(TRUTH, 500))
                .hasSize(200)
                .noneMatch(item -> Integer.parseInt(item.substring(1)) % 7 == 0);
        JsonNode later = study.estimate("scope=pool");
        assertThat(later.get("labels").asInt()).isEqualTo(315);
        assertThat(width(later)).isCloseTo(planned, withinPercentage(25)).isLessThan(0.7 * width(first));
    }

    @Test
    void labelsThatWereNoRandomSampleArePointedToKnownLabels() {
        RemoteStudy study = RemoteStudy.create(API, POOL, 0, MEAN + "'priorSample': {'labelColumn': 'chosen'}");

        assertThat(study.estimate("").get("warnings").toString()).contains("not_a_random_sample", "as known labels");
    }

    @Test
    void weightsHoldAtBothScopesAndFewClustersAreWarnedOf() throws IOException {
        RemoteStudy study =
                RemoteStudy.create(API, POOL, 200, MEAN + "'weightColumn': 'weight', 'clusterColumn': 'document'");
        study.labelAll(TRUTH, 500);

        assertThat(study.estimate("scope=pool").get("value").asDouble()).isCloseTo(285 / 45.0, within(0.2));
        assertThat(study.estimate("scope=pool").get("warnings").toString()).doesNotContain("few_clusters");
        assertThat(study.estimate("").get("warnings").toString()).contains("few_clusters");
        assertThat(Archive.of(study.get("/audit").bytes())
                        .rows("draws.csv")
                        .get(0)
                        .toMap())
                .containsKeys("weight", "cluster");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            0 | 'labelsPerItem': 1 | priorSample
            9 | 'weightColumn': 'signed' | 'i0'
            9 | 'weightColumn': 'chance' | 'i1'
            9 | 'weightColumn': 'document' | 'i0'
            9 | 'clusterColumn': 'one' | one cluster
            9 | 'priorSample': {'labelColumn': 'human', 'probabilityColumn': 'chance'} | must be 0
            0 | 'priorSample': {'labelColumn': 'human', 'probabilityColumn': 'weight'} | at most 1
            0 | 'priorSample': {} | labelColumn
            """)
    void whatCannotWorkIsRefusedWithTheReason(int budget, String fields, String reason) {
        assertThat(API.post(
                                "/studies",
                                "{'id': 'refused', 'pool': '%s', 'budget': %d, %s}"
                                        .formatted(POOL, budget, MEAN + fields))
                        .problem(422)
                        .toString())
                .contains(reason);
    }
}
