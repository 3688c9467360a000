package dev.querent.stats.policy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.stats.Designs;
import dev.querent.stats.FrameBuilder;
import dev.querent.stats.Planner;
import dev.querent.stats.Repeats;
import dev.querent.stats.Simulator;
import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.Frame;
import dev.querent.stats.data.IdHash;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.data.Vectors;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.Draws;
import dev.querent.stats.design.Round;
import dev.querent.stats.design.RoundLog;
import dev.querent.stats.design.Step;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StopRule;
import dev.querent.stats.spec.StudyDesign;
import dev.querent.stats.statistic.Coding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlannerTest {
    private static final ArrayFrame POOL = World.SKEWED.pool(2000, 1);

    private static Simulator.Trial run(Designs design, Frame pool, Frame history, int budget) {
        StudyDesign study = design.build();
        return new Simulator(study, pool, history, Coding.labels(pool, "label", study.label())).run(3, budget);
    }

    private static List<Integer> ends(Simulator.Trial trial) {
        return trial.draws().rounds().stream().map(Round::target).toList();
    }

    private static List<String> learners(Simulator.Trial trial) {
        return trial.draws().rounds().stream().map(Round::learner).toList();
    }

    private static Answers truth(Draws draws) {
        return Answers.complete(Arrays.stream(draws.rows())
                .mapToDouble(row -> POOL.numbers("label")[row])
                .toArray());
    }

    @Test
    void roundsEndAtTheirSharesAndEmptyOnesAreDropped() {
        assertThat(ends(run(World.SKEWED.design(), POOL, null, 400))).containsExactly(60, 140, 260, 400);
        assertThat(ends(run(World.SKEWED.design(), POOL, null, 60))).containsExactly(30, 39, 60);
        assertThat(ends(run(World.SKEWED.design(), POOL, null, 5))).containsExactly(5);
        assertThat(ends(run(World.SKEWED.design().policy(Policy.Type.LEARNED), POOL, null, 400)))
                .containsExactly(60, 400);
        assertThat(ends(run(World.SKEWED.design().rounds(0.5, 1.0), POOL, null, 400)))
                .containsExactly(200, 400);
    }

    @Test
    void aHistoryLetsTheFirstRoundBeActive() {
        ArrayFrame history = World.SKEWED.pool(300, 2);
        Designs design = World.SKEWED.design().features(List.of("x"));

        assertThat(learners(run(design, POOL, null, 200))).containsExactly("uniform", "trees", "trees", "trees");
        assertThat(learners(run(design.history(), POOL, history, 200))).containsOnly("trees");
        assertThat(learners(run(design.policy(Policy.Type.LEARNED).linear(), POOL, history, 200)))
                .containsExactly("linear");
    }

    @Test
    void aRaisedBudgetAddsARoundAndKeepsTheSample() {
        StudyDesign design = World.SKEWED.design().policy(Policy.Type.LEARNED).build();
        RoundLog log = new RoundLog(POOL.size());
        for (int round = 0; round < 2; round++) {
            log.record(Planner.next(design, POOL, null, log, List.of(truth(log.draws())), 100));
        }
        int[] first = log.draws().rows();
        assertThat(Planner.next(design, POOL, null, log, List.of(truth(log.draws())), 100))
                .isInstanceOf(Step.Finish.class);

        log.record(Planner.next(design, POOL, null, log, List.of(truth(log.draws())), 150));

        assertThat(log.draws().rows()).hasSize(150).startsWith(first).doesNotHaveDuplicates();
        assertThat(log.scores(3)).isEqualTo(log.scores(2));
    }

    @Test
    void aRoundThatWasAllSkippedLeavesTheNextUniform() {
        StudyDesign design = World.SKEWED.design().build();
        RoundLog log = new RoundLog(POOL.size());
        log.record(Planner.next(design, POOL, null, log, List.of(truth(log.draws())), 100));
        Answers skips = new Answers(new double[30], new boolean[30]);
        Arrays.fill(skips.labels(), Double.NaN);
        Arrays.fill(skips.skipped(), true);

        log.record(Planner.next(design, POOL, null, log, List.of(skips), 100));

        assertThat(log.scores(2)).containsOnly(1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-300, 1e-12, 1e150, 1e307})
    void labelsOfAnySizeGiveFiniteScoresAndRefits(double unit) {
        ArrayFrame pool = World.SKEWED
                .columns(2000, 1)
                .numbers(
                        "label",
                        Arrays.stream(POOL.numbers("label"))
                                .map(y -> Math.min(y, 9) * unit)
                                .toArray())
                .build();
        for (Policy.Type type : List.of(Policy.Type.ADAPTIVE, Policy.Type.LEARNED)) {
            Simulator.Trial trial = run(
                    Designs.of("variance").features(List.of("x")).policy(type).tuneTau(), pool, null, 300);

            assertThat(trial.draws().rows()).hasSize(300).doesNotHaveDuplicates();
            assertThat(trial.draws().rounds())
                    .allSatisfy(round -> assertThat(round.minProbability()).isBetween(1e-4, 1.0));
            assertThat(trial.past().refit().byName().values().stream()
                            .flatMapToDouble(Arrays::stream)
                            .allMatch(Double::isFinite))
                    .isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 25, 45})
    void tinyPoolsEndInACensus(int size) {
        for (Policy.Sampling sampling : Policy.Sampling.values()) {
            Designs design = Designs.of("third_central_moment")
                    .features(List.of("x"))
                    .sampling(sampling)
                    .history();
            assertThat(run(design, World.SKEWED.pool(size, 1), World.SKEWED.pool(40, 2), size)
                            .draws()
                            .rows())
                    .hasSize(size);
        }
    }

    @Test
    void featuresAloneGiveAPredictionThatHelps() {
        Designs design = World.SKEWED.design().prediction(null).features(List.of("x", "noise"));

        assertThat(run(design, POOL, null, 200).past().refit().has("prediction"))
                .isTrue();
        assertThat(Repeats.run(design, POOL, null, 10, 300).reportedGain()).isGreaterThan(1.5);
        assertThat(run(design.features(List.of()), POOL, null, 200)
                        .past()
                        .refit()
                        .byName())
                .isEmpty();
    }

    @Test
    void theLastOfManyFeaturesStillCounts() {
        FrameBuilder pool = World.SKEWED.columns(2000, 1);
        List<String> features = new ArrayList<>();
        for (int j = 0; j < 120; j++) {
            features.add("noise" + j);
            pool.numbers("noise" + j, new Random(IdHash.mix(j)).doubles(2000).toArray());
        }
        features.add("x");
        Designs design = Designs.of("mean")
                .prediction(null)
                .features(features)
                .policy(Policy.Type.UNIFORM)
                .linear();

        assertThat(Repeats.run(design, pool.build(), null, 1, 800).reportedGain())
                .isGreaterThan(1.15);
    }

    @Test
    void categoriesGetProbabilitiesThatAddUpToOne() {
        List<String> classes = List.of("cat", "dog", "None");
        double[] x = POOL.numbers("x");
        Function<Double, String[]> blurred = blur -> IntStream.range(0, x.length)
                .mapToObj(i -> classes.get((int) Math.max(
                        0, Math.min(2, 1.5 + x[i] + blur * (POOL.numbers("noise")[i] - 0.5)))))
                .toArray(String[]::new);
        ArrayFrame pool = World.SKEWED
                .columns(2000, 1)
                .words("label", blurred.apply(0.7))
                .words("answer", blurred.apply(0.0))
                .build();
        Designs design = Designs.of(StatisticSpec.of("accuracy", "answer"))
                .scale(new LabelScale(LabelScale.Type.CATEGORY, null, null, classes, null))
                .prediction("answer")
                .features(List.of("x", "noise"));

        Vectors refit = run(design, pool, null, 400).past().refit();

        assertThat(IntStream.range(0, 2000)
                        .mapToDouble(i -> IntStream.range(0, 3)
                                .mapToDouble(k -> refit.get("prediction." + k)[i])
                                .sum()))
                .allMatch(total -> Math.abs(total - 1) < 1e-9);
        assertThat(Repeats.run(design, pool, null, 4, 400).reportedGain()).isGreaterThan(1.1);
    }

    @Test
    void knownLabelsCostNoBudgetAndTrainTheFirstRound() {
        double[] known = IntStream.range(0, 2000)
                .mapToDouble(i -> i < 200 ? POOL.numbers("label")[i] : Double.NaN)
                .toArray();
        ArrayFrame pool = World.SKEWED.columns(2000, 1).numbers("known", known).build();

        Simulator.Trial trial = run(World.SKEWED.design().known("known"), pool, null, 100);

        assertThat(Arrays.stream(trial.draws().rows())).hasSize(100).allMatch(row -> row >= 200);
        assertThat(learners(trial)).containsOnly("linear");
    }

    @Test
    void tauIsTunedToTheWorthOfTheScore() {
        ToDoubleFunction<String> meanTau = column -> {
            Simulator simulator = new Simulator(
                    Designs.of("mean").score(column).tuneTau().build(), POOL, null, POOL.numbers("label"));
            return IntStream.range(0, 20)
                    .mapToDouble(seed ->
                            simulator.run(seed, 1000).draws().rounds().get(1).tau())
                    .average()
                    .orElseThrow();
        };

        assertThat(meanTau.applyAsDouble("noise")).isLessThan(0.2);
        assertThat(meanTau.applyAsDouble("prediction")).isGreaterThan(0.5);
        assertThat(run(
                                Designs.of("mean").score("prediction").tuneTau().history(),
                                POOL,
                                World.SKEWED.pool(300, 2),
                                1000)
                        .draws()
                        .rounds())
                .extracting(Round::tau)
                .satisfiesExactly(
                        first -> assertThat(first).isZero(),
                        second -> assertThat(second).isPositive());
    }

    /** A mean needs the labels of large predictions, and a rank correlation those of the column's extremes. */
    @Test
    void weightsShareTheSamplingAmongStatistics() {
        ToDoubleFunction<Double> pullOfThePrediction = weight -> {
            Designs design = Designs.of(
                    Designs.weighted("mean", null, weight), Designs.weighted("kendall_tau_a", "noise", 1 - weight));
            Draws draws = run(design, POOL, null, 800).draws();
            return Arrays.stream(draws.rows())
                    .mapToDouble(row -> POOL.numbers("x")[row])
                    .average()
                    .orElseThrow();
        };

        assertThat(DoubleStream.of(0, 0.5, 1)
                        .map(pullOfThePrediction::applyAsDouble)
                        .toArray())
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @Test
    void aStopSaysWhyAndKeepsItsPromise() {
        StudyDesign design = World.SKEWED
                .design()
                .stop(new StopRule(null, 0.5, 0.9, Scope.POOL, EstimateOptions.Alternative.TWO_SIDED))
                .build()
                .with(1, 1000);
        RoundLog log = new RoundLog(POOL.size());
        Step step;
        do {
            step = Planner.next(design, POOL, null, log, List.of(truth(log.draws())), 1000);
            log.record(step);
        } while (step instanceof Step.Draw);

        assertThat(step)
                .isInstanceOfSatisfying(
                        Step.Stop.class, stop -> assertThat(stop.reason()).contains("anytime", "left out 0.5"));
        assertThat(log.draws().size()).isLessThan(300);
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 2, 3", "0, 0, 0, 0"})
    void scoresOfZeroKeepAChance(double a, double b, double c, double d) {
        ArrayFrame pool =
                World.SKEWED.columns(4, 1).numbers("score", a, b, c, d).build();

        assertThat(run(Designs.of("mean").score("score"), pool, null, 2)
                        .draws()
                        .rounds()
                        .get(0)
                        .minProbability())
                .isPositive();
    }
}
