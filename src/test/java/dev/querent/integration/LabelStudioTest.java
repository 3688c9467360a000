package dev.querent.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.outgoing.OutgoingSettings;
import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestService;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only Label Studio does. */
class LabelStudioTest {
    private final FakeLabelStudio fake = new FakeLabelStudio();
    private final LinkedStudy linked = LinkedStudy.unlinked(fake, 9);

    @AfterEach
    void close() {
        linked.close();
    }

    private void start(Map<String, Object> settings) {
        linked.link(settings).ok();
        linked.syncUntil(link -> link.get("pushed").asInt() == 9);
    }

    @Test
    void aColumnWithDotsInItsNameIsSentNested() {
        var api = TestService.shared().admin();
        RemoteStudy study = RemoteStudy.create(
                api,
                SimulatedPool.upload(api, "id,doc.question,doc.answer\na,Why?,So.\n"),
                1,
                "'statistics': [{'type': 'mean'}]");
        var platform = new FakeLabelStudio();
        platform.config =
                "<View><Text name=\"q\" value=\"$doc.question\"/><Text name=\"t\" value=\"$doc.answer\"/><Number name=\"verdict\" toName=\"t\"/></View>";
        try (var nested = new LinkedStudy(study, platform)) {
            nested.link(Map.of()).ok();
            nested.syncUntil(link ->
                    link.get("pushed").asInt() == 1 || !link.get("refusedItems").isEmpty());
            assertThat(platform.items()).containsExactly("a");
        }
    }

    @Test
    void takesALegacyTokenWhereThoseAreAllowed() {
        Map<String, Object> legacy = Map.of("apiKey", FakeLabelStudio.LEGACY_TOKEN);
        assertThat(linked.link(legacy).problem(422)).contains("401");
        fake.legacyTokens = true;
        start(legacy);
        assertThat(fake.items()).hasSize(9);
    }

    @Test
    void predictionsCopiedIntoAnnotationsAreNotLabels() {
        start(Map.of());
        assertThat(fake.deliver(fake.submit(linked.item(0), 0, 1))
                        .ok()
                        .get("accepted")
                        .asInt())
                .isZero();
        fake.submit(linked.item(1), 0, 1);
        linked.sync();
        assertThat(linked.study().counts()).containsExactly(0, 0, 9);
    }

    @Test
    void followsAnImportThatRunsInTheBackground() {
        fake.asynchronous = true;
        linked.link(Map.of()).ok();
        linked.syncUntil(link -> fake.isImporting());
        fake.endImport("failed");
        linked.syncUntil(link -> link.get("lastError").asString("").contains("out of quota"));
        linked.syncUntil(link -> fake.isImporting());
        long pushes = fake.requests().stream().filter(fake::isPush).count();
        syncPastTheSettleTime();
        assertThat(fake.requests().stream().filter(fake::isPush)).hasSize((int) pushes);

        fake.endImport("completed");
        linked.syncUntil(link -> link.get("state").asString().equals("active")
                && link.get("pushed").asInt() == 9);
        assertThat(fake.items()).hasSize(9).doesNotHaveDuplicates();
    }

    @Test
    void answersHiddenFromOurKeyAreNotTakenForDeleted() {
        start(Map.of());
        fake.deliver(fake.submit(linked.item(0), 5, 1)).ok();
        fake.hidesAnswers = true;
        syncPastTheSettleTime();
        assertThat(linked.labels()).hasSize(1);
    }

    @Test
    void aListingThatBreaksOffSendsNothingTwice() {
        start(Map.of());
        fake.interference =
                request -> request.parameter("page", "").equals("2") ? FakeServer.Response.of(404, "{}") : null;
        Instant settled = Instant.now()
                .plus(TestService.shared().bean(OutgoingSettings.class).settleTime())
                .plusMillis(500);
        linked.syncUntil(link -> link.get("lastError").asString("").contains("incomplete")
                && Instant.now().isAfter(settled));
        assertThat(fake.items()).hasSize(9);
    }

    private void syncPastTheSettleTime() {
        Instant settled = Instant.now()
                .plus(TestService.shared().bean(OutgoingSettings.class).settleTime());
        linked.syncUntil(link -> Instant.now().isAfter(settled));
        linked.sync();
    }

    @Test
    void switchesItsWebhookOnAgain() {
        start(Map.of());
        fake.webhooks.set(0, fake.webhooks.get(0).deepCopy().put("is_active", false));
        linked.sync();
        assertThat(fake.webhooks).singleElement().satisfies(webhook -> {
            assertThat(webhook.get("is_active").asBoolean()).isTrue();
            assertThat(webhook.get("actions")).hasSize(4);
        });
    }

    @Test
    void checksThatTheProjectFitsTheStudy() {
        fake.config = "<View><Text name='t' value='$prediction'/><Number name='verdict'/></View>";
        assertThat(linked.link(Map.of()).problem(422)).contains("'prediction'", "displayColumns");
        fake.config =
                "<View><Text name='t' value='$Group'/><Number name='verdict'/><TextArea toName='t' name='why'/></View>";
        assertThat(linked.link(Map.of()).problem(422)).contains("field", "[verdict, why]");
        start(Map.of("field", "verdict"));
        assertThat(fake.tasks.get(0).data().get("Group").asString()).isIn("north", "south");
    }

    @Test
    void aWebhookSetUpByHandNeedsOnlyAToken() {
        List<String> items = linked.study().claim(2);
        items.forEach(item -> fake.addTask(item, Api.JSON.valueToTree(Map.of("querent_item_id", item))));
        String route = "/integrations/label-studio/events";
        RemoteStudy ana = linked.study().as("annotator", "ana");
        linked.study()
                .post(route, fake.submit(items.get(0), 5, 1).getBytes(UTF_8))
                .ok();
        ana.post(route, fake.submit(items.get(1), 5, 2).getBytes(UTF_8)).ok();
        ana.post(route, fake.deleteAnswer(items.get(0)).getBytes(UTF_8)).ok();
        assertThat(linked.labels()).isEqualTo(Map.of(items.get(0), 1.0, items.get(1), 2.0));
        assertThat(linked.study().get("/annotators").ok().findValuesAsString("annotator"))
                .containsExactlyInAnyOrder("ana", "label_studio:5");
    }

    @Test
    void aTaxonomyIsAQuestionWhoseSinglePathIsTheLabel() {
        fake.config =
                "<View><Text name='t' value='$group'/><Taxonomy name='verdict' toName='t'/><Rating name='sure' toName='t'/></View>";
        assertThat(linked.link(Map.of()).problem(422)).contains("field", "[sure, verdict]");
        start(Map.of("field", "verdict"));
        fake.submit(linked.item(0), 5, Map.of("taxonomy", List.of(List.of("high", "4"))));
        fake.submit(linked.item(1), 5, Map.of("taxonomy", List.of(List.of("1"), List.of("2"))));
        linked.sync();
        assertThat(linked.labels()).isEqualTo(Map.of(linked.item(0), 4.0));
        assertThat(linked.view().at("/refusals/0/message").asString()).contains("2 values");
    }

    @Test
    void aQuestionThatCannotBeReadIsNotPassedOverForAnother() {
        String spans =
                "<View><Text name='t' value='$group'/><Labels name='spans' toName='t'><Label value='$5'/></Labels>%s</View>";
        fake.config = spans.formatted("<!-- <Rating name='old' toName='t'/> -->");
        assertThat(linked.link(Map.of()).problem(422)).contains("no question", "[spans]");
        fake.config = spans.formatted("<Rating name='sure' toName='t'/>");
        assertThat(linked.link(Map.of()).problem(422)).contains("field", "[sure]", "[spans]");
        assertThat(linked.link(Map.of("field", "spans")).problem(422)).contains("field", "[sure]");
        start(Map.of("field", "sure"));
    }

    @Test
    void overlapOnAPartOfTheTasksIsRefusedWhereAllNeedIt() {
        fake.overlapPercentage = 50;
        RemoteStudy study =
                LinkedStudy.pool().study(linked.study().api(), 3, "'policy': {'type': 'uniform'}, 'labelsPerItem': 3");
        assertThat(new LinkedStudy(study, fake).link(Map.of()).problem(422)).contains("50%", "100%");
        start(Map.of());
    }

    @Test
    void eachCellIsSentInTheShapeThatItsTagShows() {
        var platform = new FakeLabelStudio();
        platform.config = """
        <View><Table name='a' value='$facts'/><Text name='b' value='Review: $body'/><Image name='c' valueList='$pages'/>
        <Paragraphs name='d' value='$turns'/><Text name='e' value='$doc.question'/><Header value='In $USD'/><Number name='verdict' toName='b'/></View>""";
        Map<String, Object> item = Map.of(
                "id",
                "a",
                "facts",
                "tall",
                "Body",
                "[1]",
                "pages",
                List.of("p.png"),
                "turns",
                List.of(Map.of("text", "Hi")),
                "doc",
                Map.of("question", "Why?"));
        try (var shaped = LinkedStudy.ofItems(platform, List.of(item))) {
            shaped.link(Map.of()).ok();
            shaped.syncUntil(link -> platform.requests().stream().anyMatch(platform::isPush));
            shaped.sync();
            assertThat(platform.task("a").data()).isEqualTo(Api.JSON.readTree("""
        {'querent_item_id': 'a', 'facts': {'facts': 'tall'}, 'Body': '[1]', 'body': '[1]', 'pages': ['p.png'], 'turns': [{'text': 'Hi'}], 'doc.question': 'Why?', 'doc': {'question': 'Why?'}}"""));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"<Text name='t' value='Review: $body'/>", "<Image name='t' valueList='$body'/>"})
    void aVariableThatTheStudyLacksIsFoundWhereverItStands(String tag) {
        fake.config = "<View>" + tag + "<Number name='verdict' toName='t'/></View>";
        assertThat(linked.link(Map.of()).problem(422)).contains("'body'", "displayColumns");
    }

    @Test
    void anAnnotationThatAReviewerRejectsIsNoLabelUntilItIsDoneAgain() {
        start(Map.of());
        fake.deliver(fake.submit(linked.item(0), 5, 1)).ok();
        fake.answer(linked.item(0), 5, FakeTool.Status.REJECTED, 1);
        linked.sync();
        assertThat(linked.study().counts()).containsExactly(0, 0, 9);
        fake.deliver(fake.submit(linked.item(0), 5, 2)).ok();
        assertThat(linked.labels()).isEqualTo(Map.of(linked.item(0), 2.0));
    }

    @Test
    void answersImportedByEmailAreNotAdoptedAgainByNumber() {
        String item = linked.study().claim(1).get(0);
        linked.study()
                .post(
                        "/labels?format=label_studio&field=verdict",
                        "[{'querent_item_id': '%s', 'id': 1, 'verdict': '2', 'annotator': 'a@example.com', 'annotation_id': 1}]"
                                .formatted(item))
                .ok();
        assertThat(linked.link(Map.of("adoptExisting", true)).problem(409)).contains("a@example.com", "void each");
        linked.study()
                .post("/voids", "{'annotator': 'label_studio:a@example.com'}")
                .ok();
        linked.link(Map.of("adoptExisting", true)).ok();
    }
}
