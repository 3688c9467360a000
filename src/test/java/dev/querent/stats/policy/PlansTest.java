package dev.querent.stats.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.querent.stats.Designs;
import dev.querent.stats.Estimates;
import dev.querent.stats.Plan;
import dev.querent.stats.Plans;
import dev.querent.stats.Repeats;
import dev.querent.stats.Simulator;
import dev.querent.stats.data.ArrayFrame;
import dev.querent.stats.data.InvalidDesignException;
import dev.querent.stats.data.Warning;
import dev.querent.stats.sample.PoolSummary;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.spec.PlanOptions;
import dev.querent.stats.spec.Policy;
import dev.querent.stats.spec.StatisticSpec;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PlansTest {
    private static final ArrayFrame POOL = World.ORDINAL.pool(3000, 1);
    private static final StatisticSpec SPEC = World.ORDINAL.statistic;

    private static Plan plan(Designs design, long seed, int labels, PlanOptions options) {
        Simulator.Trial trial = new Simulator(design.build(), POOL, null, POOL.numbers("label")).run(seed, labels);
        PoolSummary summary = Estimates.summarize(trial.design(), SPEC, null, POOL, trial.past());
        return Plans.plan(trial.design(), SPEC, summary, trial.draws(), trial.answers(), options);
    }

    private static PlanOptions at(Scope scope, Double width, Integer... budgets) {
        return new PlanOptions(0.9, scope, List.of(budgets), width, 0.5);
    }

    @Test
    void foreseesTheWidthsOfLargerStudies() {
        List<Plan.PlanPoint> points = IntStream.range(0, 20)
                .mapToObj(seed -> plan(World.ORDINAL.design(), seed, 200, at(Scope.POOL, null, 1000))
                        .curve()
                        .get(0))
                .toList();
        double ours = Repeats.run(World.ORDINAL.design(), POOL, null, 20, 1000).meanWidth();
        double alone = Repeats.run(
                        World.ORDINAL.design().prediction(null).policy(Policy.Type.UNIFORM), POOL, null, 20, 1000)
                .meanWidth();

        // Models go on improving, which a plan does not count on.
        assertThat(points.stream().mapToDouble(Plan.PlanPoint::width).average().orElseThrow())
                .isBetween(0.97 * ours, 1.12 * ours);
        assertThat(points.stream()
                        .mapToDouble(Plan.PlanPoint::uniformWidth)
                        .average()
                        .orElseThrow())
                .isCloseTo(alone, withinPercentage(5));
    }

    @Test
    void theCurveFallsThroughThePresentWidthToACensus() {
        Plan plan = plan(World.ORDINAL.design(), 1, 800, at(Scope.POOL, null));

        assertThat(plan.curve().stream().map(Plan.PlanPoint::width).toList())
                .isSortedAccordingTo(Comparator.reverseOrder())
                .endsWith(0.0);
        assertThat(plan.curve())
                .filteredOn(point -> point.budget() == 800)
                .singleElement()
                .satisfies(now -> {
                    assertThat(now.width()).isCloseTo(plan.width(), within(1e-12));
                    assertThat(now.cost()).isZero();
                });
    }

    @Test
    void findsTheLeastBudgetForAWidthAndItsCost() {
        Plan.PlanTarget target =
                plan(World.ORDINAL.design(), 1, 200, at(Scope.POOL, 0.05)).target();
        List<Plan.PlanPoint> around = plan(
                        World.ORDINAL.design(), 1, 200, at(Scope.POOL, null, target.budget() - 1, target.budget()))
                .curve();

        assertThat(0.05).isStrictlyBetween(around.get(1).width(), around.get(0).width());
        assertThat(target.cost()).isEqualTo(0.5 * (target.budget() - 200));
        assertThat(target.uniformBudget()).isGreaterThan(target.budget());
    }

    @Test
    void saysWhenThePoolIsTooSmall() {
        Plan plan = plan(World.ORDINAL.design(), 1, 200, at(Scope.POPULATION, 0.001, 5000));

        assertThat(plan.target().reachable()).isFalse();
        assertThat(plan.curve().get(0).budget()).isEqualTo(3000);
        assertThat(plan.warnings()).extracting(Warning::code).containsExactly("pool_too_small", "budget_above_pool");
    }

    @Test
    void saysWhereLittleCanBeSaved() {
        Designs blind = World.ORDINAL.design().prediction(null).policy(Policy.Type.UNIFORM);

        assertThat(plan(blind, 1, 400, at(Scope.POOL, null)).warnings())
                .extracting(Warning::code)
                .containsExactly("little_to_save");
        assertThat(plan(World.ORDINAL.design(), 1, 400, at(Scope.POOL, null)).warnings())
                .isEmpty();
    }

    @Test
    void hasNoCurveWithoutAnInterval() {
        Plan plan = plan(World.ORDINAL.design(), 1, 2, at(Scope.POOL, 0.1));

        assertThat(plan.curve()).isEmpty();
        assertThat(plan.warnings()).extracting(Warning::code).contains("no_interval_yet");
    }

    @Test
    void refusesAWidthOfZero() {
        assertThatThrownBy(() -> at(Scope.POOL, 0.0))
                .isInstanceOf(InvalidDesignException.class)
                .hasMessageContaining("above 0");
    }
}
