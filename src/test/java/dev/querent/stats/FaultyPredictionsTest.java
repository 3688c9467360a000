package dev.querent.stats;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Outliers;
import dev.querent.stats.data.Warning;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.spec.Policy;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Predictions and features that are wild, missing or unreadable. Each bound on a share allows two Monte Carlo errors. */
class FaultyPredictionsTest {
    private static final int SIZE = 3000;
    private static final int TRIALS = 600;
    private static final LabelScale STARS = new LabelScale(LabelScale.Type.NUMBER, 1.0, 5.0, null, null);

    private final Random random = new Random(1);
    private final double[] signal = TraitPool.numbers(SIZE, i -> 1.5 + 3 * random.nextDouble());
    private final double[] labels =
            TraitPool.numbers(SIZE, i -> Bounds.of(STARS).clip(Math.rint(signal[i] + 0.5 * random.nextGaussian())));

    private FrameBuilder pool(String column, IntFunction<Object> faulty) {
        return FrameBuilder.of(SIZE)
                .numbers("label", labels)
                .words(
                        column,
                        IntStream.range(0, SIZE)
                                .mapToObj(i -> String.valueOf(requireNonNullElse(faulty.apply(i), signal[i])))
                                .toArray(String[]::new));
    }

    private Estimate estimate(Designs design, ArrayFrame pool) {
        return new Scenario(pool, null, labels, design.build()).run(1, 300).estimate();
    }

    @Tag("simulation")
    @ParameterizedTest
    @CsvSource({"85, true", "85, false", "-999, false", "9, false"})
    void wildPredictionsCostNoCoverageAndLittleGain(int code, boolean range) {
        Designs design =
                Designs.of("mean").scale(range ? STARS : LabelScale.NUMBER).policy(Policy.Type.UNIFORM);

        Performance wild = Repeats.run(
                design, pool("prediction", i -> i % 100 == 0 ? code : null).build(), null, TRIALS, 100);

        assertThat(wild.coverage()).isGreaterThan(0.88 - 2 * wild.coverageError());
        assertThat(wild.gain())
                .isGreaterThan(0.9
                        * Repeats.run(design, pool("prediction", i -> null).build(), null, TRIALS, 100)
                                .gain());
    }

    @Tag("simulation")
    @ParameterizedTest
    @EnumSource(names = {"UNIFORM", "ADAPTIVE"})
    void theIntervalHoldsWhereTheJudgeFailedOnJustTheHardItems(Policy.Type policy) {
        ArrayFrame pool = pool("prediction", i -> labels[i] - signal[i] > 0.9 ? "ERROR" : null)
                .build();

        Performance found = Repeats.run(Designs.of("mean").scale(STARS).policy(policy), pool, null, TRIALS, 200);

        assertThat(found.coverage()).isGreaterThan(0.88 - 2 * found.coverageError());
        assertThat(found.gain()).isGreaterThan(2);
    }

    @Test
    void eachKindIsCountedWithAnExample() {
        Map<Integer, String> cells = Map.of(1, "", 2, "#DIV/0!", 3, "85", 4, "4/5", 5, "4/5");

        assertThat(estimate(
                                Designs.of("mean").scale(STARS),
                                pool("prediction", cells::get).build())
                        .warnings())
                .extracting(Warning::message)
                .satisfiesExactlyInAnyOrder(
                        message -> assertThat(message).contains("2 cells were read", "'4/5'"),
                        message -> assertThat(message).startsWith("2 items have no prediction"),
                        message ->
                                assertThat(message).startsWith("1 predictions").contains("'85'"));
    }

    @Test
    void thePapersEstimatorsTakeAWildPredictionAsItIsAndAMissingOneAsTheMean() {
        ArrayFrame pool =
                pool("prediction", i -> i == 0 ? "" : i == 1 ? 3000 : null).build();
        double mean = Arrays.stream(signal, 2, SIZE).average().orElseThrow();

        assertThat(estimate(Designs.of("mean"), pool)
                        .comparison()
                        .predictionsOnly()
                        .value())
                .isCloseTo(((SIZE - 1) * mean + 3000) / SIZE, within(1e-9));
    }

    @Test
    void aLongTailIsNotWild() {
        double[] amounts = TraitPool.numbers(SIZE, i -> Math.exp(2 * random.nextGaussian()));
        double[] rare = TraitPool.numbers(SIZE, i -> i % 100 == 0 ? 1 : 0);

        assertThat(Outliers.usualRange(amounts, Bounds.NONE)).isEqualTo(Bounds.NONE);
        assertThat(Outliers.usualRange(rare, Bounds.NONE)).isEqualTo(Bounds.NONE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ERROR", "-999"})
    void suchCellsOfAFeatureAreAsIfBlank(String cell) {
        Designs design =
                Designs.of("mean").prediction(null).features(List.of("x")).linear();

        Estimate faulty =
                estimate(design, pool("x", i -> i % 100 == 0 ? cell : null).build());

        assertThat(faulty.interval())
                .isEqualTo(estimate(
                                design, pool("x", i -> i % 100 == 0 ? "" : null).build())
                        .interval());
        assertThat(faulty.warnings())
                .singleElement()
                .satisfies(warning -> assertThat(warning.message()).contains("30 in 'x'"));
    }
}
