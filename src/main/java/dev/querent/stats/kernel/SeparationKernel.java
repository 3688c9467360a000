package dev.querent.stats.kernel;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Column;
import dev.querent.stats.data.Outcomes;
import dev.querent.stats.data.Units;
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
    public double[] project(Units units) {
        double[] sums = sums(units, units.column());
        if (units.otherColumn().present()) {
            double[] other = sums(units, units.otherColumn());
            Arrays.setAll(sums, i -> sums[i] - other[i]);
        }
        return units.weights().perPartner(sums);
    }

    private static double[] sums(Units units, Column score) {
        Outcomes y = units.labels();
        double[] negatives = RankSums.signs(score, j -> units.weights().get(j) * y.probability(j, 0, 2));
        double[] sums = RankSums.signs(score, j -> units.weights().get(j) * y.probability(j, 1, 2));
        Arrays.setAll(sums, i -> y.probability(i, 1, 2) * negatives[i] - y.probability(i, 0, 2) * sums[i]);
        return sums;
    }
}
