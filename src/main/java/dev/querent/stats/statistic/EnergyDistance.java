package dev.querent.stats.statistic;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.kernel.Bounds;
import dev.querent.stats.kernel.GroupPairKernel;
import dev.querent.stats.kernel.Kernel;
import dev.querent.stats.spec.StatisticSpec;
import dev.querent.stats.spec.StatisticType;
import java.util.ArrayList;
import java.util.List;

/**
 * 2·E|x − y| − E|x − x′| − E|y − y′|, over pairs of different items, with x from the first group and y from the second. It
 * estimates 2∫(F − G)² without bias, so it can fall a little below 0 when the groups are alike.
 */
final class EnergyDistance implements Definition {
    @Override
    public StatisticType type() {
        return new StatisticType(
                "energy_distance",
                "Do two groups differ in any way: level, spread or shape?",
                "Twice the mean distance between the groups' labels, less the mean distance within each. It is about 0 if they are alike.",
                ORDERED,
                List.of(GROUP_COLUMN, GROUPS));
    }

    @Override
    public Statistic define(StatisticSpec spec, LabelScale scale) {
        double width = Bounds.of(scale).width();
        List<Kernel> parts = new ArrayList<>();
        int first = GroupPairKernel.FIRST;
        int second = GroupPairKernel.SECOND;
        for (int[] groups : new int[][] {{first, second}, {first, first}, {second, second}}) {
            parts.add(new GroupPairKernel(
                    GroupPairKernel.Comparison.DISTANCE, groups[0], groups[1], new Bounds(0, width)));
            parts.add(GroupPairKernel.count(groups[0], groups[1]));
        }
        Statistic.DistributionGap formula =
                (u, n) -> u[0].over(u[1]).times(2).minus(u[2].over(u[3])).minus(u[4].over(u[5]));
        return Statistic.of(parts, formula)
                .within(new Bounds(-width, 2 * width))
                .reaching(Reach.constant(1))
                .gradual()
                .undefinedWhen("one of the two groups has fewer than two labelled items");
    }
}
