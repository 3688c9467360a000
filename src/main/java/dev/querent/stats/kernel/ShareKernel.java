package dev.querent.stats.kernel;

import java.util.Arrays;

/** A yes-or-no fact about one item, or its probability. */
public record ShareKernel(Fact fact) implements Kernel {
    /** The probability that something holds of an item. */
    @FunctionalInterface
    public interface Fact {
        double of(Items items, int item);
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
    public double[] project(Items items) {
        double[] values = new double[items.size()];
        Arrays.setAll(values, i -> fact.of(items, i));
        return values;
    }
}
