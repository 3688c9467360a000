package dev.querent.stats.statistic;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.kernel.Bounds;
import dev.querent.stats.kernel.MixedPairKernel;
import dev.querent.stats.kernel.SeparationKernel;
import dev.querent.stats.spec.StatisticParameter;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.List;

/** The {@link Auc} of a less that of b, on the same items. */
final class AucDifference implements Definition {
    @Override
    public StatisticType type() {
        return new StatisticType(
                "auc_difference",
                "Which of two scores separates the classes better?",
                "The AUC of the column, less the AUC of the other column.",
                BINARY,
                List.of(
                        COMPARED,
                        StatisticParameter.required(
                                "otherColumn",
                                StatisticParameter.Kind.NUMERIC_COLUMN,
                                "The score whose AUC is subtracted.")));
    }

    @Override
    public Statistic define(StatisticSpec spec, LabelScale scale) {
        return Statistic.of(
                        List.of(new SeparationKernel(Bounds.around(0, 2)), new MixedPairKernel()),
                        (u, n) -> u[0].over(u[1]).times(0.5))
                .within(Bounds.SIGNED)
                .reaching((sample, item, parts) -> 0.125 / parts[1])
                .undefinedWhen(Auc.ONE_CLASS);
    }
}
