package dev.querent.stats.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.querent.stats.FrameBuilder;
import dev.querent.stats.data.Column;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Vectors;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.DrawnSample;
import dev.querent.stats.design.Draws;
import dev.querent.stats.design.Inclusion;
import dev.querent.stats.design.RoundLog;
import dev.querent.stats.design.Stages;
import dev.querent.stats.sample.LabelledSample;
import dev.querent.stats.sample.PoolSummarizer;
import dev.querent.stats.sample.PoolSummary;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** One small sample, against the values of an independent NumPy implementation. */
class ReferenceValuesTest {
    private static final double TOLERANCE = 1e-9;
    private static final JsonNode VECTORS =
            JsonMapper.shared().readTree(ReferenceValuesTest.class.getResourceAsStream("/stats/vectors.json"));

    static Collection<String> statistics() {
        return VECTORS.get("statistics").propertyNames();
    }

    @ParameterizedTest
    @MethodSource("statistics")
    void projectionsAndThePapersFiguresMatch(String type) {
        JsonNode expected = VECTORS.get("statistics").get(type);
        LabelledSample sample = sample(type);

        assertThat(SampleValue.of(sample)
                        .get(0)
                        .expansion()
                        .kernels()
                        .parts()
                        .get(0)
                        .project(sample.units()))
                .containsExactly(numbers(expected.get("projection")), within(TOLERANCE));
        assertThat(sample.faceValue().pool().get(0).value())
                .isCloseTo(expected.get("predictionsOnly").asDouble(), within(TOLERANCE));
        assertThat(target(type).census(numbers(VECTORS.get("label"))).get(0).value())
                .isCloseTo(expected.get("truth").asDouble(), within(TOLERANCE));
        for (Scope scope : Scope.values()) {
            double error = expected.get("waldStandardError").get(word(scope)).asDouble();
            Fit unnormalized = find(sample, Estimator.UNNORMALIZED_AIPW, scope, IntervalKind.ADJUSTED);
            assertThat(unnormalized.value())
                    .isCloseTo(expected.get("unnormalized_aipw").asDouble(), within(TOLERANCE));
            assertThat(Math.sqrt(unnormalized.variance(scope))).isCloseTo(error, within(TOLERANCE));
            assertThat(Math.sqrt(find(sample, Estimator.AIPW, scope, IntervalKind.WALD)
                            .variance(scope)))
                    .isCloseTo(error, within(TOLERANCE));
        }
    }

    @ParameterizedTest
    @MethodSource("statistics")
    void valuesAndStandardErrorsMatch(String type) {
        LabelledSample sample = sample(type);
        for (Estimator estimator : List.of(Estimator.CLASSICAL, Estimator.AIPW, Estimator.CALIBRATED_AIPW)) {
            for (Scope scope : Scope.values()) {
                JsonNode expected = VECTORS.get("statistics").get(type).get(word(estimator));
                Fit found = find(sample, estimator, scope, IntervalKind.ADJUSTED);

                assertThat(found.value())
                        .as("%s", estimator)
                        .isCloseTo(expected.get("value").asDouble(), within(TOLERANCE));
                assertThat(Math.sqrt(found.errors().variance()))
                        .as("%s %s", estimator, scope)
                        .isCloseTo(
                                expected.get(word(scope)).get("standardError").asDouble(), within(TOLERANCE));
            }
        }
    }

    private static Fit find(LabelledSample sample, Estimator estimator, Scope scope, IntervalKind method) {
        return Fit.of(SampleValue.of(sample), estimator, EstimateOptions.of(estimator, 0.9, scope, method))
                .get(0);
    }

    private static PoolSummarizer target(String type) {
        double[] predictions = numbers(VECTORS.get("prediction"));
        Frame frame = FrameBuilder.of(predictions.length)
                .numbers("prediction", predictions)
                .numbers("a", numbers(VECTORS.get("column")))
                .build();
        StatisticSpec spec = StatisticSpec.of(type, type.equals("kendall_tau_a") ? "a" : null);
        StudyDesign design = new StudyDesign(
                LabelScale.NUMBER,
                "prediction",
                List.of(),
                null,
                null,
                List.of(spec),
                Policy.of(Policy.Type.UNIFORM, List.of()),
                null,
                1,
                26,
                null,
                null,
                null,
                List.of(),
                List.of(),
                null,
                null,
                null);
        return new PoolSummarizer(design, spec, null, frame, false);
    }

    private static LabelledSample sample(String type) {
        int[] rows = VECTORS.get("rounds")
                .valueStream()
                .flatMap(round -> round.get("drawnInOrder").valueStream())
                .mapToInt(JsonNode::asInt)
                .sorted()
                .toArray();
        double[] labels = numbers(VECTORS.get("label"));
        Draws draws = new Draws(labels.length, List.of(), rows, new double[rows.length], new double[0][]);
        DrawnSample entries = new DrawnSample(
                new Inclusion(draws, Answers.complete(Column.gather(labels, rows))),
                Column.gather(labels, rows),
                Column.gather(numbers(VECTORS.get("rounds").get(1).get("probability")), rows),
                rows.length,
                rows.length,
                0,
                null,
                Stages.NONE,
                labels.length);
        PoolSummary summary = target(type).summarize(new RoundLog(labels.length).with(draws, () -> Vectors.NONE));
        return summary.whole()
                .sample(summary.estimand(StatisticSpec.of(type, null), LabelScale.NUMBER), LabelScale.NUMBER, entries);
    }

    private static double[] numbers(JsonNode array) {
        return array.valueStream().mapToDouble(JsonNode::asDouble).toArray();
    }

    private static String word(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }
}
