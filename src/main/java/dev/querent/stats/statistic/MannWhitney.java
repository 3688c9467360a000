package dev.querent.stats.statistic;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.kernel.Bounds;
import dev.querent.stats.kernel.GroupPairKernel;
import dev.querent.stats.kernel.Items;
import dev.querent.stats.kernel.Kernel;
import dev.querent.stats.kernel.ShareKernel;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.List;

/** P(y from the first group > y from the second), ties ½: the Mann-Whitney U over the number of such pairs. */
final class MannWhitney implements Definition {
    @Override
    public StatisticType type() {
        return new StatisticType(
                "mann_whitney",
                "Does one group tend to have higher values than another?",
                "The chance that an item of the first group has a higher label than one of the second; ties count ½.",
                ORDERED,
                List.of(GROUP_COLUMN, GROUPS));
    }

    @Override
    public Statistic define(StatisticSpec spec, LabelScale scale) {
        Kernel wins = new GroupPairKernel(
                GroupPairKernel.Comparison.SIGN, GroupPairKernel.FIRST, GroupPairKernel.SECOND, Bounds.SIGNED);
        Kernel pairs = GroupPairKernel.count(GroupPairKernel.FIRST, GroupPairKernel.SECOND);
        Kernel first = new ShareKernel((items, i) -> items.a().get(i) == GroupPairKernel.FIRST ? 1 : 0);
        return Statistic.of(
                        List.of(wins, pairs, first),
                        (u, n) -> u[0].over(u[1]).times(0.5).plus(0.5))
                .within(Bounds.SHARE)
                .reaching(MannWhitney::overGroupShare)
                .undefinedWhen("one of the two groups has no labelled item");
    }

    /** The share of mixed pairs is twice the product of the groups' shares. */
    private static double overGroupShare(Items sample, int item, double[] parts) {
        double group = sample.a().get(item);
        return group == GroupPairKernel.FIRST
                ? 1 / parts[2]
                : group == GroupPairKernel.SECOND ? 2 * parts[2] / parts[1] : 0;
    }
}
