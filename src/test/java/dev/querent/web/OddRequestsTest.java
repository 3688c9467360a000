package dev.querent.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestService;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Seeded fuzzing of the JSON bodies and query strings: whatever is sent, the answer is never a 500. */
class OddRequestsTest {
    private static final Api API = TestService.shared().admin();
    private static final SimulatedPool POOL = SimulatedPool.upload(API, 120, 14);
    private static final List<JsonNode> ODD_VALUES =
            Api.JSON.readTree("""
            [null, true, 0, -1, 1, 0.5, 1e-320, 1e308, -1e308, 2147483647, 99999999999999999999, "", " ", "x", "group", "id", "NaN",
             "Infinity", "\\u0000", "\\ud800", "😀", [], [null], [[]], ["x", "x"], [0.5], {}, {"type": null}]""").valueStream().toList();
    private static final List<String> ODD_WORDS = List.of(
            "",
            "0",
            "-1",
            "1e999",
            "NaN",
            "99999999999",
            "%00",
            "x",
            "id",
            "a,b",
            ",",
            "%F0%9F%98%80",
            "%FF",
            "c1",
            "czzzzzzzzzzzz");

    private final Random random = new Random(1);

    private JsonNode damage(String body) {
        JsonNode root = Api.JSON.readTree(body);
        var places = new ArrayList<Consumer<JsonNode>>();
        collect(root, places);
        places.get(random.nextInt(places.size())).accept(ODD_VALUES.get(random.nextInt(ODD_VALUES.size())));
        return root;
    }

    private static void collect(JsonNode node, List<Consumer<JsonNode>> places) {
        if (node instanceof ObjectNode object) {
            object.propertyNames().forEach(name -> places.add(value -> object.set(name, value)));
        } else if (node instanceof ArrayNode array) {
            IntStream.range(0, array.size()).forEach(i -> places.add(value -> array.set(i, value)));
        }
        node.forEach(child -> collect(child, places));
    }

    private static void assertHandled(Api.Reply reply, Object request) {
        assertThat(reply.status()).as("%s gave %s", request, reply.text()).isLessThan(500);
    }

    @Test
    void aStudyThatIsAcceptedAlsoRuns() {
        int accepted = 0;
        for (int i = 0; i < 400; i++) {
            var body = (ObjectNode) damage("""
                    {'pool': '%s', 'budget': 35, 'seed': 1, 'label': {'type': 'number', 'min': 0, 'max': 1e6}, 'predictionColumn': 'prediction',
                     'statistics': [{'name': 'n', 'type': 'wilcoxon', 'column': 'prediction', 'ties': 'half', 'weight': 1},
                                    {'type': 'mann_whitney', 'column': 'group', 'groups': ['north', 'south']}],
                     'policy': {'type': 'adaptive', 'tau': 0.5, 'tuneTau': false, 'sampling': 'priority', 'featureColumns': ['x'],
                                'uncertaintyColumn': 'x', 'rounds': [0.5, 1], 'learner': 'linear'},
                     'stop': {'width': 0.01, 'level': 0.9}, 'displayColumns': ['x'], 'instructions': 'Look.'}""".formatted(POOL.id()));
            var study = new RemoteStudy(API, Api.freshId());
            Api.Reply reply = API.post("/studies", body.put("id", study.id()));
            assertHandled(reply, body);
            if (reply.status() == 201) {
                accepted++;
                assertThat(study.claim(1)).as(body::toString).hasSize(1);
                assertHandled(study.get("/estimate"), body);
            }
        }
        assertThat(accepted).isBetween(20, 200);
    }

    @Test
    void oddBodiesAndParametersAreRefusedOrTaken() {
        RemoteStudy study = POOL.study(API, 60, "'policy': {'type': 'uniform'}");
        List<String> items = study.claim(50);
        study.answer(items.subList(0, 40), POOL.truth());
        String answer = "{'labels': [{'itemId': '%s', 'value': 1, 'annotator': 'a', 'skip': false, 'reason': 'r'}]}"
                .formatted(items.get(45));
        String lease = "{'annotator': 'a', 'itemIds': ['%s']}".formatted(items.get(46));
        var bodies = new TreeMap<>(Map.of(
                "/queries",
                "{'annotator': 'a', 'count': 1, 'leaseSeconds': 1, 'waitSeconds': 0}",
                "/labels",
                answer,
                "/corrections",
                answer,
                "/overrules",
                answer,
                "/leases/extend",
                lease,
                "/leases/release",
                lease,
                "/voids",
                "{'annotator': 'a', 'reason': 'r'}",
                "/statistics",
                "{'name': 'c', 'type': 'custom', 'degree': 2, 'expression': 'y1 * a2', 'column': 'x'}"));
        for (int i = 0; i < 60; i++) {
            bodies.forEach((route, valid) -> {
                JsonNode body = damage(valid);
                assertHandled(study.post(route, body), route + " " + body);
            });
        }
        for (String parameter : List.of(
                "/estimate?level",
                "/estimate?by",
                "/estimate?nullValue",
                "/estimate?by=group&contrast",
                "/estimate?statistic",
                "/plan?budgets",
                "/plan?width",
                "/plan?costPerLabel",
                "/sample?cursor",
                "/sample?limit",
                "/answers?itemId",
                "/answers?cursor",
                "/trajectory?scope")) {
            ODD_WORDS.forEach(word -> assertHandled(study.get(parameter + "=" + word), parameter + "=" + word));
        }
    }
}
