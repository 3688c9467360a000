package dev.querent.stats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.IdHash;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.PriorSample;
import dev.querent.stats.statistic.Coding;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Values that rest on few clusters, and samples that took clusters. Each bound on a share allows two Monte Carlo errors. */
class ClustersTest {
    private static final int SIZE = 1600;
    private static final EstimateOptions POPULATION = Designs.defaultsAt90(Scope.POPULATION);

    /** Forty schools of forty pupils; the first so many are the kind "new". */
    private static FrameBuilder schools(long seed, int newSchools) {
        var random = new Random(IdHash.mix(seed));
        double[] levels = TraitPool.numbers(40, k -> random.nextGaussian());
        return FrameBuilder.of(SIZE)
                .numbers("school", TraitPool.numbers(SIZE, i -> Math.floorDiv(i, 40)))
                .words(
                        "kind",
                        IntStream.range(0, SIZE)
                                .mapToObj(i -> i / 40 < newSchools ? "new" : "old")
                                .toArray(String[]::new))
                .numbers("label", TraitPool.numbers(SIZE, i -> levels[i / 40] + random.nextGaussian()));
    }

    private static Scenario.Run study(ArrayFrame pool, String statistic, long seed) {
        Designs design = Designs.of(Scenario.spec(statistic))
                .prediction(null)
                .policy(Policy.Type.UNIFORM)
                .clusters("school");
        return new Scenario(pool, null, pool.numbers("label"), design.build()).run(seed, 400);
    }

    private static Scenario.Run inHand(ArrayFrame pool, Boolean clustered) {
        Designs design = Designs.of("mean")
                .prediction(null)
                .clusters("school")
                .prior(new PriorSample("human", null, null, clustered));
        return new Scenario(pool, null, pool.numbers("human"), design.build()).run(1, 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'type': 'mean', 'by': 'kind'}                     | 0 | 1
            {'type': 'linear_regression', 'columns': ['kind']} | 1 | 0
            """)
    void whatRestsOnOneClusterHasNoIntervalForThePopulation(String statistic, int inOne, int inMany) {
        Scenario.Run run = study(schools(1, 1).build(), statistic, 1);
        Estimate estimate = run.estimate(POPULATION);

        assertThat(estimate.values().get(inOne).interval()).isNull();
        assertThat(estimate.values().get(inMany).interval()).isNotNull();
        assertThat(estimate.toString()).contains("one_cluster");
        assertThat(run.estimate().values().get(inOne).interval()).isNotNull();
    }

    @Tag("simulation")
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 6})
    void aGroupInAFewClustersIsCovered(int newSchools) {
        long missed = IntStream.range(0, 400)
                .mapToObj(seed -> study(schools(seed, newSchools).build(), "{'type': 'mean', 'by': 'kind'}", seed)
                        .estimate(POPULATION)
                        .groups()
                        .get(0)
                        .interval())
                .filter(interval -> interval != null && !Trials.covers(interval, 0))
                .count();

        assertThat(missed / 400.0).isLessThan(0.1 + 2 * Math.sqrt(0.1 * 0.9 / 400));
    }

    /** Two kinds of school that are alike in the population differ in any pool by far more than their pupils' number suggests. */
    @Tag("simulation")
    @Test
    void theEnergyDistanceAllowsForClusters() {
        Trials trials = new Trials(
                0,
                IntStream.range(0, 400)
                        .mapToObj(seed -> study(
                                        schools(seed, 20).build(),
                                        "{'type': 'energy_distance', 'column': 'kind', 'groups': ['new', 'old']}",
                                        seed)
                                .estimate(POPULATION))
                        .toList());

        assertThat(trials.share(estimate -> estimate.interval().lower() <= 0))
                .isGreaterThan(0.9 - 2 * trials.error(0.9));
    }

    @Test
    void idsTooLongForADoubleStayApart() {
        ArrayFrame numbered = schools(1, 1).build();
        ArrayFrame named = schools(1, 1)
                .words(
                        "school",
                        IntStream.range(0, SIZE)
                                .mapToObj(i -> "" + (1234567890123456700L + i / 40))
                                .toArray(String[]::new))
                .build();

        assertThat(study(named, "{'type': 'mean'}", 1).estimate(POPULATION))
                .isEqualTo(study(numbered, "{'type': 'mean'}", 1).estimate(POPULATION));
        assertThat(Coding.namesOf(List.of("1234567890123456700")).code("1234567890123456701"))
                .isNaN();
    }

    /** Each cluster's labels are ±1 in turn, plus a level of its own that grows. */
    @Test
    void theVarianceNeverFallsAsClustersDifferMore() {
        List<Double> errors = DoubleStream.iterate(0, spread -> spread < 0.4, spread -> spread + 0.02)
                .mapToObj(spread -> schools(1, 1)
                        .numbers(
                                "human",
                                TraitPool.numbers(
                                        SIZE,
                                        i -> i % 8 > 1 ? Double.NaN : 1 - i % 2 * 2 + spread * (1 - i / 40 % 2 * 2)))
                        .build())
                .map(pool -> {
                    Scenario.Run run = inHand(pool, null);
                    return Math.pow(run.estimate(POPULATION).standardError(), 2)
                            - Math.pow(run.estimate().standardError(), 2);
                })
                .map(variance -> Math.rint(1e9 * variance) + 0.0)
                .toList();

        assertThat(errors).isSorted().startsWith(0.0);
        assertThat(errors.get(errors.size() - 1)).isPositive();
    }

    private static Experiment clusteredSample() {
        FrameBuilder columns = schools(1, 1);
        double[] labels = columns.build().numbers("label");
        ArrayFrame pool = columns.numbers(
                        "human", TraitPool.numbers(SIZE, i -> i < 400 && i % 2 == 0 ? labels[i] : Double.NaN))
                .numbers("chance", TraitPool.numbers(SIZE, i -> 0.125))
                .build();
        Designs design = Designs.of("mean")
                .prediction(null)
                .clusters("school")
                .prior(new PriorSample("human", null, "chance", true));
        return new Experiment(design.build(), pool, null, "label", Scenario.POOL_90);
    }

    @Tag("simulation")
    @ParameterizedTest
    @ValueSource(ints = {0, 100})
    void anEarlierSampleOfClustersCoversByItselfAndToppedUp(int budget) {
        Performance found = Repeats.run(clusteredSample(), 600, budget);

        assertThat(found.coverage()).isBetween(0.9 - 2 * found.coverageError(), 0.97);
    }

    @Test
    void labelsThatBunchInClustersAreWarnedOfUnlessThatIsDeclared() {
        BiFunction<IntPredicate, Boolean, List<String>> warnings = (labelled, declared) -> {
            FrameBuilder columns = schools(1, 1);
            double[] labels = columns.build().numbers("label");
            ArrayFrame pool = columns.numbers(
                            "human", TraitPool.numbers(SIZE, i -> labelled.test(i) ? labels[i] : Double.NaN))
                    .build();
            return Scenario.codes(inHand(pool, declared).estimate().warnings());
        };

        assertThat(warnings.apply(i -> i < 600 && i % 2 == 0, null)).containsExactly("bunched_labels");
        assertThat(warnings.apply(i -> i < 600 && i % 2 == 0, true)).isEmpty();
        assertThat(warnings.apply(i -> IdHash.mix(i + 1L) % 5 == 0, null)).isEmpty();
    }
}
