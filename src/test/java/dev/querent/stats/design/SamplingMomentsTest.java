package dev.querent.stats.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.querent.stats.data.Column;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SamplingMomentsTest {

    /** A uniform sample of a pool that is a sample is itself a sample of the population, however large the pool is. */
    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.3, 0.5, 1})
    void twoStagesHaveTheMomentsOfIndependentDraws(double probability) {
        double[] effects = {-1, -1, -0.5, -0.5, 0, 3};
        double[] leftOut = new double[effects.length];
        Arrays.fill(leftOut, 1 - probability);
        DoubleUnaryOperator sum =
                power -> Arrays.stream(effects).map(d -> Math.pow(d, power)).sum();
        double variance = sum.applyAsDouble(2);
        double skewness = sum.applyAsDouble(3) / Math.pow(variance, 1.5);

        SamplingMoments moments =
                SamplingMoments.of(effects, leftOut, Column.times(Math.sqrt(probability), effects), 0, effects.length);

        assertThat(new double[] {moments.variance(), moments.fourth(), moments.skew(), moments.coupling()})
                .containsExactly(
                        new double[] {variance, sum.applyAsDouble(4) / (variance * variance), skewness, skewness},
                        within(1e-12));
    }
}
