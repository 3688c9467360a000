package dev.querent.integration;

import static org.awaitility.Awaitility.await;

import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestService;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** A study with a fake platform. */
public record LinkedStudy(RemoteStudy study, FakeTool platform) implements AutoCloseable {
    private static SimulatedPool sharedPool;

    public static synchronized SimulatedPool pool() {
        if (sharedPool == null) {
            sharedPool = SimulatedPool.upload(TestService.shared().admin(), 500, 1);
        }
        return sharedPool;
    }

    /** One round of this size, on the shared service, with no link yet. */
    static LinkedStudy unlinked(FakeTool platform, int budget) {
        return new LinkedStudy(
                pool().study(
                                TestService.shared().admin(),
                                budget,
                                "'policy': {'type': 'uniform'}, 'label': {'min': 0}"),
                platform);
    }

    /** A census of these items, which shows all their columns. */
    static LinkedStudy ofItems(FakeTool platform, List<Map<String, Object>> items) {
        Api admin = TestService.shared().admin();
        String pool = SimulatedPool.upload(admin, Api.JSON.writeValueAsString(items));
        return new LinkedStudy(
                RemoteStudy.create(
                        admin, pool, items.size(), "'policy': {'type': 'uniform'}, 'statistics': [{'type': 'mean'}]"),
                platform);
    }

    /** One round of this size, once its tasks are on the platform. */
    static LinkedStudy start(FakeTool platform, int budget) {
        LinkedStudy linked = unlinked(platform, budget);
        linked.link(Map.of()).ok();
        linked.syncUntil(link -> link.get("pushed").asInt() == budget);
        // A pass that is still due would read answers whose webhooks a test means to deliver.
        var due = TestService.shared()
                .database()
                .sql()
                .sql(
                        "select count(*) from job, study where kind = 'sync-link' and subject = study_key::text and id = ? and run_at <= now()")
                .param(linked.study().id());
        RemoteStudy.until(() -> due.query(Integer.class).single(), count -> count == 0);
        return linked;
    }

    /** It polls only when a test asks, unless the settings say otherwise. */
    Api.Reply link(Map<String, Object> settings) {
        var body = new HashMap<>(platform.link());
        body.putAll(Map.of("publicUrl", study.api().url(), "pollSeconds", 3600));
        body.putAll(settings);
        return study.api().send("PUT", study.path() + "/link", body);
    }

    JsonNode view() {
        return study.get("/link").ok();
    }

    JsonNode syncUntil(Predicate<JsonNode> done) {
        return await().pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(60))
                .atMost(Duration.ofMinutes(2))
                .until(() -> study.post("/link/sync", null).ok(), done);
    }

    /** Waits for a whole pass that began after this call. */
    void sync() {
        for (int i = 0; i < 2; i++) {
            JsonNode before = view().get("lastSyncAt");
            syncUntil(link -> !link.get("lastSyncAt").equals(before));
        }
    }

    String item(int index) {
        return platform.items().get(index);
    }

    /** The labels that the estimate uses, by item. */
    Map<String, Double> labels() {
        return labelsOf(study);
    }

    static Map<String, Double> labelsOf(RemoteStudy study) {
        return study.get("/sample?limit=10000")
                .ok()
                .get("items")
                .valueStream()
                .collect(Collectors.toMap(
                        row -> row.get("itemId").asString(),
                        row -> row.get("label").asDouble()));
    }

    @Override
    public void close() {
        study.api().delete(study.path());
        platform.close();
    }
}
