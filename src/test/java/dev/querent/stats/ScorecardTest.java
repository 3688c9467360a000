package dev.querent.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.querent.stats.data.Frame;
import dev.querent.stats.report.Estimate;
import dev.querent.stats.spec.EstimateOptions.Scope;
import dev.querent.stats.spec.Policy;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ScorecardTest {
    @Test
    void coverageIsExactlyTheShareOfHits() {
        Frame pool = FrameBuilder.of(200)
                .numbers("label", IntStream.range(0, 200).asDoubleStream().toArray())
                .numbers("prediction", new double[200])
                .build();
        Experiment experiment = new Experiment(
                Designs.of("mean").policy(Policy.Type.UNIFORM).build(),
                pool,
                null,
                "label",
                Designs.defaultsAt90(Scope.POOL));
        Scorecard scorecard = new Scorecard(experiment.truth());
        int hits = 0;
        for (int seed = 0; seed < 300; seed++) {
            Estimate estimate = experiment.run(seed, 40);
            scorecard.add(estimate);
            hits += estimate.interval().lower() <= 99.5
                            && 99.5 <= estimate.interval().upper()
                    ? 1
                    : 0;
        }

        double share = hits / 300.0;
        assertThat(share).isStrictlyBetween(0.0, 1.0);
        assertThat(scorecard.performance().coverage()).isEqualTo(share);
        assertThat(scorecard.performance().missed()).isCloseTo(1 - share, within(1e-12));
        // A trial with no interval does not cover, and does not miss.
        var withheld = new Scorecard(experiment.truth());
        withheld.add(experiment.run(0, 2));
        assertThat(List.of(
                        withheld.performance().coverage(),
                        withheld.performance().missed()))
                .containsOnly(0.0);
        assertThat(scorecard.performance().coverageError())
                .isCloseTo(Math.sqrt(share * (1 - share) / 299), within(1e-12));
    }
}
