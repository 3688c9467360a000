package dev.querent.pool;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestService;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class NewColumnsTest {
    private static final String ITEMS = "id,age,town\n007,41,Bern\n7,29,\nc,,\nd,5,Chur\n";

    private final Api api = TestService.shared().admin();
    private final String pool = "/pools/" + SimulatedPool.upload(api, ITEMS);

    private JsonNode items(String path) {
        return api.get(path + "/items").ok().get("items");
    }

    @Test
    void thePoolIsAsIfTheColumnsHadComeWithItsItems() {
        String file = "v2;id;Age;why\n0,5;c;;long\nNA;7;29;\n1,5;007;41,0;short\n";
        JsonNode result = api.post(pool + "/columns", file.getBytes(UTF_8), "Idempotency-Key", pool)
                .ok();
        assertThat(result.get("added")).extracting(JsonNode::asString).containsExactly("v2", "why");
        assertThat(result.at("/warnings/0/message").asString()).contains("1 item of the pool's 4");

        String whole = "/pools/"
                + SimulatedPool.upload(
                        api, "id,age,town,v2,why\n007,41,Bern,1.5,short\n7,29,,NA,\nc,,,0.5,long\nd,5,Chur,,\n");
        assertThat(items(pool)).isEqualTo(items(whole));
        assertThat(api.get(pool).ok().get("columns"))
                .isEqualTo(api.get(whole).ok().get("columns"));

        assertThat(api.postCsv(pool + "/columns", file).ok().get("added")).isEmpty();
        assertThat(api.postCsv(pool + "/items", ITEMS).ok().get("unchanged").asInt())
                .isEqualTo(4);
        assertThat(items(pool)).isEqualTo(items(whole));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            id,age,v2/007,42,1 | 409 | Row 2, column 'age'
            id,age,v2/c,42,1   | 409 | stored with a blank
            id,v2/007,1/x,2    | 422 | Row 3, column 'id': the pool has no item 'x'
            id,v2/7,1/7,2      | 422 | also in row 2
            key,v2/7,1         | 422 | no column 'id'
            id,v2              | 422 | no items
            """)
    void aRefusedFileChangesNothing(String file, int status, String detail) {
        JsonNode before = items(pool);
        assertThat(api.postCsv(pool + "/columns", file.replace('/', '\n')).problem(status))
                .contains(detail);
        assertThat(items(pool)).isEqualTo(before);
    }

    @Test
    void aDryRunLeavesNoCellBehind() {
        assertThat(api.postCsv(pool + "/columns?dryRun=true", "id,v2\n7,1\n")
                        .ok()
                        .at("/columns/2/missing")
                        .asInt())
                .isEqualTo(3);
        api.postCsv(pool + "/columns", "id,v3\nc,2\n").ok();
        assertThat(items(pool).get(1).get("data"))
                .isEqualTo(Api.JSON.readTree("{'age': 29, 'town': null, 'v3': null}"));
    }

    @Test
    void aRunningStudyGoesOnAndANewOneUsesTheNewColumn() {
        SimulatedPool simulated = SimulatedPool.upload(api, 200, 4);
        String fields = "'policy': {'type': 'uniform'}, 'statistics': [{'type': 'mean'}]";
        RemoteStudy running = simulated.study(api, 40, fields);
        running.answer(running.claim(20), simulated.truth());
        String perfect = simulated.truth().entrySet().stream()
                .map(item -> item.getKey() + "," + item.getValue())
                .collect(Collectors.joining("\n", "id,v2\n", ""));
        api.postCsv("/pools/" + simulated.id() + "/columns", perfect).ok();

        assertThat(running.claim("{'count': 1, 'leaseSeconds': 1}")
                        .at("/queries/0/data")
                        .propertyNames())
                .containsExactly("x", "group");
        running.labelAll(simulated.truth(), 40);
        RemoteStudy next = simulated.study(api, 40, fields + ", 'predictionColumn': 'v2'");
        next.labelAll(simulated.truth(), 40);
        assertThat(next.estimate("scope=pool").get("standardError").asDouble())
                .isLessThan(running.estimate("scope=pool").get("standardError").asDouble() / 2);
    }
}
