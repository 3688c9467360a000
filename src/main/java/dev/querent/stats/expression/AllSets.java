package dev.querent.stats.expression;

import dev.querent.stats.data.Units;
import dev.querent.stats.data.Weights;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Exact projections. Units with the same y and a form a cell, and the kernel is evaluated once for each set of cells. */
final class AllSets {
    private record Cell(double y, double a) {}

    private final Weights weights;
    private final int[] cellOf;
    private final int[] firsts;
    private final int[] counts;
    private final double[] masses;

    /** For each cell, Σwᵢwⱼ over its pairs. */
    private final double[] pairs;

    private AllSets(Weights weights, int[] cellOf, int cells) {
        this.weights = weights;
        this.cellOf = cellOf;
        firsts = new int[cells];
        counts = new int[cells];
        masses = new double[cells];
        pairs = new double[cells];
        for (int i = cellOf.length - 1; i >= 0; i--) {
            int cell = cellOf[i];
            firsts[cell] = i;
            counts[cell]++;
            pairs[cell] += weights.get(i) * masses[cell];
            masses[cell] += weights.get(i);
        }
    }

    /** Null if the items fall into more cells than this. */
    static @Nullable AllSets of(Units units, int mostCells) {
        Map<Cell, Integer> cells = new HashMap<>();
        int[] cellOf = new int[units.size()];
        for (int i = 0; i < cellOf.length; i++) {
            Cell cell = new Cell(
                    units.labels().values()[i],
                    units.column().present() ? units.column().get(i) : 0);
            cellOf[i] = cells.computeIfAbsent(cell, unseen -> cells.size());
            if (cells.size() > mostCells) {
                return null;
            }
        }
        return new AllSets(units.weights(), cellOf, cells.size());
    }

    double[] ofPairs(SymmetricFunction h) {
        double[] apart = new double[firsts.length];
        double[] alike = new double[firsts.length];
        for (int c = 0; c < firsts.length; c++) {
            alike[c] = counts[c] > 1 ? h.of(firsts[c], firsts[c]) : 0;
            for (int d = 0; d < c; d++) {
                double value = h.of(firsts[c], firsts[d]);
                apart[c] += masses[d] * value;
                apart[d] += masses[c] * value;
            }
        }
        double[] projections = new double[cellOf.length];
        Arrays.setAll(projections, i -> (apart[cellOf[i]] + cellmates(i) * alike[cellOf[i]]) / weights.partners(i, 2));
        return projections;
    }

    /** An item's two partners are both outside its cell, or one is, or neither. */
    double[] ofTriples(SymmetricFunction h) {
        double[] both = new double[firsts.length];
        double[] one = new double[firsts.length];
        double[] neither = new double[firsts.length];
        for (int c = 0; c < firsts.length; c++) {
            neither[c] = counts[c] > 2 ? h.of(firsts[c], firsts[c], firsts[c]) : 0;
            for (int d = 0; d < firsts.length && counts[c] > 1; d++) {
                double value = d == c ? 0 : h.of(firsts[c], firsts[c], firsts[d]);
                one[c] += masses[d] * value;
                both[d] += pairs[c] * value;
            }
            addDistinctTriples(h, c, both);
        }
        double[] projections = new double[cellOf.length];
        Arrays.setAll(projections, i -> {
            int c = cellOf[i];
            double matePairs = pairs[c] - weights.get(i) * cellmates(i);
            return (both[c] + cellmates(i) * one[c] + matePairs * neither[c]) / weights.partners(i, 3);
        });
        return projections;
    }

    private void addDistinctTriples(SymmetricFunction h, int c, double[] sums) {
        for (int d = 0; d < c; d++) {
            for (int e = 0; e < d; e++) {
                double value = h.of(firsts[c], firsts[d], firsts[e]);
                sums[c] += masses[d] * masses[e] * value;
                sums[d] += masses[c] * masses[e] * value;
                sums[e] += masses[c] * masses[d] * value;
            }
        }
    }

    private double cellmates(int item) {
        return masses[cellOf[item]] - weights.get(item);
    }
}
