package dev.querent.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Alternative;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.PriorSample;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a sample has missed, and the pool's columns still tell of. Each bound on a share allows two Monte Carlo errors. */
class UnseenItemsTest {
    private static final int TRIALS = 400;
    private static final EstimateOptions POOL_95 =
            EstimateOptions.of(Estimator.CALIBRATED_AIPW, 0.95, Scope.POOL, IntervalKind.ADJUSTED);

    /** A class of 2% in twelve groups. The judge failed on many positives, and half of the groups may have none. */
    private static ArrayFrame countries(boolean halfClean) {
        var random = new Random(1);
        double[] seen = TraitPool.numbers(4000, i -> random.nextDouble() < 0.02 ? 1 : 0);
        double[] labels = TraitPool.numbers(4000, i -> halfClean && i % 2 == 0 ? 0 : seen[i]);
        return FrameBuilder.of(4000)
                .numbers("label", labels)
                .numbers("country", TraitPool.numbers(4000, i -> i % 12))
                .numbers(
                        "prediction",
                        TraitPool.numbers(
                                4000,
                                i -> labels[i] == 1 && random.nextDouble() < 0.4
                                        ? Double.NaN
                                        : random.nextDouble() < 0.01 + 0.6 * seen[i] ? 1 : 0))
                .build();
    }

    private static Designs byCountry() {
        return Designs.of(Scenario.spec("{'type': 'mean', 'by': 'country'}")).scale(LabelScale.BINARY);
    }

    @Tag("simulation")
    @ParameterizedTest
    @CsvSource({"true, 0.95", "false, 0.99"})
    void aRareClassIsCoveredInEachGroupWhereTheJudgeFailedOnPositives(boolean halfClean, double level) {
        var options = EstimateOptions.of(Estimator.CALIBRATED_AIPW, level, Scope.POOL, IntervalKind.ADJUSTED);

        assertThat(Repeats.run(
                                new Experiment(byCountry().build(), countries(halfClean), null, "label", options),
                                TRIALS,
                                150)
                        .coverage())
                .isGreaterThan(level);
    }

    @Test
    void labelsThatAreAllAlikeNeverRuleOutThatAllAre() {
        ArrayFrame pool = countries(true);
        var scenario =
                new Scenario(pool, null, pool.numbers("label"), byCountry().build());
        var test = new EstimateOptions(
                Estimator.CALIBRATED_AIPW,
                0.5,
                Scope.POOL,
                IntervalKind.ADJUSTED,
                0.0,
                Alternative.TWO_SIDED,
                List.of(),
                false);

        assertThat(IntStream.range(0, 5)
                        .mapToObj(seed -> scenario.run(seed, 500).estimate(test).groups())
                        .flatMap(List::stream))
                .filteredOn(group -> Integer.parseInt(group.group()) % 2 == 0)
                .anyMatch(group -> group.value() > 0)
                .allMatch(group -> group.interval().lower() == 0 && group.test().pValue() == 1);
    }

    @Test
    void aGroupWithNoEventYetMayStillHaveTheSpreadOfTheOthers() {
        ArrayFrame pool = countries(true);
        Designs design = Designs.of(Scenario.spec("{'type': 'standard_deviation', 'by': 'country'}"))
                .scale(LabelScale.BINARY);
        var scenario = new Scenario(pool, null, pool.numbers("label"), design.build());

        assertThat(IntStream.range(0, 5)
                        .mapToObj(seed ->
                                scenario.run(seed, 500).estimate(POOL_95).groups())
                        .flatMap(List::stream))
                .filteredOn(group -> Integer.parseInt(group.group()) % 2 == 0)
                .hasSize(30)
                .allMatch(group -> group.interval().upper() > Math.sqrt(0.02 * 0.98));
    }

    /** A weak score, whose first few places happen to hold positives. */
    @Tag("simulation")
    @Test
    void theAveragePrecisionAllowsForUnseenPositivesAtTheTop() {
        var random = new Random(1);
        ArrayFrame pool = FrameBuilder.of(2000)
                .numbers("score", TraitPool.numbers(2000, i -> 1 - i / 2000.0))
                .numbers("label", TraitPool.numbers(2000, i -> random.nextDouble() < (i < 20 ? 0.3 : 0.02) ? 1 : 0))
                .numbers("weight", TraitPool.numbers(2000, i -> Math.exp(random.nextGaussian())))
                .build();
        Designs design = Designs.of(Scenario.spec("{'type': 'average_precision', 'column': 'score'}"))
                .scale(LabelScale.BINARY)
                .prediction(null)
                .weights("weight")
                .policy(Policy.Type.UNIFORM);

        assertThat(Repeats.run(new Experiment(design.build(), pool, null, "label", POOL_95), TRIALS, 200)
                        .coverage())
                .isGreaterThan(0.95 - 2 * Math.sqrt(0.95 * 0.05 / TRIALS));
    }

    @ParameterizedTest
    @CsvSource({
        "UNIFORM, 40, POOL, true",
        "ADAPTIVE, 40, POOL, false",
        "ADAPTIVE, 100, POPULATION, true",
        "UNIFORM, 5, POOL, false"
    })
    void aDesignThatLeavesAFewHeavyItemsToChanceIsWarned(
            Policy.Type policy, double weight, Scope scope, boolean warned) {
        var random = new Random(1);
        ArrayFrame pool = FrameBuilder.of(2000)
                .numbers("label", TraitPool.numbers(2000, i -> random.nextInt(2)))
                .numbers("weight", TraitPool.numbers(2000, i -> i % 200 == 0 ? weight : 1))
                .build();
        Designs design = Designs.of("mean")
                .scale(LabelScale.BINARY)
                .prediction(null)
                .weights("weight")
                .policy(policy);

        Estimate estimate = new Scenario(pool, null, pool.numbers("label"), design.build())
                .run(1, 400)
                .estimate(EstimateOptions.of(Estimator.CALIBRATED_AIPW, 0.95, scope, IntervalKind.ADJUSTED));

        assertThat(estimate.warnings().stream()
                        .anyMatch(warning -> warning.code().equals("heavy_items")))
                .isEqualTo(warned);
    }

    /** Its label lies so many standard deviations from its prediction. */
    @Tag("simulation")
    @ParameterizedTest
    @CsvSource({"1.5, false", "-2, false", "2, true"})
    void oneItemWithAThirdOfTheWeightIsAllowedFor(double residual, boolean earlierSample) {
        var random = new Random(1);
        double[] predictions = TraitPool.numbers(2000, i -> random.nextGaussian());
        double[] labels =
                TraitPool.numbers(2000, i -> predictions[i] + (i == 0 ? residual : random.nextGaussian()) / 2);
        ArrayFrame pool = FrameBuilder.of(2000)
                .numbers("label", labels)
                .numbers("prediction", predictions)
                .numbers("weight", TraitPool.numbers(2000, i -> i == 0 ? 1000 : 1))
                .numbers("human", TraitPool.numbers(2000, i -> i % 10 == 0 ? labels[i] : Double.NaN))
                .build();
        Designs design = Designs.of("mean")
                .weights("weight")
                .policy(Policy.Type.UNIFORM)
                .prior(earlierSample ? new PriorSample("human", null, null, null) : null);

        assertThat(Repeats.run(
                                new Experiment(design.build(), pool, null, "label", POOL_95),
                                TRIALS,
                                earlierSample ? 0 : 200)
                        .coverage())
                .isGreaterThan(0.95 - 2 * Math.sqrt(0.95 * 0.05 / TRIALS));
    }

    @Test
    void itemsOfNoWeightChangeNothing() {
        IntFunction<Estimate> withSoManyReal = real -> {
            ArrayFrame pool = FrameBuilder.of(400)
                    .numbers("weight", TraitPool.numbers(400, i -> i < real ? 1 : 0))
                    .numbers("half", TraitPool.numbers(400, i -> i < 200 ? 0 : 1))
                    .numbers("human", TraitPool.numbers(400, i -> i % 2 == 1 ? Double.NaN : i < real ? i % 7 : 1e6))
                    .build();
            Designs design = Designs.of(Scenario.spec("{'type': 'mean', 'by': 'half'}"))
                    .prediction(null)
                    .weights("weight")
                    .prior(new PriorSample("human", null, null, null));
            return new Scenario(pool, null, pool.numbers("human"), design.build())
                    .run(1, 0)
                    .estimate();
        };
        ArrayFrame without = FrameBuilder.of(40)
                .numbers("human", TraitPool.numbers(40, i -> i % 2 == 1 ? Double.NaN : i % 7))
                .build();
        Estimate expected = new Scenario(
                        without,
                        null,
                        without.numbers("human"),
                        Designs.of("mean")
                                .prediction(null)
                                .prior(new PriorSample("human", null, null, null))
                                .build())
                .run(1, 0)
                .estimate();

        assertThat(withSoManyReal.apply(4).labels()).isEqualTo(2);
        assertThat(withSoManyReal.apply(4).interval()).isNull();
        assertThat(withSoManyReal.apply(40).groups())
                .extracting(Estimate.Group::group)
                .containsExactly("0");
        assertThat(withSoManyReal.apply(40).interval().upper())
                .isCloseTo(expected.interval().upper(), within(1e-6));
    }

    /** The policy all but never asks where the classifier says no, so nothing bounds what it has missed. */
    @Test
    void anIntervalThatSaysNothingComesWithTheReason() {
        ArrayFrame pool = RarePools.simulated(0.01, 0);
        var policy = new Policy(
                Policy.Type.SCORE,
                1,
                false,
                Policy.Sampling.PRIORITY,
                "prediction",
                List.of(),
                null,
                null,
                Policy.Target.PROJECTION,
                null,
                Policy.Text.NONE,
                List.of(),
                Policy.Draw.ITEMS);

        Estimate estimate = new Scenario(
                        pool, LabelScale.BINARY, pool.numbers("label"), RarePools.statistic("recall"), policy)
                .run(1, 200)
                .estimate(POOL_95);

        assertThat(estimate.interval().upper() - estimate.interval().lower()).isGreaterThan(0.75);
        assertThat(Scenario.codes(estimate.warnings())).contains("uninformative");
    }
}
