package dev.querent.stats.kernel;

import dev.querent.stats.data.Bounds;
import dev.querent.stats.data.Units;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A comparison of two labels, for pairs with one item from each of two groups, which may be the same; h is 0 for any
 * other pair. Column a holds each item's group.
 */
public record GroupPairKernel(Comparison comparison, int one, int other, Bounds bounds) implements Kernel {
    public static final int FIRST = 1;
    public static final int SECOND = -1;

    public enum Comparison {
        /** 1, so that the mean is the share of such pairs. */
        COUNT,
        /** The sign of the label from {@code one} less the label from {@code other}. */
        SIGN,
        /** |y₁ − y₂|. */
        DISTANCE
    }

    public static GroupPairKernel count(int one, int other) {
        return new GroupPairKernel(Comparison.COUNT, one, other, Bounds.SHARE);
    }

    @Override
    public int degree() {
        return 2;
    }

    @Override
    public double[] project(Units units) {
        double[] sums = against(units, other);
        double[] mirror = one == other ? sums : against(units, one);
        int flip = comparison == Comparison.SIGN ? -1 : 1;
        Arrays.setAll(
                sums,
                i -> units.column().get(i) == one ? sums[i] : units.column().get(i) == other ? flip * mirror[i] : 0);
        return units.weights().perPartner(sums);
    }

    private double[] against(Units units, int group) {
        IntToDoubleFunction mass =
                j -> units.column().get(j) == group ? units.weights().get(j) : 0;
        return switch (comparison) {
            case SIGN -> RankSums.signs(units.labels().column(), mass);
            case DISTANCE -> RankSums.distances(units.labels().column(), mass);
            case COUNT -> {
                double total =
                        IntStream.range(0, units.size()).mapToDouble(mass).sum();
                double[] sums = new double[units.size()];
                Arrays.setAll(sums, i -> total - mass.applyAsDouble(i));
                yield sums;
            }
        };
    }
}
