package dev.querent.stats.kernel;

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
    public double[] project(Items items) {
        return items.weights().perPartner(RankSums.distances(items.y().column(), items.weights()::get));
    }
}
