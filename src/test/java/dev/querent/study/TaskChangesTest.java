package dev.querent.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestService;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class TaskChangesTest {
    private static final Api ADMIN = TestService.shared().admin();

    private static String pool() {
        var random = new Random(1);
        return SimulatedPool.upload(
                ADMIN,
                "id,text,score,success,verdict,other_judge,length,v2\n"
                        + IntStream.range(0, 400)
                                .mapToObj(i -> "i%d,Answer %d,%d,%b,%s,%d,%d,%s\n"
                                        .formatted(
                                                i,
                                                i,
                                                i % 2,
                                                i % 2 == 1,
                                                i % 2 == 1 ? "pass" : "fail",
                                                i % 25 == 0 ? 1 - i % 2 : i % 2,
                                                random.nextInt(100),
                                                random.nextInt(100) / 100.0))
                                .collect(Collectors.joining()));
    }

    private static RemoteStudy study(String pool) {
        return RemoteStudy.create(
                ADMIN,
                pool,
                20,
                "'label': {'type': 'binary'}, 'predictionColumn': 'score', 'statistics': [{'type': 'mean'}]");
    }

    private static List<String> shown(JsonNode study) {
        return study.get("displayColumns").valueStream().map(JsonNode::asString).toList();
    }

    @Test
    void copiesOfTheGuessAreHiddenAndAColumnThatTracksItIsWarnedOf() {
        RemoteStudy study = study(pool());
        JsonNode created = study.get("").ok();

        assertThat(shown(created)).containsExactly("text", "other_judge", "length", "v2");
        assertThat(created.at("/warnings/0/message").asString())
                .contains("'other_judge'")
                .doesNotContain("length", "text");

        JsonNode changed = ADMIN.patch(study.path(), "{'displayColumns': 'text', 'instructions': 'Is it right?'}")
                .ok();
        assertThat(changed.has("warnings")).isFalse();
        assertThat(study.claim("{}").at("/queries/0/data").propertyNames()).containsExactly("text");
        assertThat(study.get("/task").ok().get("instructions").asString()).isEqualTo("Is it right?");
    }

    @Test
    void aNewPredictionLeavesTheScreen() {
        RemoteStudy study = study(pool());

        ADMIN.patch(study.path(), "{'predictionColumn': 'v2'}").ok();

        assertThat(study.claim("{}").at("/queries/0/data").propertyNames())
                .containsExactly("text", "other_judge", "length");
    }

    @Test
    void sidesCanBeDeclaredLaterAndEnded() {
        RemoteStudy study = study(pool());

        ADMIN.patch(study.path(), "{'sides': {'first': ['text'], 'second': ['length'], 'mirror': {'1': '0'}}}")
                .ok();
        assertThat(study.get("/task").ok().at("/sides/second/0").asString()).isEqualTo("length");
        assertThat(ADMIN.patch(study.path(), "{'displayColumns': ['text']}").problem(422))
                .contains("sides", "'length'");

        ADMIN.patch(study.path(), "{'sides': {'first': [], 'second': [], 'mirror': {}}}")
                .ok();
        assertThat(study.get("/task").ok().hasNonNull("sides")).isFalse();
    }

    @Test
    void twoWordsCanBothBeATie() {
        String pool = SimulatedPool.upload(ADMIN, "id,a,b,guess\n1,x,y,0.5\n2,x,y,1\n3,x,y,0.25\n4,x,y,0.75\n");
        RemoteStudy study = RemoteStudy.create(ADMIN, pool, 4, """
                'label': {'type': 'ordinal', 'values': ['b', 'tie', 'both bad', 'a'], 'scores': [0, 0.5, 0.5, 1]},
                'predictionColumn': 'guess', 'statistics': [{'type': 'mean'}]""");
        study.labelAll(Map.of("1", "tie", "2", "both bad", "3", "a", "4", "a"), 4);

        JsonNode estimate = study.estimate("scope=pool");
        assertThat(estimate.get("value").asDouble()).isEqualTo(0.75);
        assertThat(estimate.at("/comparison/predictionsOnly/value").asDouble()).isEqualTo(0.625);
    }

    @Test
    void aColumnMayBeBlankForItemsThatTheStudyDoesNotCover() {
        String pool = SimulatedPool.upload(ADMIN, "id,x\na,1\nb,2\nc,3\n");
        RemoteStudy study = RemoteStudy.create(ADMIN, pool, 3, "'statistics': [{'type': 'mean'}]");
        ADMIN.postCsv("/pools/" + pool + "/columns", "id,new\na,1\nb,2\nc,4\n").ok();
        ADMIN.postCsv("/pools/" + pool + "/items", "id,x\nd,4\n").ok();
        study.labelAll(Map.of("a", 1, "b", 2, "c", 4), 3);

        study.post("/statistics", "{'type': 'pearson', 'column': 'new'}").ok();

        assertThat(study.estimate("statistic=pearson&scope=pool").get("value").asDouble())
                .isCloseTo(1, within(1e-9));
        assertThat(ADMIN.patch(study.path(), "{'includeNewItems': true, 'budget': 4}")
                        .problem(422))
                .contains("'new'");
    }
}
