package dev.querent.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.querent.support.Api;
import dev.querent.support.Archive;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestService;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class PlansAndRankingsTest {
    private static final Api API = TestService.shared().admin();
    private static final SimulatedPool POOL = SimulatedPool.upload(API, 1000, 18);
    private static final String RANKING = "'statistics': [{'type': 'pairwise_ranking', 'columns': ['x', 'group']}]";

    @Test
    void thePlannedBudgetGivesAboutTheWantedWidth() {
        RemoteStudy study = POOL.study(API, 150, "'statistics': [{'type': 'mean'}], 'policy': {'type': 'uniform'}");
        study.labelAll(POOL.truth(), 500);
        double wanted = study.get("/plan?scope=pool").ok().get("width").asDouble() / 2;

        JsonNode target = study.get("/plan?scope=pool&costPerLabel=2&width=" + wanted)
                .ok()
                .get("target");
        assertThat(target.get("cost").asDouble())
                .isEqualTo(2 * target.get("moreLabels").asDouble());
        assertThat(target.get("uniformBudget").asInt())
                .isGreaterThan(target.get("budget").asInt());
        API.patch(study.path(), Map.of("budget", target.get("budget").asInt())).ok();
        study.labelAll(POOL.truth(), 500);
        JsonNode interval = study.estimate("scope=pool").get("interval");
        assertThat(interval.get("upper").asDouble() - interval.get("lower").asDouble())
                .isCloseTo(wanted, withinPercentage(30));
        assertThat(study.get("/plan?width=0.001").ok().at("/target/reachable").asBoolean())
                .isFalse();
    }

    @Test
    void aStopRuleEndsAStudyEarlyAndSaysWhy() {
        RemoteStudy study = POOL.study(API, 600, "'statistics': [{'type': 'mean'}], 'stop': {'excludes': 50}");

        assertThat(study.labelAll(POOL.truth(), 500)).hasSizeLessThan(600);
        assertThat(study.claim("{}").get("reason").asString()).isEqualTo("stopped");
        assertThat(study.status().get("state").asString()).isEqualTo("stopped");
        assertThat(study.status().get("stopReason").asString()).contains("50");
        assertThat(study.estimate("interval=anytime").at("/interval/lower").asDouble())
                .isGreaterThan(50);
    }

    @Test
    void aRankingHasCoefficientsAndOrdersThePool() throws IOException {
        RemoteStudy study = POOL.study(API, 120, RANKING);
        study.get("/ranking").problem(422);
        assertThat(study.estimate("").get("warnings")).isNotEmpty();
        study.labelAll(POOL.truth(), 500);

        JsonNode estimate = study.estimate("");
        assertThat(estimate.at("/coefficients/0/column").asString()).isEqualTo("x");
        assertThat(estimate.at("/coefficients/0/interval/lower").asDouble()).isPositive();
        JsonNode first = study.get("/ranking?limit=600").ok();
        JsonNode second = study.get(
                        "/ranking?limit=600&cursor=" + first.get("next").asString())
                .ok();
        List<JsonNode> ranked = Stream.of(first, second)
                .flatMap(page -> page.get("items").valueStream())
                .toList();
        assertThat(ranked)
                .map(item -> item.get("rank").asInt())
                .isEqualTo(IntStream.rangeClosed(1, 1000).boxed().toList());
        assertThat(ranked).map(item -> -item.get("score").asDouble()).isSorted();
        List<String> ids =
                ranked.stream().map(item -> item.get("itemId").asString()).toList();
        assertThat(ids).containsExactlyInAnyOrderElementsOf(POOL.truth().keySet());
        assertThat(POOL.truth().get(ids.get(0))).isGreaterThan(POOL.truth().get(ids.get(999)));
        assertThat(study.get("/ranking", "Accept", "text/csv")
                        .text()
                        .lines()
                        .skip(1)
                        .map(line -> line.split(",", -1)[1]))
                .isEqualTo(ids);
        assertThat(study.get("/plan").ok().get("curve")).isNotEmpty();
        assertThat(Archive.of(study.get("/audit").bytes()).json("estimate.json"))
                .isEqualTo(estimate);
    }

    @Test
    void aRankingIsFittedAgainAfterACorrection() {
        RemoteStudy study = POOL.study(API, 80, RANKING);
        String item = study.labelAll(POOL.truth(), 500).get(0);
        JsonNode before = study.estimate("").get("coefficients");

        study.send("/corrections", item, "'value': " + (POOL.truth().get(item) > 100 ? 0 : 9999))
                .ok();
        assertThat(study.estimate("").get("coefficients")).isNotEqualTo(before);
    }
}
