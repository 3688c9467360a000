package dev.querent.monitor;

import static dev.querent.support.RemoteMonitor.items;
import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.integration.FakeServer;
import dev.querent.support.Api;
import dev.querent.support.RemoteMonitor;
import dev.querent.support.RemoteStudy;
import dev.querent.support.ServiceProcess;
import dev.querent.support.TestDatabase;
import dev.querent.support.TestService;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class AlarmsTest {
    private static final Api API = TestService.shared().admin();
    private static final String ALARM = "'alarms': [{'name': 'too-many', 'above': 0.3}]";

    private final FakeServer receiver = new FakeServer();

    @AfterEach
    void close() {
        receiver.close();
    }

    private String subscribe(RemoteMonitor monitor) {
        return "/webhooks/"
                + monitor.api()
                        .post(
                                "/webhooks",
                                Map.of(
                                        "url",
                                        receiver.url(),
                                        "monitor",
                                        monitor.id(),
                                        "events",
                                        List.of("alarm.raised")))
                        .ok()
                        .get("id")
                        .asString();
    }

    private static JsonNode deliveries(Api api, String webhook) {
        return api.get(webhook + "/deliveries").ok().get("items");
    }

    private static void overrule(RemoteStudy study, List<String> items, Map<String, Integer> labels) {
        study.post(
                        "/overrules",
                        Map.of(
                                "labels",
                                items.stream()
                                        .map(item ->
                                                Map.of("itemId", item, "value", labels.get(item), "reason", "Checked"))
                                        .toList()))
                .ok();
    }

    @Test
    void anAlarmIsToldOnceJudgedAgainAndStartedAfresh() {
        RemoteMonitor monitor = RemoteMonitor.create(API, 100, ALARM);
        String webhook = subscribe(monitor);
        monitor.addAndLabel("calm", items(400, 0.2, 1));
        RemoteMonitor.Items bad = items(400, 0.8, 2);
        RemoteStudy study = monitor.add("bad", bad);
        List<String> asked = study.claim(99);
        study.answer(asked, bad.truth());
        assertThat(monitor.alarm()).isEqualTo("quiet");
        study.labelAll(bad.truth(), 1);

        // Nobody asks for the alarms here.
        JsonNode message = RemoteStudy.until(receiver::requests, sent -> !sent.isEmpty())
                .get(0)
                .json();
        assertThat(message.get("text").asString()).contains("too-many", monitor.id(), "bad", "above 0.3");
        assertThat(receiver.requests().get(0).headers().getFirst("webhook-signature"))
                .startsWith("v1,");

        overrule(study, asked, items(400, 0, 1).truth());
        assertThat(monitor.alarm()).isEqualTo("quiet");
        overrule(study, asked, bad.truth());
        monitor.addAndLabel("worse", items(400, 0.9, 3));
        assertThat(monitor.alarm()).isEqualTo("bad");

        API.patch(study.path(), "{'budget': 150}").ok();
        assertThat(monitor.alarm()).as("while its batch gets more labels").isEqualTo("bad");
        assertThat(API.patch(
                                monitor.path(),
                                "{'study': {'label': {'type': 'binary'}, 'statistics': [{'type': 'total'}]}}")
                        .problem(422))
                .contains("another kind of statistic");

        String entry = "/trash/" + trashed(monitor);
        API.post(entry + "/restore", "{}").ok();
        assertThat(monitor.alarm()).isEqualTo("bad");
        assertThat(monitor.trend("")).hasSize(3);
        assertThat(deliveries(API, webhook)).hasSize(1);

        assertThat(API.post(monitor.path() + "/alarms/too-many/acknowledge", null)
                        .status())
                .isEqualTo(204);
        assertThat(monitor.alarm()).isEqualTo("quiet");
        monitor.addAndLabel("again", items(400, 0.9, 4));
        assertThat(monitor.alarm()).isEqualTo("again");
        assertThat(deliveries(API, webhook)).hasSize(2);

        assertThat(API.delete("/trash/" + trashed(monitor)).status()).isEqualTo(204);
        API.get("/pools/" + study.id()).problem(404);
        API.delete(webhook);
    }

    private static String trashed(RemoteMonitor monitor) {
        assertThat(API.delete(monitor.path()).status()).isEqualTo(204);
        return API.get("/trash?limit=1000")
                .ok()
                .get("items")
                .valueStream()
                .filter(entry -> entry.get("id").asString().equals(monitor.id()))
                .findFirst()
                .orElseThrow()
                .get("entry")
                .asString();
    }

    @Test
    void anAlarmThatCannotWorkIsRefused() {
        String body =
                "{'id': 'refused', 'budget': 9, 'study': {'statistics': [{'type': 'mean'}, {'type': 'linear_regression', 'columns': ['x']}]}, 'alarms': [{'name': 'a', %s}]}";
        Map.of(
                        "'above': 1, 'below': 0",
                        "one limit",
                        "'above': 1, 'statistic': 'median'",
                        "none called",
                        "'above': 1, 'statistic': 'linear_regression'",
                        "several values")
                .forEach((fields, words) -> assertThat(
                                API.post("/monitors", body.formatted(fields)).problem(422))
                        .contains(words));
        API.get("/monitors/refused").problem(404);
    }

    @Test
    @Tag("simulation")
    void noAlarmIsLostOrToldTwiceAfterAKillOnTwoReplicasOrFromABackup(@TempDir Path folder) throws Exception {
        TestDatabase database = TestDatabase.create();
        String key = "--querent.secret-key=one-for-all";
        var settings = new ArrayList<>(database.arguments());
        settings.addAll(
                List.of("--querent.admin-token=" + TestService.ADMIN_TOKEN, key, "--querent.outgoing.allow=127.0.0.1"));
        RemoteMonitor monitor;
        String webhook;
        try (var first = new ServiceProcess(folder.resolve("a"), ServiceProcess.QUICK_START, settings).awaitReady()) {
            monitor = RemoteMonitor.create(first.admin(), 100, ALARM);
            webhook = subscribe(monitor);
            monitor.addAndLabel("calm", items(400, 0.2, 1));
            RemoteStudy study = monitor.add("bad", items(400, 0.8, 2));
            study.answer(study.claim(100), items(400, 0.8, 2).truth());
            first.kill();
        }
        Path backup = folder.resolve("backup.zip");
        JsonNode trend;
        try (var second = new TestService(database, key);
                var third = new TestService(database, key)) {
            RemoteStudy.until(
                    () -> deliveries(second.admin(), webhook).findValuesAsString("state"),
                    List.of("delivered")::equals);
            assertThat(Stream.of(second, third)
                            .parallel()
                            .map(service -> monitor.via(service.admin()).alarm()))
                    .containsExactly("bad", "bad");
            assertThat(deliveries(third.admin(), webhook)).hasSize(1);
            trend = monitor.via(third.admin()).trend("");
            Files.write(backup, third.admin().get("/backup").bytes());
        }
        try (var restored = new TestService(TestDatabase.create(), key, "--querent.restore=" + backup)) {
            assertThat(monitor.via(restored.admin()).trend("")).isEqualTo(trend);
            monitor.via(restored.admin()).addAndLabel("worse", items(400, 0.9, 3));
            assertThat(monitor.via(restored.admin()).alarm()).isEqualTo("bad");
        }
        assertThat(receiver.requests().stream()
                        .map(request -> request.headers().getFirst("webhook-id"))
                        .distinct())
                .hasSize(1);
    }
}
