package dev.querent.integration;

import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestService;
import java.util.List;
import java.util.Map;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Puts a link and a webhook, each with some history, into a release's stored data. */
public final class LinkFixture {
    private LinkFixture() {}

    /** Gives the paths whose answers later releases must keep. The restored service has nothing due, so it calls nobody. */
    public static List<String> add(TestService service, SimulatedPool pool) {
        Api admin = service.admin();
        var study = new RemoteStudy(admin, Api.freshId());
        try (var receiver = new FakeServer();
                var platform = new FakeArgilla()) {
            String webhook = admin.post("/webhooks", Map.of("url", receiver.url(), "study", study.id()))
                    .ok()
                    .get("id")
                    .asString();
            admin.post(
                            "/studies",
                            "{'id': '%s', 'pool': '%s', 'budget': 5, 'seed': 1, 'policy': {'type': 'uniform'}, 'statistics': [{'type': 'mean'}]}"
                                    .formatted(study.id(), pool.id()))
                    .ok();
            var linked = new LinkedStudy(study, platform);
            linked.link(Map.of()).ok();
            linked.syncUntil(link -> link.get("pushed").asInt() == 5);
            platform.submit(linked.item(0), 5, 90);
            platform.submit(linked.item(1), 5, "many");
            platform.answer(linked.item(2), 6, FakeTool.Status.SKIPPED, null);
            linked.sync();

            String deliveries = "/webhooks/" + webhook + "/deliveries";
            RemoteStudy.until(() -> admin.get(deliveries).text(), text -> text.contains("delivered"));
            JdbcClient sql = service.database().sql();
            RemoteStudy.until(
                    () -> sql.sql("delete from job where kind = 'sync-link' and run_at > now()")
                            .update(),
                    deleted -> deleted == 1);
            return List.of("/webhooks", deliveries, study.path() + "/link", study.path() + "/answers");
        }
    }
}
