package dev.querent.stats.estimator;

import dev.querent.stats.spec.EstimateOptions;
import java.util.Arrays;

/**
 * The variance (V₁ + V₂)/n of Wang, Huo, Peng and Zou (ICML 2026). V₁ = r²·(Σwh₁²/n − (Σwh₁/n)²) comes of drawing the pool,
 * and V₂ = (r²/n)·Σw(w − 1)(h₁ − h₁^μ)² of drawing the sample.
 */
final class PaperVariance {
    private PaperVariance() {}

    static double of(Sample sample, Guide guide, Linearisation labels, EstimateOptions.Scope scope) {
        double[] projections = labels.uncentred(labels.parts());
        double[] differences = differences(guide, labels);
        double n = sample.poolSize();
        double sum = 0;
        double squares = 0;
        double sampling = 0;
        for (int i = 0; i < projections.length; i++) {
            double weight = sample.weights().get(i);
            sum += weight * projections[i] / n;
            squares += weight * projections[i] * projections[i] / n;
            sampling += weight * (weight - 1) * differences[i] * differences[i] / n;
        }
        return (sampling + (scope == EstimateOptions.Scope.POOL ? 0 : Math.max(0, squares - sum * sum))) / n;
    }

    /** r·(h₁ − h₁^μ). */
    static double[] differences(Guide guide, Linearisation labels) {
        double[] differences = labels.uncentred(labels.parts());
        double[] predicted = labels.uncentred(guide.parts());
        Arrays.setAll(differences, i -> differences[i] - predicted[i]);
        return differences;
    }
}
