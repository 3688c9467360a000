package dev.querent.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.IdHash;
import dev.querent.stats.design.Inclusion;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.spec.Policy;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A pool that grows. Each bound on a share allows two Monte Carlo errors. */
class NewItemsTest {
    private static final int TRIALS = 400;
    private static final double SLACK = 2 * Math.sqrt(0.9 * 0.1 / TRIALS);
    private static final int OLD = 1000;

    /** The prediction does not know that the new items' labels are higher, and more spread out. */
    private static ArrayFrame pool(int size) {
        Random random = new Random(IdHash.mix(size));
        double[] seen = TraitPool.numbers(size, i -> random.nextGaussian());
        double[] labels = TraitPool.numbers(
                size, i -> seen[i] + (i < OLD ? 0.5 * random.nextGaussian() : 2 + random.nextGaussian()));
        return FrameBuilder.of(size)
                .numbers("prediction", seen)
                .numbers("label", labels)
                .numbers("known", TraitPool.numbers(size, i -> i % 40 == 0 ? labels[i] : Double.NaN))
                .build();
    }

    private static Growing growing(Designs design, ArrayFrame pool) {
        return new Growing(design.build(), pool, pool.numbers("label"), OLD, "prediction");
    }

    @Test
    void untilTheNewItemsHaveLabelsEnoughTheEstimateIsAboutTheOld() {
        ArrayFrame pool = pool(2000);
        Growing.Run run = growing(Designs.of("mean"), pool).run(1, 200, 300);

        Estimate before = run.estimate(249, Scenario.POOL_90);
        Estimate after = run.estimate(250, Scenario.POOL_90);

        assertThat(Scenario.codes(before.warnings())).contains("new_items_unsampled");
        assertThat(before.labels()).isEqualTo(200);
        assertThat(before.value()).isCloseTo(0, within(0.2));
        assertThat(Scenario.codes(after.warnings())).doesNotContain("new_items_unsampled");
        assertThat(after.value()).isCloseTo(1, within(0.3));
    }

    @Test
    void afterACensusOnlyTheNewItemsAreLeftToChance() {
        ArrayFrame pool = pool(1100);
        Growing.Run run =
                growing(Designs.of("mean").policy(Policy.Type.UNIFORM), pool).run(1, OLD, 1050);

        double[] probabilities = Inclusion.probabilities(run.draws(), run.answers());

        assertThat(Arrays.copyOf(probabilities, OLD)).containsOnly(1);
        assertThat(Arrays.stream(probabilities, OLD, 1050).max().orElseThrow()).isCloseTo(0.5, within(0.2));
    }

    @Tag("simulation")
    @ParameterizedTest
    @CsvSource({
        "1030, 210, ADAPTIVE,",
        "1500, 350, ADAPTIVE,",
        "4000, 250, ADAPTIVE,",
        "1500, 500, UNIFORM, known",
        "1500, 300, LEARNED,"
    })
    void intervalsCoverWhenTheNewItemsDifferFromTheOld(int size, int budget, Policy.Type policy, String known) {
        ArrayFrame pool = pool(size);
        Growing growing = growing(Designs.of("mean").policy(policy).known(known), pool);

        Trials trials = new Trials(
                Arrays.stream(pool.numbers("label")).average().orElseThrow(),
                IntStream.range(0, TRIALS)
                        .parallel()
                        .mapToObj(seed -> growing.run(seed, 200, budget).estimate(budget, Scenario.POOL_90))
                        .toList());

        assertThat(trials.coverage()).isBetween(0.88 - SLACK, 0.93 + SLACK);
    }
}
