package dev.querent.labelling;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestService;
import dev.querent.table.sheet.SheetWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class LabelFilesTest {
    private static final Api API = TestService.shared().admin();

    private static RemoteStudy study() {
        String pool = SimulatedPool.upload(API, "id,text,value\n007,=1+1,a\n7,plain,b\nMAR1,\"two\nlines\",c\n");
        return RemoteStudy.create(API, pool, 3, "'statistics': [{'type': 'mean'}]");
    }

    private static RemoteStudy claimed() {
        RemoteStudy study = study();
        study.claim(3);
        return study;
    }

    @Test
    void aSheetComesBackWithItsIdsAndItsTextStaysText() {
        RemoteStudy study = study();
        String sheet = study.post("/queries", "{'count': 3, 'annotator': 'a', 'waitSeconds': 30}", "Accept", "text/csv")
                .text();
        assertThat(sheet)
                .startsWith("itemId,text,data.value,value,skip,annotator")
                .contains("'=1+1", "'007", "'MAR1");

        JsonNode receipt = API.postCsv(
                        study.path() + "/labels",
                        sheet.replace(",a,,,a", ",a,1.5,,a").replace(",c,,,a", ",c,,too long,a"))
                .ok();
        assertThat(receipt.get("accepted").asInt()).isEqualTo(2);
        assertThat(receipt.get("unanswered").asInt()).isEqualTo(1);
        assertThat(study.get("/answers?itemId=007").ok().at("/items/0/value").asDouble())
                .isEqualTo(1.5);
        assertThat(study.get("/answers?itemId=MAR1").ok().at("/items/0/reason").asString())
                .isEqualTo("too long");
    }

    @Test
    void aWorkbookSheetIsReadAsItWasWritten() {
        RemoteStudy study = study();
        byte[] workbook = study.post("/queries", "{'count': 3, 'waitSeconds': 30}", "Accept", SheetWriter.XLSX_TYPE)
                .bytes();

        assertThat(study.post("/labels", workbook).ok().get("unanswered").asInt())
                .isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Item ID; Value \r\n007;1,5\r\n7;1.234,5\r\n;\r\n",
                "Round 1\n\nitemId\tvalue\n007\t1.5\n7\t1234.5\nMAR1\n",
                "{\"itemId\": \"007\", \"value\": 1.5}\n{\"itemId\": \"7\", \"value\": 1234.5}\n",
                "{\"itemId\": \"007\", \"value\": [1.5], \"meta\": {\"s\": 4}}\n{\"itemId\": \"7\", \"value\": [1234.5]}",
                "{\"itemId\": {\"0\": \"007\", \"1\": \"7\"}, \"value\": {\"0\": 1.5, \"1\": 1234.5}}",
                "[{\"itemId\": \"007\", \"value\": 1.5}, {\"itemId\": 7, \"value\": 1234.5}]",
                "{\"labels\": [{\"itemId\": \"007\", \"value\": 1.5}, {\"itemId\": 7, \"value\": 1234.5}]}"
            })
    void everyFormGivesTheSameLabelsPlainOrZipped(String file) throws IOException {
        RemoteStudy study = claimed();
        var zipped = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(zipped)) {
            out.write(file.getBytes(UTF_8));
        }

        study.post("/labels", file.getBytes(UTF_8)).ok();
        assertThat(study.post("/labels", zipped.toByteArray(), "Content-Encoding", "gzip")
                        .ok()
                        .get("duplicates")
                        .asInt())
                .isEqualTo(2);
        assertThat(study.get("/answers").ok().findValuesAsString("value")).containsExactly("1.5", "1234.5");
    }

    @Test
    void aFaultNamesItsRowAndColumn() {
        RemoteStudy study = claimed();
        Api.Reply reply = API.postCsv(
                study.path() + "/labels?itemIdColumn=Input.id&valueColumn=Answer.n",
                "Input.id,Answer.n\n007,1\n7,many\n");

        reply.problem(422);
        assertThat(reply.json().at("/errors/0").toString())
                .contains("\"row\":3", "\"column\":\"Answer.n\"", "\"value\":\"many\"");
        assertThat(API.postCsv(study.path() + "/labels", "itemId,wage\n007,1\n").problem(422))
                .contains("valueColumn");
        assertThat(API.postCsv(study.path() + "/labels", "itemId;value\n007;1,234\n")
                        .problem(422))
                .contains("1,234", "decimal");
        assertThat(study.counts()).containsExactly(0, 0, 3);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'itemId': '7', 'vaule': 1}",
                "{'itemId': '7', 'value': null}",
                "{'itemId': '7', 'skip': false}",
                "{'itemId': '007', 'value': 2}"
            })
    void aJsonRowWithNoAnswerOrASecondOneRefusesTheBatch(String row) {
        RemoteStudy study = claimed();

        assertThat(study.post("/labels", "[{'itemId': '007', 'value': 1}, " + row + "]")
                        .problem(422))
                .contains("Row 2");
        assertThat(study.counts()).containsExactly(0, 0, 3);
    }

    @Test
    void aNulIsRefusedWithItsCell() {
        assertThat(API.postCsv(claimed().path() + "/labels", "itemId,value,annotator\n007,1,ana\n7,2,b\0o\n")
                        .problem(422))
                .contains("Row 3, column 'annotator'", "NUL");
    }

    @Test
    void aDryRunStoresNothing() {
        RemoteStudy study = claimed();

        assertThat(API.postCsv(study.path() + "/labels?dryRun=true", "itemId,value\n007,1\n")
                        .ok()
                        .get("accepted")
                        .asInt())
                .isEqualTo(1);
        assertThat(study.counts()).containsExactly(0, 0, 3);
    }

    private static List<Integer> counts(JsonNode receipt) {
        return Stream.of("accepted", "unanswered", "ignored")
                .map(name -> receipt.get(name).asInt())
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"NA", "n/a", "NaN"})
    void aSheetSurvivesAToolThatFillsItsBlanks(String blank) {
        RemoteStudy study = claimed();
        String sheet =
                "\"\",\"itemId\",\"value\",\"skip\",\"annotator\"\n\"1\",\"007\",3,_,_\n\"2\",\"7\",_,_,_\n\"3\",\"MAR1\",_,_,_\n";

        JsonNode receipt =
                API.postCsv(study.path() + "/labels", sheet.replace("_", blank)).ok();
        assertThat(counts(receipt)).containsExactly(1, 2, 0);
        assertThat(receipt.get("warnings").findValuesAsString("code")).contains("missing_values");
        assertThat(study.counts()).containsExactly(1, 0, 2);
        assertThat(study.send("/labels", "007", "'value': 3")
                        .ok()
                        .get("duplicates")
                        .asInt())
                .isOne();
    }

    @Test
    void aMissingWordThatTheScaleHasIsALabel() {
        String pool = SimulatedPool.upload(API, "id,text\na,x\nb,y\n");
        var study = RemoteStudy.create(
                API,
                pool,
                2,
                "'statistics': [{'type': 'mean'}], 'label': {'type': 'ordinal', 'values': ['None', 'Some']}");
        study.claim(2);

        assertThat(counts(API.postCsv(study.path() + "/labels", "itemId,value\na,None\nb,NA\n")
                        .ok()))
                .containsExactly(1, 1, 0);
    }

    @Test
    void rejectedWorkIsPassedOverAndCounted() {
        RemoteStudy study = claimed();
        JsonNode receipt = API.postCsv(
                        study.path() + "/labels?itemIdColumn=Input.id&valueColumn=Answer.n&annotatorColumn=WorkerId",
                        """
        WorkerId,AssignmentStatus,Input.id,Answer.n,Approve,Reject
        W1,Rejected,007,no idea
        W2,Approved,007,2
        W1,Submitted,7,9,,spam
        W2,Submitted,7,3
        """)
                .ok();

        assertThat(counts(receipt)).containsExactly(2, 0, 2);
        assertThat(receipt.at("/warnings/0/code").asString()).isEqualTo("rejected_work");
        assertThat(study.get("/answers").ok().findValues("value"))
                .extracting(JsonNode::asInt)
                .containsExactly(2, 3);
    }

    @Test
    void takesLabelsFromNestedRowsThatWhereKeeps() {
        RemoteStudy study = claimed();
        JsonNode receipt = study.post(
                        "/labels?itemIdColumn=task.id&extract=value:/answers/0/n&where=round:2",
                        "[{'task': {'id': '7'}, 'round': 1, 'answers': [{'n': 1}]}, {'task': {'id': '7'}, 'round': 2, 'answers': [{'n': 5}]}]")
                .ok();

        assertThat(receipt.get("warnings").findValuesAsString("code")).contains("rows_filtered");
        assertThat(study.get("/answers").ok().findValues("value"))
                .extracting(JsonNode::asInt)
                .containsExactly(5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        7.0,1       | become decimals
        1.2E+17,1   | become decimals
        7,81%       | numberColumns=value
        7,Rating: 4 | not a number
        7,4/5       | not a number
        """)
    void neitherAnIdNorALabelIsGuessed(String row, String detail) {
        assertThat(API.postCsv(claimed().path() + "/labels", "itemId,value\n" + row)
                        .problem(422))
                .contains(detail);
    }
}
