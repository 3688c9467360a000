package dev.querent.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.design.Answers;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.report.SampleView;
import dev.querent.stats.sample.PoolSummary;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StudyDesign;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.util.SerializationUtils;

/** Limiting cases, where the right answer is known. */
class EstimatorsTest {
    private static final TraitPool POOL = TraitPool.of(LabelScale.NUMBER, 3000);
    private static final StatisticSpec GINI = StatisticSpec.of("gini_mean_difference", null);
    private static final EstimateOptions AIPW = Scenario.options(Estimator.AIPW, IntervalKind.ADJUSTED);
    private static final EstimateOptions CLASSICAL = Scenario.options(Estimator.CLASSICAL, IntervalKind.ADJUSTED);

    @Test
    void perfectPredictionsGiveAipwNoErrorButNoClaimOfCertainty() {
        Scenario scenario = predicting(POOL.labels());
        Estimate estimate = scenario.run(1, 50).estimate(AIPW);

        assertThat(estimate.value()).isCloseTo(scenario.truth(), within(1e-10));
        assertThat(estimate.standardError()).isZero();
        assertThat(estimate.interval()).isNull();
        assertThat(Scenario.codes(estimate.warnings())).containsExactly("no_variation");
    }

    @Test
    @Tag("simulation")
    void uselessPredictionsCostTheDefaultLittleAndAreReported() {
        Scenario scenario = predicting(TraitPool.of(LabelScale.NUMBER, 3000, 2).labels());
        Trials trials = scenario.trials(1000, 300, Scenario.POOL_90);

        assertThat(trials.meanSquaredError())
                .isLessThan(1.05
                        * trials.mean(estimate ->
                                Math.pow(estimate.comparison().classical().value() - trials.truth(), 2)));
        assertThat(trials.share(estimate -> Scenario.codes(estimate.warnings()).contains("predictions_do_not_help")))
                .isGreaterThan(0.9);
        assertThat(Scenario.codes(scenario.run(1, 300).estimate(AIPW).warnings()))
                .contains("predictions_hurt");
    }

    @Test
    void theDefaultIgnoresThePredictionsUnits() {
        double[] predictions = POOL.frame().numbers("prediction");
        Estimate rescaled = predicting(
                        Arrays.stream(predictions).map(x -> 1e6 - 1000 * x).toArray())
                .run(1, 200)
                .estimate();

        assertThat(rescaled.value())
                .isCloseTo(predicting(predictions).run(1, 200).estimate().value(), within(1e-8));
        assertThat(rescaled.warnings()).isEmpty();
    }

    @Test
    void withoutPredictionsEveryEstimatorIsClassicalAndEachLabelIsWorthOne() {
        Scenario.Run run = new Scenario(
                        FrameBuilder.of(3000).build(), POOL.scale(), POOL.labels(), GINI, Scenario.UNIFORM)
                .run(1, 400);
        Estimate classical = run.estimate(CLASSICAL);

        for (Estimator estimator : Estimator.values()) {
            assertThat(run.estimate(Scenario.options(estimator, IntervalKind.WALD))
                            .value())
                    .isEqualTo(classical.value());
        }
        assertThat(classical.effectiveSampleSize()).isCloseTo(400, withinPercentage(5));
        assertThat(classical.uniformStandardError()).isCloseTo(classical.standardError(), withinPercentage(3));
    }

    @ParameterizedTest
    @EnumSource(Estimator.class)
    void aHigherLevelAndAWiderScopeWiden(Estimator estimator) {
        Scenario.Run run = POOL.scenario("{'type': 'gini_coefficient'}", Scenario.BY_PRIORITY)
                .run(1, 200);
        BiFunction<Double, EstimateOptions.Scope, Double> width = (level, scope) -> {
            Estimate.Interval interval = run.estimate(
                            EstimateOptions.of(estimator, level, scope, IntervalKind.ADJUSTED))
                    .interval();
            return interval.upper() - interval.lower();
        };

        assertThat(List.of(
                        width.apply(0.8, EstimateOptions.Scope.POOL),
                        width.apply(0.99, EstimateOptions.Scope.POOL),
                        width.apply(0.99, EstimateOptions.Scope.POPULATION)))
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.005, 0.03})
    @Tag("simulation")
    void rareEventsAreCovered(double rate) {
        Trials trials = rareEvents(rate);

        assertThat(trials.coverage()).isGreaterThan(0.9 - 2 * trials.error(0.9));
    }

    @Test
    void atThreeEventsInASamplePredictionsDoNoHarm() {
        Trials trials = rareEvents(0.03);

        assertThat(trials.meanSquaredError())
                .isLessThan(trials.mean(
                        estimate -> Math.pow(estimate.comparison().classical().value() - trials.truth(), 2)));
    }

    /** Samples of 100, which often miss the rare class altogether. */
    private static Trials rareEvents(double rate) {
        Random random = new Random(1);
        double[] labels = TraitPool.numbers(6000, i -> i < rate * 6000 ? 1 : 0);
        double[] scores =
                TraitPool.numbers(6000, i -> 1 / (1 + Math.exp(4 - 8 * labels[i] + 3 * random.nextGaussian())));
        Scenario scenario = new Scenario(
                FrameBuilder.of(6000).numbers("prediction", scores).build(),
                LabelScale.BINARY,
                labels,
                StatisticSpec.of("mean", null),
                Scenario.UNIFORM);
        return scenario.trials(1000, 100, Scenario.POOL_90);
    }

    @Test
    @Tag("simulation")
    void knownLabelsHelpHoweverTheyWereChosen() {
        double[] known =
                Arrays.stream(POOL.labels()).map(y -> y > 12 ? y : Double.NaN).toArray();
        double[] predictions = POOL.frame().numbers("prediction");
        ArrayFrame pool = FrameBuilder.of(3000)
                .numbers("prediction", predictions)
                .numbers("known", known)
                .build();
        Scenario scenario = new Scenario(pool, POOL.scale(), POOL.labels(), GINI, Scenario.UNIFORM);
        Trials trials = scenario.trials(500, 150, Scenario.POOL_90);
        Scenario.Run run = scenario.run(1, 150);

        assertThat(trials.coverage()).isCloseTo(0.9, within(0.03 + 2 * trials.error(0.9)));
        assertThat(trials.meanSquaredError())
                .isLessThan(predicting(predictions)
                                .trials(200, 150, Scenario.POOL_90)
                                .meanSquaredError()
                        / 4);
        assertThat(run.estimate().labels()).isEqualTo(150);
        assertThat(run.estimate(run.first(0), Scenario.POOL_90).value()).isNull();
        assertThat(scenario.run(1, (int)
                                Arrays.stream(known).filter(Double::isNaN).count())
                        .estimate()
                        .value())
                .isCloseTo(scenario.truth(), within(1e-10));
    }

    @Test
    void classProbabilitiesBeatTheLikeliestClass() {
        Random random = new Random(1);
        double[] cats = TraitPool.numbers(3000, i -> Math.pow(random.nextDouble(), 3));
        double[] labels = TraitPool.numbers(3000, i -> random.nextDouble() < cats[i] ? 0 : 1 + i % 2);
        ArrayFrame pool = FrameBuilder.of(3000)
                .numbers("cat", cats)
                .numbers("other", Arrays.stream(cats).map(p -> (1 - p) / 2).toArray())
                .words(
                        "likeliest",
                        Arrays.stream(cats)
                                .mapToObj(p -> p > 1.0 / 3 ? "cat" : "dog")
                                .toArray(String[]::new))
                .build();
        LabelScale scale = new LabelScale(LabelScale.Type.CATEGORY, null, null, List.of("cat", "dog", "bird"), null);
        List<StatisticSpec> share = List.of(Scenario.spec("{'type': 'proportion', 'positive': 'cat'}"));
        BiFunction<String, List<String>, Double> worth = (column, chances) -> new Scenario(
                        pool,
                        null,
                        labels,
                        new StudyDesign(
                                scale,
                                column,
                                chances,
                                null,
                                null,
                                share,
                                Scenario.UNIFORM,
                                null,
                                1,
                                1,
                                null,
                                null,
                                null,
                                List.of(),
                                List.of(),
                                null,
                                null,
                                null))
                .trials(50, 300, Scenario.POOL_90)
                .mean(Estimate::effectiveSampleSize);

        assertThat(worth.apply(null, List.of("cat", "other", "other")))
                .isGreaterThan(worth.apply("likeliest", List.of()));
        assertThat(worth.apply("likeliest", List.of())).isGreaterThan(360);
    }

    @Test
    void oneWildLabelIsPointedOut() {
        Scenario.Run run = predicting(POOL.frame().numbers("prediction")).run(1, 200);
        Answers mistyped = run.first(200);
        mistyped.labels()[7] *= 100;

        assertThat(Scenario.codes(run.estimate(mistyped, Scenario.POOL_90).warnings()))
                .contains("dominant_items");
        Scenario.Run census = predicting(POOL.frame().numbers("prediction")).census();
        Answers all = census.first(3000);
        all.labels()[7] *= 100;
        assertThat(Scenario.codes(census.estimate(
                                all,
                                EstimateOptions.of(
                                        Estimator.CLASSICAL,
                                        0.9,
                                        EstimateOptions.Scope.POPULATION,
                                        IntervalKind.ADJUSTED))
                        .warnings()))
                .contains("dominant_items");
        assertThat(Scenario.codes(run.estimate(run.first(12), Scenario.POOL_90).warnings()))
                .containsExactly("few_labels");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'type': 'spearman', 'column': 'a'}",
                "{'type': 'energy_distance', 'column': 'coin', 'groups': ['heads', 'tails']}"
            })
    void theSampleViewRecomputesTheEstimate(String statistic) {
        Scenario.Run run = POOL.scenario(statistic, Scenario.ADAPTIVE).run(1, 150);
        SampleView view = run.view(run.trial.answers());
        double[] weights = Arrays.stream(view.probabilities()).map(p -> 1 / p).toArray();
        double meanWeight = Arrays.stream(weights).average().orElseThrow();
        int width = (int) view.columns().keySet().stream()
                .filter(name -> name.startsWith("x"))
                .count();
        BiFunction<String, String, Double> moment = (first, second) -> IntStream.range(0, 150)
                .mapToDouble(i -> weights[i]
                        / meanWeight
                        * view.columns().get(first)[i]
                        * view.columns().get(second)[i])
                .sum();
        DMatrixRMaj gram = CommonOps_DDRM.identity(width);
        DMatrixRMaj right = new DMatrixRMaj(width, 1);
        for (int j = 0; j < width; j++) {
            right.set(j, moment.apply("x" + j, "influence") + view.constants().get("prior" + j));
            for (int k = 0; k < width; k++) {
                gram.add(j, k, moment.apply("x" + j, "x" + k));
            }
        }
        DMatrixRMaj slopes = new DMatrixRMaj(width, 1);
        CommonOps_DDRM.solve(gram, right, slopes);

        assertThat(view.constants().get("classical")
                        + view.constants().getOrDefault("secondOrder", 0.0)
                        + IntStream.range(0, width)
                                .mapToDouble(
                                        j -> slopes.get(j) * view.constants().get("gap" + j))
                                .sum())
                .isCloseTo(run.estimate().value(), within(1e-10))
                .isNotEqualTo(view.constants().get("classical"));
    }

    @Test
    void aSummaryDoesNotGrowWithThePool() {
        IntFunction<Integer> numbers = size -> {
            TraitPool pool = TraitPool.of(LabelScale.NUMBER, size);
            Simulator.Trial trial = pool.scenario("{'type': 'pearson', 'column': 'b'}", Scenario.UNIFORM)
                    .run(1, 100)
                    .trial;
            PoolSummary summary = Estimates.summarize(
                    trial.design(), trial.design().statistics().get(0), "group", pool.frame(), trial.past());
            return SerializationUtils.serialize(summary).length;
        };

        assertThat(numbers.apply(20_000)).isEqualTo(numbers.apply(500));
    }

    private static Scenario predicting(double[] predictions) {
        return new Scenario(
                FrameBuilder.of(3000).numbers("prediction", predictions).build(),
                POOL.scale(),
                POOL.labels(),
                GINI,
                Scenario.UNIFORM);
    }

    @Test
    void besideKnownLabelsAValueWaitsForEnoughDrawnOnes() {
        double[] labels = TraitPool.numbers(600, i -> i % 2);
        ArrayFrame pool = FrameBuilder.of(600)
                .numbers("known", TraitPool.numbers(600, i -> i < 300 ? labels[i] : Double.NaN))
                .build();
        Scenario.Run run = new Scenario(
                        pool, LabelScale.BINARY, labels, StatisticSpec.of("mean", null), Scenario.UNIFORM)
                .run(1, 40);

        Estimate early = run.estimate(run.first(9), Scenario.POOL_90);

        assertThat(early.value()).isNull();
        assertThat(Scenario.codes(early.warnings())).containsExactly("too_few_labels");
        assertThat(run.estimate(run.first(10), Scenario.POOL_90).value()).isNotNull();
    }
}
