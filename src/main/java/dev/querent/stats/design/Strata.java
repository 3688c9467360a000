package dev.querent.stats.design;

import dev.querent.stats.data.Column;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What a stratified earlier sample saves: its count in each stratum was fixed, so the strata's means add no error by it.
 *
 * <p>Of an item's sampling variance, the share ρ = π⁰·(1 − π)/(π·(1 − π⁰)) comes of the earlier sample, and the rest of the
 * rounds. With x = √(1 − π)·d and v = √(ρ/(π·N)), where N is the stratum's Σ1/π, its variance is (Σx² − (Σvx)²)·n/(n − Σv²).
 * With no rounds that is the textbook's (1 − π)·n/(n − 1)·Σ(d − d̄)² (Särndal, Swensson and Wretman 1992, section 3.7). A
 * stratum with one label keeps its whole variance.
 *
 * @param numbers each item's stratum; absent if there are none
 * @param loadings v
 * @param factors √(n/(n − Σv²)) of each item's stratum
 */
record Strata(Column numbers, Column loadings, Column factors) {
    static final Strata NONE = new Strata(Column.NONE, Column.NONE, Column.NONE);

    static Strata of(EarlierDraw earlier, double[] labels, double[] probabilities) {
        Column numbers = earlier.strata();
        if (!numbers.present()) {
            return NONE;
        }
        int[] labelled = IntStream.range(0, labels.length)
                .filter(i -> !Double.isNaN(labels[i]) && earlier.before()[i] > 0)
                .toArray();
        double[] counts = sums(numbers, labelled, i -> 1);
        double[] sizes = sums(numbers, labelled, i -> 1 / probabilities[i]);
        double[] loadings = new double[labels.length];
        for (int i : labelled) {
            double chance = probabilities[i];
            double share = chance == 1 ? 0 : earlier.before()[i] * (1 - chance) / (chance * (1 - earlier.before()[i]));
            loadings[i] =
                    counts[(int) numbers.get(i)] < 2 ? 0 : Math.sqrt(share / chance / sizes[(int) numbers.get(i)]);
        }
        double[] lengths = sums(numbers, labelled, i -> loadings[i] * loadings[i]);
        double[] factors = new double[labels.length];
        Arrays.setAll(
                factors,
                i -> loadings[i] == 0
                        ? 1
                        : 1 / Math.sqrt(1 - lengths[(int) numbers.get(i)] / counts[(int) numbers.get(i)]));
        return new Strata(numbers, new Column(loadings), new Column(factors));
    }

    Strata select(int[] entries) {
        return new Strata(numbers.select(entries), loadings.select(entries), factors.select(entries));
    }

    /** Effects whose Σ(1 − π)·d² is that variance. */
    double[] within(double[] effects, double[] leftOut) {
        if (!numbers.present()) {
            return effects;
        }
        int[] all = IntStream.range(0, effects.length).toArray();
        double[] along = sums(numbers, all, i -> loadings.get(i) * Math.sqrt(leftOut[i]) * effects[i]);
        double[] lengths = sums(numbers, all, i -> loadings.get(i) * loadings.get(i));
        return Arrays.stream(all)
                .mapToDouble(i -> {
                    int stratum = (int) numbers.get(i);
                    double taken =
                            along[stratum] * loadings.get(i) / (1 + Math.sqrt(Math.max(0, 1 - lengths[stratum])));
                    return leftOut[i] == 0 ? effects[i] : factors.get(i) * (effects[i] - taken / Math.sqrt(leftOut[i]));
                })
                .toArray();
    }

    private static double[] sums(Column numbers, int[] items, IntToDoubleFunction term) {
        double[] sums =
                new double[1 + (int) Arrays.stream(numbers.values()).max().orElse(0)];
        Arrays.stream(items).forEach(i -> sums[(int) numbers.get(i)] += term.applyAsDouble(i));
        return sums;
    }
}
