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
 * @param numbers each entry's stratum
 * @param loadings v
 * @param factors √(n/(n − Σv²)) of each item's stratum
 */
record StratifiedSampling(SampleDesign withinStrata, Column numbers, double[] loadings, double[] factors)
        implements SampleDesign {
    static StratifiedSampling of(
            SampleDesign withinStrata, EarlierDraw earlier, double[] labels, double[] probabilities) {
        Column numbers = earlier.strata();

        int[] labelled = IntStream.range(0, labels.length)
                .filter(i -> !Double.isNaN(labels[i]) && earlier.before()[i] > 0)
                .toArray();
        double[] counts = sums(numbers, labelled, i -> 1);
        double[] sizes = sums(numbers, labelled, i -> 1 / probabilities[i]);
        double[] loadings = new double[labels.length];
        for (int i : labelled) {
            double probability = probabilities[i];
            double share = probability == 1
                    ? 0
                    : earlier.before()[i] * (1 - probability) / (probability * (1 - earlier.before()[i]));
            loadings[i] =
                    counts[(int) numbers.get(i)] < 2 ? 0 : Math.sqrt(share / probability / sizes[(int) numbers.get(i)]);
        }
        double[] lengths = sums(numbers, labelled, i -> loadings[i] * loadings[i]);
        double[] factors = new double[labels.length];
        Arrays.setAll(
                factors,
                i -> loadings[i] == 0
                        ? 1
                        : 1 / Math.sqrt(1 - lengths[(int) numbers.get(i)] / counts[(int) numbers.get(i)]));
        return new StratifiedSampling(withinStrata, numbers, loadings, factors);
    }

    /** Centres the effects in each stratum, so that their Σ(1 − π)·d² is that variance. */
    @Override
    public ErrorTerms errors(Selection items, ItemEffects effects) {
        Column strata = numbers.select(items.entries());
        double[] own = Column.gather(loadings, items.entries());
        IntToDoubleFunction spread = i -> Math.sqrt(1 - items.probabilities()[i]);
        int[] all = IntStream.range(0, items.size()).toArray();
        double[] along = sums(strata, all, i -> own[i] * spread.applyAsDouble(i) * effects.deletions()[i]);
        double[] lengths = sums(strata, all, i -> own[i] * own[i]);
        double[] centred = effects.deletions().clone();
        for (int i = 0; i < centred.length; i++) {
            int stratum = (int) strata.get(i);
            double taken = along[stratum] * own[i] / (1 + Math.sqrt(Math.max(0, 1 - lengths[stratum])));
            centred[i] =
                    factors[items.entries()[i]] * (centred[i] - (taken == 0 ? 0 : taken / spread.applyAsDouble(i)));
        }
        return withinStrata.errors(items, new ItemEffects(centred, effects.influence(), effects.shares()));
    }

    private static double[] sums(Column numbers, int[] items, IntToDoubleFunction term) {
        double[] sums =
                new double[1 + (int) Arrays.stream(numbers.values()).max().orElse(0)];
        Arrays.stream(items).forEach(i -> sums[(int) numbers.get(i)] += term.applyAsDouble(i));
        return sums;
    }
}
