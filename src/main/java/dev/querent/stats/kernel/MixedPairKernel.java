package dev.querent.stats.kernel;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Units;
import dev.querent.stats.data.Weights;

/** For binary labels, h = y₁(1 − y₂) + y₂(1 − y₁): the pair has one of each class. */
public record MixedPairKernel() implements Kernel {
    @Override
    public int degree() {
        return 2;
    }

    @Override
    public Bounds bounds() {
        return Bounds.SHARE;
    }

    @Override
    public double[] project(Units units) {
        Weights w = units.weights();
        double[] totals = new double[2];
        for (int i = 0; i < units.size(); i++) {
            units.labels().spread(i, w.get(i), totals);
        }
        double[] sums = new double[units.size()];
        for (int i = 0; i < sums.length; i++) {
            double p = units.labels().probability(i, 1, 2);
            sums[i] = p * (totals[0] - w.get(i) * (1 - p)) + (1 - p) * (totals[1] - w.get(i) * p);
        }
        return w.perPartner(sums);
    }
}
