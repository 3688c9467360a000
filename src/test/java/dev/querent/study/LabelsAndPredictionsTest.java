package dev.querent.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.querent.support.Api;
import dev.querent.support.RemoteStudy;
import dev.querent.support.SimulatedPool;
import dev.querent.support.TestService;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** What a label counts as, and which prediction columns a study takes. */
class LabelsAndPredictionsTest {
    private static final Api API = TestService.shared().admin();
    private static final String STARS = "'label': {'type': 'ordinal', 'values': ['1', '2', '3', '4', '5']%s}, ";
    private static final String MEAN = "'statistics': [{'type': 'mean'}]";
    private static final Map<String, Integer> RATINGS = Map.of("a", 4, "b", 4, "c", 5, "d", 3);
    private static final String POOL = SimulatedPool.upload(API, """
            id,judge,verdict,arm,known,essay
            a,4.5,Yes.,new,PASS,first words
            b,ERROR,**no**,New,NA,second words
            c,4/5,yes,old,n/a,third words
            d,3,,new,,3
            """);

    private static RemoteStudy census(String fields, Map<String, ?> labels) {
        RemoteStudy study = RemoteStudy.create(API, POOL, labels.size(), fields);
        study.labelAll(labels, 10);
        return study;
    }

    private static List<String> codes(JsonNode estimate) {
        return estimate.get("warnings")
                .valueStream()
                .map(warning -> warning.get("code").asString())
                .toList();
    }

    @Test
    void scoresStandInStatisticsPredictionsAndTheSample() {
        RemoteStudy study = census(
                STARS.formatted(", 'scores': [1, 2, 3, 4, 10]")
                        + "'predictionColumn': 'judge', 'statistics': [{'type': 'mean'}, {'type': 'proportion', 'positive': '5'}]",
                RATINGS);

        assertThat(study.estimate("scope=pool").get("value").asDouble()).isEqualTo(5.25);
        assertThat(codes(study.estimate("scope=pool"))).containsExactly("decorated_predictions", "unpredicted_items");
        assertThat(study.estimate("scope=pool&statistic=proportion")
                        .get("value")
                        .asDouble())
                .isEqualTo(0.25);
        assertThat(study.get("/sample")
                        .ok()
                        .get("items")
                        .valueStream()
                        .map(item -> item.get("itemId").asString() + item.get("label") + "~" + item.get("prediction")))
                .contains("a4.0~7.0", "c10.0~4.0");
    }

    @Test
    void withoutScoresTheCodesStayAndAShiftedEstimateSaysSo() {
        RemoteStudy study =
                census(STARS.formatted("") + "'statistics': [{'type': 'mean'}, {'type': 'variance'}]", RATINGS);

        JsonNode mean = study.estimate("scope=pool");
        assertThat(mean.get("value").asDouble()).isEqualTo(3);
        assertThat(codes(mean)).containsExactly("ordinal_codes");
        assertThat(mean.at("/warnings/0/message").asString()).contains("as its scores: [1, 2, 3, 4, 5]");
        assertThat(codes(study.estimate("scope=pool&statistic=variance"))).isEmpty();
    }

    @Test
    void aBinaryLabelTakesItsOwnWordsAndKnownOnesMayBeMissingByAnyWord() {
        RemoteStudy study = census(
                "'label': {'type': 'binary', 'values': ['FAIL', 'PASS']}, 'knownLabelColumn': 'known', " + MEAN,
                Map.of("b", "fail", "c", "PASS", "d", 1));

        assertThat(study.estimate("scope=pool").get("value").asDouble()).isEqualTo(0.75);
    }

    @Test
    void spellingsOfOneWordAreOneGroup() {
        RemoteStudy study = census(MEAN, RATINGS);

        assertThat(study.estimate("scope=pool&by=arm")
                        .get("groups")
                        .valueStream()
                        .map(group -> group.get("group").asString() + group.get("labels")))
                .containsExactly("new3", "old1");
    }

    @Test
    void decoratedWordsAreReadAsPredictions() {
        RemoteStudy study = census(
                "'label': {'type': 'binary'}, 'predictionColumn': 'verdict', " + MEAN,
                Map.of("a", 1, "b", 0, "c", 1, "d", 1));

        assertThat(study.estimate("scope=pool")
                        .at("/comparison/predictionsOnly/value")
                        .asDouble())
                .isCloseTo(2 / 3.0, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'predictionColumn': 'essay' | first words
            'label': {'type': 'ordinal', 'values': ['x', 'y'], 'scores': [2, 1]} | not below the one before
            'label': {'type': 'category', 'values': ['x', 'y'], 'scores': [1, 2]} | needs an ordinal label
            'label': {'type': 'binary', 'values': ['x', 'y', 'z']} | two values
            """)
    void whatCannotWorkIsRefusedWithTheReason(String fields, String reason) {
        assertThat(API.post(
                                "/studies",
                                "{'id': 'refused', 'pool': '%s', 'budget': 2, %s, %s}".formatted(POOL, fields, MEAN))
                        .problem(422)
                        .toString())
                .contains(reason);
    }

    @Test
    void aScoreStandsForItsWordButNotForAnotherNumeral() {
        RemoteStudy words = census(
                "'label': {'type': 'ordinal', 'values': ['loss', 'tie', 'win'], 'scores': [0, 0.5, 1]}, " + MEAN,
                Map.of("a", 0.5, "b", "1.0", "c", "win", "d", 0));
        RemoteStudy stars = RemoteStudy.create(API, POOL, 4, STARS.formatted(", 'scores': [1, 2, 3, 4, 10]") + MEAN);

        assertThat(words.estimate("scope=pool").get("value").asDouble()).isEqualTo(0.625);
        assertThat(stars.send("/labels", stars.claim(1).get(0), "'value': 10").problem(422))
                .contains("not a label");
    }
}
