package dev.querent.study;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestService;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class BudgetCutsTest {
    private static final Api ADMIN = TestService.shared().admin();
    private static final SimulatedPool POOL = SimulatedPool.upload(ADMIN, 1000, 3);
    private static final String BY_SCORE = "'policy': {'type': 'score', 'scoreColumn': 'prediction'}";

    @Test
    void aCutStudyIsTheStudyThatHadThatBudgetFromTheStart() {
        RemoteStudy small = POOL.study(ADMIN, 60, BY_SCORE);
        RemoteStudy large = POOL.study(ADMIN, 500, BY_SCORE);
        small.labelAll(POOL.truth(), 60);
        large.answer(large.claim(40), POOL.truth());
        assertThat(ADMIN.patch(large.path(), "{'budget': 39}").problem(422)).contains("below 40");

        JsonNode cut = ADMIN.patch(large.path(), "{'budget': 60}").ok();

        assertThat(cut.at("/amendments/0/change").asString()).contains("from 500 to 60");
        assertThat(large.labelAll(POOL.truth(), 100)).hasSize(20);
        assertThat(large.get("/sample").ok()).isEqualTo(small.get("/sample").ok());
        assertThat(large.get("/policy").ok()).isEqualTo(small.get("/policy").ok());
        assertThat(large.estimate("").get("interval"))
                .isEqualTo(small.estimate("").get("interval"));
        assertThat(large.estimate("").get("warnings").toString()).contains("budget_lowered");
        assertThat(large.estimate("interval=anytime").get("warnings").toString())
                .doesNotContain("budget_lowered");
    }

    @Test
    void aLaterRoundCanBeCutToNothingAndTheStudyRaisedAgain() {
        RemoteStudy study = POOL.study(ADMIN, 400, "'policy': {'learner': 'linear', 'featureColumns': ['x']}");
        List<String> first = study.claim(400);
        study.answer(first, POOL.truth());
        RemoteStudy.until(study::status, status -> status.get("round").asInt() == 2);

        ADMIN.patch(study.path(), Map.of("budget", first.size())).ok();
        assertThat(study.status().get("state").asString()).isEqualTo("complete");
        assertThat(study.estimate("").get("labels").asInt()).isEqualTo(first.size());

        ADMIN.patch(study.path(), Map.of("budget", first.size() + 30)).ok();
        assertThat(study.labelAll(POOL.truth(), 100)).hasSize(30).doesNotContainAnyElementsOf(first);
        assertThat(study.estimate("").get("labels").asInt()).isEqualTo(first.size() + 30);
    }
}
