package dev.querent.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import dev.querent.support.TestService;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Export files in the forms that the platforms write. {@code @1} stands for the first item issued, and so on. */
class ExportFilesTest {

    private RemoteStudy study;
    private List<String> items;

    private Api.Reply post(String label, String query, String export) {
        if (study == null) {
            study = RemoteStudy.create(
                    TestService.shared().admin(),
                    LinkedStudy.pool().id(),
                    4,
                    "'policy': {'type': 'uniform'}, 'label': " + label + ", 'statistics': [{'type': 'mean'}]");
            items = study.claim(4);
        }
        String text = Pattern.compile("@(\\d)")
                .matcher(export)
                .replaceAll(found -> items.get(Integer.parseInt(found.group(1)) - 1));
        return study.post(query, text.replace('\'', '"').getBytes(UTF_8));
    }

    private List<Double> labels() {
        Map<String, Double> labels = LinkedStudy.labelsOf(study);
        return items.stream().map(labels::get).toList();
    }

    private static String task(int item, String... annotations) {
        return "{'id': %d, 'data': {'querent_item_id': '@%1$d'}, 'annotations': [%s]}"
                .formatted(item, String.join(", ", annotations));
    }

    private static String rating(int id, int stars, String more) {
        return "{'id': %d, 'completed_by': {'id': 5}, 'updated_at': '2026-03-02T09:15:0%1$d.1Z', %s 'result': [{'from_name': 'stars', 'value': {'rating': %d}}]}"
                .formatted(id, more, stars);
    }

    @Test
    void aCopyOfAnotherAnnotationIsNoLabelAndNestedChoicesAreRead() {
        String nested =
                "{'id': 3, 'completed_by': 5, 'result': [{'from_name': 'stars', 'value': {'choices': [['3']]}}]}";
        String export = List.of(
                        task(1, rating(1, 5, "'parent_annotation': 8,")),
                        task(2, rating(2, 2, "'parent_annotation': 8, 'lead_time': 4,")),
                        task(3, nested))
                .toString();

        post("{}", "/labels?format=label_studio", export).ok();
        post(
                        "{}",
                        "/labels?format=label_studio&field=stars",
                        "[{'querent_item_id': '@4', 'id': 4, 'Stars': 1, 'annotator': 5, 'annotation_id': 9, 'lead_time': 2}]")
                .ok();

        assertThat(labels()).containsExactly(null, 2.0, 3.0, 1.0);
    }

    @Test
    void oneOfSeveralQuestionsThatCannotBeReadIsNoSkip() {
        study = RemoteStudy.create(
                TestService.shared().admin(),
                LinkedStudy.pool().id(),
                4,
                "'policy': {'type': 'uniform'}, 'questions': [{'name': 'stars'}, {'name': 'tone'}], 'statistics': [{'type': 'mean'}]");
        items = study.claim(4);
        String annotation =
                "{'id': 1, 'completed_by': 5, 'result': [{'from_name': 'stars', 'value': {'rating': 2}}, {'from_name': 'tone', 'value': %s}]}";

        assertThat(post(
                                "",
                                "/labels?format=label_studio",
                                List.of(task(1, annotation.formatted("{'start': 0, 'labels': ['x']}")))
                                        .toString())
                        .problem(422))
                .contains("'tone'");
        post(
                        "",
                        "/labels?format=label_studio",
                        List.of(task(1, annotation.formatted("{'choices': [['4']]}")))
                                .toString())
                .ok();

        assertThat(study.get("/answers").ok().at("/items/0/values/tone").asInt())
                .isEqualTo(4);
    }

    @Test
    void labelStudioJson() {
        String export = List.of(
                        task(1, rating(2, 4, ""), rating(1, 3, "")),
                        task(2, rating(3, 5, "'was_cancelled': true,")),
                        task(3, rating(4, 5, "'last_action': 'prediction',")),
                        task(4, rating(5, 2, "'parent_prediction': 8, 'lead_time': 3.5,")))
                .toString();
        assertThat(post("{}", "/labels?format=label_studio&dryRun=true", export)
                        .ok()
                        .get("accepted")
                        .asInt())
                .isEqualTo(3);
        assertThat(study.counts()).containsExactly(0, 0, 4);
        assertThat(post("{}", "/labels?format=label_studio", export)
                        .ok()
                        .get("ignored")
                        .asInt())
                .isEqualTo(2);
        assertThat(labels()).containsExactly(4.0, null, null, 2.0);
        assertThat(study.counts()).containsExactly(2, 1, 1);

        String throughPandas = export.replace("{'id': 5}", "{'id': 5.0}");
        JsonNode again =
                post("{}", "/labels?format=label_studio", throughPandas).ok();
        assertThat(again.get("accepted").asInt()).isZero();

        String changed = "[" + task(1, rating(2, 1, "")) + "]";
        assertThat(post("{}", "/labels?format=label_studio", changed).problem(409))
                .contains("/corrections");
        post("{}", "/corrections?format=label_studio", changed).ok();
        assertThat(labels()).startsWith(1.0);
    }

    @Test
    void labelStudioJsonMin() {
        String export = """
                [{'querent_item_id': '@1', 'id': 1, 'stars': [{'rating': 4}], 'sure': 'yes', 'annotator': 5, 'annotation_id': 9},
                 {'querent_item_id': '@2', 'id': 2, 'stars': '2', 'annotator': 'a@example.com', 'annotation_id': 10},
                 {'querent_item_id': '@3', 'id': 3, 'annotation_id': null}]""";
        assertThat(post("{}", "/labels?format=label_studio", export).problem(422))
                .contains("field");
        assertThat(post("{}", "/labels?format=label_studio&field=star", export).problem(422))
                .contains("field");
        post("{}", "/labels?format=label_studio&field=stars", export).ok();
        assertThat(labels()).containsExactly(4.0, 2.0, null, null);
    }

    @Test
    void argillasSdkNestedAndFlattened() {
        String export = """
                [{'id': '@1', 'status': 'completed', 'fields': {}, 'responses': {'q': [{'value': 0, 'user_id': 'u'}], 'why': [{'value': 'so', 'user_id': 'u'}]}},
                 {'id': '@2', 'status': 'pending', 'fields': {}, 'responses': {'q': [{'value': 3, 'user_id': 'u'}]}},
                 {'id': '@3', 'status': 'pending', 'q.responses': [1, 2], 'q.responses.users': ['u', 'v'], 'q.responses.status': ['draft', 'submitted'], 'q.suggestion': 5},
                 {'id': '@4', 'status': 'pending', 'q.responses': null, 'q.suggestion': 5}]""";
        assertThat(post("{}", "/labels?format=argilla", export).problem(422)).contains("[q, why]");
        assertThat(post("{}", "/labels?format=argilla&field=q", export)
                        .ok()
                        .get("ignored")
                        .asInt())
                .isEqualTo(2);
        assertThat(labels()).containsExactly(0.0, null, 2.0, null);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'id': '@2', 'status': 'Completed', 'responses': {'q': [{'value': 3, 'user_id': 'u'}]}} | pending, completed
            {'id': '@2', 'status': 'pending', 'q.responses': [3], 'q.responses.status': ['sent']}   | draft, submitted
            {'external_id': '@2', 'responses': [{'status': 'sent', 'values': {'q': {'value': 3}}}]} | draft, submitted
            """)
    void anUnknownArgillaStatusIsRefusedAndNotTakenForADraft(String entry, String known) {
        String good = "{'id': '@1', 'status': 'completed', 'responses': {'q': [{'value': 1, 'user_id': 'u'}]}}";
        assertThat(post("{}", "/labels?format=argilla", "[" + good + ", " + entry + "]")
                        .problem(422))
                .contains("Row 2: the status", known);
        assertThat(labels()).containsOnlyNulls();
    }

    @Test
    void aNestedArgillaRecordThatMayHideADraftIsRefused() {
        String export =
                "[{'id': '@1', 'status': 'completed', 'responses': {'q': [{'value': 1, 'user_id': 'u'}, {'value': 2, 'user_id': 'v'}]}}]";
        assertThat(post("{}", "/labels?format=argilla", export).problem(422)).contains("Row 1", "flatten=True");
    }

    private static String flat(int item, String answer, String annotator, String leadTime) {
        return "{'querent_item_id': '@%d', 'id': %1$d, 'q': %s, 'annotator': %s, 'annotation_id': %1$d, 'lead_time': %s}"
                .formatted(item, answer, annotator, leadTime);
    }

    @Test
    void jsonMinReadsATaxonomyAndIgnoresACopiedPrediction() {
        String export = List.of(flat(1, "[{'taxonomy': [['2']]}]", "5", "3.0"), flat(2, "'2'", "5", "null"))
                .toString();
        JsonNode result =
                post("{}", "/labels?format=label_studio&field=q", export).ok();
        assertThat(labels()).containsExactly(2.0, null, null, null);
        assertThat(result.get("ignored").asInt()).isOne();
        assertThat(result.at("/warnings/0/code").asString()).isEqualTo("copied_answers");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        q     | {'q': '3', 'querent_item_id': '@1', 'id': 1, 'annotator': 5, 'annotation_id': 1}
        q     | {'id': 1, 'q': '3', 'querent_item_id': '@1', 'annotator': 5, 'annotation_id': 1}
        q     | {'annotation_id': null, 'id': 1, 'q': '3', 'querent_item_id': '@1'}
        group | {'annotation_id': 1, 'group': '3', 'id': 1, 'querent_item_id': '@1'}
        """)
    void jsonMinIsRefusedWhereTheDataHasTheQuestionsName(String field, String entry) {
        assertThat(post("{}", "/labels?format=label_studio&field=" + field, entry)
                        .problem(422))
                .contains("data", "as JSON");
    }

    @Test
    void aMarkedSpanIsNoLabelAndLetsNoOtherQuestionBecomeIt() {
        String span = "{'start': 0, 'end': 1, 'text': '7', 'labels': ['N']}";
        String export = task(1, rating(1, 4, "").replace("[{", "[{'from_name': 'q', 'value': " + span + "}, {"));
        assertThat(post("{}", "/labels?format=label_studio", export).problem(422))
                .contains("[q, stars]");
        assertThat(post("{}", "/labels?format=label_studio&field=q", flat(1, "[" + span + "]", "5", "1"))
                        .problem(422))
                .contains("cannot be used");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void onePersonByNumberAndByEmailIsNotTwoAnnotators(boolean numberFirst) {
        String byNumber = task(1, rating(1, 4, "")).replace("stars", "q");
        String byEmail = flat(1, "'4'", "'a@example.com'", "2.5");
        String route = "/labels?format=label_studio&field=q";
        post("{}", route, numberFirst ? byNumber : byEmail).ok();
        assertThat(post("{}", route, numberFirst ? byEmail : byNumber).problem(409))
                .contains("a@example.com", "label_studio:5");
        assertThat(post("{}", route, numberFirst ? byNumber : byEmail)
                        .ok()
                        .get("duplicates")
                        .asInt())
                .isOne();
    }

    @ParameterizedTest
    @CsvSource({"rejected,rejected_work", "propagated_annotation,copied_answers"})
    void anAnnotationThatWasRejectedOrCopiedFromAnotherTaskIsIgnored(String action, String code) {
        JsonNode result = post(
                        "{}", "/labels?format=label_studio", task(1, rating(1, 4, "'last_action': '" + action + "',")))
                .ok();
        assertThat(labels()).containsOnlyNulls();
        assertThat(result.at("/warnings/0/code").asString()).isEqualTo(code);
    }

    @Test
    void prodigyDecisions() {
        post("{'type': 'binary'}", "/labels?format=prodigy", """
                {'label': 'COMPLAINT', 'meta': {'querent_item_id': '@1'}, 'answer': 'accept'}
                {'label': 'COMPLAINT', 'meta': {'querent_item_id': '@2'}, 'answer': 'reject'}
                {'label': 'COMPLAINT', 'meta': {'querent_item_id': '@3'}, 'answer': 'ignore'}
                {'label': 'no', 'meta': {'querent_item_id': '@4'}, 'answer': 'reject'}""").ok();
        assertThat(labels()).containsExactly(1.0, 0.0, null, 1.0);
        assertThat(study.counts()).containsExactly(3, 1, 0);
    }

    @Test
    void prodigyChoices() {
        post("{'type': 'ordinal', 'values': ['bad', 'good']}", "/labels?format=prodigy", """
                {'accept': ['bad'], 'meta': {'querent_item_id': '@1'}, 'answer': 'accept'}
                {'accept': ['Good'], 'meta': {'querent_item_id': '@1'}, 'answer': 'accept'}
                {'accept': ['good'], 'meta': {'querent_item_id': '@2'}, 'answer': 'reject'}""")
                .ok();
        assertThat(labels()).containsExactly(1.0, null, null, null);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'accept': [1, 2], 'meta': {'querent_item_id': '@2'}, 'answer': 'accept'} | 422 | Row 2: the answer cannot be used
            {'accept': ['many'], 'meta': {'querent_item_id': '@2'}, 'answer': 'accept'} | 422 | Row 2, column 'value'
            {'accept': [1], 'meta': {'querent_item_id': 'x'}, 'answer': 'accept'}     | 422 | never issued
            {'accept': [1], 'answer': 'accept'}                                       | 422 | Row 2, column 'meta.querent_item_id'
            {'label': '3', 'meta': {'querent_item_id': '@2'}, 'answer': 'reject'}     | 422 | Row 2: rejecting
            {'data': {}}                                                              | 422 | Row 2: 'answer'
            {'accept': [                                                              | 400 | line 2
            """)
    void aBadEntryIsNamedAndNothingIsStored(String entry, int status, String detail) {
        String good = "{'accept': [1], 'meta': {'querent_item_id': '@1'}, 'answer': 'accept'}\n";
        assertThat(post("{}", "/labels?format=prodigy", good + entry).problem(status))
                .contains(detail);
        assertThat(study.counts()).containsExactly(0, 0, 4);
    }

    @Test
    void anEntryOrAnEventOfTooManyPartsIsPastALimit() {
        String parts = "{'data': [" + "{},".repeat(600_000) + "{}]}";
        post("{}", "/labels?format=label_studio", parts).problem(413);
        post("{}", "/integrations/label-studio/events", parts).problem(413);
        post("{}", "/labels?format=label_studio", "{'data': {}}\n".repeat(250_000))
                .ok();
    }

    @Test
    void refusesAnUnknownFormatOrAnotherPlatformsFile() {
        assertThat(post("{}", "/labels?format=mturk", "[]").problem(422)).contains("format");
        assertThat(post("{}", "/labels?format=argilla", "[" + task(1) + "]").problem(422))
                .contains("not a record of Argilla");
        assertThat(post("{}", "/labels?format=label_studio", "{'answer': 'accept'}")
                        .problem(422))
                .contains("not a task");
    }
}
