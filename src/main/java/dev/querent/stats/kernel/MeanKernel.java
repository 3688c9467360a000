package dev.querent.stats.kernel;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Units;

/** h = y. */
public record MeanKernel(Bounds bounds) implements Kernel {
    @Override
    public int degree() {
        return 1;
    }

    @Override
    public double[] project(Units units) {
        return units.labels().values();
    }
}
