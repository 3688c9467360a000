package dev.querent.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import dev.querent.stats.spec.EstimateOptions.Scope;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The anytime and guaranteed intervals, which must hold however often one looks. */
@Tag("simulation")
class WatchedStudiesTest {
    private static final EstimateOptions GUARANTEED = Scenario.options(Estimator.CLASSICAL, IntervalKind.GUARANTEED);

    @Test
    void anytimeHoldsAtEveryLookWhereTheFixedIntervalDoesNot() {
        Scenario scenario = TraitPool.of(LabelScale.NUMBER, 4000).scenario("{'type': 'mean'}", Scenario.BY_PRIORITY);
        int[] looks = IntStream.rangeClosed(2, 16).map(k -> 25 * k).toArray();

        assertThat(alwaysCovers(
                        scenario, 300, looks, Scenario.options(Estimator.CALIBRATED_AIPW, IntervalKind.ANYTIME)))
                .isGreaterThan(0.9);
        assertThat(alwaysCovers(scenario, 100, looks, Scenario.POOL_90)).isLessThan(0.8);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'type': 'mean'}",
                "{'type': 'kendall_tau_a', 'column': 'a'}",
                "{'type': 'third_central_moment'}",
                "{'type': 'recall', 'column': 'answer'}"
            })
    void theGuaranteeHoldsFromTheFirstLabelsToNearlyAll(String statistic) {
        Scenario scenario = TraitPool.of(LabelScale.BINARY, 120).scenario(statistic, Scenario.UNIFORM);

        assertThat(alwaysCovers(scenario, 150, new int[] {15, 30, 60, 119}, GUARANTEED))
                .isGreaterThanOrEqualTo(0.9);
    }

    @Test
    void theGuaranteeSurvivesSkipsThatDependOnTheLabel() {
        Scenario scenario = TraitPool.of(LabelScale.BINARY, 4000).scenario("{'type': 'mean'}", Scenario.UNIFORM);
        Function<EstimateOptions, Double> coverage = options -> new Trials(
                        scenario.truth(),
                        IntStream.rangeClosed(1, 200)
                                .mapToObj(seed -> scenario.run(seed, 300))
                                .map(run -> run.estimate(
                                        run.skipping(i -> i % 2 == 0
                                                && run.trial.answers().labels()[i] == 1),
                                        options))
                                .toList())
                .coverage();

        assertThat(coverage.apply(GUARANTEED)).isGreaterThanOrEqualTo(0.9);
        assertThat(coverage.apply(Scenario.POOL_90)).isLessThan(0.5);
    }

    @Test
    void theGuaranteeIsNarrowerThanHoeffdingsBound() {
        Trials trials = TraitPool.of(LabelScale.BINARY, 4000)
                .scenario("{'type': 'accuracy', 'column': 'answer'}", Scenario.UNIFORM)
                .trials(50, 400, GUARANTEED);

        assertThat(trials.meanWidth()).isLessThan(0.8 * 2 * Math.sqrt(Math.log(2 / 0.1) / (2 * 400)));
    }

    @Test
    void theGuaranteeIsRefusedWhereItIsNotProved() {
        TraitPool binary = TraitPool.of(LabelScale.BINARY, 100);
        EstimateOptions population =
                EstimateOptions.of(Estimator.CLASSICAL, 0.9, Scope.POPULATION, IntervalKind.GUARANTEED);

        assertThatThrownBy(() -> binary.scenario("{'type': 'mean'}", Scenario.BY_PRIORITY)
                        .run(1, 50)
                        .estimate(GUARANTEED))
                .hasMessageContaining("uniform policy");
        assertThatThrownBy(() -> binary.scenario("{'type': 'mean'}", Scenario.UNIFORM)
                        .run(1, 50)
                        .estimate(population))
                .hasMessageContaining("about the pool's own items");
        assertThatThrownBy(() -> TraitPool.of(LabelScale.NUMBER, 100)
                        .scenario("{'type': 'mean'}", Scenario.UNIFORM)
                        .run(1, 50)
                        .estimate(GUARANTEED))
                .hasMessageContaining("min and a max");
    }

    private static double alwaysCovers(Scenario scenario, int trials, int[] looks, EstimateOptions options) {
        double truth = scenario.truth();
        return IntStream.rangeClosed(1, trials)
                        .mapToObj(seed -> scenario.run(seed, looks[looks.length - 1]))
                        .filter(run -> Arrays.stream(looks)
                                .allMatch(look -> Trials.covers(
                                        run.estimate(run.first(look), options).interval(), truth)))
                        .count()
                / (double) trials;
    }
}
