package dev.querent.labelling;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestService;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class NotesTest {
    private static final Api API = TestService.shared().admin();

    private static RemoteStudy claimed(String shown) {
        var study = RemoteStudy.create(
                API,
                SimulatedPool.upload(API, "id," + shown + "\na,x\nb,y\nc,z\n"),
                3,
                "'statistics': [{'type': 'mean'}]");
        study.claim(3);
        return study;
    }

    private static List<String> notes(RemoteStudy study) {
        return study.get("/answers")
                .ok()
                .get("items")
                .valueStream()
                .map(answer -> answer.path("note").asString(""))
                .toList();
    }

    private static int accepted(Api.Reply reply) {
        return reply.ok().get("accepted").asInt();
    }

    @Test
    void aNoteIsKeptAndExportedAsText() throws IOException {
        RemoteStudy study = claimed("text");
        study.send("/labels", "a", "'value': 1, 'note': '=1+1, \"sure\"'").ok();
        study.send("/labels", "b", "'value': 2").ok();
        study.send("/labels", "c", "'skip': true, 'reason': 'blurred', 'note': 'see page 2'")
                .ok();
        assertThat(notes(study)).containsExactly("=1+1, \"sure\"", "", "see page 2");

        try (var zip =
                new ZipInputStream(new ByteArrayInputStream(study.get("/audit").bytes()))) {
            while (!zip.getNextEntry().getName().equals("answers.csv")) {
                zip.closeEntry();
            }
            assertThat(new String(zip.readAllBytes(), UTF_8))
                    .contains("receivedAt,note", ",\"'=1+1, \"\"sure\"\"\"", ",see page 2");
        }
    }

    @Test
    void aLaterNoteIsAddedAndChangesNoLabel() {
        RemoteStudy study = claimed("text");
        study.send("/labels", "a", "'value': 1").ok();
        assertThat(accepted(study.send("/labels", "a", "'value': 1, 'note': 'hard'")))
                .isOne();
        assertThat(accepted(study.send("/labels", "a", "'value': 1, 'note': 'hard'")))
                .isZero();
        assertThat(accepted(study.send("/labels", "a", "'value': 1"))).isZero();
        study.send("/labels", "a", "'value': 2, 'note': 'no'").problem(409);

        assertThat(notes(study)).containsExactly("", "hard");
        assertThat(study.counts()).containsExactly(1, 0, 2);
        assertThat(study.get("/annotators").ok().findValues("labels"))
                .extracting(JsonNode::asInt)
                .containsOnly(1);
    }

    @Test
    void aSheetHasNotesInAColumn() {
        RemoteStudy study = claimed("text");
        JsonNode receipt = API.postCsv(
                        study.path() + "/labels",
                        "itemId,value,skip,Note\na,1,NA,\"two\nlines\"\nb,2,NA,NA\nc,NA,NA,later\n")
                .ok();
        assertThat(notes(study)).containsExactly("two\nlines", "");
        assertThat(receipt.get("warnings").findValuesAsString("code")).contains("notes_passed_over");

        assertThat(API.postCsv(study.path() + "/labels?noteColumn=comment", "itemId,value\nc,3\n")
                        .problem(422))
                .contains("noteColumn");
        API.postCsv(study.path() + "/labels?noteColumn=comment", "itemId,value,comment\nc,3,007\n")
                .ok();
        assertThat(notes(study)).endsWith("007");
    }

    @Test
    void aPoolsOwnNoteIsNotTheAnnotators() {
        RemoteStudy study = claimed("note");
        API.postCsv(study.path() + "/labels", "itemId,note,value,answer.note\na,x,1,\nb,y,2,mine\n")
                .ok();
        assertThat(notes(study)).containsExactly("", "mine");
    }

    @Test
    void aNoteThatCannotBeKeptIsRefused() {
        RemoteStudy study = claimed("text");
        assertThat(study.send("/labels", "a", "'value': 1, 'note': '" + "x".repeat(10_001) + "'")
                        .problem(422))
                .contains("note", "10000");
        assertThat(study.post("/labels", "[{'itemId': 'a', 'value': 1, 'note': 'a\\u0000'}]")
                        .problem(422))
                .contains("note", "NUL");
        assertThat(study.counts()).containsExactly(0, 0, 3);
    }
}
