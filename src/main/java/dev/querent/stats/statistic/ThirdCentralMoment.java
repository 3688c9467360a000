package dev.querent.stats.statistic;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.kernel.Bounds;
import dev.querent.stats.kernel.ThirdMomentKernel;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.List;

/** The unbiased third central moment, n·Σ(y − ȳ)³/((n − 1)(n − 2)). */
final class ThirdCentralMoment implements Definition {
    @Override
    public StatisticType type() {
        return new StatisticType(
                "third_central_moment",
                "Which tail is longer, and by how much?",
                "The mean cubed distance from the average, without bias: positive if the upper tail is the longer.",
                ORDERED,
                List.of());
    }

    @Override
    public Statistic define(StatisticSpec spec, LabelScale scale) {
        Bounds labels = Bounds.of(scale);
        return Statistic.of(new ThirdMomentKernel(labels))
                .within(n -> Bounds.around(0, greatest(labels, Math.max(3, n))))
                .gradual();
    }

    /** Labels at the two ends give p(1 − p)(1 − 2p), whose peak is 1/(6√3). */
    private static double greatest(Bounds labels, double n) {
        return Math.pow(labels.width(), 3) / (6 * Math.sqrt(3)) * n * n / ((n - 1) * (n - 2));
    }
}
