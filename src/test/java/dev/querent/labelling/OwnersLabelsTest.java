package dev.querent.labelling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestService;
import dev.querent.table.sheet.SheetWriter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** What the owner can see of the labels, and do about them. */
class OwnersLabelsTest {
    private static final Api ADMIN = TestService.shared().admin();
    /** The guess is yes for the even items. */
    private static final String POOL = SimulatedPool.upload(
            ADMIN,
            "id,text,left,right,guess\n"
                    + IntStream.range(0, 200)
                            .mapToObj(i -> "%d,text %d,l%d,r%d,%s\n".formatted(i, i, i, i, i % 2 == 0 ? 0.875 : 0.125))
                            .collect(Collectors.joining()));

    private static RemoteStudy study(int budget, String more) {
        return RemoteStudy.create(
                ADMIN,
                POOL,
                budget,
                "'label': {'type': 'binary'}, 'predictionColumn': 'guess', 'seed': 1, "
                        + "'statistics': [{'type': 'mean'}], 'policy': {'type': 'uniform'}" + more);
    }

    private static int guess(String item) {
        return 1 - Integer.parseInt(item) % 2;
    }

    private static List<String> answerAll(RemoteStudy study, String annotator, ToIntFunction<String> label) {
        List<String> items = study.claim(annotator, 200);
        post(study, "/labels", annotator, items, label);
        return items;
    }

    private static JsonNode post(
            RemoteStudy study, String route, String annotator, List<String> items, ToIntFunction<String> label) {
        return study.post(
                        route,
                        Map.of(
                                "labels",
                                items.stream()
                                        .map(item -> Map.of(
                                                "itemId",
                                                item,
                                                "annotator",
                                                annotator,
                                                "value",
                                                label.applyAsInt(item)))
                                        .toList()))
                .ok();
    }

    private static List<String> listed(RemoteStudy study, String query) {
        return study.get("/labels?" + query)
                .ok()
                .get("items")
                .valueStream()
                .map(item -> item.get("itemId").asString())
                .toList();
    }

    private static List<String> warnings(RemoteStudy study) {
        return study.estimate("")
                .get("warnings")
                .valueStream()
                .map(warning -> warning.get("code").asString())
                .toList();
    }

    @Test
    void theTableHasEachItemWithItsNotesAndHistoryAndNoGuess() {
        RemoteStudy study = study(6, "");
        List<String> items = study.claim(5);
        study.send("/labels", items.get(0), "'value': 1, 'annotator': 'a', 'note': 'Hard To Say'")
                .ok();
        study.send("/labels", items.get(1), "'value': 0, 'annotator': 'a'").ok();
        study.send("/labels", items.get(1), "'value': 1, 'annotator': 'b'").ok();
        study.send("/labels", items.get(2), "'skip': true, 'annotator': 'b'").ok();
        study.send("/labels", items.get(3), "'value': 0, 'annotator': 'b'").ok();
        study.send("/overrules", items.get(3), "'value': 1").ok();

        assertThat(study.get("/labels").text())
                .contains("text " + items.get(0))
                .doesNotContain("guess", "0.875", "0.125");
        JsonNode corrected = study.get("/labels?only=changed").ok().at("/items/0");
        assertThat(corrected.get("value").asInt()).isOne();
        assertThat(corrected.at("/answers/0/value").asInt()).isZero();
        assertThat(corrected.get("history").findValuesAsString("kind")).containsExactly("label", "overrule");
        assertThat(listed(study, "")).isEqualTo(items.subList(0, 4));
        assertThat(listed(study, "annotator=a")).isEqualTo(items.subList(0, 2));
        assertThat(listed(study, "value=yes")).containsExactly(items.get(0), items.get(3));
        assertThat(listed(study, "search=to%20say"))
                .isEqualTo(listed(study, "only=noted"))
                .containsExactly(items.get(0));
        assertThat(listed(study, "only=disputed")).containsExactly(items.get(1));
        assertThat(listed(study, "only=skipped")).containsExactly(items.get(2));
        assertThat(listed(
                        study,
                        "limit=2&cursor="
                                + study.get("/labels?limit=2").ok().get("next").asString()))
                .isEqualTo(items.subList(2, 4));
        assertThat(study.get("/labels?value=maybe").problem(422)).contains("yes or no");
    }

    @Test
    void theDownloadedTableCanBeChangedAndSentBack() {
        RemoteStudy study = study(3, "");
        answerAll(study, "a", item -> 0);

        String sheet = study.get("/labels", "Accept", "text/csv").text();
        ADMIN.postCsv(study.path() + "/overrules", sheet.replaceFirst(",0,,,a,", ",1,,,a,"))
                .ok();

        assertThat(listed(study, "value=1")).hasSize(1);
        assertThat(listed(study, "only=changed"))
                .as("rows that were left alone are no corrections")
                .hasSize(1);
    }

    @Test
    void aNoteIsReadWithTheOrderOfTheSidesAndCanBeCleared() {
        RemoteStudy study = study(1, ", 'sides': {'first': ['left'], 'second': ['right'], 'mirror': {'0': '1'}}");
        String item = study.claim(1).get(0);
        study.send("/labels", item, "'value': 1, 'swapped': true, 'note': 'First is right'")
                .ok();

        assertThat(study.get("/sample?withAnswers=true", "Accept", "text/csv").text())
                .contains("First is right [shown first: right]");

        assertThat(study.send("/labels", item, "'value': 1, 'swapped': true, 'note': ''")
                        .ok()
                        .get("accepted")
                        .asInt())
                .isOne();
        assertThat(study.send("/labels", item, "'value': 1, 'swapped': true, 'note': ''")
                        .ok()
                        .get("duplicates")
                        .asInt())
                .isOne();
        assertThat(listed(study, "only=noted")).isEmpty();
    }

    @Test
    void theSampleHasEveryQuestionByName() {
        RemoteStudy study = RemoteStudy.create(
                ADMIN,
                POOL,
                1,
                "'statistics': [{'type': 'mean'}], 'questions': [{'name': 'age'}, "
                        + "{'name': 'tone', 'label': {'type': 'category', 'values': ['warm', 'cold']}}]");
        study.send("/labels", study.claim(1).get(0), "'values': {'age': 31, 'tone': 'cold'}, 'note': 'curt'")
                .ok();

        assertThat(study.get("/sample?withAnswers=true", "Accept", "text/csv")
                        .text()
                        .lines())
                .satisfiesExactly(
                        header -> assertThat(header).endsWith("values.age,values.tone,notes"),
                        row -> assertThat(row).endsWith(",31,cold,curt"));
    }

    @Test
    void anAnswerThatChangesNoLabelIsTold() {
        RemoteStudy study = study(2, "");
        List<String> items = study.claim(2);
        assertThat(post(study, "/labels", "a", items.subList(0, 1), item -> 0).has("notCounted"))
                .isFalse();

        JsonNode receipt = post(study, "/labels", "b", items, item -> 1);

        assertThat(receipt.get("accepted").asInt()).isEqualTo(2);
        assertThat(receipt.get("notCounted").asInt()).isOne();
    }

    @Test
    void correctionsThatFollowTheModelAreWarnedOf() {
        RemoteStudy study = study(60, "");
        List<String> items =
                answerAll(study, "a", item -> Integer.parseInt(item) % 3 == 0 ? 1 - guess(item) : guess(item));
        List<String> differing =
                items.stream().filter(item -> Integer.parseInt(item) % 3 == 0).toList();
        List<String> agreeing =
                items.stream().filter(item -> !differing.contains(item)).toList();

        post(study.as("annotator", "a"), "/corrections", "a", differing.subList(0, 6), OwnersLabelsTest::guess);
        assertThat(warnings(study))
                .as("annotators do not see the guess")
                .doesNotContain("corrections_follow_the_model");

        post(study, "/overrules", "owner", differing.subList(6, 12), OwnersLabelsTest::guess);
        assertThat(warnings(study)).contains("corrections_follow_the_model");

        post(study, "/corrections", "a", agreeing.subList(0, 3), item -> 1 - guess(item));
        assertThat(warnings(study)).doesNotContain("corrections_follow_the_model");
    }

    @Test
    void aCarelessAnnotatorLiesFurtherFromTheModel() {
        RemoteStudy study = study(40, "");
        post(study, "/labels", "careful", study.claim("careful", 20), OwnersLabelsTest::guess);
        answerAll(study, "contrary", item -> 1 - guess(item));

        assertThat(study.get("/annotators").ok().findValuesAsString("fromModel"))
                .containsExactly("0.125", "0.875");
    }

    @Test
    void discardingOneOfThreeLeavesTheOthersAnswersAndCanBeUndone() {
        RemoteStudy study = study(30, ", 'labelsPerItem': 3");
        answerAll(study, "a", item -> 1);
        answerAll(study, "b", OwnersLabelsTest::guess);
        answerAll(study, "c", item -> 0);
        JsonNode before = study.estimate("");

        assertThat(study.post("/voids", "{'annotator': 'c'}")
                        .ok()
                        .get("withdrawn")
                        .asInt())
                .isEqualTo(30);
        assertThat(study.counts()).containsExactly(30, 0, 0);
        assertThat(study.estimate("").get("value").asDouble()).isEqualTo(1);
        assertThat(study.claim("c", 5)).isEmpty();

        assertThat(ADMIN.delete(study.path() + "/voids?annotator=c")
                        .ok()
                        .get("restored")
                        .asInt())
                .isEqualTo(30);
        assertThat(study.estimate("")).isEqualTo(before);
        assertThat(ADMIN.delete(study.path() + "/voids?annotator=c")
                        .ok()
                        .get("restored")
                        .asInt())
                .isZero();

        study.post("/voids", "{'annotator': 'a', 'askAgain': true}").ok();
        assertThat(study.claim("d", 50)).hasSize(30);
    }

    @Test
    void aRestoredAnswerHasItsOldTurn() {
        RemoteStudy study = study(2, "");
        answerAll(study, "a", item -> 1);
        study.post("/voids", "{'annotator': 'a'}").ok();
        answerAll(study, "b", item -> 0);

        ADMIN.delete(study.path() + "/voids?annotator=a").ok();

        assertThat(listed(study, "value=1")).hasSize(2);
    }

    @Test
    void fewerAnswersToEachItemFinishThoseThatHaveEnough() {
        RemoteStudy study = study(10, ", 'labelsPerItem': 3");
        post(study, "/labels", "a", study.claim("a", 6), item -> 1);
        post(study, "/labels", "b", study.claim("b", 4), item -> 1);
        assertThat(ADMIN.patch(study.path(), "{'labelsPerItem': 4}").problem(422))
                .contains("lowered");

        ADMIN.patch(study.path(), "{'labelsPerItem': 2}").ok();

        assertThat(study.counts()).containsExactly(4, 0, 2);
        assertThat(answerAll(study, "a", item -> 1)).hasSize(4);
        assertThat(answerAll(study, "b", item -> 1)).hasSize(6);
        assertThat(study.status().get("state").asString()).isEqualTo("complete");
    }

    @Test
    void aLostSheetCanBeHadAgainAndAWorkbookShowsTheAnswers() throws IOException {
        RemoteStudy study = study(5, ", 'instructions': 'Is it polite?'");
        String sheet = study.post("/queries", "{'annotator': 'a', 'count': 3, 'waitSeconds': 30}", "Accept", "text/csv")
                .text();

        assertThat(study.post("/leases/extend", "{'annotator': 'a'}", "Accept", "text/csv")
                        .text())
                .isEqualTo(sheet)
                .hasLineCount(4);

        byte[] workbook = study.post("/leases/extend", "{'annotator': 'a'}", "Accept", SheetWriter.XLSX_TYPE)
                .bytes();
        try (var read = new org.dhatim.fastexcel.reader.ReadableWorkbook(new ByteArrayInputStream(workbook))) {
            assertThat(read.findSheet("How to answer").orElseThrow().read())
                    .map(row -> row.getCellText(0))
                    .containsExactly("value", "Is it polite?\nEnter 0 or 1, true or false, yes or no.", "yes", "no");
        }
        JsonNode receipt = study.post("/labels", workbook).ok();
        assertThat(receipt.get("unanswered").asInt()).isEqualTo(3);
        assertThat(receipt.get("warnings")).isEmpty();
    }

    @Test
    void aSecondLinkUnderOneNameIsTold() {
        RemoteStudy study = study(1, "");
        Map<String, String> request = Map.of("role", "annotator", "study", study.id(), "name", "a");

        assertThat(ADMIN.post("/tokens", request).ok().has("nameInUse")).isFalse();
        assertThat(ADMIN.post("/tokens", request).ok().get("nameInUse").asBoolean())
                .isTrue();
    }

    @Test
    void onlyTheEditedRowsOfASheetCountThoughOtherLabelsHaveChangedSince() {
        RemoteStudy own = RemoteStudy.create(
                ADMIN,
                SimulatedPool.upload(ADMIN, "id,x\na,1\nb,2\nc,3\n"),
                3,
                "'policy': {'type': 'uniform'}, 'statistics': [{'type': 'mean'}], 'label': {'type': 'ordinal', 'values': ['-', 'even', '+1']}");
        own.claim(3)
                .forEach(item -> own.send("/labels", item, "'value': '%s'".formatted(item.equals("a") ? "-" : "+1"))
                        .ok());
        String sheet = own.get("/labels", "Accept", "text/csv").text();
        own.send("/corrections", "a", "'value': 'even'").ok();

        JsonNode receipt = ADMIN.postCsv(
                        own.path() + "/overrules", sheet.replaceFirst("(?m)^b,2,[^,]*,,", "b,2,'-,,misread"))
                .ok();

        assertThat(List.of(
                        receipt.get("accepted").asInt(),
                        receipt.get("duplicates").asInt()))
                .containsExactly(1, 2);
        assertThat(own.get("/labels")
                        .ok()
                        .get("items")
                        .valueStream()
                        .map(item -> item.get("itemId").asString()
                                + item.get("value").asString()
                                + item.at("/overrule/note").asString("")))
                .containsExactlyInAnyOrder("aeven", "b-misread", "c+1");
    }
}
