package dev.querent.stats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Alternative;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import dev.querent.stats.spec.EstimateOptions.Scope;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each bound on a share allows two Monte Carlo errors. */
class QuantileIntervalsTest {
    private static final EstimateOptions POOL_95 =
            EstimateOptions.of(Estimator.CALIBRATED_AIPW, 0.95, Scope.POOL, IntervalKind.ADJUSTED);

    /** Of 60 labels, the 49th to the 59th hold the 0.9 quantile with a binomial chance of 0.972. */
    @Test
    void aFarQuantileOfFewLabelsHasAboutTheIntervalOfOrderStatistics() {
        double[] labels = TraitPool.numbers(20_000, i -> i);
        Scenario.Run run = new Scenario(
                        FrameBuilder.of(labels.length).build(),
                        LabelScale.NUMBER,
                        labels,
                        Scenario.spec("{'type': 'quantile', 'probability': 0.9}"),
                        Scenario.UNIFORM)
                .run(1, 60);
        double[] sorted = Arrays.stream(run.trial.answers().labels()).sorted().toArray();

        Estimate.Interval interval = run.estimate(POOL_95).interval();

        assertThat(interval.lower()).isBetween(sorted[48], sorted[49]);
        assertThat(interval.upper()).isEqualTo(sorted[58]);
    }

    /** A step of 0 leaves the labels as they are; others round them into ties. */
    @Tag("simulation")
    @ParameterizedTest
    @CsvSource({"0, 0.3", "0.5, 0.3", "1, 0.45", "1, 0.55", "1, 1"})
    void theDifferenceOfTwoMediansCovers(double step, double lead) {
        var random = new Random(1);
        double[] labels = TraitPool.numbers(4000, i -> {
            double label = random.nextGaussian() + lead * (i % 2);
            return step == 0 ? label : step * Math.rint(label / step);
        });
        var scenario = new Scenario(
                FrameBuilder.of(4000)
                        .numbers("arm", TraitPool.numbers(4000, i -> i % 2))
                        .build(),
                LabelScale.NUMBER,
                labels,
                Scenario.spec("{'type': 'median', 'by': 'arm'}"),
                Scenario.UNIFORM);
        var options = new EstimateOptions(
                Estimator.CALIBRATED_AIPW,
                0.9,
                Scope.POOL,
                IntervalKind.ADJUSTED,
                null,
                Alternative.TWO_SIDED,
                List.of("1", "0"),
                false);
        double truth = scenario.census().estimate(options).difference().value();
        Trials trials = scenario.trials(600, 150, options);

        assertThat(trials.share(estimate -> Trials.covers(estimate.difference().interval(), truth)))
                .isGreaterThan(0.9 - 2 * trials.error(0.9));
    }
}
