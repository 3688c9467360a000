package dev.querent.stats.equation;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Sums a smooth function of tᵢ − tⱼ over all j without visiting pairs. Each item is spread over the three nearest nodes of
 * a regular grid by quadratic interpolation, so the error is of third order in the spacing, and only occupied nodes
 * are paired.
 */
final class Grid {
    private static final int MAX_NODES = 1 << 13;

    private final double spacing;
    private final int[] nearest;
    private final double[] offsets;
    private final int nodes;
    private final int[] occupied;

    Grid(double[] index, double resolution) {
        double lowest = index[0];
        double highest = index[0];
        for (double value : index) {
            lowest = value < lowest ? value : lowest;
            highest = value > highest ? value : highest;
        }
        double range = highest > lowest ? highest - lowest : Math.min(resolution, 1);
        spacing = Math.max(Math.min(resolution, range), range / MAX_NODES);
        nodes = (int) (range / spacing) + 4;
        nearest = new int[index.length];
        offsets = new double[index.length];
        boolean[] used = new boolean[nodes];
        for (int i = 0; i < index.length; i++) {
            double place = (index[i] - lowest) / spacing + 1;
            nearest[i] = (int) (place + 0.5);
            offsets[i] = place - nearest[i];
            used[nearest[i] - 1] = true;
            used[nearest[i]] = true;
            used[nearest[i] + 1] = true;
        }
        occupied = IntStream.range(0, nodes).filter(node -> used[node]).toArray();
    }

    /** Each node's share of the items' values. */
    double[] spread(double[] values) {
        double[] masses = new double[nodes];
        for (int i = 0; i < values.length; i++) {
            double d = offsets[i];
            masses[nearest[i] - 1] += values[i] * d * (d - 1) / 2;
            masses[nearest[i]] += values[i] * (1 - d * d);
            masses[nearest[i] + 1] += values[i] * d * (d + 1) / 2;
        }
        return masses;
    }

    /** The function that takes masses m to Σₕ f(node g − node h)·mₕ at each node g. */
    UnaryOperator<double[]> convolution(DoubleUnaryOperator function) {
        double[] table = new double[2 * nodes];
        Arrays.setAll(table, lag -> function.applyAsDouble((lag - nodes) * spacing));
        return masses -> {
            double[] sums = new double[nodes];
            for (int g : occupied) {
                double sum = 0;
                for (int h : occupied) {
                    sum += table[g - h + nodes] * masses[h];
                }
                sums[g] = sum;
            }
            return sums;
        };
    }

    /** Interpolates values at the nodes to the items. */
    double[] read(double[] atNodes) {
        double[] values = new double[nearest.length];
        for (int i = 0; i < values.length; i++) {
            double d = offsets[i];
            values[i] = atNodes[nearest[i] - 1] * d * (d - 1) / 2
                    + atNodes[nearest[i]] * (1 - d * d)
                    + atNodes[nearest[i] + 1] * d * (d + 1) / 2;
        }
        return values;
    }
}
