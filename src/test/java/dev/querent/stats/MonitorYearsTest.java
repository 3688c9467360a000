package dev.querent.stats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.querent.stats.spec.EstimateOptions;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("simulation")
class MonitorYearsTest {
    private static final int YEARS = 40;

    static List<SimulatedMonitor> monitors() {
        return SimulatedMonitor.ALL;
    }

    @ParameterizedTest
    @MethodSource("monitors")
    void falseAlarmsAreRareOrToldAndAShiftIsFound(SimulatedMonitor monitor) {
        SimulatedMonitor.Years found = monitor.run(YEARS);
        double allowed = 0.05 + 2 * Math.sqrt(0.05 * 0.95 / YEARS);
        assertThat(found.untold()).isLessThan(allowed);
        if (!monitor.name().contains("long-tailed")) {
            assertThat(List.of(found.falseAlarms(), found.withDrift())).allMatch(share -> share < allowed);
            assertThat(List.of(found.coverage(), found.changeCoverage()))
                    .allMatch(share -> share > 0.95 - 2 * Math.sqrt(0.05 * 0.95 / (YEARS * 26)));
        }
        if (monitor.side() == EstimateOptions.Alternative.GREATER) {
            assertThat(found.delay()).isLessThanOrEqualTo(monitor.name().contains("2%") ? 9 : 6);
        }
    }
}
