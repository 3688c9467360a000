package dev.querent.integration;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.integration.FakeServer.Response;
import dev.querent.integration.tool.ToolName;
import dev.querent.support.RemoteStudy;
import dev.querent.support.TestService;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

/** Setting a link up, sending tasks through it, and taking it down. */
class LinksTest {
    @ParameterizedTest
    @EnumSource(ToolName.class)
    void sendsTheQueueInOrderWithoutPredictions(ToolName name) {
        var fake = FakeTool.of(name);
        if (fake instanceof FakeLabelStudio labelStudio) {
            labelStudio.maxPageSize = 1000;
        }
        try (var linked = LinkedStudy.start(fake, 450);
                var direct = LinkedStudy.unlinked(FakeTool.of(name), 450)) {
            linked.sync();
            assertThat(fake.items()).isEqualTo(direct.study().claim(450));
            assertThat(fake.requests()).noneMatch(request -> request.body().contains("prediction"));
            assertThat(linked.study().claim(1)).isEmpty();
            assertThat(fake.webhooks).hasSize(1);
            assertThat(linked.study().get("").ok().at("/links/0/state").asString())
                    .isEqualTo("active");
        }
    }

    @ParameterizedTest
    @EnumSource(ToolName.class)
    void aPushThatNeverArrivedIsSentAgain(ToolName name) {
        try (var linked = LinkedStudy.unlinked(FakeTool.of(name), 5)) {
            FakeTool fake = linked.platform();
            fake.interference = request -> fake.isPush(request) ? Response.of(504, "<h1>Gateway Time-out</h1>") : null;
            linked.link(Map.of()).ok();
            JsonNode failing =
                    linked.syncUntil(link -> link.get("state").asString().equals("failing"));
            assertThat(failing.get("lastError").asString()).contains("504");

            fake.interference = request -> null;
            linked.syncUntil(link -> link.get("state").asString().equals("active"));
            assertThat(fake.items()).hasSize(5).doesNotHaveDuplicates();
        }
    }

    @ParameterizedTest
    @EnumSource(ToolName.class)
    void keysAreNeitherShownNorStoredInTheClear(ToolName name) {
        try (var linked = LinkedStudy.start(FakeTool.of(name), 2)) {
            assertThat(linked.link(Map.of("apiKey", "a-wrong-key")).problem(422))
                    .contains("401", "apiKey", "***")
                    .doesNotContain("a-wrong-key");
            String stored = TestService.shared()
                    .database()
                    .sql()
                    .sql("select string_agg(l::text, '') from platform_link l")
                    .query(String.class)
                    .single();
            JsonNode webhook = linked.platform().webhooks.get(0);
            String secret = webhook.has("secret")
                    ? webhook.get("secret").asString()
                    : webhook.at("/headers/Authorization").asString().substring(7);
            assertThat(stored + linked.view() + linked.study().get("").text())
                    .contains(linked.platform().url())
                    .doesNotContain(secret, (String) linked.platform().link().get("apiKey"));
        }
    }

    @ParameterizedTest
    @EnumSource(ToolName.class)
    void unlinkingKeepsLabelsAndLinkingAgainAdoptsTheTasks(ToolName name) {
        try (var linked = LinkedStudy.start(FakeTool.of(name), 4)) {
            FakeTool fake = linked.platform();
            fake.deliver(fake.submit(linked.item(0), 5, 1)).ok();
            assertThat(linked.study()
                            .api()
                            .delete(linked.study().path() + "/link")
                            .status())
                    .isEqualTo(204);
            assertThat(fake.webhooks).isEmpty();
            assertThat(linked.study().claim(1)).containsExactly(linked.item(1));

            fake.submit(linked.item(2), 5, 2);
            assertThat(linked.link(Map.of()).problem(409)).contains("adoptExisting");
            linked.link(Map.of("adoptExisting", true)).ok();
            linked.sync();
            assertThat(linked.labels()).isEqualTo(Map.of(linked.item(0), 1.0, linked.item(2), 2.0));
            assertThat(fake.items()).hasSize(4);

            var rival = LinkedStudy.unlinked(fake, 4);
            assertThat(rival.link(Map.of("adoptExisting", true)).problem(409)).contains("Another study");
        }
    }

    @Test
    void oneTaskCollectsAllOfAnItemsAnswers() {
        RemoteStudy study = LinkedStudy.pool()
                .study(TestService.shared().admin(), 3, "'policy': {'type': 'uniform'}, 'labelsPerItem': 2");
        try (var linked = new LinkedStudy(study, new FakeLabelStudio())) {
            linked.link(Map.of()).ok();
            linked.sync();
            linked.platform().submit(linked.item(0), 5, 1);
            linked.platform().submit(linked.item(0), 6, 2);
            linked.platform().submit(linked.item(1), 5, 3);
            linked.sync();
            assertThat(linked.labels()).isEqualTo(Map.of(linked.item(0), 1.5));
            assertThat(linked.platform().items()).hasSize(3);
        }
    }

    @Test
    void aStalledRoundDoesNotHoldUpTheNext() {
        RemoteStudy study =
                LinkedStudy.pool().study(TestService.shared().admin(), 60, "'policy': {'rounds': [0.5, 1]}");
        try (var linked = new LinkedStudy(study, new FakeArgilla())) {
            linked.link(Map.of()).ok();
            linked.syncUntil(link -> link.get("pushed").asInt() == 30);
            IntStream.range(1, 30).forEach(i -> linked.platform().submit(linked.item(i), 5, i));
            linked.sync();
            assertThat(study.status().get("round").asInt()).isEqualTo(1);

            TestService.shared()
                    .database()
                    .sql()
                    .sql(
                            "update platform_answer set changed_at = now() - interval '1 hour' where source like ? || ' %'")
                    .param(linked.platform().url())
                    .update();
            linked.syncUntil(link -> link.get("pushed").asInt() == 60);
        }
    }

    @Test
    void pollsByItselfWhereNoWebhookCanBeRegistered() {
        try (var linked = LinkedStudy.unlinked(new FakeArgilla(), 1)) {
            linked.platform().interference =
                    request -> request.route().contains("webhooks") ? Response.of(403, "{}") : null;
            linked.link(Map.of("pollSeconds", 1)).ok();
            RemoteStudy.until(
                    linked::view,
                    link -> link.get("pushed").asInt() == 1
                            && link.get("lastError").asString("").contains("webhooks"));
            linked.platform().submit(linked.item(0), 5, 1);
            RemoteStudy.until(linked::view, link -> link.get("received").asInt() == 1);
            assertThat(linked.study().status().get("state").asString()).isEqualTo("complete");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            url     | ftp://127.0.0.1          | http or https
            url     | http://me:pw@127.0.0.1   | no user name
            url     | http://127.0.0.1/?page=1 | address alone
            project | ../12                    | project number
            project | 13                       | 404. Check url and project
            apiKey  | Token 0123456789         | no space
            field   | mood                     | one of [verdict]
            """)
    void refusesASettingAndNamesTheCure(String field, String value, String detail) {
        try (var linked = LinkedStudy.unlinked(new FakeLabelStudio(), 1)) {
            assertThat(linked.link(Map.of(field, value)).problem(422)).contains(detail);
            linked.study().get("/link").problem(404);
        }
    }
}
