package dev.querent.stats.kernel;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Units;

/** h = |y₁ − y₂|. */
public record DistanceKernel(Bounds labels) implements Kernel {
    @Override
    public int degree() {
        return 2;
    }

    @Override
    public Bounds bounds() {
        return new Bounds(0, labels.width());
    }

    @Override
    public double[] project(Units units) {
        return units.weights().perPartner(RankSums.distances(units.labels().column(), units.weights()::get));
    }
}
