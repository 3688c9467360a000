package dev.querent.stats.kernel;

import dev.querent.stats.data.Column;
import dev.querent.stats.data.SortOrder;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** For every item i, a sum over all items j of a mass mⱼ times a comparison of i with j, in O(n log n) at most. */
final class RankSums {
    private RankSums() {}

    /** Σⱼ mⱼ·sign(xᵢ − xⱼ). */
    static double[] signs(Column x, IntToDoubleFunction mass) {
        return belowAndAbove(x, mass, -1);
    }

    /** Σⱼ mⱼ·[xᵢ ≠ xⱼ]. */
    static double[] untied(Column x, IntToDoubleFunction mass) {
        return belowAndAbove(x, mass, 1);
    }

    /** Σⱼ mⱼ·|xᵢ − xⱼ|. It adds up the gaps between neighbours, so nothing cancels. */
    static double[] distances(Column x, IntToDoubleFunction mass) {
        SortOrder ranking = x.sortOrder();
        double[] levels = ranking.levels();
        double[] masses = massByLevel(ranking, mass);
        double[] sums = new double[levels.length];
        double below = 0;
        for (int k = 1; k < levels.length; k++) {
            below += masses[k - 1];
            sums[k] = sums[k - 1] + below * (levels[k] - levels[k - 1]);
        }
        double above = 0;
        double sum = 0;
        for (int k = levels.length - 2; k >= 0; k--) {
            above += masses[k + 1];
            sum += above * (levels[k + 1] - levels[k]);
            sums[k] += sum;
        }
        return Column.gather(sums, ranking.ranks());
    }

    /**
     * Σⱼ mⱼ·sign(xᵢ − xⱼ)·sign(yᵢ − yⱼ). One sweep up x gives the sum of sign(yᵢ − yⱼ) over the items below i, and over
     * those not above it; the rest of the whole sum belongs to those above.
     */
    static double[] concordances(Column x, Column y, IntToDoubleFunction mass) {
        if (y.sortOrder().levels().length > x.sortOrder().levels().length) {
            return concordances(y, x, mass);
        }
        int[] order = x.sortOrder().order();
        double[] swept = sweep(x.sortOrder(), y.sortOrder(), mass);
        double[] sums = signs(y, mass);
        for (int k = 0; k < order.length; k++) {
            sums[order[k]] = swept[k] - sums[order[k]];
        }
        return sums;
    }

    /** Those two sums added, in x's order. Scattered reads get loops of their own, where the processor overlaps them. */
    private static double[] sweep(SortOrder x, SortOrder y, IntToDoubleFunction mass) {
        int[] order = x.order();
        int[] ranks = new int[order.length];
        Arrays.setAll(ranks, k -> y.ranks()[order[k]]);
        boolean ties = x.levels().length < order.length;
        SignTree seen = new SignTree(y.levels().length);
        double[] sums = new double[order.length];
        for (int from = 0, to; from < order.length; from = to) {
            to = from + 1;
            while (ties && to < order.length && x.ranks()[order[to]] == x.ranks()[order[from]]) {
                to++;
            }
            if (to == from + 1) {
                sums[from] = 2 * seen.signs(ranks[from]);
                seen.add(ranks[from], mass.applyAsDouble(order[from]));
                continue;
            }
            for (int k = from; k < to; k++) {
                sums[k] = seen.signs(ranks[k]);
            }
            for (int k = from; k < to; k++) {
                seen.add(ranks[k], mass.applyAsDouble(order[k]));
            }
            for (int k = from; k < to; k++) {
                sums[k] += seen.signs(ranks[k]);
            }
        }
        return sums;
    }

    static double[] massByLevel(SortOrder ranking, IntToDoubleFunction mass) {
        int[] ranks = ranking.ranks();
        double[] masses = new double[ranking.levels().length];
        for (int i = 0; i < ranks.length; i++) {
            masses[ranks[i]] += mass.applyAsDouble(i);
        }
        return masses;
    }

    private static double[] belowAndAbove(Column x, IntToDoubleFunction mass, int aboveSign) {
        double[] sums = massByLevel(x.sortOrder(), mass);
        double total = 0;
        for (double level : sums) {
            total += level;
        }
        double below = 0;
        for (int k = 0; k < sums.length; k++) {
            double upTo = below + sums[k];
            sums[k] = below + aboveSign * (total - upTo);
            below = upTo;
        }
        return Column.gather(sums, x.sortOrder().ranks());
    }
}
