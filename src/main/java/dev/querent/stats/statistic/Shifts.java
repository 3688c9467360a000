package dev.querent.stats.statistic;

import static dev.querent.stats.statistic.CatalogEntry.ORDERED;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.estimand.SquaredNorm;
import dev.querent.stats.estimand.UStatistic;
import dev.querent.stats.kernel.GroupPairKernel;
import dev.querent.stats.kernel.Kernel;
import dev.querent.stats.kernel.WalshKernel;
import dev.querent.stats.spec.StatisticParameter;
import java.util.ArrayList;
import java.util.List;

/** The statistics that compare two groups, or paired values. */
final class Shifts {
    private static final StatisticParameter GROUP_COLUMN = StatisticParameter.required(
            "column", StatisticParameter.Kind.COLUMN, "The column that holds each item's group.");
    private static final StatisticParameter GROUPS =
            StatisticParameter.required("groups", StatisticParameter.Kind.GROUPS, "The two groups to compare.");

    /** The mean of [d₁ + d₂ > 0] over pairs: the U-statistic behind Wilcoxon's signed-rank test. */
    static final ScalarEntry WILCOXON = new ScalarEntry(
            "wilcoxon",
            "Do the values tend to lie above zero, or above another column?",
            "The share of pairs of items whose two differences add up to more than 0. With no shift it is about ½.",
            ORDERED,
            List.of(
                    StatisticParameter.optional(
                            "column",
                            StatisticParameter.Kind.LABEL_COLUMN,
                            "A paired value to subtract from each label."),
                    StatisticParameter.choice(
                            "ties", "What a pair counts for if its sum is exactly 0.", "zero", "half")),
            (spec, scale) -> UStatistic.of(new WalshKernel("half".equals(spec.ties()) ? 0.5 : 0)));

    /** P(y from the first group > y from the second), ties ½: the Mann-Whitney U over the number of such pairs. */
    static final ScalarEntry MANN_WHITNEY = new ScalarEntry(
            "mann_whitney",
            "Does one group tend to have higher values than another?",
            "The chance that an item of the first group has a higher label than one of the second; ties count ½.",
            ORDERED,
            List.of(GROUP_COLUMN, GROUPS),
            (spec, scale) -> {
                Kernel wins = new GroupPairKernel(
                        GroupPairKernel.Comparison.SIGN, GroupPairKernel.FIRST, GroupPairKernel.SECOND, Bounds.SIGNED);
                Kernel pairs = GroupPairKernel.count(GroupPairKernel.FIRST, GroupPairKernel.SECOND);
                return UStatistic.of(
                                List.of(wins, pairs),
                                (u, n) -> u[0].over(u[1]).times(0.5).plus(0.5))
                        .within(Bounds.SHARE)
                        .undefinedWhen("one of the two groups has no labelled item");
            });

    /**
     * 2·E|x − y| − E|x − x′| − E|y − y′|, over pairs of different items, with x from the first group and y from the second. It
     * estimates 2∫(F − G)² without bias, so it can fall a little below 0 when the groups are alike.
     */
    static final ScalarEntry ENERGY_DISTANCE = new ScalarEntry(
            "energy_distance",
            "Do two groups differ in any way: level, spread or shape?",
            "Twice the mean distance between the groups' labels, less the mean distance within each. It is about 0 if they are alike.",
            ORDERED,
            List.of(GROUP_COLUMN, GROUPS),
            (spec, scale) -> {
                double width = Bounds.of(scale).width();
                List<Kernel> parts = new ArrayList<>();
                int first = GroupPairKernel.FIRST;
                int second = GroupPairKernel.SECOND;
                for (int[] groups : new int[][] {{first, second}, {first, first}, {second, second}}) {
                    parts.add(new GroupPairKernel(
                            GroupPairKernel.Comparison.DISTANCE, groups[0], groups[1], new Bounds(0, width)));
                    parts.add(GroupPairKernel.count(groups[0], groups[1]));
                }
                UStatistic.Formula formula = (u, n) ->
                        u[0].over(u[1]).times(2).minus(u[2].over(u[3])).minus(u[4].over(u[5]));
                return UStatistic.of(parts, formula)
                        .within(new Bounds(-width, 2 * width))
                        .squaredLengthOf(SquaredNorm::ofDistributionGap)
                        .undefinedWhen("one of the two groups has fewer than two labelled items");
            });

    private Shifts() {}
}
