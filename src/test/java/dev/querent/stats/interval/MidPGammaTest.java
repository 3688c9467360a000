package dev.querent.stats.interval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.querent.stats.Designs;
import dev.querent.stats.FrameBuilder;
import dev.querent.stats.Scenario;
import dev.querent.stats.TraitPool;
import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.spec.PriorSample;
import dev.querent.stats.spec.StatisticSpec;
import java.util.Arrays;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class MidPGammaTest {
    private static final int POOL = 20_000;

    /** {@code src/test/r/interval_fixtures.R} takes four million draws, with no saddlepoint and no joined effects. */
    @ParameterizedTest
    @CsvFileSource(resources = "/stats/interval-expected.csv", numLinesToSkip = 1)
    void theShippedIntervalIsThatOfDrawsInR(
            String statistic,
            LabelScale.Type type,
            String labels,
            String answers,
            double level,
            double lower,
            double upper) {
        double[] sample = numbers(labels);
        double[] said = numbers(answers);
        ArrayFrame pool = FrameBuilder.of(POOL)
                .numbers("human", TraitPool.numbers(POOL, i -> i < sample.length ? sample[i] : Double.NaN))
                .numbers("answer", TraitPool.numbers(POOL, i -> said[i % said.length]))
                .build();
        Designs design = Designs.of(StatisticSpec.of(statistic, statistic.equals("mean") ? null : "answer"))
                .scale(new LabelScale(type, null, null, null, null))
                .prediction(null)
                .prior(new PriorSample("human", null, null, null));

        Estimate.Interval found = new Scenario(pool, null, pool.numbers("human"), design.build())
                .run(1, 0)
                .estimate(EstimateOptions.of(Estimator.CALIBRATED_AIPW, level, Scope.POOL, IntervalKind.ADJUSTED))
                .interval();

        assertThat(new double[] {found.lower(), found.upper()})
                .containsExactly(new double[] {lower, upper}, within(0.015 * (upper - lower)));
    }

    /** Far beyond where draws could tell. */
    @ParameterizedTest
    @CsvSource({"1, 0.025", "1, 1e-12", "3, 1e-6", "40, 0.3", "40, 1e-9"})
    void equalEffectsHaveTheTailsOfAGammaAndTheirRatioThoseOfABeta(int events, double tail) {
        double[] counts = {events, 7};
        GammaSum sum = GammaSum.of(counts, new double[] {1, 0}, new double[2], 0);
        double share = events / (events + 7.0);
        double each = 1 / (events + 7.0);
        GammaSum ratio =
                GammaSum.of(counts, new double[] {(1 - share) * each, -share * each}, new double[] {each, each}, 0);

        assertThat(sum.above(GammaDistribution.of(events, 1).inverseSurvivalProbability(tail) - events, 0, 0))
                .isCloseTo(tail, withinPercentage(8));
        assertThat(ratio.above(BetaDistribution.of(events, 7).inverseSurvivalProbability(tail) - share, 0, 0))
                .isCloseTo(tail, withinPercentage(8));
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }
}
