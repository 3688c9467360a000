package dev.querent.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.design.Answers;
import dev.querent.stats.inference.Estimate;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.spec.EstimateOptions.Estimator;
import dev.querent.stats.spec.EstimateOptions.IntervalMethod;
import java.util.Arrays;
import java.util.List;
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
        EstimateOptions classical = Scenario.options(Estimator.CLASSICAL, IntervalMethod.ADJUSTED);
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
