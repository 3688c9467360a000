package dev.querent.stats.kernel;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Column;
import dev.querent.stats.data.Units;
import dev.querent.stats.data.Weights;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The covariance of two columns' mid-ranks, up to a factor. With s and t the signs of the differences in each column,
 * h is 3((n − 2)·s₁₂t₁₃ + s₁₂t₁₂)/(n + 1), averaged over the orders of the three items, for a pool of n (Hoeffding, "A
 * class of statistics with asymptotically normal distribution", 1948).
 */
public record RankCovarianceKernel(Operand first, Operand second) implements Kernel {
    @Override
    public int degree() {
        return 3;
    }

    @Override
    public Bounds bounds() {
        return first == second ? Bounds.SHARE : Bounds.SIGNED;
    }

    @Override
    public double[] project(Units units) {
        Weights w = units.weights();
        Column x = first.of(units);
        Column y = second.of(units);
        double[] sums = sharedApexSums(x, y, w);
        double[] pairs = pairSums(x, y, w::get);
        double[] repeats = pairSums(x, y, j -> w.get(j) * w.get(j));
        double allPairs = w.mean(pairs) * w.total();
        double n = units.poolSize();
        for (int i = 0; i < sums.length; i++) {
            double ofTriples = sums[i] - repeats[i] - 2 * w.get(i) * pairs[i];
            double ofPairs = 2 * ((w.total() - 2 * w.get(i)) * pairs[i] - repeats[i]) + allPairs;
            sums[i] = ((n - 2) * ofTriples + ofPairs) / ((n + 1) * 2 * w.partners(i, 3));
        }
        return sums;
    }

    /** Σⱼₖ wⱼwₖ(sᵢⱼtᵢₖ + sⱼᵢtⱼₖ + sⱼₖtⱼᵢ), repeated items included. */
    private static double[] sharedApexSums(Column x, Column y, Weights w) {
        double[] s = RankSums.signs(x, w::get);
        double[] t = RankSums.signs(y, w::get);
        double[] sums = RankSums.signs(x, j -> w.get(j) * t[j]);
        double[] mirror = RankSums.signs(y, j -> w.get(j) * s[j]);
        Arrays.setAll(sums, i -> s[i] * t[i] - sums[i] - mirror[i]);
        return sums;
    }

    private double[] pairSums(Column x, Column y, IntToDoubleFunction mass) {
        return first == second ? RankSums.untied(x, mass) : RankSums.concordances(x, y, mass);
    }
}
