package dev.querent.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** With every item labelled, each value is scikit-learn's. src/test/python/sklearn_fixtures.py made them. */
class ClassifierValuesTest {
    private static final JsonNode FIXTURE =
            JsonMapper.shared().readTree(ClassifierValuesTest.class.getResourceAsStream("/stats/sklearn.json"));
    private static final ArrayFrame POOL = pool();

    private static ArrayFrame pool() {
        FrameBuilder pool = FrameBuilder.of(FIXTURE.at("/columns/label").size());
        FIXTURE.get("columns")
                .forEachEntry((name, cells) -> pool.words(
                        name, cells.valueStream().map(JsonNode::asString).toArray(String[]::new)));
        return pool.build();
    }

    /** The grades' scale has a fifth class, which never occurs. */
    private static Scenario scenario(String statistic, String label, boolean weighted) {
        LabelScale scale = label.equals("label")
                ? LabelScale.BINARY
                : LabelScale.of(LabelScale.Type.ORDINAL, List.of("0", "1", "2", "3", "4"));
        return new Scenario(
                POOL,
                null,
                POOL.numbers(label),
                Designs.of(Scenario.spec(statistic))
                        .scale(scale)
                        .prediction("score")
                        .weights(weighted ? "weight" : null)
                        .build());
    }

    static Stream<JsonNode> cases() {
        return FIXTURE.get("cases").valueStream();
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aCensusIsExactAndASampleHasAnAnswerByEveryEstimator(JsonNode row) {
        Scenario scenario = scenario(
                row.get("statistic").toString(),
                row.get("label").asString(),
                row.get("weighted").asBoolean());
        for (Estimator estimator : Estimator.values()) {
            EstimateOptions options = Scenario.options(estimator, IntervalKind.ADJUSTED);
            Map<String, Estimate.Coefficient> found = scenario.census().estimate(options).values().stream()
                    .collect(Collectors.toMap(Estimate.Coefficient::column, value -> value));
            row.get("values").forEachEntry((name, expected) -> {
                assertThat(found.get(name).value())
                        .as(name)
                        .isCloseTo(expected.asDouble(), within(1e-9 * (1 + Math.abs(expected.asDouble()))));
                assertThat(found.get(name).interval().lower())
                        .isEqualTo(found.get(name).interval().upper());
            });
            assertThat(scenario.run(1, 60).estimate(options).values()).anyMatch(value -> value.interval() != null);
        }
    }

    @Test
    void whatWasLeftOutOrTakenAsWrongIsTold() {
        assertThat(scenario("{'type': 'classification_report', 'column': 'refusing'}", "grade", false)
                        .census()
                        .estimate()
                        .warnings()
                        .toString())
                .contains("10 of the classifier's answers", "nor an answer: 4.");
        assertThat(scenario("{'type': 'auc', 'column': 'gappy', 'omitBlanks': true}", "label", false)
                        .census()
                        .estimate()
                        .warnings()
                        .toString())
                .contains("13 of the 90 items");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "{'type': 'recall', 'column': 'score'}|give the threshold",
                "{'type': 'recall', 'column': 'views'}|give the threshold",
                "{'type': 'recall', 'column': 'gappy', 'threshold': 0.5}|set omitBlanks",
                "{'type': 'calibration', 'column': 'views'}|from 0 to 1",
                "{'type': 'threshold_for_recall', 'column': 'score', 'recall': 90}|at most 1",
                "{'type': 'threshold_curve', 'column': 'score', 'thresholds': [null]}|finite",
                "{'type': 'total', 'otherColumn': 'views'}|needs the column",
                "{'type': 'linear_regression', 'columns': ['score'], 'factors': ['year']}|among the columns",
                "{'type': 'linear_regression', 'columns': ['score', 'year'], 'interactions': [['year']]}|a pair"
            })
    void whatCannotWorkIsRefused(String statistic, String words) {
        assertThatThrownBy(() -> scenario(statistic, "label", false)).hasMessageContaining(words);
    }

    @Test
    void theTotalsOfGroupsAddUp() {
        Estimate found = scenario("{'type': 'total', 'column': 'views', 'by': 'year'}", "label", true)
                .run(1, 60)
                .estimate();
        assertThat(found.groups().stream().mapToDouble(Estimate.Group::value).sum())
                .isCloseTo(found.value(), within(1e-6));
    }

    @Test
    void aCurveAndASafeThresholdSayHowManyItemsTheyFlag() {
        for (String statistic : List.of(
                "'threshold_curve'", "'threshold_for_recall', 'recall': 0.5", "'threshold_for_recall', 'recall': 1")) {
            Estimate found = scenario("{'column': 'views', 'type': " + statistic + "}", "label", false)
                    .run(1, 60)
                    .estimate();
            assertThat(found.bands())
                    .hasSizeBetween(found.interval() == null ? 15 : 1, found.interval() == null ? 20 : 1)
                    .allMatch(band -> band.items()
                            == Arrays.stream(POOL.numbers("views"))
                                    .filter(score -> score >= band.from())
                                    .count());
        }
    }
}
