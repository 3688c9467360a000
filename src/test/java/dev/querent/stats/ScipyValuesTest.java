package dev.querent.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** With every item labelled, each statistic is SciPy's. src/test/python/scipy_fixtures.py made the values. */
class ScipyValuesTest {
    private static final JsonNode FIXTURE =
            JsonMapper.shared().readTree(ScipyValuesTest.class.getResourceAsStream("/stats/scipy.json"));
    private static final Map<String, LabelScale> SCALES = Map.of(
            "number", LabelScale.NUMBER,
            "binary", LabelScale.BINARY,
            "category", new LabelScale(LabelScale.Type.CATEGORY, null, null, List.of("2", "1", "0"), null));

    static Stream<Arguments> cases() {
        return FIXTURE.get("cases")
                .valueStream()
                .map(row -> Arguments.of(
                        row.get("statistic").toString(),
                        row.get("label").asString(),
                        row.get("value").asDouble()));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void aCensusIsExactByEveryEstimator(String statistic, String label, double expected) {
        LabelScale scale = SCALES.get(label);
        double[] labels = Arrays.stream(cells(label)).mapToDouble(scale::code).toArray();
        FrameBuilder pool = FrameBuilder.of(labels.length)
                .words("prediction", cells(label.equals("category") ? "answer" : "other"));
        FIXTURE.get("columns").propertyNames().forEach(name -> pool.words(name, cells(name)));
        Scenario.Run census =
                new Scenario(pool.build(), scale, labels, Scenario.spec(statistic), Scenario.UNIFORM).census();

        for (Estimator estimator : Estimator.values()) {
            Estimate estimate = census.estimate(Scenario.options(estimator, IntervalKind.ADJUSTED));
            assertThat(estimate.value()).isCloseTo(expected, within(1e-9));
            assertThat(estimate.interval().lower())
                    .isEqualTo(estimate.interval().upper())
                    .isEqualTo(estimate.value());
            assertThat(estimate.warnings()).isEmpty();
        }
    }

    private static String[] cells(String column) {
        return FIXTURE.get("columns")
                .get(column)
                .valueStream()
                .map(JsonNode::asString)
                .toArray(String[]::new);
    }
}
