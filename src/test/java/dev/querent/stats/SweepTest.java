package dev.querent.stats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.stats.spec.StatisticType;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The default interval where features meet, on simulated pools. */
class SweepTest {
    private static final int TRIALS = 200;

    @Test
    void everyStatisticTakesPart() {
        assertThat(Sweep.STATISTICS.stream().map(json -> Scenario.spec(json).type()))
                .containsAll(
                        Statistics.catalog().stream().map(StatisticType::type).toList());
    }

    @Test
    @Tag("simulation")
    void noValueFallsShortAndTogetherTheyMissNoMoreThanTheirLevelsSay() {
        var sweep = new Sweep(Sweep.simulated(), 1);
        List<Sweep.Outcome> outcomes = IntStream.range(0, 2 * Sweep.STATISTICS.size())
                .mapToObj(sweep::cell)
                .flatMap(cell -> cell.outcomes(cell.run(TRIALS)).stream())
                .filter(outcome -> !outcome.excused())
                .toList();

        assertThat(outcomes).filteredOn(Sweep.Outcome::isShort).isEmpty();
        // Neither withholding intervals nor making them far too wide will do.
        assertThat(outcomes.stream()
                        .mapToDouble(outcome -> outcome.missed() / outcome.alpha())
                        .average()
                        .orElseThrow())
                .isBetween(0.4, 1.1);
        assertThat(outcomes.stream()
                        .mapToDouble(Sweep.Outcome::withheld)
                        .average()
                        .orElseThrow())
                .isLessThan(0.02);
    }
}
