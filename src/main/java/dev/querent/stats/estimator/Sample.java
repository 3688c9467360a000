package dev.querent.stats.estimator;

import dev.querent.stats.data.LabelScale;
import dev.querent.stats.kernel.Bounds;
import dev.querent.stats.kernel.Items;
import dev.querent.stats.kernel.Projection;
import dev.querent.stats.kernel.Weights;
import dev.querent.stats.spec.EstimateOptions;
import dev.querent.stats.statistic.Statistic;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The labelled items of a pool, with the weights w = 1/π.
 *
 * @param drawn m, the number of them that were drawn; the rest had a known label
 * @param plain the guide of the paper's estimators
 * @param best the guide of the calibrated estimator
 * @param refitted whether that guide was learned from features
 */
record Sample(
        Statistic statistic,
        LabelScale scale,
        Items items,
        double[] probabilities,
        int drawn,
        @Nullable Guide plain,
        @Nullable Guide best,
        boolean refitted,
        @Nullable Control control) {
    private static final int LEAST_TO_CALIBRATE = 20;

    static Weights weights(double[] probabilities) {
        return Weights.of(Arrays.stream(probabilities).map(p -> 1 / p).toArray());
    }

    int size() {
        return items.size();
    }

    int poolSize() {
        return items.poolSize();
    }

    Weights weights() {
        return items.weights();
    }

    double[] labels() {
        return items.y().values();
    }

    boolean census() {
        return size() == poolSize();
    }

    /** The number of labels that chance chose, from the pool or, in a census, from the population. */
    int randomLabels() {
        return census() ? size() : drawn;
    }

    /** Whether a regression on the predictions can be expected to remove more error than it adds. */
    boolean calibrates() {
        return (best != null || control != null) && drawn >= LEAST_TO_CALIBRATE && !census();
    }

    /** qᵢ, the chance that an item would not be in the sample another time. From a population, that is certain. */
    double chanceLeftOut(int item, EstimateOptions.Scope scope) {
        return scope == EstimateOptions.Scope.POOL ? 1 - probabilities[item] : 1;
    }

    Bounds range() {
        return statistic.range().apply(poolSize());
    }

    /** The parts' projections with a guide's predictions in place of the labels. */
    List<Projection> project(Guide guide) {
        return Linearisation.project(statistic, items.with(guide.predictions()));
    }

    /** dᵢ = eᵢ·gᵢ/(1 − r·gᵢ), the effect on the estimate of deleting an item whose residual is eᵢ. */
    double[] effects(double[] residuals) {
        int degree = statistic.degree();
        double[] effects = new double[size()];
        Arrays.setAll(effects, i -> {
            double share = weights().share(i, degree);
            return residuals[i] * share / (1 - degree * share);
        });
        return effects;
    }
}
