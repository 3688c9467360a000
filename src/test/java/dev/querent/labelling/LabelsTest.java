package dev.querent.labelling;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.querent.study.Studies;
import dev.querent.study.Study;
import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestService;
import java.util.List;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionTemplate;

class LabelsTest {
    private static final Api API = TestService.shared().admin();
    private static final SimulatedPool POOL = SimulatedPool.upload(API, 100, 4);

    private static double label(RemoteStudy study, String item) {
        return study.get("/sample")
                .ok()
                .get("items")
                .valueStream()
                .filter(row -> row.get("itemId").asString().equals(item))
                .findFirst()
                .orElseThrow()
                .get("label")
                .asDouble();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"NaN", "null", "1e999", "1e31", "\"many\"", "\"\"", "[1]", "{}", "true", "1, \"skip\": true"})
    void oneBadLabelRefusesTheBatch(String value) {
        RemoteStudy study = POOL.study(API, 5, "");
        List<String> items = study.claim(2);
        String body = "{\"labels\": [{\"itemId\": \"%s\", \"value\": 1}, {\"itemId\": \"%s\", \"value\": %s}]}"
                .formatted(items.get(0), items.get(1), value);

        assertThat(study.post("/labels", body.getBytes(UTF_8)).problem(422)).contains("labels[1].");
        assertThat(study.counts()).containsExactly(0, 0, 2);
    }

    @Test
    void anItemThatWasDrawnButNeverIssuedIsRefused() {
        String second = POOL.study(API, 5, "").claim(2).get(1);
        RemoteStudy study = POOL.study(API, 5, "");
        study.claim(1);

        assertThat(study.send("/labels", second, "'value': 1").problem(422)).contains(second, "never issued");
    }

    @Test
    void aRepeatIsADuplicateAndAChangeNeedsACorrection() {
        RemoteStudy study = POOL.study(API, 5, "");
        String item = study.claim(1).get(0);
        study.send("/labels", item, "'value': 1, 'annotator': 'a'").ok();

        assertThat(study.send("/labels", item, "'value': '1.0', 'annotator': 'a'")
                        .ok()
                        .get("duplicates")
                        .asInt())
                .isEqualTo(1);
        assertThat(study.send("/labels", item, "'value': 2, 'annotator': 'a'").problem(409))
                .contains("/corrections");
        assertThat(study.send("/corrections", item, "'value': 2").problem(422)).contains("overrule the label");
        study.send("/corrections", item, "'value': 2, 'annotator': 'a'").ok();
        assertThat(label(study, item)).isEqualTo(2);
        assertThat(study.get("/answers?itemId=" + item).ok().findValuesAsString("value"))
                .containsExactly("1", "2");
    }

    @Test
    void anotherAnnotatorsAnswerIsKeptAndCountsOnceTheFirstIsVoid() {
        RemoteStudy study = POOL.study(API, 2, "");
        List<String> items = study.claim(2);
        items.forEach(item ->
                study.send("/labels", item, "'value': 1, 'annotator': 'a'").ok());
        study.send("/labels", items.get(0), "'value': 9, 'annotator': 'b'").ok();
        assertThat(label(study, items.get(0))).isEqualTo(1);

        assertThat(study.post("/voids", "{'annotator': 'a'}")
                        .ok()
                        .get("withdrawn")
                        .asInt())
                .isEqualTo(2);
        assertThat(label(study, items.get(0))).isEqualTo(9);
        assertThat(study.claim("b", 5)).containsExactly(items.get(1));
        assertThat(study.get("/answers?annotator=a").ok().findValuesAsString("kind"))
                .containsExactly("label", "label", "withdraw", "withdraw");
    }

    @Test
    void aSkipSpendsBudgetAndALaterLabelReplacesIt() {
        RemoteStudy study = POOL.study(API, 10, "");
        List<String> items = study.claim(10);
        study.answer(items.subList(2, 10), POOL.truth());
        items.subList(0, 2)
                .forEach(item -> study.send("/labels", item, "'skip': true, 'reason': 'unreadable'")
                        .ok());

        assertThat(study.counts()).containsExactly(8, 2, 0);
        assertThat(study.claim("{}").get("reason").asString()).isEqualTo("complete");
        assertThat(study.estimate("").get("skipped").asInt()).isEqualTo(2);
        assertThat(study.get("/sample").ok().at("/items/0/probability").asDouble())
                .as("non-response lowers the probabilities")
                .isCloseTo(
                        0.8
                                * study.get("/policy")
                                        .ok()
                                        .at("/rounds/0/maxProbability")
                                        .asDouble(),
                        within(1e-12));
        assertThat(study.get("/answers?itemId=" + items.get(0))
                        .ok()
                        .at("/items/0/reason")
                        .asString())
                .isEqualTo("unreadable");
        study.send("/labels", items.get(0), "'value': 4").ok();
        assertThat(study.counts()).containsExactly(9, 1, 0);
    }

    @Test
    void anOverruleStandsUntilItIsLifted() {
        RemoteStudy study = POOL.study(API, 5, "");
        String item = study.claim(1).get(0);
        study.send("/labels", item, "'value': 1, 'annotator': 'a'").ok();
        study.send("/overrules", item, "'value': 5, 'reason': 'checked'").ok();
        study.send("/corrections", item, "'value': 2, 'annotator': 'a'").ok();

        assertThat(label(study, item)).isEqualTo(5);
        assertThat(API.delete(study.path() + "/overrules?itemId=" + item).status())
                .isEqualTo(204);
        assertThat(label(study, item)).isEqualTo(2);
    }

    @Test
    void wordsAreCodedWhateverTheirCaseAndNoneIsAClass() {
        String pool = SimulatedPool.upload(API, "id,guess\na,None\nb,NA\nc,some\n");
        RemoteStudy study = RemoteStudy.create(
                API,
                pool,
                3,
                "'label': {'type': 'category', 'values': ['None', 'NA', 'some']}, 'predictionColumn': 'guess', 'statistics': [{'type': 'accuracy', 'column': 'guess'}]");
        study.claim(3);

        assertThat(study.send("/labels", "a", "'value': 'all'").problem(422)).contains("'all'", "'None', 'NA', 'some'");
        API.postCsv(study.path() + "/labels", "itemId,value\na, none \nb,NA\nc,NA\n")
                .ok();
        assertThat(study.estimate("scope=pool").get("value").asDouble()).isCloseTo(2 / 3.0, within(1e-12));
    }

    @Test
    void anAnnotatorAnswersUnderItsOwnNameOnly() {
        RemoteStudy study = POOL.study(API, 5, "");
        RemoteStudy annotator = study.as("annotator", "a");
        String item = annotator.claim(1).get(0);

        annotator.send("/labels", item, "'value': 1, 'annotator': 'b'").problem(403);
        annotator.send("/labels?annotator=b", item, "'value': 1").problem(403);
        annotator.send("/labels", item, "'value': 1").ok();
        assertThat(study.get("/answers").ok().at("/items/0/annotator").asString())
                .isEqualTo("a");
    }

    @Test
    void answersToAStudyThatIsNewerThanTheTablesStatisticsAreLookedUpByIndex() {
        TestService service = TestService.shared();
        JdbcClient sql = service.bean(JdbcClient.class);
        SimulatedPool pool = SimulatedPool.upload(API, 1000, 4);
        pool.study(API, 500, "'policy': {'type': 'uniform'}").claim(500);
        sql.sql("analyze query").update();
        RemoteStudy newer = pool.study(API, 500, "'policy': {'type': 'uniform'}");
        List<String> items = newer.claim(500);
        Study study = service.bean(Studies.class).get(newer.id());
        LongSupplier rowsRead = () -> sql.sql(
                        "select seq_tup_read + idx_tup_fetch from pg_stat_xact_user_tables where relname = 'query'")
                .query(Long.class)
                .single();

        service.bean(TransactionTemplate.class).executeWithoutResult(transaction -> {
            long before = rowsRead.getAsLong();
            assertThat(service.bean(AnswerStore.class).issued(study, items)).hasSize(500);
            assertThat(rowsRead.getAsLong() - before).isBetween(500L, 1000L);
        });
    }
}
