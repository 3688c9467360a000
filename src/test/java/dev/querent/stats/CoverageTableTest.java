package dev.querent.stats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.LabelScale;
import dev.querent.stats.spec.StatisticType;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The rows of {@link CoverageTable} under a fixed unequal design, which is quick. Each bound allows two Monte Carlo errors. */
class CoverageTableTest {
    private static final int TRIALS = 600;

    @Test
    void everyStatisticHasARow() {
        assertThat(Stream.of(CoverageTable.rows().stream(), SeveralValuesTest.rows(), SeveralValuesTest.curves())
                        .flatMap(rows -> rows)
                        .map(row -> Scenario.spec(row.statistic()).type()))
                .containsAll(Statistics.catalog().stream()
                        .map(StatisticType::type)
                        .filter(type -> !type.equals("pairwise_ranking"))
                        .toList());
    }

    @Tag("simulation")
    @ParameterizedTest
    @MethodSource("dev.querent.stats.CoverageTable#rows")
    void intervalsCoverAndPredictionsDoNoHarm(CoverageTable.Row row) {
        Scenario scenario = row.scenario(Scenario.BY_PRIORITY);
        Trials trials = scenario.trials(TRIALS, CoverageTable.LABELS, Scenario.POOL_90);
        double slack = 2 * trials.error(0.9);
        // The one known shortfall, which docs/results.md gives: it must get no worse, and its studies must be warned.
        boolean longTail = row.scale().equals(LabelScale.NUMBER)
                && Scenario.spec(row.statistic()).type().equals("skewness");
        assertThat(trials.coverage()).isBetween((longTail ? 0.75 : 0.87) - slack, 0.93 + slack);
        if (longTail) {
            assertThat(trials.warned()).isGreaterThanOrEqualTo(0.5);
        } else if (Bounds.of(row.scale()).finite()) {
            assertThat(trials.warned()).isLessThan(0.05);
        }
        double labelsAlone = trials.mean(
                estimate -> Math.pow(estimate.comparison().classical().value() - trials.truth(), 2));
        assertThat(labelsAlone / trials.meanSquaredError()).isGreaterThan(0.95);
    }
}
