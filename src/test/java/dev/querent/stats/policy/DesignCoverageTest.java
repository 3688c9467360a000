package dev.querent.stats.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.querent.stats.Designs;
import dev.querent.stats.Estimates;
import dev.querent.stats.Experiment;
import dev.querent.stats.Performance;
import dev.querent.stats.Repeats;
import dev.querent.stats.Scenario;
import dev.querent.stats.Simulator;
import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.design.Answers;
import dev.querent.stats.design.Draws;
import dev.querent.stats.design.RoundLog;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.response.ResponseVariable;
import dev.querent.stats.sample.PoolSummarizer;
import dev.querent.stats.sample.PoolSummary;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StopRule;
import dev.querent.stats.spec.StudyDesign;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Whole adaptive studies, from the first draw to the interval. At 2,000 trials, 0.03 is 4.5 binomial errors. */
@Tag("simulation")
class DesignCoverageTest {
    private static final int TRIALS = 2000;

    /** Each trial draws a new pool, and is looked at half-way through its third round and at its end. */
    @ParameterizedTest
    @EnumSource(names = {"SKEWED", "ORDINAL", "BINARY"})
    void intervalsCoverInBothScopesAndWithinARound(World world) {
        StudyDesign design = world.design().build();
        ArrayFrame large = world.pool(500_000, -1);
        double population = new PoolSummarizer(design, world.statistic, null, large, false)
                .census(large.numbers("label"))
                .get(0)
                .value();

        Map<String, Long> hits = IntStream.range(0, TRIALS)
                .parallel()
                .boxed()
                .flatMap(seed -> covered(design.with(seed, 200), world.pool(1000, seed), population).stream())
                .collect(Collectors.groupingBy(look -> look, Collectors.counting()));

        // A mid-p interval of few events errs wide, so the upper bound allows two Monte Carlo errors.
        assertThat(hits)
                .hasSize(4)
                .allSatisfy((look, count) -> assertThat(count / (double) TRIALS)
                        .as(look)
                        .isBetween(0.87, 0.93 + 2 * Math.sqrt(0.9 * 0.1 / TRIALS)));
    }

    private static List<String> covered(StudyDesign design, ArrayFrame pool, double population) {
        double[] labels = pool.numbers("label");
        StatisticSpec spec = design.statistics().get(0);
        PoolSummarizer target = new PoolSummarizer(design, spec, null, pool, true);
        Map<Scope, Double> truths =
                Map.of(Scope.POOL, target.census(labels).get(0).value(), Scope.POPULATION, population);
        RoundPlanner planner = new RoundPlanner(design, ResponseVariable.all(design), pool, null);
        RoundLog log = new RoundLog(pool.size());
        List<String> covered = new ArrayList<>();
        BiConsumer<String, Integer> look = (moment, answered) -> {
            PoolSummary summary = target.summarize(log);
            truths.forEach((scope, truth) -> {
                Estimate.Interval interval = Estimates.estimate(
                                design,
                                spec,
                                summary,
                                log.draws(),
                                answers(log.draws(), labels, answered),
                                Designs.defaultsAt90(scope))
                        .interval();
                if (interval.lower() <= truth && truth <= interval.upper()) {
                    covered.add(scope + " " + moment);
                }
            });
        };
        for (int step = 1; step <= 5; step++) {
            log.record(planner.next(design, log, List.of(answers(log.draws(), labels, 200)), 200));
            if (step == 3) {
                look.accept("half-way", 100);
            }
        }
        look.accept("at the end", 200);
        return covered;
    }

    private static Answers answers(Draws draws, double[] labels, int answered) {
        return Answers.complete(IntStream.range(0, draws.size())
                .mapToDouble(i -> i < answered ? labels[draws.rows()[i]] : Double.NaN)
                .toArray());
    }

    @Test
    void aRareClassIsCoveredAndNoWorseThanByLabelsAlone() {
        ArrayFrame pool = World.RARE.pool(3000, 1);
        Performance ours = Repeats.run(World.RARE.design(), pool, null, 500, 100);
        EstimateOptions classical = EstimateOptions.of(Estimator.CLASSICAL, 0.9, Scope.POOL, IntervalKind.ADJUSTED);
        Performance alone = Repeats.run(
                new Experiment(World.RARE.design().policy(Policy.Type.UNIFORM).build(), pool, null, "label", classical),
                2000,
                100);

        assertThat(ours.coverage()).isGreaterThan(0.87);
        assertThat(ours.rmse()).isLessThan(alone.rmse());
    }

    @Test
    void uselessPredictionsAndFeaturesCostLittle() {
        ArrayFrame pool = World.SKEWED
                .columns(3000, 2)
                .numbers("other", World.SKEWED.pool(3000, 3).numbers("label"))
                .build();
        Performance ours = Repeats.run(
                World.SKEWED
                        .design()
                        .prediction("noise")
                        .features(List.of("other"))
                        .linear(),
                pool,
                null,
                400,
                300);

        // Variances are compared, as 400 squared errors would be too noisy; 1/1.05² is 5% more error.
        assertThat(ours.reportedGain()).isGreaterThan(1 / 1.05 / 1.05);
        assertThat(ours.coverage()).isCloseTo(0.9, within(3 * 0.015));
    }

    @Test
    void knownLabelsThatWereNotChosenAtRandomLeaveNoBias() {
        double[] labels = World.SKEWED.pool(1500, 4).numbers("label");
        double[] known = Arrays.stream(labels).map(y -> y > 2 ? y : Double.NaN).toArray();
        ArrayFrame pool = World.SKEWED.columns(1500, 4).numbers("known", known).build();

        Performance performance = Repeats.run(World.SKEWED.design().known("known"), pool, null, 500, 150);

        assertThat(performance.coverage()).isCloseTo(0.9, within(3 * 0.0135));
        assertThat(Math.abs(performance.bias())).isLessThan(0.25 * performance.rmse());
    }

    @Test
    void aHistoryWithTheOppositeLabelsLeavesNoBias() {
        double[] opposite = Arrays.stream(World.SKEWED.pool(300, 8).numbers("label"))
                .map(y -> 1 / y)
                .toArray();
        ArrayFrame history =
                World.SKEWED.columns(300, 8).numbers("label", opposite).build();

        Performance performance = Repeats.run(
                World.SKEWED.design().history().features(List.of("x")).linear(),
                World.SKEWED.pool(1500, 7),
                history,
                500,
                200);

        assertThat(performance.coverage()).isCloseTo(0.9, within(3 * 0.0135));
        assertThat(Math.abs(performance.bias())).isLessThan(0.25 * performance.rmse());
    }

    @Test
    void aStudyThatStopsAtAWidthStillCovers() {
        StopRule rule = new StopRule(0.18, null, 0.9, Scope.POOL, EstimateOptions.Alternative.TWO_SIDED);
        Performance performance =
                Repeats.run(World.SKEWED.design().stop(rule), World.SKEWED.pool(3000, 5), null, 600, 1500);

        assertThat(performance.meanLabels()).isBetween(120.0, 600.0);
        assertThat(performance.meanWidth()).isBetween(0.15, 0.18);
        assertThat(performance.coverage() + 2 * performance.coverageError()).isGreaterThan(0.87);
    }

    @Test
    void aSampleWithALongTailMustBeNarrowerBeforeItStops() {
        var experiment = new Experiment(
                World.SKEWED
                        .design()
                        .stop(new StopRule(0.18, null, 0.9, Scope.POOL, EstimateOptions.Alternative.TWO_SIDED))
                        .build(),
                World.SKEWED.pool(3000, 5),
                null,
                "label",
                Designs.defaultsAt90(Scope.POOL));

        Map<Boolean, List<Double>> widths = IntStream.range(0, 200)
                .parallel()
                .mapToObj(seed -> experiment.run(seed, 1500))
                .collect(Collectors.partitioningBy(
                        estimate -> Scenario.codes(estimate.warnings()).contains(Estimate.LONG_TAIL),
                        Collectors.mapping(
                                estimate -> estimate.interval().upper()
                                        - estimate.interval().lower(),
                                Collectors.toList())));

        assertThat(widths.get(true)).isNotEmpty().allMatch(width -> width <= 0.8 * 0.18);
        assertThat(widths.get(false)).anyMatch(width -> width > 0.8 * 0.18);
    }

    @Test
    void aGroupsOwnLongTailHoldsTheStopToo() {
        var experiment = new Experiment(
                Designs.of(Scenario.spec("{'type': 'mean', 'by': 'part'}"))
                        .stop(new StopRule(0.25, null, 0.9, Scope.POOL, EstimateOptions.Alternative.TWO_SIDED))
                        .build(),
                World.SKEWED
                        .columns(3000, 5)
                        .words(
                                "part",
                                IntStream.range(0, 3000)
                                        .mapToObj(row -> "p" + row % 4)
                                        .toArray(String[]::new))
                        .build(),
                null,
                "label",
                Designs.defaultsAt90(Scope.POOL));

        List<Estimate> warnedInAGroupAlone = IntStream.range(0, 100)
                .parallel()
                .mapToObj(seed -> experiment.run(seed, 1500))
                .filter(estimate -> !Scenario.codes(estimate.warnings()).contains(Estimate.LONG_TAIL)
                        && estimate.groups().stream()
                                .anyMatch(group ->
                                        Scenario.codes(group.warnings()).contains(Estimate.LONG_TAIL)))
                .toList();

        assertThat(warnedInAGroupAlone)
                .isNotEmpty()
                .flatMap(Estimate::groups)
                .allMatch(group -> group.interval().upper() - group.interval().lower() <= 0.8 * 0.25);
    }

    @Test
    void aRuleThatExcludesTheTruthSeldomStops() {
        ArrayFrame pool = World.BINARY.pool(2000, 6);
        double[] labels = pool.numbers("label");
        StopRule rule = new StopRule(
                null,
                Arrays.stream(labels).average().orElseThrow(),
                0.9,
                Scope.POOL,
                EstimateOptions.Alternative.TWO_SIDED);
        Simulator simulator = new Simulator(World.BINARY.design().stop(rule).build(), pool, null, labels);

        assertThat(IntStream.range(0, 200)
                        .parallel()
                        .filter(seed -> simulator.run(seed, 400).stopped())
                        .count())
                .isLessThan(20);
    }
}
