package dev.querent.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.design.Answers;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalKind;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SkipsTest {
    private static final TraitPool BINARY = TraitPool.of(LabelScale.BINARY, 200);

    @Test
    void skipsAreNonResponseAndTheirRangeIsThatOfTheTwoExtremes() {
        Scenario.Run run = BINARY.scenario("{'type': 'mean'}", Scenario.UNIFORM).run(1, 10);
        Answers answers = run.skipping(position -> position == 3 || position == 6);
        double ones = Arrays.stream(answers.labels()).filter(y -> y == 1).count();

        Estimate estimate = run.estimate(answers, Scenario.POOL_90);

        assertThat(List.of(estimate.labels(), estimate.skipped(), estimate.pending()))
                .containsExactly(8, 2, 0);
        assertThat(estimate.provisional()).isFalse();
        assertThat(Scenario.codes(estimate.warnings())).contains("many_skips");
        assertThat(estimate.skipRange().lower()).isCloseTo(ones / 10, within(1e-12));
        assertThat(estimate.skipRange().upper()).isCloseTo((ones + 2) / 10, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'type': 'mean'}",
                "{'type': 'auc', 'column': 'a'}",
                "{'type': 'spearman', 'column': 'a'}",
                "{'type': 'f1', 'column': 'answer'}",
                "{'type': 'cohens_kappa', 'column': 'answer'}"
            })
    void theRangeHoldsTheEstimateForEveryWayOfFillingTheSkips(String statistic) {
        Scenario.Run run = BINARY.scenario(statistic, Scenario.BY_PRIORITY).run(1, 100);
        EstimateOptions classical = Scenario.options(Estimator.CLASSICAL, IntervalKind.ADJUSTED);
        Estimate estimate = run.estimate(run.skipping(position -> position % 25 == 0), classical);
        Estimate.Range range = estimate.skipRange();

        assertThat(Scenario.codes(estimate.warnings())).contains("skipped_items");
        assertThat(range.upper() - range.lower()).isLessThan(0.7);
        for (int filling = 0; filling < 16; filling++) {
            Answers filled = run.first(100);
            for (int k = 0; k < 4; k++) {
                filled.labels()[25 * k] = (filling >> k) & 1;
            }
            assertThat(run.estimate(filled, classical).value()).isBetween(range.lower() - 1e-12, range.upper() + 1e-12);
        }
    }

    /** Every positive has come back, and a third of the rest. */
    @Test
    void answersThatAreStillOutAreWarnedOfAndLieInTheRange() {
        Scenario.Run run = TraitPool.of(LabelScale.BINARY, 4000)
                .scenario("{'type': 'mean'}", Scenario.UNIFORM)
                .run(1, 400);
        Answers early = run.first(400);
        Arrays.setAll(early.labels(), i -> early.labels()[i] == 1 || i % 3 == 0 ? early.labels()[i] : Double.NaN);

        Estimate estimate = run.estimate(early, Scenario.POOL_90);

        assertThat(Scenario.codes(estimate.warnings())).contains("many_pending");
        assertThat(run.estimate().value())
                .isBetween(
                        estimate.skipRange().lower() - 0.01,
                        estimate.skipRange().upper())
                .isLessThan(estimate.interval().lower());
        // The rest of a round that is answered in order has not been issued, unless the service says so.
        Estimate inOrder = run.estimate(run.first(200), Scenario.POOL_90);
        assertThat(inOrder.warnings()).isEmpty();
        assertThat(Scenario.codes(inOrder.withPending(200).warnings())).containsExactly("many_pending");
    }

    /** The slopes' penalty shows in the size of the regressors, which are divided by its root. */
    @ParameterizedTest
    @ValueSource(strings = {"{'type': 'mean'}", "{'type': 'linear_regression', 'columns': ['b']}"})
    void eachSkipLightensThePenaltyByALittle(String statistic) {
        Scenario.Run run = TraitPool.of(LabelScale.NUMBER, 4000)
                .scenario(statistic, Scenario.ADAPTIVE)
                .run(1, 400);
        double[] sizes = IntStream.range(0, 60)
                .mapToObj(skips -> run.view(run.skipping(position -> position % 6 == 0 && position / 6 < skips))
                        .columns())
                .map(columns -> columns.getOrDefault("x0", columns.get("x0[b]")))
                .mapToDouble(column -> Arrays.stream(column)
                        .filter(Double::isFinite)
                        .map(x -> x * x)
                        .average()
                        .orElseThrow())
                .toArray();

        assertThat(IntStream.range(1, sizes.length).mapToDouble(k -> sizes[k] / sizes[k - 1]))
                .allMatch(step -> step > 0.8 && step < 1.3);
        assertThat(sizes[sizes.length - 1] / sizes[0]).isGreaterThan(4);
    }

    @Test
    void anUnboundedStatisticHasNoRange() {
        Scenario.Run run = TraitPool.of(LabelScale.NUMBER, 200)
                .scenario("{'type': 'mean'}", Scenario.UNIFORM)
                .run(1, 50);

        assertThat(run.estimate(run.skipping(position -> position == 0), Scenario.POOL_90)
                        .skipRange())
                .isNull();
    }
}
