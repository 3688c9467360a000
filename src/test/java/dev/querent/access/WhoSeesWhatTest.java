package dev.querent.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.support.Api;
import dev.querent.support.Logs;
import dev.querent.support.Obstacle;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestDatabase;
import dev.querent.support.TestService;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Plants marked values in cells, labels and notes, and looks for them in all that a viewer, an annotator and the log receive. */
class WhoSeesWhatTest {
    private static final Api ADMIN = TestService.shared().admin();
    private static final String ID = "zqid";
    private static final String SHOWN = "zqshown";
    private static final String HIDDEN = "zqhidden";
    private static final String COLUMN = "zqcolumn";
    private static final String NOTE = "zqnote";
    private static final String GUESS = "77123";
    private static final String LABEL = "88456";

    /** Its predictions are wild, dressed up and missing, so that the warnings have something to quote. */
    private static RemoteStudy planted() {
        String pool = SimulatedPool.upload(
                ADMIN,
                "id,text,employee,team," + COLUMN + ",guess\n"
                        + IntStream.range(0, 60)
                                .mapToObj(i -> "%s%d,%s%d,%s%d,%s,%d,%s\n"
                                        .formatted(
                                                ID,
                                                i,
                                                SHOWN,
                                                i,
                                                HIDDEN,
                                                i,
                                                i == 0 ? HIDDEN : "team " + i % 2,
                                                i,
                                                switch (i) {
                                                    case 1 -> HIDDEN;
                                                    case 2 -> "$" + GUESS;
                                                    case 3 -> GUESS + "000000";
                                                    default -> String.valueOf(100 + i);
                                                }))
                                .collect(Collectors.joining()));
        return RemoteStudy.create(
                ADMIN,
                pool,
                50,
                "'predictionColumn': 'guess', 'displayColumns': ['text'], 'seed': 1, "
                        + "'statistics': [{'type': 'mean'}], 'policy': {'type': 'uniform'}");
    }

    private static RemoteStudy answered() {
        RemoteStudy study = planted();
        List<String> items = study.claim(45);
        for (int i = 0; i < items.size(); i++) {
            study.send(
                            "/labels",
                            items.get(i),
                            "'value': %s, 'annotator': 'other', 'note': '%s'".formatted(i == 0 ? LABEL : 100 + i, NOTE))
                    .ok();
        }
        return study;
    }

    /** Every read of a study that the API describes, with parameters that name columns and groups, right and wrong. */
    private static String allThatIsRead(RemoteStudy study) {
        return ADMIN.get("//v3/api-docs").ok().get("paths").properties().stream()
                .filter(path -> path.getValue().has("get"))
                .map(path -> path.getKey()
                        .replace("/api/v1", "")
                        .replace("{study}", study.id())
                        .replaceAll("\\{\\w+}", "x"))
                .flatMap(path -> (path.endsWith("/estimate")
                                ? Stream.of(
                                        "",
                                        "?by=employee",
                                        "?by=team",
                                        "?by=nothing",
                                        "?by=team&contrast=a,b",
                                        "?by=employee&contrast=a,b",
                                        "?by=team&simultaneous=true")
                                : Stream.of(""))
                        .map(query -> RemoteStudy.until(
                                        () -> study.api().get(path + query), reply -> reply.status() != 202)
                                .text()))
                .collect(Collectors.joining("\n"));
    }

    @Test
    void aViewerGetsNoItemLabelOrColumn() {
        RemoteStudy study = answered();

        assertThat(allThatIsRead(study)).contains(ID, SHOWN, HIDDEN, COLUMN, NOTE, GUESS, LABEL);
        assertThat(allThatIsRead(study.as("viewer", "reader")))
                .contains("team 1", "small_groups_hidden")
                .doesNotContain(ID, SHOWN, HIDDEN, COLUMN, NOTE, GUESS, LABEL);
    }

    @Test
    void aViewerGetsTheSmallGroupsThatTheStudyItselfAsksAbout() {
        RemoteStudy study = answered();
        study.post("/statistics", "{'name': 'teams', 'type': 'mean', 'by': 'team'}")
                .ok();

        assertThat(study.as("viewer", "reader").estimate("by=team").get("groups"))
                .hasSize(3);
    }

    @Test
    void anAnnotatorGetsTheColumnsOnShowAndNothingOfOthers() {
        RemoteStudy study = answered();
        RemoteStudy own = study.as("annotator", "me");
        String othersItem = study.get("/answers").ok().at("/items/0/itemId").asString();

        String all = String.join(
                "\n",
                allThatIsRead(own),
                own.claim("{'count': 2}").toString(),
                own.post("/queries", "{'count': 2}", "Accept", "text/csv").text(),
                own.post("/leases/extend", "{}").text(),
                own.send("/corrections", othersItem, "'value': 1").text(),
                own.send("/labels", othersItem, "'value': 1").text());

        assertThat(all).contains(SHOWN).doesNotContain(HIDDEN, COLUMN, NOTE, GUESS, LABEL, "\"other\"");
    }

    @Test
    void theLogGetsNoneOfItWhenTheDatabaseDropsAnAnswer() throws Exception {
        TestDatabase database = TestService.shared().database();
        RemoteStudy study = planted();
        String item = study.claim(HIDDEN, 1).get(0);
        try (var logs = new Logs();
                var leases = new Obstacle(
                        database,
                        "select from lease join study using (study_key) where id = '%s' for update of lease"
                                .formatted(study.id()))) {
            var reply = CompletableFuture.supplyAsync(() -> study.send(
                    "/labels",
                    item,
                    "'value': %s, 'annotator': '%s', 'note': '%s\\nforged'".formatted(LABEL, HIDDEN, NOTE)));
            database.sql()
                    .sql("select pg_terminate_backend(?)")
                    .param(leases.awaitVictim())
                    .query()
                    .listOfRows();

            assertThat(reply.get().problem(503)).doesNotContain(NOTE);
            logs.await("A library reports");
            assertThat(String.join("\n", logs.with(""))).doesNotContain(ID, HIDDEN, NOTE, LABEL, "forged");
        }
    }
}
