package dev.querent.stats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.StatisticSpec;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Statistics whose first-order term vanishes, and their neighbours. */
@Tag("simulation")
class DegenerateStatisticsTest {
    @Test
    void theTestOfEqualGroupsHoldsItsLevel() {
        List<Scenario.Run> runs = IntStream.rangeClosed(1, 2000)
                .mapToObj(seed -> EnergyExperiment.scenario(400, 0.4, 0, seed, Scenario.BY_PRIORITY)
                        .run(seed, 100))
                .toList();
        for (Estimator estimator : List.of(Estimator.CALIBRATED_AIPW, Estimator.CLASSICAL)) {
            Trials trials = new Trials(
                    0,
                    runs.stream()
                            .map(run -> run.estimate(EnergyExperiment.test(estimator, Scope.POPULATION)))
                            .toList());

            assertThat(trials.share(EnergyExperiment::rejects))
                    .as("%s", estimator)
                    .isBetween(0.01, 0.07);
            assertThat(trials.coverage()).isGreaterThan(0.87);
            assertThat(trials.share(DegenerateStatisticsTest::flagged)).isGreaterThan(0.9);
        }
    }

    @ParameterizedTest
    @CsvSource({"0.15, CALIBRATED_AIPW", "0.3, CALIBRATED_AIPW", "0.3, CLASSICAL", "0, AIPW", "0.3, AIPW"})
    void energyIntervalsCoverNearTheLine(double shift, Estimator estimator) {
        Trials trials = EnergyExperiment.scenario(2000, 0.4, shift, 1, Scenario.BY_PRIORITY)
                .trials(500, 150, Scenario.options(estimator, IntervalKind.ADJUSTED));

        assertThat(trials.coverage()).isGreaterThan(0.87 - 2 * trials.error(0.9));
    }

    @Test
    void theFixedPointPolicyBeatsUniformWhereOneGroupIsSmall() {
        Function<Policy, Trials> trials =
                policy -> EnergyExperiment.scenario(2000, 0.15, 0, 1, policy).trials(60, 200, Scenario.POOL_90);

        assertThat(trials.apply(Scenario.ADAPTIVE).meanWidth())
                .isLessThan(0.7 * trials.apply(Scenario.UNIFORM).meanWidth());
    }

    /** The variance of a coin peaks at a rate of ½. */
    @ParameterizedTest
    @CsvSource({"0.5, 0.9, 1", "0.45, 0, 1", "0.4, 0, 1", "0.2, 0, 0.01"})
    void anyStatisticIsFlaggedNearATurningPointAndStillCovers(double rate, double leastFlagged, double mostFlagged) {
        Random random = new Random(1);
        double[] labels = TraitPool.numbers(5000, i -> i < rate * 5000 ? 1 : 0);
        ArrayFrame pool = FrameBuilder.of(5000)
                .numbers("prediction", TraitPool.numbers(5000, i -> labels[i] + random.nextGaussian() / 2))
                .build();
        Trials trials = new Scenario(
                        pool, LabelScale.NUMBER, labels, StatisticSpec.of("variance", null), Scenario.UNIFORM)
                .trials(500, 300, Scenario.POOL_90);

        assertThat(trials.share(DegenerateStatisticsTest::flagged)).isBetween(leastFlagged, mostFlagged);
        assertThat(trials.coverage()).isGreaterThan(0.87 - 2 * trials.error(0.9));
    }

    @ParameterizedTest
    @CsvSource({
        "variance, 0.5",
        "gini_mean_difference, 0.48",
        "standard_deviation, 0.45",
        "gini_mean_difference, 0.41",
        "variance, 0.62"
    })
    void theSpreadOfBinaryLabelsCoversAtItsLevelNearItsPeak(String type, double rate) {
        Random random = new Random(1);
        double[] labels = TraitPool.numbers(5000, i -> i < rate * 5000 ? 1 : 0);
        ArrayFrame pool = FrameBuilder.of(5000)
                .numbers("prediction", TraitPool.numbers(5000, i -> 0.3 * labels[i] + 0.7 * random.nextDouble()))
                .build();
        Trials trials = new Scenario(pool, LabelScale.BINARY, labels, StatisticSpec.of(type, null), Scenario.UNIFORM)
                .trials(500, 300, Scenario.POOL_90);

        assertThat(trials.coverage()).isBetween(0.88 - 2 * trials.error(0.9), 0.93 + 2 * trials.error(0.9));
    }

    private static boolean flagged(Estimate estimate) {
        return Scenario.codes(estimate.warnings()).contains("near_degenerate");
    }
}
