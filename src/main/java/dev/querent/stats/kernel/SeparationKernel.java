package dev.querent.stats.kernel;

import java.util.Arrays;

/**
 * For binary labels, h = (y₁ − y₂)·sign(a₁ − a₂), less the same for b if there is such a column. It is linear in each
 * label, so a probability can stand in for one.
 */
public record SeparationKernel(Bounds bounds) implements Kernel {
    @Override
    public int degree() {
        return 2;
    }

    @Override
    public double[] project(Items items) {
        double[] sums = sums(items, items.a());
        if (items.b().present()) {
            double[] other = sums(items, items.b());
            Arrays.setAll(sums, i -> sums[i] - other[i]);
        }
        return items.weights().perPartner(sums);
    }

    private static double[] sums(Items items, Column score) {
        Outcomes y = items.y();
        double[] negatives = RankSums.signs(score, j -> items.weights().get(j) * y.chance(j, 0, 2));
        double[] sums = RankSums.signs(score, j -> items.weights().get(j) * y.chance(j, 1, 2));
        Arrays.setAll(sums, i -> y.chance(i, 1, 2) * negatives[i] - y.chance(i, 0, 2) * sums[i]);
        return sums;
    }
}
