package dev.querent.stats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.spec.StatisticSpec;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Labels whose largest values a sample often misses.  */
class LongTailsTest {

    @Test
    void studiesThatMissAreWarnedThoughTheyHaveSeenNoExtremeItem() {
        Random random = new Random(1);
        double[] labels = TraitPool.numbers(5000, i -> Math.exp(1.6 * random.nextGaussian()));
        Trials trials = new Scenario(
                        FrameBuilder.of(5000).build(),
                        LabelScale.NUMBER,
                        labels,
                        StatisticSpec.of("mean", null),
                        Scenario.UNIFORM)
                .trials(300, 200, Scenario.POOL_90);
        Trials misses = new Trials(
                trials.truth(),
                trials.estimates().stream()
                        .filter(estimate -> !Trials.covers(estimate.interval(), trials.truth()))
                        .toList());

        assertThat(misses.warned()).isGreaterThan(0.8);
        assertThat(misses.share(estimate -> Scenario.codes(estimate.warnings()).contains("long_tail")))
                .isGreaterThan(0.3);
    }

    @Test
    void aMildTailIsNotWarnedOf() {
        Trials trials = TraitPool.of(LabelScale.NUMBER, 3000)
                .scenario("{'type': 'mean'}", Scenario.UNIFORM)
                .trials(50, 300, Scenario.POOL_90);

        assertThat(trials.warned()).isLessThan(0.1);
    }

    /** With every item labelled, all of the error comes of drawing the pool. */
    @Test
    void thePopulationsIntervalIsLongerTowardTheTail() {
        Estimate estimate = TraitPool.of(LabelScale.NUMBER, 200)
                .scenario("{'type': 'variance'}", Scenario.UNIFORM)
                .census()
                .estimate(EstimateOptions.of(Estimator.CALIBRATED_AIPW, 0.9, Scope.POPULATION, IntervalKind.ADJUSTED));

        assertThat(estimate.interval().upper() - estimate.value())
                .isGreaterThan(1.1 * (estimate.value() - estimate.interval().lower()));
    }
}
