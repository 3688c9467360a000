package dev.querent.stats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.stats.spec.StatisticType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The rows of {@link CoverageTable} under a fixed unequal design, which is quick. Each bound allows two Monte Carlo errors. */
class CoverageTableTest {
    private static final int TRIALS = 600;

    @Test
    void everyStatisticHasARow() {
        assertThat(CoverageTable.rows().stream()
                        .map(row -> Scenario.spec(row.statistic()).type()))
                .containsAll(Statistics.catalog().stream()
                        .map(StatisticType::type)
                        .filter(type -> !type.equals("pairwise_ranking"))
                        .toList());
    }

    @ParameterizedTest
    @MethodSource("dev.querent.stats.CoverageTable#rows")
    void intervalsCoverOrWarnAndPredictionsDoNoHarm(CoverageTable.Row row) {
        Scenario scenario = row.scenario(Scenario.BY_PRIORITY);
        Trials trials = scenario.trials(TRIALS, CoverageTable.LABELS, Scenario.POOL_90);
        double slack = 2 * trials.error(0.9);
        if (trials.warned() < 0.5) {
            assertThat(trials.coverage()).isBetween(0.87 - slack, 0.93 + slack);
        }
        double labelsAlone = trials.mean(
                estimate -> Math.pow(estimate.comparison().classical().value() - trials.truth(), 2));
        assertThat(labelsAlone / trials.meanSquaredError()).isGreaterThan(0.95);
    }
}
