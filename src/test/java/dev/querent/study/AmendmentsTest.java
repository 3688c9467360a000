package dev.querent.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.querent.support.Api;
import dev.querent.support.Archive;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestService;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** New columns, predictions and items, through the API. */
class AmendmentsTest {
    private static final Api API = TestService.shared().admin();
    private static final String MEAN = "'statistics': [{'type': 'mean'}], 'predictionColumn': 'v1', 'seed': 1";
    private static final Map<String, Double> TRUTH = IntStream.range(0, 900)
            .boxed()
            .collect(Collectors.toMap(i -> "i" + i, i -> i % 10 + Math.sin(i) + (i < 600 ? 0 : 30)));

    private final String pool = SimulatedPool.upload(API, items(0, 600));

    private static String csv(String header, int from, int to, IntFunction<String> cells) {
        return IntStream.range(from, to)
                .mapToObj(i -> "i" + i + "," + cells.apply(i))
                .collect(Collectors.joining("\n", "id," + header + "\n", ""));
    }

    private static String items(int from, int to) {
        return csv("v1,weight,human", from, to, i -> i % 7 + ",1," + (i < 600 && i % 6 == 0 ? TRUTH.get("i" + i) : ""));
    }

    private void addColumns() {
        API.postCsv(
                        "/pools/" + pool + "/columns",
                        csv("v2,parity", 0, 600, i -> i % 10 + "," + (i % 2 == 0 ? "even" : "odd")))
                .ok();
    }

    private void addItems() {
        API.postCsv("/pools/" + pool + "/items", items(600, 900)).ok();
    }

    private RemoteStudy labelled(int budget, String fields) {
        RemoteStudy study = RemoteStudy.create(API, pool, budget, MEAN + fields);
        study.labelAll(TRUTH, 500);
        return study;
    }

    private static double error(RemoteStudy study) {
        return study.estimate("scope=pool").get("standardError").asDouble();
    }

    private static List<String> draws(RemoteStudy study) {
        return study.get("/sample?limit=1000")
                .ok()
                .get("items")
                .valueStream()
                .map(item -> item.get("itemId") + " " + item.get("probability"))
                .toList();
    }

    @Test
    void oldLabelsServeNewColumnsAsGroupsAndInStatistics() {
        RemoteStudy study = labelled(100, "");
        study.get("/estimate?by=parity").problem(422);
        addColumns();

        assertThat(study.estimate("by=parity").get("groups").findValuesAsString("group"))
                .containsExactly("even", "odd");
        study.post("/statistics", "{'name': 'new', 'type': 'pearson', 'column': 'v2'}")
                .ok();
        assertThat(study.estimate("statistic=new").get("value").asDouble()).isGreaterThan(0.9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'predictionColumn': 'v2'}", "{'featureColumns': ['v2']}"})
    void aBetterModelNarrowsTheIntervalAndMovesNoDraw(String change) throws IOException {
        RemoteStudy study = labelled(100, ", 'policy': {'learner': 'linear'}");
        double before = error(study);
        List<String> drawn = draws(study);
        addColumns();

        API.patch(study.path(), change).ok();
        API.patch(study.path(), change).ok();

        assertThat(error(study)).isLessThan(0.5 * before);
        assertThat(draws(study)).isEqualTo(drawn);
        JsonNode amendments =
                Archive.of(study.get("/audit").bytes()).json("study.json").get("amendments");
        assertThat(amendments).hasSize(1);
        assertThat(amendments.get(0).get("change").asString()).contains("to 'v2'");
        assertThat(amendments.get(0).get("afterRound").asInt())
                .isEqualTo(study.status().get("round").asInt());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                ", 'policy': {'type': 'learned'}",
                ", 'policy': {'type': 'uniform'}",
                ", 'stop': {'width': 5}",
                ", 'priorSample': {'labelColumn': 'human'}"
            })
    void newItemsJoinOnceTheyHaveLabelsEnough(String fields) {
        RemoteStudy study = labelled(100, fields);
        int drawn = study.status().get("drawn").asInt();
        assertThat(study.status().has("newItems")).isFalse();
        addItems();
        assertThat(study.status().get("newItems").asInt()).isEqualTo(300);
        assertThat(API.patch(study.path(), Map.of("includeNewItems", true, "budget", drawn + 5))
                        .problem(422))
                .contains("must be at least");

        API.patch(study.path(), "{'includeNewItems': true, 'budget': 200}").ok();
        study.answer(study.claim(3), TRUTH);
        JsonNode early = study.estimate("scope=pool");
        study.get("/plan").ok();
        study.labelAll(TRUTH, 500);
        JsonNode late = study.estimate("scope=pool&level=0.999");

        assertThat(early.get("warnings").toString()).contains("new_items_unsampled", "600");
        assertThat(early.get("value").asDouble()).isCloseTo(4.5, within(2.0));
        assertThat(late.get("warnings").toString()).doesNotContain("new_items_unsampled");
        assertThat(14.5)
                .isBetween(
                        late.at("/interval/lower").asDouble(),
                        late.at("/interval/upper").asDouble());
        assertThat(study.status().get("poolSize").asInt()).isEqualTo(900);
        assertThat(study.status().has("newItems")).isFalse();
        assertThat(study.get("/trajectory").ok().get("points")).isNotEmpty();
    }

    @Test
    void newItemsCanBeLetGoUntilARoundHasThem() {
        RemoteStudy study = RemoteStudy.create(API, pool, 300, MEAN);
        study.claim(1);
        addItems();

        assertThat(API.patch(study.path(), "{'includeNewItems': true}")
                        .ok()
                        .get("poolSize")
                        .asInt())
                .isEqualTo(900);
        assertThat(API.patch(study.path(), "{'budget': 46}").problem(422)).contains("must be at least");
        JsonNode undone = API.patch(study.path(), "{'includeNewItems': false}").ok();

        assertThat(undone.get("poolSize").asInt()).isEqualTo(600);
        assertThat(undone.get("amendments")).isEmpty();
    }

    @Test
    void newItemsThatTheDesignCannotTakeAreRefusedAndChangeNothing() {
        RemoteStudy weighted = labelled(40, ", 'weightColumn': 'weight'");
        RemoteStudy sampled = labelled(0, ", 'priorSample': {'labelColumn': 'human'}");
        API.postCsv("/pools/" + pool + "/items", "id,v1,weight,human\nlate,1,-2,3\n")
                .ok();

        assertThat(API.patch(weighted.path(), "{'includeNewItems': true, 'budget': 99}")
                        .problem(422))
                .contains("weightColumn", "'late'");
        assertThat(API.patch(sampled.path(), "{'includeNewItems': true, 'budget': 99}")
                        .problem(422))
                .contains("knownLabelColumn");
        assertThat(API.patch(sampled.path(), "{'predictionColumn': 'human'}").problem(422))
                .contains("column of labels");
        assertThat(API.patch(sampled.path(), "{'predictionColumn': 'v9'}").problem(422))
                .contains("no column 'v9'");
        assertThat(weighted.status().get("budget").asInt()).isEqualTo(40);
        assertThat(weighted.status().get("newItems").asInt()).isOne();
    }
}
