package dev.querent.pool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.querent.support.Api;
import dev.querent.support.TestService;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class SampledUploadsTest {
    private static final Api ADMIN = TestService.shared().admin();
    private static final String FILE =
            IntStream.range(0, 5000).mapToObj(i -> i + ",x\n").collect(Collectors.joining("", "id,text\n", ""));

    private static List<Integer> kept(String query) {
        String pool = Api.freshId();
        ADMIN.post("/pools", Map.of("id", pool)).ok();
        ADMIN.postCsv("/pools/" + pool + "/items?" + query, FILE).ok();
        return ADMIN.get("/pools/" + pool + "/items?limit=10000").ok().findValuesAsString("id").stream()
                .map(Integer::valueOf)
                .toList();
    }

    @Test
    void aSampleIsExactSeededAndFromTheWholeFile() {
        List<Integer> sample = kept("sample=400&seed=1");

        assertThat(sample)
                .hasSize(400)
                .isSorted()
                .isEqualTo(kept("sample=400&seed=1"))
                .isNotEqualTo(kept("sample=400&seed=2"));
        // The standard error of their mean is 69.
        assertThat(sample.stream().mapToInt(id -> id).average().orElseThrow()).isCloseTo(2500, within(250.0));
        assertThat(kept("sample=9000")).hasSize(5000);
    }

    @Test
    void aRefusalHasACodeAndItsCauseInEverydayWords() {
        String pool = Api.freshId();
        ADMIN.post("/pools", Map.of("id", pool)).ok();

        JsonNode problem = ADMIN.postCsv("/pools/" + pool + "/items", "id,system\nq1,a\nq1,b\n")
                .json();

        assertThat(problem.get("code").asString()).isEqualTo("ids_repeat");
        assertThat(problem.get("remedy").toString())
                .isEqualTo("{\"setting\":\"idColumns\",\"choices\":[\"id\",\"system\"]}");
        assertThat(problem.get("detail").asString())
                .startsWith(problem.get("cause").asString())
                .contains("idColumns");
        assertThat(problem.get("cause").asString()).doesNotContain("idColumns");
        assertThat(ADMIN.get("/pools/nothing").json().get("code").asString()).isEqualTo("not_found");
    }
}
