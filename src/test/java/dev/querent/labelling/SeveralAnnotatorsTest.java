package dev.querent.labelling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestService;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

class SeveralAnnotatorsTest {
    private static final Api API = TestService.shared().admin();
    private static final SimulatedPool POOL = SimulatedPool.upload(API, 100, 5);

    @Test
    void eachItemGoesToDistinctAnnotatorsAndToNoMoreThanItNeeds() {
        RemoteStudy study = POOL.study(API, 3, "'labelsPerItem': 2");
        study.post("/queries", "{}").problem(422);
        List<String> items = study.claim("a", 3);

        assertThat(study.claim("a", 3)).isEmpty();
        items.forEach(item ->
                study.send("/labels", item, "'value': 1, 'annotator': 'a'").ok());
        assertThat(study.claim("a", 3)).isEmpty();
        assertThat(study.counts()).containsExactly(0, 0, 3);
        assertThat(study.claim("b", 2)).isEqualTo(items.subList(0, 2));
        assertThat(study.claim("c", 3)).isEqualTo(items.subList(2, 3));
        study.send("/labels", items.get(0), "'value': 1").problem(422);
    }

    @ParameterizedTest
    @CsvSource({
        "mean, 1 2 6, 3",
        "mean, 0.1 0.2 0.3, 0.2",
        "median, 6 1 2, 2",
        "median, 5 1 3 9, 5",
        "majority, 4 7 7, 7",
        "majority, 4 7 1, 4",
        "mean, 1 skip 4, 2.5"
    })
    void theLabelIsTheirConsensus(String aggregation, String given, double expected) {
        String[] answers = given.split(" ", -1);
        RemoteStudy study =
                POOL.study(API, 1, "'labelsPerItem': %d, 'aggregation': '%s'".formatted(answers.length, aggregation));
        for (int i = 0; i < answers.length; i++) {
            String answer = answers[i].equals("skip") ? "'skip': true" : "'value': " + answers[i];
            study.send("/labels", study.claim("a" + i, 1).get(0), answer + ", 'annotator': 'a" + i + "'")
                    .ok();
        }

        assertThat(study.get("/sample").ok().at("/items/0/label").asDouble()).isEqualTo(expected);
    }

    /** The worked example of Krippendorff (2011): four coders, twelve items, and gaps. */
    @ParameterizedTest
    @CsvSource({"category, 0.743", "ordinal, 0.815", "number, 0.849"})
    void agreementIsKrippendorffsAlpha(String type, double alpha) {
        List<String> coders = List.of("123321412...", "1233224125.3", ".3332342251.", "12332441251.");
        String pool = SimulatedPool.upload(
                API,
                "id,guess\n" + IntStream.range(0, 12).mapToObj(i -> i + ",1\n").collect(Collectors.joining()));
        RemoteStudy study = RemoteStudy.create(
                API,
                pool,
                12,
                type.equals("number")
                        ? "'statistics': [{'type': 'mean'}]"
                        : "'label': {'type': '%s', 'values': [1, 2, 3, 4, 5]}, 'statistics': [{'type': 'accuracy', 'column': 'guess'}]"
                                .formatted(type));
        study.claim(12);
        var csv = new StringBuilder("itemId,annotator,value\n");
        for (int coder = 0; coder < 4; coder++) {
            for (int item = 0; item < 12; item++) {
                csv.append(item + ",c" + coder + ","
                        + coders.get(coder).substring(item, item + 1).replace(".", "") + "\n");
            }
        }
        API.postCsv(study.path() + "/labels", csv.toString()).ok();

        JsonNode report = study.get("/annotators").ok();
        assertThat(report.at("/agreement/alpha").asDouble()).isCloseTo(alpha, within(5e-4));
        assertThat(report.at("/agreement/sharedItems").asInt()).isEqualTo(11);
        assertThat(report.findValuesAsString("labels")).containsExactly("9", "11", "10", "11");
        assertThat(report.at("/items/0/disagreement").asDouble()).isCloseTo((1 / 3.0 + 1 + 1 / 3.0) / 9, within(1e-12));
    }

    @Test
    void speedIsTheTimeFromLeaseToAnswer() {
        RemoteStudy study = POOL.study(API, 4, "");
        RemoteStudy annotator = study.as("annotator", "a");
        List<String> items = annotator.claim(4);
        TestService.shared()
                .bean(JdbcClient.class)
                .sql(
                        "update lease set leased_at = now() - interval '4 hours' where study_key = (select study_key from study where id = ?)")
                .param(study.id())
                .update();
        annotator.answer(items, POOL.truth());

        assertThat(study.get("/annotators").ok().at("/items/0/secondsPerAnswer").asDouble())
                .isCloseTo(3600, within(60.0));
    }
}
