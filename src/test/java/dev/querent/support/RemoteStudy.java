package dev.querent.support;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A study, as a client drives it over HTTP. Paths are below the study's own. */
public record RemoteStudy(Api api, String id) {
    /** The fields are the rest of the body, such as {@code 'statistics': [{'type': 'mean'}]} */
    public static RemoteStudy create(Api api, String pool, int budget, String fields) {
        return create(api, pool, budget, (ObjectNode) Api.JSON.readTree("{" + fields + "}"));
    }

    static RemoteStudy create(Api api, String pool, int budget, ObjectNode fields) {
        String id = Api.freshId();
        api.post("/studies", fields.put("id", id).put("pool", pool).put("budget", budget))
                .ok();
        return new RemoteStudy(api, id);
    }

    public RemoteStudy via(Api other) {
        return new RemoteStudy(other, id);
    }

    /** The same study, through a new token with this role. */
    public RemoteStudy as(String role, String name) {
        return via(api.as(api.post("/tokens", Map.of("role", role, "study", id, "name", name))
                .ok()
                .get("token")
                .asString()));
    }

    public String path() {
        return "/studies/" + id;
    }

    public Api.Reply post(String route, Object body, String... headers) {
        return api.post(path() + route, body, headers);
    }

    /** Waits for as long as the answer is 202. */
    public Api.Reply get(String route, String... headers) {
        return until(() -> api.get(path() + route, headers), reply -> reply.status() != 202);
    }

    public JsonNode status() {
        return get("/status").ok();
    }

    /** Labelled, skipped and pending. */
    public List<Integer> counts() {
        JsonNode status = status();
        return Stream.of("labelled", "skipped", "pending")
                .map(field -> status.get(field).asInt())
                .toList();
    }

    public JsonNode estimate(String query) {
        return get("/estimate?" + query).ok();
    }

    /** The answer to a claim, once no round is being prepared. */
    public JsonNode claim(String body) {
        return until(
                () -> post("/queries", body).ok(),
                claim -> !claim.path("reason").asString("").equals("preparing"));
    }

    public List<String> claim(int count) {
        return ids(claim("{'count': %d}".formatted(count)));
    }

    public List<String> claim(String annotator, int count) {
        return ids(claim("{'annotator': '%s', 'count': %d}".formatted(annotator, count)));
    }

    public static List<String> ids(JsonNode claim) {
        return claim.get("queries")
                .valueStream()
                .map(query -> query.get("itemId").asString())
                .toList();
    }

    public JsonNode answer(List<String> items, Map<String, ?> truth) {
        return post(
                        "/labels",
                        Map.of(
                                "labels",
                                items.stream()
                                        .map(item -> Map.of("itemId", item, "value", truth.get(item)))
                                        .toList()))
                .ok();
    }

    /** Posts one answer, with fields such as {@code 'value': 3} */
    public Api.Reply send(String route, String item, String fields) {
        return post(route, "{'labels': [{'itemId': '%s', %s}]}".formatted(item, fields));
    }

    /** Answers batch by batch until nothing more is issued, and gives the items in the order asked. */
    public List<String> labelAll(Map<String, ?> truth, int batch) {
        var asked = new ArrayList<String>();
        for (List<String> items = claim(batch); !items.isEmpty(); items = claim(batch)) {
            answer(items, truth);
            asked.addAll(items);
        }
        return asked;
    }

    public static <T> T until(Callable<T> attempt, Predicate<T> done) {
        return await().pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(20))
                .atMost(Duration.ofMinutes(Long.getLong("querent.test.patience", 10)))
                .until(attempt, done);
    }
}
