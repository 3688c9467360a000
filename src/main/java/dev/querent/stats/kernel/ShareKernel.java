package dev.querent.stats.kernel;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Units;
import java.util.Arrays;

/** A yes-or-no fact about one item, or its probability. */
public record ShareKernel(Fact fact) implements Kernel {
    /** The probability that something holds of an item. */
    @FunctionalInterface
    public interface Fact {
        double of(Units units, int item);
    }

    @Override
    public int degree() {
        return 1;
    }

    @Override
    public Bounds bounds() {
        return Bounds.SHARE;
    }

    @Override
    public double[] project(Units units) {
        double[] values = new double[units.size()];
        Arrays.setAll(values, i -> fact.of(units, i));
        return values;
    }
}
