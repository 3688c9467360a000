package dev.querent.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import dev.querent.stats.spec.Policy;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Few positives, small groups and skips that depend on the prediction. Each bound on a share allows two Monte Carlo errors. */
@Tag("simulation")
class RareClassesTest {
    private static final int TRIALS = 400;
    private static final double SLACK = 2 * Math.sqrt(0.9 * 0.1 / TRIALS);

    @ParameterizedTest
    @CsvSource({"mean, 0", "mean, 0.5", "precision, 0.5", "recall, 0", "recall, 0.5", "f1, 0.5", "auc, 0.5"})
    void theDefaultCoversAndIsNoWiderThanLabelsAloneWhichItForetells(String type, double hidden) {
        ArrayFrame pool = RarePools.simulated(0.03, hidden);
        Function<Policy, Scenario> scenario = policy ->
                new Scenario(pool, LabelScale.BINARY, pool.numbers("label"), RarePools.statistic(type), policy);

        Trials own = scenario.apply(Scenario.ADAPTIVE).trials(TRIALS, 400, Scenario.POOL_90);
        Trials alone = scenario.apply(Scenario.UNIFORM)
                .trials(TRIALS, 400, Scenario.options(Estimator.CLASSICAL, IntervalKind.ADJUSTED))
                .withInterval();

        assertThat(own.coverage()).isGreaterThan(0.88 - SLACK);
        assertThat(own.withInterval().meanWidth()).isLessThan(1.03 * alone.meanWidth());
        assertThat(own.withInterval().mean(Estimate::uniformWidth)).isCloseTo(alone.meanWidth(), withinPercentage(20));
    }

    @Test
    void labelsAloneAreWorthThemselves() {
        Estimate estimate = TraitPool.of(LabelScale.NUMBER, 3000)
                .scenario("{'type': 'mean'}", Scenario.UNIFORM)
                .run(1, 300)
                .estimate(Scenario.options(Estimator.CLASSICAL, IntervalKind.ADJUSTED));

        assertThat(estimate.uniformLabels()).isCloseTo(300, withinPercentage(2));
    }

    /** Eleven groups are as the model says. The twelfth is nearly always at the top, and now and then at the bottom. */
    @ParameterizedTest
    @ValueSource(doubles = {0.04, 0.08, 0.2})
    void aGroupUnlikeTheRestIsCoveredByItself(double failures) {
        Random random = new Random(1);
        double[] predictions = TraitPool.numbers(6000, i -> 2 + 2 * random.nextDouble());
        double[] labels = TraitPool.numbers(
                6000,
                i -> i % 12 == 0
                        ? (i / 6000.0 < failures ? 1 : 5)
                        : Math.rint(predictions[i] + random.nextDouble() - 0.5));
        ArrayFrame pool = FrameBuilder.of(6000)
                .numbers("prediction", predictions)
                .numbers("group", TraitPool.numbers(6000, i -> i % 12))
                .build();
        Scenario scenario = new Scenario(
                pool,
                new LabelScale(LabelScale.Type.NUMBER, 1.0, 5.0, null, null),
                labels,
                Scenario.spec("{'type': 'mean', 'by': 'group'}"),
                Scenario.ADAPTIVE);

        Trials trials = scenario.trials(TRIALS, 300, Scenario.POOL_90);

        scenario.census().estimate().groups().stream()
                .limit(3)
                .forEach(truth -> assertThat(trials.share(estimate -> Trials.covers(
                                estimate.groups()
                                        .get(Integer.parseInt(truth.group()))
                                        .interval(),
                                truth.value())))
                        .as(truth.group())
                        .isGreaterThan(0.88 - SLACK));
    }

    @Test
    void skipsThatDependOnThePredictionAreAllowedFor() {
        TraitPool pool = TraitPool.of(LabelScale.NUMBER, 8000);
        double[] predictions = pool.frame().numbers("prediction");
        Scenario scenario = pool.scenario("{'type': 'mean'}", Scenario.UNIFORM);
        List<Scenario.Run> runs = IntStream.range(0, TRIALS)
                .mapToObj(seed -> scenario.run(seed, 500, row -> predictions[row] > 12 ? 0.6 : 0.05))
                .toList();
        ToDoubleFunction<Estimator> coverage = estimator -> new Trials(
                        scenario.truth(),
                        runs.stream()
                                .map(run -> run.estimate(Scenario.options(estimator, IntervalKind.ADJUSTED)))
                                .toList())
                .coverage();

        assertThat(coverage.applyAsDouble(Estimator.CALIBRATED_AIPW)).isGreaterThan(0.88 - SLACK);
        assertThat(coverage.applyAsDouble(Estimator.CLASSICAL)).isLessThan(0.5);
    }

    /** One missed positive is then nine tenths of the estimated positives, and the recall's straight line is far off. */
    @Test
    void aRecallCoversWhereOneHeavyItemIsMostOfItsDenominator() {
        ArrayFrame pool = RarePools.simulated(0.005, 0.5);
        Trials trials = new Scenario(
                        pool,
                        LabelScale.BINARY,
                        pool.numbers("label"),
                        RarePools.statistic("recall"),
                        Scenario.ADAPTIVE)
                .trials(TRIALS, 100, Scenario.POOL_90);

        assertThat(trials.coverage()).isGreaterThan(0.88 - SLACK);
    }

    @Test
    void samplingForTheAucMeetsAPositiveAsOftenAsUniformSampling() {
        ArrayFrame pool = RarePools.simulated(0.01, 0);
        Trials trials = new Scenario(
                        pool, LabelScale.BINARY, pool.numbers("label"), RarePools.statistic("auc"), Scenario.ADAPTIVE)
                .trials(TRIALS, 100, Scenario.POOL_90);

        assertThat(trials.share(estimate -> estimate.value() == null)).isLessThan(Math.pow(0.99, 100));
    }
}
