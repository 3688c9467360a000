package dev.querent.stats.kernel;

/** h = y. */
public record MeanKernel(Bounds bounds) implements Kernel {
    @Override
    public int degree() {
        return 1;
    }

    @Override
    public double[] project(Items items) {
        return items.y().values();
    }
}
